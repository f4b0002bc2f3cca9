package org.rueda.engine;

/** The exchange can't open or go on: its market is refused, or its journal is in use, damaged, full or failing. */
public final class ExchangeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ExchangeException(RuntimeException cause) {
        super(cause.getMessage(), cause);
    }

    ExchangeException(String message) {
        super(message);
    }
}
