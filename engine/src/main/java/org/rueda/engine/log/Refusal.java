package org.rueda.engine.log;

import org.rueda.journal.record.Reason;

/** Refuses the command being decided, before it has emitted anything. The order path uses {@link Refusals} instead. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Reason reason;
    private final String subject;

    public Refusal(Reason reason, String subject) {
        super(subject, null, false, false);
        this.reason = reason;
        this.subject = subject;
    }

    public static void unless(boolean condition, Reason reason, String subject) {
        if (!condition) {
            throw new Refusal(reason, subject);
        }
    }

    /** Refuses a command whose fields make no sense, saying what was expected. */
    public static void expect(boolean condition, String expectation) {
        unless(condition, Reason.INVALID, expectation);
    }

    public Reason reason() {
        return reason;
    }

    public String subject() {
        return subject;
    }
}
