package org.rueda.benchmarks.engine;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.Frame;
import org.rueda.journal.record.NewOrderEncoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/**
 * Bids and offers of one lot at a thousand prices each, all of which trade. With {@code job=auction} they gather in a
 * call, and the uncrossing is timed. With {@code continuous} the offers rest, and the bids are timed as they take them.
 * With {@code indicative} the call's price is timed, asked once after each of its last orders.
 */
public final class AuctionTrial implements Trial {
    private static final int PRICES = 1000;
    private static final int ASKED = 500;
    private static final long CALL_NANOS =
            BenchMarket.START_NANOS - TimeUnit.HOURS.toNanos(2) + TimeUnit.MINUTES.toNanos(15);
    private static final int BATCH_BYTES = 1 << 19;

    private final String job;
    private final int series;
    private final int pairs;
    private final MarketDefinition market;

    public AuctionTrial(Setup setup) {
        job = setup.text("job", "auction");
        series = setup.number("series", 1);
        pairs = setup.number("orders", 1_000_000) / 2;
        market = BenchMarket.of(2 * PRICES, series, Map.of("auction.open_minutes", "30"));
    }

    @Override
    public Sample round() {
        boolean isCall = !job.equals("continuous");
        long time = isCall ? CALL_NANOS : BenchMarket.START_NANOS;
        Engine engine = market.newEngine(CALL_NANOS);
        Scheduler scheduler = new Scheduler(engine, number -> "secret " + number);
        decide(engine, scheduler, orders(Side.SELL, 0, pairs, time));
        if (job.equals("indicative")) {
            decide(engine, scheduler, orders(Side.BUY, 0, pairs - ASKED, time));
            return askAfterEach(engine, orders(Side.BUY, pairs - ASKED, pairs, time));
        }
        UnsafeBuffer bids = orders(Side.BUY, 0, pairs, time);
        if (isCall) {
            decide(engine, scheduler, bids);
        }
        Stopwatch watch = Stopwatch.start();
        if (isCall) {
            while (scheduler.stepBy(BenchMarket.START_NANOS)) {
                engine.log().clear();
            }
        } else {
            decide(engine, scheduler, bids);
        }
        return watch.rate(pairs, engine.tape().next() - 1);
    }

    private static Sample askAfterEach(Engine engine, UnsafeBuffer orders) {
        Series series = engine.market().series(0);
        engine.indicative(series);
        long answers = 0;
        Stopwatch watch = Stopwatch.start();
        for (int at = 0; at < orders.capacity(); at += Frame.length(orders, at)) {
            engine.decide(orders, at);
            answers += engine.indicative(series) == null ? 0 : 1;
        }
        return watch.rate(ASKED, answers);
    }

    private static void decide(Engine engine, Scheduler scheduler, UnsafeBuffer commands) {
        for (int at = 0; at < commands.capacity(); at += Frame.length(commands, at)) {
            scheduler.decide(commands, at);
            if (engine.log().length() > BATCH_BYTES) {
                engine.log().clear();
            }
        }
        engine.log().clear();
    }

    /** Every bid is above every offer. The orders are in the order in which they will trade. */
    private UnsafeBuffer orders(Side side, int from, int to, long timeNanos) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int end = 0;
        for (int i = from; i < to; i++) {
            long step = (long) i * PRICES / pairs;
            NewOrderEncoder order = Frame.begin(new NewOrderEncoder(), buffer, end);
            order.origin().time(timeNanos).login(0).reference(0);
            order.instructions().clear();
            end += Frame.end(order.side(side)
                    .type(OrderType.LIMIT)
                    .tif(TimeInForce.DAY)
                    .lots(1)
                    .price((side == Side.SELL ? 200_000 + step : 200_000 + 2 * PRICES - step) * BenchMarket.TICK_MICROS)
                    .stopPrice(Micros.NONE)
                    .display(Micros.NONE)
                    .expireDate(Order.NO_DATE)
                    .id(Integer.toString(i + (side == Side.BUY ? pairs : 0)))
                    .account(BenchMarket.account(i % PRICES + (side == Side.BUY ? PRICES : 0)))
                    .symbol(BenchMarket.symbol(i % series)));
        }
        return new UnsafeBuffer(Arrays.copyOf(buffer.byteArray(), end));
    }
}
