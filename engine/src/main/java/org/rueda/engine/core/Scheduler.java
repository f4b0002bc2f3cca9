package org.rueda.engine.core;

import java.util.function.LongFunction;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.engine.clearing.exercise.Rounds;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClockEncoder;
import org.rueda.journal.record.CommitEncoder;
import org.rueda.journal.record.RevealEncoder;
import org.rueda.journal.record.Step;

/** Gives an engine the steps of its timetable as they fall due, with the secret of each draw. */
public final class Scheduler {
    public static final int NO_DAY = Integer.MIN_VALUE;

    private final Engine engine;
    /** The secret behind the journal's n-th commitment, from 0. It comes from outside the rules, like time. */
    private final LongFunction<String> secrets;

    private final UnsafeBuffer command = new UnsafeBuffer(new byte[256]);
    private int endedDay = NO_DAY;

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

    /** Takes every step that is due by the command's time, and then decides it, whatever the size of the log. */
    public void decide(MutableDirectBuffer buffer, int offset) {
        while (!decideInBatch(buffer, offset, Integer.MAX_VALUE)) {
            endBatch();
        }
    }

    /**
     * Takes the steps that are due by the command's time, and then decides it. A time that is past becomes the
     * market's. A declaration keeps its time and comes before any step, since it may change what the steps are.
     *
     * @return false, with the command undecided, if the log has reached {@code batchBytes} or a day has ended. Take
     *     the log's records, call {@link #endBatch}, and offer the command again
     */
    public boolean decideInBatch(MutableDirectBuffer buffer, int offset, int batchBytes) {
        Timetable timetable = engine.timetable();
        while (endedDay == NO_DAY && engine.log().length() < batchBytes) {
            if (Engine.login(buffer, offset) != Logins.FOLDER) {
                long timeNanos = Math.max(timetable.nowNanos(), Engine.timeNanos(buffer, offset));
                int ending = timetable.nextStep() == Step.END_OF_DAY ? timetable.today() : NO_DAY;
                if (stepBy(timeNanos)) {
                    endedDay = ending;
                    continue;
                }
                Engine.timeNanos(buffer, offset, timeNanos);
            }
            engine.decide(buffer, offset);
            return true;
        }
        return false;
    }

    /** Starts the next batch. Returns the day that the last one ended, or {@link #NO_DAY}. */
    public int endBatch() {
        int day = endedDay;
        endedDay = NO_DAY;
        return day;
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
