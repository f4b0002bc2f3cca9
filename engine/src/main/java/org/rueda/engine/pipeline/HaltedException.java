package org.rueda.engine.pipeline;

/** The pipeline has stopped for good, and acknowledges nothing more. What it had acknowledged is in the journal. */
public final class HaltedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    HaltedException(Throwable cause) {
        super("the exchange has halted: " + cause.getMessage(), cause);
    }
}
