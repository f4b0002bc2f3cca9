package org.rueda.replay.output;

/** The output takes no more, so there is no use in working out further rows. */
public final class OutputClosedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutputClosedException() {
        super("the output is closed");
    }
}
