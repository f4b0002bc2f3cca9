package org.rueda.journal.schema;

/** A value that its field cannot hold. */
public final class FieldException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int QUOTED_CHARACTERS = 40;

    private final String field;
    private final String cause;

    public FieldException(String field, String cause) {
        super(field + ": " + cause);
        this.field = field;
        this.cause = cause;
    }

    public String field() {
        return field;
    }

    /** What is wrong, in words for the user. */
    public String cause() {
        return cause;
    }

    /** A user's text, fit to stand in a message: in quotes, cut short, and with nothing that drives a terminal. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().limit(QUOTED_CHARACTERS).forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                quoted.append(String.format("\\u%04x", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted + (text.codePointCount(0, text.length()) > QUOTED_CHARACTERS ? "...\"" : "\"");
    }
}
