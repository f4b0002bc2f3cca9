package org.rueda.benchmarks.engine;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.agrona.ExpandableArrayBuffer;
import org.rueda.benchmarks.flow.Flow;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.MarketDefinition.Declaration;
import org.rueda.journal.schema.Schema;

/**
 * Calls on one share under Rosario 670, whose minimum amount and quotas are on. Every sale writes uncovered, and is
 * checked against two of its agent's quotas. The agents own so many exchange shares that none is ever reached.
 */
final class BenchMarket {
    /** A Monday, while the session is open. */
    static final long START_NANOS =
            TimeUnit.SECONDS.toNanos(LocalDateTime.of(2026, 2, 2, 12, 30).toEpochSecond(ZoneOffset.UTC));

    static final String RULEBOOK = "rosario-1996";
    static final long TICK_MICROS = 100;
    private static final int AGENTS = 25;

    private BenchMarket() {}

    static MarketDefinition of(Flow flow, Map<String, String> settings) {
        return of(flow.accounts(), flow.series(), settings);
    }

    static MarketDefinition of(int accounts, int series, Map<String, String> settings) {
        List<Declaration> declarations = new ArrayList<>();
        declare(accounts, series, (action, fields) -> declarations.add(declare(action, fields)));
        return new MarketDefinition(RULEBOOK, settings, declarations);
    }

    /** Gives the commands that fund each account for all its orders, and have it offer a lot in each further series. */
    static void fund(Flow flow, int moreSeries, String marginMethod, BiConsumer<String, Map<String, String>> market) {
        market.accept("underlying", Map.of("symbol", "GGAL", "margin_method", marginMethod));
        market.accept("spot", Map.of("symbol", "GGAL", "price", "100"));
        for (int i = 0; i < flow.accounts(); i++) {
            market.accept("deposit", Map.of("account", account(i), "asset", "ARS", "amount", "1000000000"));
            for (int series = flow.series(); series < flow.series() + moreSeries; series++) {
                String id = i + "-" + series;
                market.accept(
                        "order",
                        Map.of(
                                "id",
                                id,
                                "account",
                                account(i),
                                "symbol",
                                symbol(series),
                                "side",
                                "sell",
                                "lots",
                                "1",
                                "price",
                                "9"));
            }
        }
    }

    /** Gives each declaration's action and fields. */
    static void declare(int accounts, int series, BiConsumer<String, Map<String, String>> market) {
        market.accept("underlying", Map.of("symbol", "GGAL", "margin_pct", "20", "quota_list", "1"));
        for (int i = 0; i < AGENTS; i++) {
            market.accept("agent", Map.of("agent", "B" + i, "shares", "1000000"));
        }
        for (int i = 0; i < accounts; i++) {
            market.accept("account", Map.of("account", account(i), "agent", "B" + i % AGENTS));
        }
        for (int i = 0; i < series; i++) {
            market.accept(
                    "list",
                    Map.of(
                            "symbol",
                            symbol(i),
                            "kind",
                            "call",
                            "underlying",
                            "GGAL",
                            "strike",
                            Integer.toString(100 + i),
                            "expiry",
                            "2026-04-17",
                            "tick",
                            Micros.text(TICK_MICROS)));
        }
    }

    /** An engine whose session is open, with no orders yet and an empty log. */
    static Engine openEngine(MarketDefinition market) {
        Engine engine = market.newEngine(START_NANOS);
        Scheduler scheduler = new Scheduler(engine, number -> "secret " + number);
        scheduler.commit();
        while (scheduler.stepBy(START_NANOS)) {
            engine.log().clear();
        }
        engine.log().clear();
        return engine;
    }

    static Position position(Engine engine, int account) {
        return engine.positions()
                .of(
                        engine.market().requireAccount(account(account)),
                        engine.market().requireSeries(symbol(0)));
    }

    static String account(int number) {
        return Integer.toString(100_000 + number);
    }

    static String symbol(int series) {
        return "GFGC" + (100 + series) + "AB";
    }

    static Declaration declare(String action, Map<String, String> values) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int length = requireNonNull(Schema.get().action(action)).encode(0, 0, 0, values::get, buffer, 0);
        return new Declaration(Arrays.copyOf(buffer.byteArray(), length), "the benchmark's " + action);
    }
}
