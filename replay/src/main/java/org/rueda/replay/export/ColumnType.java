package org.rueda.replay.export;

import org.rueda.journal.schema.FieldType;

/** The five types of the exported tables. */
enum ColumnType {
    TEXT("VARCHAR"),
    WHOLE("BIGINT"),
    DECIMAL("DECIMAL(38,12)"),
    DATE("DATE"),
    /** On the market's own clock, with no zone. */
    TIME("TIMESTAMP_NS");

    static final int PRECISION = 38;
    static final int SCALE = 12;

    final String sqlName;

    ColumnType(String sqlName) {
        this.sqlName = sqlName;
    }

    /** Numbers that stand for accounts, series and underlyings are exported as their names. */
    static ColumnType of(FieldType type) {
        return switch (type) {
            case PRICE, CENTS, DECIMAL -> DECIMAL;
            case COUNT, COUNT_OR_ALL -> WHOLE;
            case DATE -> DATE;
            case TIME -> TIME;
            case ACCOUNT, SERIES, UNDERLYING, ENUM, SET, NAME, TEXT, BYTES -> TEXT;
        };
    }

    /** The type that holds the values of both. */
    ColumnType or(ColumnType other) {
        return this == other ? this : isNumber() && other.isNumber() ? DECIMAL : TEXT;
    }

    boolean isNumber() {
        return this == WHOLE || this == DECIMAL;
    }
}
