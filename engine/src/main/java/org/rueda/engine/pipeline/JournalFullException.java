package org.rueda.engine.pipeline;

/** The journal's disk is nearly full, so a command was not taken. The pipeline goes on once there is room again. */
public final class JournalFullException extends RuntimeException {
    private static final long serialVersionUID = 1;

    JournalFullException() {
        super("the journal's disk is nearly full, so no command is taken; free some space", null, false, false);
    }
}
