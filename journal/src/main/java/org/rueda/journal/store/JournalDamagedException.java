package org.rueda.journal.store;

import java.nio.file.Path;
import org.rueda.journal.NewerReleaseException;

/** A journal fails its checks. The message names the place and the cause. */
public final class JournalDamagedException extends JournalException {
    private static final long serialVersionUID = 1;
    private static final String ADVICE =
            ". Change nothing in the directory: `rueda restore` copies what is sound into a new one";

    public JournalDamagedException(String message) {
        super(message);
    }

    /** For a record whose bytes are as they were written, but that can't be true. */
    public static JournalDamagedException inRecord(Path journal, long record, String cause) {
        return new JournalDamagedException("the journal in " + journal + " fails at record " + record + ": " + cause);
    }

    /** For a flaw that would otherwise pass for the journal's end. */
    public static JournalDamagedException unreadable(Path journal, long record) {
        return inRecord(journal, record, "it was written whole, and can no longer be read");
    }

    /** For a record that could not be applied to the state before it. One from a later release is not damage. */
    public static JournalException unfit(Path journal, long record, RuntimeException cause) {
        if (cause instanceof NewerReleaseException) {
            return new JournalException(
                    "cannot read record " + record + " of the journal in " + journal + ": " + cause.getMessage());
        }
        JournalDamagedException unfit =
                inRecord(journal, record, "it does not fit the records before it (" + cause + ")");
        unfit.initCause(cause);
        return unfit;
    }

    /** The message without the advice. */
    String flaw() {
        return String.valueOf(getMessage()).replace(ADVICE, "");
    }

    static JournalDamagedException of(Path file, String cause) {
        return new JournalDamagedException("damaged journal: " + file + " " + cause + ADVICE);
    }

    static JournalDamagedException at(Path file, long position, long record, String cause) {
        return of(file, "at byte " + position + ", record " + record + ": " + cause);
    }
}
