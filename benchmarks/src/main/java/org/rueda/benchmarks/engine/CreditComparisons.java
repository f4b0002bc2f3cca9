package org.rueda.benchmarks.engine;

import java.util.List;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;

/**
 * What the credit check costs: the same market and orders, with it and without. Orders are named by id, as over FIX.
 */
public final class CreditComparisons {

    private CreditComparisons() {}

    public static List<Comparison> all(String... jvm) {
        return List.of(
                of("credit", jvm, "portfolio=20"),
                of("credit-scenarios", jvm, "portfolio=20", "margin=scenarios"),
                of("credit-large", jvm, "portfolio=500", "margin=scenarios"));
    }

    private static Comparison of(String name, String[] jvm, String... parameters) {
        return new Comparison(
                name,
                Comparison.Unit.COMMANDS_A_SECOND,
                new Rounds(2, 4, 5),
                Side.of("with credit", EngineTrial.class, "naming=id", "credit=true")
                        .with(parameters)
                        .withJvm(jvm),
                List.of(Side.of("without", EngineTrial.class, "naming=id")
                        .with(parameters)
                        .withJvm(jvm)));
    }
}
