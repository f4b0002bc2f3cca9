package org.rueda.engine.market.settings;

import org.rueda.engine.log.Refusal;
import org.rueda.journal.record.Step;

/**
 * The day's timetable, in nanoseconds from its midnight. A market that is always open begins a day the evening before.
 */
public record Hours(
        boolean alwaysOpen,
        long open,
        long close,
        long lastDayClose,
        long exerciseOpen,
        long exerciseClose,
        long lateExerciseOpen,
        long lateExerciseClose,
        long drawDelay,
        long distributionDeadline,
        long endOfDay) {
    public static final long DAY = 24 * 60 * Values.NANOS_PER_MINUTE;

    static Hours read(Values values) {
        long open = values.timeOfDay(Setting.OPEN);
        long close = values.timeOfDay(Setting.CLOSE);
        long lastDayClose = Math.min(close, values.timeOfDay(Setting.LAST_DAY_CLOSE));
        long from = values.timeOfDay(Setting.EXERCISE_OPEN);
        long to = values.timeOfDay(Setting.EXERCISE_CLOSE);
        long lateFrom = values.timeOfDay(Setting.LATE_EXERCISE_OPEN);
        long lateTo = values.timeOfDay(Setting.LATE_EXERCISE_CLOSE);
        long delay = values.minutes(Setting.DRAW_DELAY);
        long deadline = values.timeOfDay(Setting.DISTRIBUTION_DEADLINE);
        long end = Math.max(close, values.timeOfDay(Setting.END_OF_DAY));
        Refusal.expect(open < close, "session.open must be before session.close");
        Refusal.expect(from < to, "exercise.open must be before exercise.close");
        Refusal.expect(to + delay <= lateFrom, "exercise.late_open must not be before the first draw");
        Refusal.expect(lateFrom < lateTo, "exercise.late_open must be before exercise.late_close");
        Refusal.expect(lateTo + delay <= end, "session.end_of_day must not be before the late draw");
        Refusal.expect(deadline <= end, "settlement.distribution_until must not be after session.end_of_day");
        return values.flag(Setting.ALWAYS_OPEN)
                ? new Hours(true, end - DAY, end, end, end - DAY, to, to, end - delay, delay, deadline, end)
                : new Hours(false, open, close, lastDayClose, from, to, lateFrom, lateTo, delay, deadline, end);
    }

    public long of(Step step) {
        return switch (step) {
            case OPEN -> open;
            case DISTRIBUTION_DEADLINE -> distributionDeadline;
            case LAST_DAY_CLOSE -> lastDayClose;
            case DRAW -> exerciseClose + drawDelay;
            case CLOSE -> close;
            case LATE_DRAW -> lateExerciseClose + drawDelay;
            case END_OF_DAY, NULL_VAL -> endOfDay;
        };
    }
}
