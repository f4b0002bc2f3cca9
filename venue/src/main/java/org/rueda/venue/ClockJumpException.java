package org.rueda.venue;

/** The system's clock is so far ahead that following it could expire positions, which can't be undone. */
public final class ClockJumpException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ClockJumpException(String message) {
        super(message);
    }
}
