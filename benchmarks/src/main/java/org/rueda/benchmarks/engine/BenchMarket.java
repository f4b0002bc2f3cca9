package org.rueda.benchmarks.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.agrona.ExpandableArrayBuffer;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.MarketDefinition.Declaration;
import org.rueda.journal.schema.Schema;

/**
 * Calls on one share under Rosario 670, whose minimum amount and quotas are on. Every sale writes uncovered, and is
 * checked against two of its agent's quotas. The agents own so many exchange shares that none is ever reached.
 */
final class BenchMarket {
    private static final int AGENTS = 25;

    private BenchMarket() {}

    static MarketDefinition of(int accounts, int series, long tickMicros, boolean limited) {
        List<Declaration> declarations = new ArrayList<>();
        declarations.add(declare("underlying", Map.of("symbol", "GGAL", "margin_pct", "20", "quota_list", "1")));
        for (int i = 0; i < AGENTS; i++) {
            declarations.add(declare("agent", Map.of("agent", "B" + i, "shares", "1000000")));
        }
        for (int i = 0; i < accounts; i++) {
            declarations.add(declare("account", Map.of("account", account(i), "agent", "B" + i % AGENTS)));
        }
        for (int i = 0; i < series; i++) {
            declarations.add(declare(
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
                            Micros.text(tickMicros))));
        }
        return new MarketDefinition("rosario-1996", Map.of("limits.enabled", Boolean.toString(limited)), declarations);
    }

    static String account(int number) {
        return Integer.toString(100_000 + number);
    }

    static String symbol(int series) {
        return "GFGC" + (100 + series) + "AB";
    }

    private static Declaration declare(String action, Map<String, String> values) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int length = requireNonNull(Schema.get().action(action)).encode(0, 0, 0, values::get, buffer, 0);
        return new Declaration(Arrays.copyOf(buffer.byteArray(), length), "the benchmark's " + action);
    }
}
