package org.rueda.venue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;

/** The system's clock, which fails rather than jump so far ahead that positions could expire by mistake. */
public final class ClockGuard implements LongSupplier {
    private static final int MAX_DAYS = 30;
    private static final long MAX_NANOS = TimeUnit.DAYS.toNanos(MAX_DAYS);

    private final LongSupplier clock;
    private final AtomicLong lastNanos;

    public ClockGuard(LongSupplier clock) {
        this.clock = clock;
        lastNanos = new AtomicLong(clock.getAsLong());
    }

    /** For any thread. Throws a {@link ClockJumpException} while the clock is too far past its last good reading. */
    @Override
    public long getAsLong() {
        long now = clock.getAsLong();
        long last = lastNanos.get();
        if (now - last > MAX_NANOS) {
            throw new ClockJumpException("the exchange has halted, as the system's clock jumped from " + date(last)
                    + " to " + date(now) + ". Correct the clock, and start it again");
        }
        lastNanos.lazySet(now);
        return now;
    }

    /** Throws if the clock is far past the journal's last time, and catching up would expire an open position. */
    public static void requireSafeStart(Path journal, long journalNanos, long nowNanos) {
        if (nowNanos - journalNanos <= MAX_NANOS) {
            return;
        }
        Engine engine = Replay.stateAt(journal, Moment.END);
        List<Series> expiring = engine.market().liveSeries().stream()
                .filter(series -> series.expiryDay() <= Timetable.dayOf(nowNanos))
                .filter(series -> engine.positions().openInterest(series) > 0)
                .toList();
        if (!expiring.isEmpty()) {
            String others = expiring.size() == 1 ? "" : " and " + (expiring.size() - 1) + " more series";
            throw new ClockJumpException("the system's clock says " + date(nowNanos) + ", over " + MAX_DAYS
                    + " days after the journal's " + date(journalNanos) + ". Catching up would expire the open"
                    + " positions in " + expiring.get(0).symbol() + others
                    + " for good. Correct the clock, or confirm it with --accept-clock");
        }
    }

    private static String date(long nanos) {
        return Canonical.date(Timetable.dayOf(nanos));
    }
}
