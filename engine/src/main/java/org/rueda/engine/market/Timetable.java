package org.rueda.engine.market;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.settings.Hours;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.SessionClosedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.StepTakenDecoder;

/** Where the market stands in its day. Time only comes from commands. */
public final class Timetable implements Stateful {
    private static final int NOT_STARTED = Integer.MIN_VALUE;
    private static final List<Step> STEPS = List.copyOf(EnumSet.range(Step.OPEN, Step.END_OF_DAY));

    private final Market market;
    private final Set<Step> taken = EnumSet.noneOf(Step.class);
    private long nowNanos;
    private int lastEndedDay = NOT_STARTED;
    /** The trading day that is under way or comes next. */
    private int today;
    /** When the premiums of today's trades fall due. */
    private int premiumDueDay;

    private Step nextStep = Step.OPEN;
    private long nextStepNanos = Long.MAX_VALUE;
    private boolean isOpen;
    private boolean isSweeping;

    /** When a series next changes phase. That goes before a step of the same instant. */
    private long phaseDueNanos = Long.MAX_VALUE;

    // The session spans every product's hours, with the opening call.
    private long firstOpen;
    private long lastClose;

    public Timetable(Market market, Routes routes) {
        this.market = market;
        routes.event(new SessionOpenedDecoder(), event -> take(Step.OPEN));
        routes.event(new SessionClosedDecoder(), event -> take(Step.CLOSE));
        routes.event(new StepTakenDecoder(), event -> take(event.step()));
        routes.event(new DayEndedDecoder(), event -> {
            lastEndedDay = event.date();
            taken.clear();
            plan();
        });
    }

    public static int dayOf(long timeNanos) {
        return (int) Math.floorDiv(timeNanos, Hours.DAY);
    }

    public long nowNanos() {
        return nowNanos;
    }

    public int today() {
        return today;
    }

    public int premiumDueDay() {
        return premiumDueDay;
    }

    public Step nextStep() {
        return nextStep;
    }

    /** When that step falls due, whatever calls start or end before it. */
    public long nextStepNanos() {
        return Math.max(nowNanos, nextStepNanos);
    }

    public boolean isOpen() {
        return isOpen;
    }

    /**
     * When the next step falls due. One that a change of hours has left behind is due at once, as is a paused sweep.
     */
    public long nextDueNanos() {
        return isSweeping ? nowNanos : Math.max(nowNanos, Math.min(nextStepNanos, phaseDueNanos));
    }

    /** When the first of today's steps that is still to come, other than that one, falls due. */
    public long dueAfter(@Nullable Step step) {
        return STEPS.stream()
                .filter(other -> other != step && !hasTaken(other))
                .mapToLong(other -> dueNanos(other))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    public int lastEndedDay() {
        return lastEndedDay;
    }

    void sweeping(boolean paused) {
        isSweeping = paused;
    }

    public boolean isStepDue() {
        return nextStepNanos <= nowNanos;
    }

    public long phaseDueNanos() {
        return phaseDueNanos;
    }

    public void planPhases(long dueNanos) {
        phaseDueNanos = dueNanos;
    }

    /** Whether a change of phase comes before the next step. */
    public boolean isPhaseNext() {
        return phaseDueNanos <= Math.max(nowNanos, nextStepNanos);
    }

    public boolean hasTaken(Step step) {
        return taken.contains(step);
    }

    /** The last day that the market can no longer change: today once any of its steps is taken. */
    public int lastFixedDay() {
        return taken.isEmpty() ? lastEndedDay : today;
    }

    /** Whether now is within today, as opposed to the evening, weekend or holiday before it. */
    public boolean isUnderWay() {
        return market.settings().hours().alwaysOpen() || dayOf(nowNanos) == today;
    }

    /** The date that something done now bears. */
    public int date() {
        return isUnderWay() ? today : dayOf(nowNanos);
    }

    /** The instant of today that is so far from its midnight. */
    public long at(long timeOfDayNanos) {
        return today * Hours.DAY + timeOfDayNanos;
    }

    public boolean isBetween(long fromTimeOfDay, long toTimeOfDay) {
        return nowNanos >= at(fromTimeOfDay) && nowNanos < at(toTimeOfDay);
    }

    public boolean isLastDay(Series series) {
        return series.lastTradingDay() <= today;
    }

    /** When a series that is not a combination stops trading today. */
    public long closeNanos(Series series) {
        Hours hours = market.settings().hours();
        long close = series.underlying().trading().close(hours);
        return at(series.isOption() && isLastDay(series) ? Math.min(close, hours.lastDayClose()) : close);
    }

    /** When it starts. */
    public long openNanos(Series series) {
        return at(series.underlying().trading().open(market.settings().hours()));
    }

    public void advanceTo(long timeNanos) {
        if (timeNanos < nowNanos) {
            throw new IllegalStateException("time went back from " + nowNanos + " to " + timeNanos);
        }
        nowNanos = timeNanos;
        if (lastEndedDay == NOT_STARTED) {
            lastEndedDay = dayOf(timeNanos) - 1;
            plan();
        }
    }

    /** Works out the day and its next step again, as a step, a holiday or a setting may have changed them. */
    void plan() {
        if (lastEndedDay == NOT_STARTED) {
            return;
        }
        if (taken.isEmpty()) {
            today = market.calendar().tradingDayAfter(lastEndedDay);
        }
        premiumDueDay = market.calendar().settlementDay(today, market.settings().premiumDays());
        isOpen = hasTaken(Step.OPEN) && !hasTaken(Step.CLOSE);
        spanHours();
        nextStepNanos = Long.MAX_VALUE;
        for (Step step : STEPS) {
            long due = dueNanos(step);
            if (!hasTaken(step) && due < nextStepNanos) {
                nextStep = step;
                nextStepNanos = due;
            }
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(nowNanos);
        out.writeInt(lastEndedDay);
        out.writeInt(today);
        out.writeInt(taken.stream().mapToInt(step -> 1 << step.value()).sum());
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        nowNanos = in.readLong();
        lastEndedDay = in.readInt();
        today = in.readInt();
        int steps = in.readInt();
        STEPS.stream().filter(step -> (steps >> step.value() & 1) != 0).forEach(taken::add);
        plan();
    }

    private void take(Step step) {
        taken.add(step);
        plan();
    }

    private long dueNanos(Step step) {
        return at(
                step == Step.OPEN
                        ? firstOpen
                        : step == Step.CLOSE
                                ? lastClose
                                : market.settings().hours().of(step));
    }

    private void spanHours() {
        Hours hours = market.settings().hours();
        firstOpen = hours.open();
        lastClose = hours.close();
        for (Underlying underlying : market.underlyings()) {
            firstOpen = Math.min(firstOpen, underlying.trading().open(hours));
            lastClose = Math.max(lastClose, underlying.trading().close(hours));
        }
        firstOpen = hours.alwaysOpen()
                ? firstOpen
                : Math.max(0, firstOpen - market.settings().calls().opening());
    }
}
