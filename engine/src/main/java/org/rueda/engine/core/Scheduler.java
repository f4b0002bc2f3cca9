package org.rueda.engine.core;

import java.util.function.LongFunction;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.engine.clearing.exercise.Rounds;
import org.rueda.engine.market.Logins;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClockEncoder;
import org.rueda.journal.record.CommitEncoder;
import org.rueda.journal.record.RevealEncoder;

/** Gives an engine the steps of its timetable as they fall due, with the secret of each draw. */
public final class Scheduler {
    private final Engine engine;
    /** The secret behind the journal's n-th commitment, from 0. It comes from outside the rules, like time. */
    private final LongFunction<String> secrets;

    private final UnsafeBuffer command = new UnsafeBuffer(new byte[256]);

    public Scheduler(Engine engine, LongFunction<String> secrets) {
        this.engine = engine;
        this.secrets = secrets;
    }

    /** Commits to a secret that this scheduler knows, unless the journal is committed to one already. */
    public void commit() {
        Rounds rounds = engine.rounds();
        if (rounds.commitments() == 0 || !commitment(rounds.commitments() - 1).equals(rounds.commitment())) {
            CommitEncoder commit = Frame.begin(new CommitEncoder(), command, 0);
            commit.origin()
                    .time(engine.timetable().nowNanos())
                    .login(Logins.FOLDER)
                    .reference(0);
            decide(commit.commitment(commitment(rounds.commitments())));
        }
    }

    /** Takes the next step if it is due by that time, and returns whether it was. */
    public boolean stepBy(long timeNanos) {
        long due = engine.timetable().nextDueNanos();
        if (due > timeNanos) {
            return false;
        }
        step(due);
        return true;
    }

    /** Takes every step that is due by the command's time, and then decides it. */
    public void decide(DirectBuffer buffer, int offset) {
        while (stepBy(Engine.timeNanos(buffer, offset))) {
            // Each turn has taken one.
        }
        engine.decide(buffer, offset);
    }

    private void step(long dueNanos) {
        Rounds rounds = engine.rounds();
        if (rounds.isDue()) {
            RevealEncoder reveal = Frame.begin(new RevealEncoder(), command, 0);
            reveal.origin().time(dueNanos).login(Logins.OPERATOR).reference(0);
            decide(reveal.secret(secrets.apply(rounds.commitments() - 1))
                    .nextCommitment(commitment(rounds.commitments())));
        } else {
            ClockEncoder clock = Frame.begin(new ClockEncoder(), command, 0);
            clock.origin().time(dueNanos).login(Logins.OPERATOR).reference(0);
            decide(clock.id(""));
        }
    }

    private String commitment(long number) {
        return Draw.commitment(secrets.apply(number));
    }

    private void decide(MessageEncoderFlyweight encoder) {
        Frame.end(encoder);
        engine.decide(command, 0);
    }
}
