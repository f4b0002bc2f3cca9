package org.rueda.engine.trading.auction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Order;

class AuctionPropertiesTest {
    private static final String SYMBOL = "MERV.MAR";

    /** A price of 0 stands for a market order. */
    private record Entry(boolean buys, long price, long lots) {
        boolean trades(long at) {
            return price == 0 || (buys ? price >= at : price <= at);
        }
    }

    private record Tick(long price, long lots, long surplus) {}

    @Property(tries = 400, seed = "1")
    void thePriceEqualsASearchOverEveryTickAndNothingBetterIsLeft(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Engine engine = SampleMarket.under("merval-2006", "limits.enabled=false", "auction.open_minutes=30")
                .newEngine(SampleMarket.START);
        int span = 1 << random.nextInt(1, 10);
        long reference = random.nextInt(3) == 0 ? 0 : 50 + random.nextInt(2 * span);
        send(engine, "02-02 12:00", reference == 0 ? "clock" : "settle symbol=" + SYMBOL + " price=" + reference);
        List<Entry> entries = new ArrayList<>();
        for (int i = random.nextInt(1, 12); i > 0; i--) {
            Entry entry = new Entry(
                    random.nextBoolean(),
                    random.nextInt(8) == 0 ? 0 : 50 + span / 2 + random.nextInt(span),
                    1 + random.nextInt(4));
            entries.add(entry);
            send(
                    engine,
                    "02-03 10:40",
                    "order id=%d symbol=%s lots=%d %s %s"
                            .formatted(
                                    i,
                                    SYMBOL,
                                    entry.lots,
                                    entry.buys ? "side=buy account=ANA" : "side=sell account=BETO",
                                    entry.price == 0
                                            ? "type=market"
                                            : "price=" + entry.price + (i % 3 == 0 ? " display=1" : "")));
        }
        Series series = engine.market().requireSeries(SYMBOL);
        Tick best = search(entries, reference);

        assertThat(engine.indicative(series))
                .isEqualTo(best == null ? null : new AuctionPrice(best.price * Micros.ONE, best.lots, best.surplus));
        send(engine, "02-03 11:00", "clock");
        Invariants.check(engine);
        assertThat(engine.positions().openInterest(series)).isEqualTo(best == null ? 0 : best.lots);
        long atMarket = Math.max(lotsAtMarket(entries, true), lotsAtMarket(entries, false));
        for (Order left : best == null || atMarket > best.lots
                ? List.<Order>of()
                : engine.books().orders()) {
            long better = (left.priceMicros() - best.price * Micros.ONE) * (left.buys() ? 1 : -1);
            assertThat(better)
                    .as("how much better than the auction an order that is left is priced")
                    .isNotPositive();
        }
    }

    private static long lotsAtMarket(List<Entry> entries, boolean buys) {
        return entries.stream()
                .filter(e -> e.buys == buys && e.price == 0)
                .mapToLong(Entry::lots)
                .sum();
    }

    /** The five rules, one after another. */
    private static Tick search(List<Entry> entries, long reference) {
        LongSummaryStatistics range = LongStream.concat(
                        entries.stream().mapToLong(Entry::price), LongStream.of(reference))
                .filter(price -> price > 0)
                .summaryStatistics();
        List<Tick> ticks = LongStream.rangeClosed(range.getMin(), range.getMax())
                .mapToObj(price -> tick(entries, price))
                .toList();
        long most = ticks.stream().mapToLong(Tick::lots).max().orElse(0);
        if (most == 0) {
            return null;
        }
        ticks = ticks.stream().filter(tick -> tick.lots == most).toList();
        long least =
                ticks.stream().mapToLong(tick -> Math.abs(tick.surplus)).min().orElseThrow();
        ticks = ticks.stream().filter(tick -> Math.abs(tick.surplus) == least).toList();
        if (least > 0) {
            Optional<Tick> highest =
                    ticks.stream().filter(tick -> tick.surplus > 0).reduce((a, b) -> b);
            Optional<Tick> lowest =
                    ticks.stream().filter(tick -> tick.surplus < 0).findFirst();
            ticks = Stream.concat(highest.stream(), lowest.stream()).toList();
        }
        long target = reference > 0 ? reference : (ticks.get(0).price + ticks.get(ticks.size() - 1).price) / 2;
        return Collections.min(ticks, Comparator.comparingLong(tick -> Math.abs(tick.price - target)));
    }

    private static Tick tick(List<Entry> entries, long price) {
        long demand = entries.stream()
                .filter(e -> e.buys && e.trades(price))
                .mapToLong(Entry::lots)
                .sum();
        long supply = entries.stream()
                .filter(e -> !e.buys && e.trades(price))
                .mapToLong(Entry::lots)
                .sum();
        return new Tick(price, Math.min(demand, supply), demand - supply);
    }

    private static void send(Engine engine, String time, String line) {
        new Scheduler(engine, Floor::secret)
                .decide(new UnsafeBuffer(Script.encode(Script.time("2026-" + time), 0, line)), 0);
    }
}
