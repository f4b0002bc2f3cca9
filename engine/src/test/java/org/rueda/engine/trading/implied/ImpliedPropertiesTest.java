package org.rueda.engine.trading.implied;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.Side;

/** The matcher beside its plain twin, on legs with unlike ticks and on combinations that share them. */
class ImpliedPropertiesTest {
    private static final List<PlainMarket.Combination> COMBINATIONS = List.of(
            new PlainMarket.Combination("AB", "A", -1, "B", 1),
            new PlainMarket.Combination("AC", "A", -1, "C", 1),
            new PlainMarket.Combination("BC", "B", -1, "C", 1),
            new PlainMarket.Combination("BA", "B", -1, "A", 1),
            new PlainMarket.Combination("SUM", "A", 1, "C", 1),
            new PlainMarket.Combination("PQ", "P", 1, "Q", -1));

    private static final Map<String, Long> TICKS = Map.of("A", 1L, "B", 2L, "C", 3L, "P", 1L, "Q", 1L);

    /** The options are so cheap that some implied prices would be zero or less. */
    private static final Map<String, Integer> MIDDLES =
            Map.of("A", 600, "B", 600, "C", 600, "SUM", 1200, "P", 5, "Q", 5);

    private static final List<String> SYMBOLS = List.of("A", "B", "C", "AB", "AC", "BC", "BA", "SUM", "P", "Q", "PQ");

    private static final MarketDefinition MARKET = SampleMarket.of(
            "merval-2006",
            """
underlying symbol=DLR class=currency
underlying symbol=GGAL
list symbol=A kind=future underlying=DLR expiry=2026-03-31 tick=1
list symbol=B kind=future underlying=DLR expiry=2026-04-30 tick=2
list symbol=C kind=future underlying=DLR expiry=2026-05-29 tick=3
list symbol=P kind=call underlying=GGAL strike=100 expiry=2026-04-17 tick=1
list symbol=Q kind=call underlying=GGAL strike=110 expiry=2026-04-17 tick=1
list symbol=AB kind=spread legs=A|B tick=1
list symbol=AC kind=spread legs=A|C tick=1
list symbol=BC kind=spread legs=B|C tick=1
list symbol=BA kind=custom legs=B:-1|A:1 tick=1
list symbol=SUM kind=custom legs=A:1|C:1 tick=1
list symbol=PQ kind=vertical legs=P|Q tick=1
""".lines().toList(),
            "limits.enabled=false",
            "combinations.implied=true",
            "combinations.option_min_lots=1");

    private final Engine engine = MARKET.newEngine(SampleMarket.START);
    private final Scheduler scheduler = new Scheduler(engine, Floor::secret);
    private final PlainMarket twin = new PlainMarket(COMBINATIONS, TICKS);
    private long nowNanos = Script.time("2026-02-02 11:00");
    private int impliedFills;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void itFillsAndRestsAsItsTwinDoes(long seed) {
        compare(seed, 1500);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("manySeeds")
    void itDoesSoOnManySeeds(long seed) {
        compare(seed, 3000);
    }

    static LongStream manySeeds() {
        return LongStream.range(100, 400);
    }

    private void compare(long seed, int commands) {
        scheduler.commit();
        SplittableRandom random = new SplittableRandom(seed);
        int accounts = 3 + (int) (seed % 3) * 6;
        IntStream.range(0, accounts).forEach(account -> send("account agent=AG account=N" + account));
        List.of("A", "B", "C").forEach(future -> send("settle price=600 symbol=" + future));
        nowNanos = Script.time("2026-02-03 11:00");
        for (int number = 0; number < commands; number++) {
            String line = next(random, number, "N" + random.nextInt(accounts));
            assertThat(send(line)).as("%d: %s", number, line).isEqualTo(twin.takeFills());
            for (String symbol : SYMBOLS) {
                checkUncrossed(symbol, line);
            }
            compareBooks(SYMBOLS.get(number % SYMBOLS.size()), line);
        }
        assertThat(impliedFills).isGreaterThan(commands / 50);
    }

    /** Gives the twin a command, and returns the same for the engine. */
    private String next(SplittableRandom random, int number, String account) {
        int roll = random.nextInt(100);
        if (roll < 4) {
            twin.turn(roll > 0);
            return "configure settings=combinations.implied=" + (roll > 0);
        } else if (roll < 25) {
            int earlier = number - random.nextInt(40);
            twin.cancel(earlier);
            return "cancel id=" + earlier;
        }
        String symbol = SYMBOLS.get(random.nextInt(SYMBOLS.size()));
        int sign = random.nextBoolean() ? 1 : -1;
        long tick = TICKS.getOrDefault(symbol, 1L);
        long price = MIDDLES.getOrDefault(symbol, 0) + sign * tick * random.nextInt(-4, 4);
        String kind = List.of("day", "day", "day", "day", "day", "ioc", "fok", "post_only")
                .get(random.nextInt(8));
        int lots = 1 + random.nextInt(kind.equals("fok") ? 25 : 12);
        int display = kind.equals("day") && random.nextInt(4) == 0 ? 1 + random.nextInt(Math.min(3, lots)) : 0;
        twin.enter(new PlainMarket.Terms(number, account, symbol, sign, price, display), lots, kind);
        return "order id=%d account=%s symbol=%s side=%s lots=%d price=%d display=%s %s=%s"
                .formatted(
                        number,
                        account,
                        symbol,
                        sign > 0 ? "buy" : "sell",
                        lots,
                        price,
                        display == 0 ? "" : display,
                        kind.equals("post_only") ? "instructions" : "tif",
                        kind);
    }

    private void compareBooks(String symbol, String line) {
        Series series = engine.market().requireSeries(symbol);
        List<Order> orders = engine.books().of(series).orders();
        List<String> shown = orders.stream()
                .map(order -> engine.books().id(order) + " " + order.shown() + " " + order.priceMicros() / Micros.ONE)
                .toList();
        require(shown.equals(twin.orders(symbol)), symbol + " has other orders after " + line);
        for (Side side : List.of(Side.BUY, Side.SELL)) {
            ImpliedPrice implied = engine.implied(series, side);
            Long price = implied == null ? null : implied.priceMicros() / Micros.ONE;
            require(
                    Objects.equals(price, twin.impliedPrice(symbol, side == Side.BUY ? -1 : 1)),
                    symbol + " has another implied price after " + line);
        }
    }

    private void checkUncrossed(String symbol, String line) {
        Series series = engine.market().requireSeries(symbol);
        for (Side side : List.of(Side.BUY, Side.SELL)) {
            ImpliedPrice implied = engine.implied(series, side);
            Level real = engine.books().of(series).against(side.value()).best();
            require(
                    implied == null || real == null || !real.first().accepts(implied.priceMicros()),
                    symbol + " is crossed with an implied price after " + line);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    private List<String> send(String line) {
        engine.log().clear();
        scheduler.decide(new UnsafeBuffer(Script.encode(nowNanos, Logins.OPERATOR, line)), 0);
        List<String> fills = new ArrayList<>();
        DirectBuffer log = engine.log().buffer();
        for (int at = 0; at < engine.log().length(); at += Frame.length(log, at)) {
            impliedFills += Frame.templateId(log, at) == ImpliedMatchedDecoder.TEMPLATE_ID ? 1 : 0;
            if (Frame.templateId(log, at) == MatchedDecoder.TEMPLATE_ID) {
                MatchedDecoder match = Frame.read(new MatchedDecoder(), log, at);
                fills.add(match.buyOrderId() + " " + match.sellOrderId() + " " + match.lots() + " "
                        + match.price() / Micros.ONE);
            }
        }
        return fills;
    }
}
