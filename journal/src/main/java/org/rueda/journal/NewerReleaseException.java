package org.rueda.journal;

/** A record that a later release wrote, and that this one would misread. */
public final class NewerReleaseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NewerReleaseException(String what, int found, int known) {
        super("it needs " + what + " " + found + ", and this release knows up to " + known + ". Use a newer Rueda");
    }
}
