package org.rueda.replay.report;

import java.util.List;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.journal.record.AcceptedDecoder;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.PhaseChangedDecoder;
import org.rueda.journal.record.SessionClosedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.StepTakenDecoder;
import org.rueda.journal.record.UnderlyingPriceDecoder;
import org.rueda.replay.Replay;

/** For each series, a clock that starts at 0 each day and runs only while the series trades continuously. */
final class OpenClocks {
    private static final class Clock {
        long countedNanos;
        long sinceNanos;
        boolean isRunning;

        long read(long nowNanos) {
            return countedNanos + (isRunning ? nowNanos - sinceNanos : 0);
        }
    }

    private final Replay replay;
    private final Table<Clock> clocks = new Table<>(Clock::new);

    /** Whether a phase may have changed. They are looked at once for each command, when the next one comes. */
    private boolean isStale = true;

    private long staleNanos;

    OpenClocks(Replay replay) {
        this.replay = replay;
        staleNanos = replay.timeNanos();
        for (MessageDecoderFlyweight change : List.of(
                new SessionOpenedDecoder(),
                new SessionClosedDecoder(),
                new StepTakenDecoder(),
                new PhaseChangedDecoder(),
                new CouponListedDecoder())) {
            replay.on(change, event -> noteChange());
        }
        // Halts and listings are among these.
        replay.on(new AcceptedDecoder(), event -> {
            if (replay.commandTemplateId() != UnderlyingPriceDecoder.TEMPLATE_ID) {
                noteChange();
            }
        });
        replay.onCommand(this::catchUp);
    }

    long read(Series series) {
        return clocks.get(series.number()).read(replay.timeNanos());
    }

    void reset() {
        clocks.clear();
        noteChange();
    }

    private void noteChange() {
        isStale = true;
        staleNanos = replay.timeNanos();
    }

    private void catchUp() {
        for (Series series : isStale ? replay.market().liveSeries() : List.<Series>of()) {
            Clock clock = clocks.get(series.number());
            clock.countedNanos = clock.read(staleNanos);
            clock.sinceNanos = staleNanos;
            clock.isRunning = replay.engine().phases().of(series) == Phase.OPEN;
        }
        isStale = false;
    }
}
