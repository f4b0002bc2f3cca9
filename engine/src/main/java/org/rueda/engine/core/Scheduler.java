package org.rueda.engine.core;

import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.engine.clearing.exercise.Rounds;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CallCollateralDecoder;
import org.rueda.journal.record.ClockEncoder;
import org.rueda.journal.record.CommitEncoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.RevealEncoder;
import org.rueda.journal.record.Step;

/** Gives an engine the steps of its timetable as they fall due, with the secret of each draw. */
public final class Scheduler {
    public static final int NO_DAY = Integer.MIN_VALUE;

    /** After a longer silence, such as a restart, a paused sweep is finished at its own time. */
    private static final long MAX_GAP_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Engine engine;
    /** The secret behind the journal's n-th commitment, from 0. It comes from outside the rules, like time. */
    private final LongFunction<String> secrets;

    private final UnsafeBuffer command = Buffers.allocate(256);
    private final OriginDecoder origin = new OriginDecoder();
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
                boolean isPassing = engine.sweeps().isPaused() && mayPassSweep(buffer, offset, timeNanos);
                if (isPassing && timetable.phaseDueNanos() <= timeNanos) {
                    step(Math.max(timetable.nowNanos(), timetable.phaseDueNanos()));
                    continue;
                } else if (!isPassing && timetable.nextDueNanos() <= timeNanos) {
                    int before = timetable.lastEndedDay();
                    step(timetable.nextDueNanos());
                    noteEndOfDay(before);
                    continue;
                }
                Engine.timeNanos(buffer, offset, timeNanos);
                if (isPassing) {
                    passSweep(buffer, offset);
                    return true;
                }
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

    /**
     * A server's commands may be decided while a sweep is paused, and its Clock takes one more slice. Those of a file
     * or an embedding program always wait, so that their results don't depend on the market's size.
     */
    private boolean mayPassSweep(DirectBuffer buffer, int offset, long timeNanos) {
        Timetable timetable = engine.timetable();
        Sweeps sweeps = engine.sweeps();
        int kind = Frame.templateId(buffer, offset);
        int login = Engine.login(buffer, offset);
        boolean isServed = login > Logins.OPERATOR
                || origin.wrap(buffer, offset + Frame.BODY_OFFSET).reference() < 0;
        Step underWay = sweeps.isInStep() ? timetable.nextStep() : null;
        if (!isServed
                || kind == CallCollateralDecoder.TEMPLATE_ID
                || timeNanos >= timetable.dueAfter(underWay)
                || timeNanos - timetable.nowNanos() > MAX_GAP_NANOS
                || Timetable.dayOf(timeNanos) != Timetable.dayOf(timetable.nowNanos())) {
            return false;
        } else if (!sweeps.isEndingDay() || Dispatch.LEAVE_MARGIN_ALONE.contains(kind)) {
            return true;
        }
        // The market is closed, so the command is refused. Where it would reopen at once, the command waits for that.
        return !engine.market().settings().hours().alwaysOpen()
                && (Dispatch.ORDERS.contains(kind) || engine.logins().isAgents(login));
    }

    private void passSweep(DirectBuffer buffer, int offset) {
        int before = engine.timetable().lastEndedDay();
        engine.decide(buffer, offset);
        noteEndOfDay(before);
    }

    private void noteEndOfDay(int lastEndedBefore) {
        int lastEnded = engine.timetable().lastEndedDay();
        endedDay = lastEnded == lastEndedBefore ? NO_DAY : lastEnded;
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
