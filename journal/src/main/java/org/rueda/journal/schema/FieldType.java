package org.rueda.journal.schema;

/** What a field holds, and so how it is written as text. */
public enum FieldType {
    /** Millionths, written with up to six decimals: {@code 4.25}. */
    PRICE,
    /** Hundredths, written with two decimals. */
    CENTS,
    /** A whole number. */
    COUNT,
    /** A whole number, or {@code all}. */
    COUNT_OR_ALL,
    /** {@code 2026-02-02}. */
    DATE,
    /** {@code 2026-02-02 11:00:00}, with a fraction if it has one. */
    TIME,
    /** An account's number. */
    ACCOUNT,
    /** A series' number. */
    SERIES,
    /** An underlying's number. */
    UNDERLYING,
    /** One of the field's choices. */
    ENUM,
    /** Any of the field's choices, joined by a vertical bar. */
    SET,
    /** Up to 64 bytes of UTF-8. */
    NAME,
    /** An exact number. */
    DECIMAL,
    /** Up to 16,000 bytes of UTF-8. */
    TEXT,
    /** Up to 16,000 bytes, written in hexadecimal. */
    BYTES;

    /** Whether the text is a number, or for {@link #COUNT_OR_ALL} may be one. */
    public boolean isNumber() {
        return switch (this) {
            case PRICE, CENTS, COUNT, COUNT_OR_ALL, ACCOUNT, SERIES, UNDERLYING, DECIMAL -> true;
            case DATE, TIME, ENUM, SET, NAME, TEXT, BYTES -> false;
        };
    }

    static FieldType of(String semanticType) {
        return switch (semanticType) {
            case "price" -> PRICE;
            case "cents" -> CENTS;
            case "count" -> COUNT;
            case "countOrAll" -> COUNT_OR_ALL;
            case "date" -> DATE;
            case "time" -> TIME;
            case "account" -> ACCOUNT;
            case "series" -> SERIES;
            case "underlying" -> UNDERLYING;
            case "name", "optionalName" -> NAME;
            case "decimal", "optionalDecimal" -> DECIMAL;
            case "text", "optionalText" -> TEXT;
            case "bytes" -> BYTES;
            default -> throw new IllegalStateException("no field type for the schema's " + semanticType);
        };
    }
}
