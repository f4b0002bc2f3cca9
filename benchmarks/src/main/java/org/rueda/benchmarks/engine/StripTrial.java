package org.rueda.benchmarks.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.LongArrayList;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Series;
import org.rueda.engine.pipeline.Layout;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;
import org.rueda.journal.schema.Schema;

/**
 * Twelve monthly futures and their 66 spreads, with {@code implied=true} or {@code false}. Both get the same mix: 82%
 * moves, 3% immediate orders, and 15% resting orders or cancels, with a third of the orders in spreads. The fills
 * differ, so each side's commands are drawn against its own books. With {@code journal=false} the engine runs alone.
 */
public final class StripTrial implements Trial {
    private static final int MONTHS = 12;
    private static final int ACCOUNTS = 1000;
    private static final int RESTING = 2000;
    private static final int TICKS_DEEP = 20;

    private final Setup setup;
    private final MarketDefinition market;
    private final int timed;
    private final ExpandableArrayBuffer commands = new ExpandableArrayBuffer();
    private final int timedOffset;
    private int end;

    // What drawing the commands needs, and what it counts.
    private final SplittableRandom random = new SplittableRandom(1);
    private final LongArrayList numbers = new LongArrayList();
    private final Engine model;
    private long impliedFills;

    public StripTrial(Setup setup) {
        this.setup = setup;
        timed = setup.number("commands", 2_000_000);
        market = market(setup.text("implied", "true"));
        model = BenchMarket.openEngine(market);
        // A spread's legs are priced from a trade.
        for (int month = 0; month < MONTHS; month++) {
            order(model.market().series(month), 0, Side.BUY, 0, TimeInForce.DAY, 1);
            order(model.market().series(month), 1, Side.SELL, 0, TimeInForce.DAY, 1);
        }
        while (model.books().size() < RESTING) {
            order(TimeInForce.DAY);
        }
        timedOffset = end;
        for (int i = 0; i < timed; i++) {
            drawCommand();
        }
        if (model.market().settings().implied() != (impliedFills > 0)) {
            throw new IllegalStateException(impliedFills + " fills were at implied prices");
        }
    }

    @Override
    public Sample round() throws IOException {
        DirectBuffer script = new UnsafeBuffer(commands.byteArray());
        Sample sample = setup.text("journal", "true").equals("true") ? durably(script) : inMemory(script);
        return sample.with("trades in 100 commands", 100.0 * model.tape().next() / timed)
                .with("implied fills in 100 commands", 100.0 * impliedFills / timed);
    }

    private Sample durably(DirectBuffer script) throws IOException {
        Tally tally = new Tally();
        PipelineOptions options =
                PipelineOptions.in(setup.emptyDirectory("journal")).with(Layout.SYNC_THREAD);
        try (Pipeline pipeline = Pipeline.open(options, market, BenchMarket.START_NANOS, tally)) {
            PipelineTrial.send(pipeline, script, 0, timedOffset, tally);
            Stopwatch stopwatch = Stopwatch.start();
            PipelineTrial.send(pipeline, script, timedOffset, end, tally);
            return stopwatch.rate(timed, timed);
        }
    }

    private Sample inMemory(DirectBuffer script) {
        Engine engine = BenchMarket.openEngine(market);
        EngineTrial.decide(engine, script, 0, timedOffset);
        Stopwatch stopwatch = Stopwatch.start();
        EngineTrial.decide(engine, script, timedOffset, end);
        if (engine.tape().next() != model.tape().next()) {
            throw new IllegalStateException("the commands gave other trades than when they were drawn");
        }
        return stopwatch.rate(timed, timed);
    }

    private static MarketDefinition market(String implied) {
        List<MarketDefinition.Declaration> all = new ArrayList<>();
        all.add(BenchMarket.declare("underlying", Map.of("symbol", "DLR", "class", "currency")));
        for (int i = 0; i < ACCOUNTS; i++) {
            all.add(BenchMarket.declare("account", Map.of("account", BenchMarket.account(i), "agent", "B" + i % 25)));
        }
        for (int month = 0; month < MONTHS; month++) {
            String expiry = LocalDate.of(2026, 2, 27).plusMonths(month).toString();
            all.add(BenchMarket.declare(
                    "list", Map.of("symbol", "DLR" + month, "kind", "future", "underlying", "DLR", "expiry", expiry)));
        }
        for (int near = 0; near < MONTHS; near++) {
            for (int far = near + 1; far < MONTHS; far++) {
                all.add(BenchMarket.declare(
                        "list",
                        Map.of(
                                "symbol",
                                "DLR" + near + "/" + far,
                                "kind",
                                "spread",
                                "legs",
                                "DLR" + near + "|DLR" + far)));
            }
        }
        return new MarketDefinition("rosario-1996", Map.of("combinations.implied", implied), all);
    }

    private void drawCommand() {
        int roll = random.nextInt(100);
        if (roll < 3) {
            order(TimeInForce.IOC);
        } else if (roll < 18) {
            // New orders make up for the fills, so that both sides' books stay as deep.
            if (model.books().size() < RESTING) {
                order(TimeInForce.DAY);
            } else {
                send("cancel", Map.of("order", Long.toString(live().number())));
            }
        } else {
            Order order = live();
            send(
                    "replace",
                    Map.of(
                            "order",
                            Long.toString(order.number()),
                            "price",
                            price(order.series(), order.side(), restingTicks())));
        }
    }

    private Order live() {
        while (true) {
            int at = random.nextInt(numbers.size());
            Order order = model.books().order(numbers.getLong(at));
            if (order != null) {
                return order;
            }
            numbers.fastUnorderedRemove(at);
        }
    }

    /** How far from the fair price an order stands. One in a hundred reaches past it. */
    private int restingTicks() {
        return random.nextInt(100) == 0 ? -2 : 1 + random.nextInt(TICKS_DEEP);
    }

    private void order(TimeInForce tif) {
        int number = random.nextInt(3) == 0
                ? random.nextInt(MONTHS, model.market().nextSeriesNumber())
                : random.nextInt(MONTHS);
        order(
                model.market().series(number),
                random.nextInt(ACCOUNTS),
                random.nextBoolean() ? Side.BUY : Side.SELL,
                tif == TimeInForce.IOC ? -5 : restingTicks(),
                tif,
                1 + random.nextInt(20));
    }

    private void order(Series series, int account, Side side, int ticksAway, TimeInForce tif, int lots) {
        long number = model.books().lastNumber() + 1;
        numbers.addLong(number);
        send(
                "order",
                Map.of(
                        "id",
                        Long.toString(number),
                        "account",
                        BenchMarket.account(account),
                        "symbol",
                        series.symbol(),
                        "side",
                        side.name(),
                        "lots",
                        Integer.toString(lots),
                        "price",
                        price(series, side, ticksAway),
                        "tif",
                        tif.name()));
    }

    private static String price(Series series, Side side, int ticksAway) {
        return Integer.toString(fair(series) + (side == Side.BUY ? -ticksAway : ticksAway));
    }

    private static int fair(Series series) {
        return series.isCombination()
                ? fair(series.legs().get(1).series())
                        - fair(series.legs().get(0).series())
                : 1400 + 30 * series.number();
    }

    private void send(String action, Map<String, String> values) {
        int at = end;
        end += requireNonNull(Schema.get().action(action))
                .encode(BenchMarket.START_NANOS, Logins.OPERATOR, 0, values::get, commands, at);
        model.decide(commands, at);
        EventLog log = model.log();
        Tally refusesRefusals = new Tally();
        for (int event = 0; event < log.length(); event += Frame.length(log.buffer(), event)) {
            refusesRefusals.onRecord(0, log.buffer(), event);
            impliedFills += Frame.templateId(log.buffer(), event) == ImpliedMatchedDecoder.TEMPLATE_ID ? 1 : 0;
        }
        log.clear();
    }
}
