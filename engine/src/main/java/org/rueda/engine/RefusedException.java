package org.rueda.engine;

/** The rules refuse a typed call. The refusal is journaled, nothing else has changed, and the exchange goes on. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** As in a {@code Refused} event. */
    private final String reason;

    RefusedException(String reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** {@return the cause as a code, such as {@code off_tick}} The message has it in words, which may change. */
    public String reason() {
        return reason;
    }
}
