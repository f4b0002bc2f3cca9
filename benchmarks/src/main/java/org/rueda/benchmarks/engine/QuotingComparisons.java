package org.rueda.benchmarks.engine;

import java.util.List;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;

/** What quotes and implied prices cost, each beside Rueda without them. */
public final class QuotingComparisons {
    private static final Comparison.Unit BYTES = new Comparison.Unit("bytes a side", false);
    private static final Comparison.Unit SIDES = new Comparison.Unit("sides/s", true);

    private QuotingComparisons() {}

    public static Comparison bytes(String name, String quotes, String replaces) {
        return new Comparison(
                name,
                BYTES,
                new Rounds(1, 0, 1),
                Side.of(quotes, RequoteTrial.class, "figure=bytes", "by=" + quotes),
                List.of(Side.of(replaces, RequoteTrial.class, "figure=bytes", "by=" + replaces)));
    }

    public static Comparison manyQuotes(String... jvm) {
        return new Comparison(
                "quote-many",
                SIDES,
                new Rounds(2, 4, 5),
                Side.of("with 20,000 series quoted", RequoteTrial.class, "series=20000")
                        .withJvm(jvm),
                List.of(Side.of("with 200", RequoteTrial.class).withJvm(jvm)));
    }

    public static Comparison implied(String name, boolean journal, String... jvm) {
        Side strip = Side.of("66 spreads implied", StripTrial.class, "journal=" + journal)
                .withJvm(jvm);
        return new Comparison(
                name,
                Comparison.Unit.COMMANDS_A_SECOND,
                new Rounds(2, 4, 5),
                strip,
                List.of(Side.of("none", StripTrial.class, "journal=" + journal, "implied=false")
                        .withJvm(jvm)));
    }
}
