package org.rueda.engine.trading.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.Floor;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.log.Text;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Frame;
import org.rueda.journal.record.MatchedDecoder;

class BookPropertiesTest {
    private static final List<String> ACCOUNTS = List.of("ANA", "BETO", "CARO", "DANI", "AG1:OWN", "AG2:OWN");
    private static final long OPEN = Script.time("2026-02-02 11:00");

    /** Prices are a few ticks apart on some seeds and millions on others, which makes the ladders tall. */
    @Property(tries = 40, seed = "1")
    void theBookEqualsItsPlainTwin(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Engine engine =
                SampleMarket.under("merval-2006", "limits.enabled=false").newEngine(OPEN);
        Scheduler scheduler = new Scheduler(engine, Floor::secret);
        PlainBook twin = new PlainBook();
        long span = 1L << random.nextInt(2, 25);
        for (int step = 1; step <= 500; step++) {
            boolean buys = random.nextBoolean();
            long price = 1 + random.nextLong(span) + (buys ? 0 : span / 2);
            int lots = 1 + random.nextInt(9);
            String earlier = "o" + random.nextInt(Math.max(0, step - 40), step);
            String line;
            List<String> expected = List.of();
            int roll = random.nextInt(10);
            if (roll < 6) {
                String id = random.nextInt(20) == 0 ? earlier : (random.nextInt(4) == 0 ? "another-" : "o") + step;
                String account = ACCOUNTS.get(random.nextInt(ACCOUNTS.size()));
                String tif = List.of("day", "day", "day", "day", "ioc", "fok").get(roll);
                int display = roll == 0 ? 1 + random.nextInt(lots) : 0;
                line = "order symbol=MERV.MAR id=%s account=%s side=%s price=%d lots=%d tif=%s display=%s"
                        .formatted(id, account, buys ? "buy" : "sell", price, lots, tif, display == 0 ? "" : display);
                expected = twin.enter(id, account, buys, price, lots, display, tif);
            } else if (roll < 8) {
                line = "cancel id=" + earlier;
                twin.cancel(earlier);
            } else {
                line = "replace id=%s price=%d lots=%d".formatted(earlier, price, lots);
                expected = twin.replace(earlier, price, lots);
            }
            engine.log().clear();
            scheduler.decide(new UnsafeBuffer(Script.encode(OPEN, 0, line)), 0);
            assertThat(fills(engine)).as(line).isEqualTo(expected);
            assertThat(orders(engine)).as(line).isEqualTo(twin.orders());
        }
    }

    @Property(tries = 10, seed = "2")
    void usedIdsEqualASet(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        UsedIds ids = new UsedIds(new IdStore());
        Set<String> twin = new HashSet<>();
        for (int step = 0; step < 30_000; step++) {
            int login = random.nextInt(3);
            String id =
                    "ñ".repeat(login * random.nextInt(12)) + (random.nextBoolean() ? step : random.nextInt(step + 1));
            boolean fresh = twin.add(login + " " + id);
            assertThat(ids.contains(login, Text.of(id))).isEqualTo(!fresh);
            if (fresh) {
                ids.add(login, Text.of(id));
            }
        }
        assertThat(ids.refs()).hasSize(twin.size());
    }

    private static List<String> fills(Engine engine) {
        List<String> fills = new ArrayList<>();
        DirectBuffer log = engine.log().buffer();
        for (int at = 0; at < engine.log().length(); at += Frame.length(log, at)) {
            if (Frame.templateId(log, at) == MatchedDecoder.TEMPLATE_ID) {
                MatchedDecoder match = Frame.read(new MatchedDecoder(), log, at);
                fills.add(match.buyOrderId() + " " + match.sellOrderId() + " " + match.lots() + " "
                        + match.price() / Micros.ONE);
            }
        }
        return fills;
    }

    private static List<String> orders(Engine engine) {
        return engine.books().of(engine.market().requireSeries("MERV.MAR")).orders().stream()
                .map(order -> engine.books().id(order) + " " + order.shown() + " " + order.priceMicros() / Micros.ONE)
                .toList();
    }

    @Property(tries = 20, seed = "3")
    void aLaddersTotalsEqualItsOrders(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Floor floor = Floor.plain();
        Book book = floor.engine().books().of(floor.series("MERV.MAR"));
        long span = 1L << random.nextInt(2, 25);
        for (int step = 0; step < 60; step++) {
            long price = 1 + random.nextLong(span);
            switch (random.nextInt(5)) {
                case 0 -> floor.order("o" + step + " BETO sell " + (1 + random.nextInt(9)) + " MERV.MAR - type=market");
                case 1 ->
                    floor.send("replace id=o%d lots=%d display=%d"
                            .formatted(random.nextInt(step + 1), 3 + random.nextInt(9), random.nextInt(3)));
                default ->
                    floor.order("o" + step + " ANA buy 9 MERV.MAR " + price + " display=" + (1 + random.nextInt(9)));
            }
            long limit = random.nextLong(span * Micros.ONE) + 1;
            assertThat(book.bids().lotsWithin(limit))
                    .isEqualTo(book.orders().stream()
                            .filter(order -> order.priceMicros() >= limit)
                            .mapToLong(Order::remaining)
                            .sum());
        }
    }
}
