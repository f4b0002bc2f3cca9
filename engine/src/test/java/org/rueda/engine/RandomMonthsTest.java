package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.market.Series;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ArrearsChangedDecoder;
import org.rueda.journal.record.AuctionHeldDecoder;
import org.rueda.journal.record.BlockedDecoder;
import org.rueda.journal.record.CallEndedDecoder;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.CouponsSoldDecoder;
import org.rueda.journal.record.CoverReleasedDecoder;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.DrawHeldDecoder;
import org.rueda.journal.record.FinalPriceAwaitedDecoder;
import org.rueda.journal.record.FutureDeliveredDecoder;
import org.rueda.journal.record.LapsedDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.OrderAmendedDecoder;
import org.rueda.journal.record.OrderRefilledDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.SettlementPostponedDecoder;
import org.rueda.journal.record.SharesSplitDecoder;
import org.rueda.journal.record.SweepPausedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TransferredDecoder;

/** Months of every kind of command, with all that must hold checked along the way. */
class RandomMonthsTest {
    private static final int COMMANDS = 1500;

    @Test
    void everyInvariantHoldsAndEveryKindOfEventIsReached() {
        Set<Integer> seen = new TreeSet<>();
        for (long seed = 0; seed < 12; seed++) {
            run(seed, seen);
        }
        assertThat(seen)
                .contains(
                        OrderTriggeredDecoder.TEMPLATE_ID,
                        OrderAmendedDecoder.TEMPLATE_ID,
                        AuctionHeldDecoder.TEMPLATE_ID,
                        TradeBustedDecoder.TEMPLATE_ID,
                        NegotiatedDecoder.TEMPLATE_ID,
                        TransferredDecoder.TEMPLATE_ID,
                        SweepPausedDecoder.TEMPLATE_ID,
                        OrderRefilledDecoder.TEMPLATE_ID,
                        DrawHeldDecoder.TEMPLATE_ID,
                        DistributedDecoder.TEMPLATE_ID,
                        BlockedDecoder.TEMPLATE_ID,
                        FutureDeliveredDecoder.TEMPLATE_ID,
                        CouponListedDecoder.TEMPLATE_ID,
                        SeriesAdjustedDecoder.TEMPLATE_ID,
                        CouponsSoldDecoder.TEMPLATE_ID,
                        CallEndedDecoder.TEMPLATE_ID,
                        LapsedDecoder.TEMPLATE_ID,
                        FinalPriceAwaitedDecoder.TEMPLATE_ID,
                        SettlementPostponedDecoder.TEMPLATE_ID,
                        SharesSplitDecoder.TEMPLATE_ID,
                        CoverReleasedDecoder.TEMPLATE_ID,
                        ArrearsChangedDecoder.TEMPLATE_ID);
    }

    @Test
    @Tag("long")
    void andOnManyMoreSeeds() {
        for (long seed = 10; seed < Long.getLong("seeds", 2000); seed++) {
            run(seed, new HashSet<>());
        }
    }

    /** One engine never stops. A second follows its records. A third is restored from a snapshot now and then. */
    private static void run(long seed, Set<Integer> seen) {
        Engine live = RandomMarket.definition(seed).newEngine(SampleMarket.START);
        Engine follower = new Engine();
        Scheduler scheduler = new Scheduler(live, Floor::secret);
        scheduler.commit();
        follow(live, follower, seen);
        Engine restored = Invariants.load(Invariants.state(live));
        RandomMarket random = new RandomMarket(seed, 1 + (int) (seed % 16));
        for (int step = 0; step < COMMANDS; step++) {
            UnsafeBuffer command = new UnsafeBuffer(random.next(live));
            try {
                Map<Series, BigDecimal> values = strikeValues(live);
                scheduler.decide(command, 0);
                new Scheduler(restored, Floor::secret).decide(command, 0);
                assertThat(Arrays.equals(records(restored), records(live)))
                        .as("a restored engine decides the same")
                        .isTrue();
                restored.log().clear();
                Invariants.checkTransactions(live);
                if (random.line().startsWith("split")) {
                    checkValueKept(live, values);
                }
                follow(live, follower, seen);
                Invariants.check(live);
                if (step % 25 == 0) {
                    byte[] state = Invariants.state(live);
                    restored = Invariants.load(state);
                    assertThat(Arrays.equals(Invariants.state(follower), state))
                            .as("replay gives the live state")
                            .isTrue();
                    Invariants.checkRestored(restored, live);
                }
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + seed + ", step " + step + ": " + random.line(), e);
            }
        }
    }

    private static Map<Series, BigDecimal> strikeValues(Engine engine) {
        return engine.market().liveSeries().stream()
                .filter(series -> series.family().future() == null)
                .collect(Collectors.toMap(series -> series, Series::exerciseAmount));
    }

    /** Unless a subscription fell due on the way, a split leaves what each lot's exercise pays. */
    private static void checkValueKept(Engine engine, Map<Series, BigDecimal> before) {
        if (engine.market().liveSeries().stream().allMatch(before::containsKey)) {
            before.forEach(
                    (series, amount) -> assertThat(series.exerciseAmount()).isEqualByComparingTo(amount));
        }
    }

    private static byte[] records(Engine engine) {
        return Arrays.copyOf(engine.log().buffer().byteArray(), engine.log().length());
    }

    private static void follow(Engine live, Engine follower, Set<Integer> seen) {
        DirectBuffer log = live.log().buffer();
        for (int at = 0; at < live.log().length(); at += Frame.length(log, at)) {
            follower.follow(log, at);
            seen.add(Frame.templateId(log, at));
        }
        live.log().clear();
    }
}
