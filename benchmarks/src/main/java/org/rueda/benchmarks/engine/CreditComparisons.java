package org.rueda.benchmarks.engine;

import java.util.List;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;
import org.rueda.benchmarks.harness.Trial;

/**
 * What the credit check costs: the same market and orders, with it and without. Orders are named by id, as over FIX.
 */
public final class CreditComparisons {

    private CreditComparisons() {}

    public static List<Comparison> all(String... jvm) {
        return List.of(
                of("credit", EngineTrial.class, jvm, "portfolio=20"),
                of("credit-scenarios", EngineTrial.class, jvm, "portfolio=20", "margin=scenarios"),
                of("credit-large", EngineTrial.class, jvm, "portfolio=500", "margin=scenarios"),
                of("credit-durable", PipelineTrial.class, jvm, "portfolio=20", "margin=scenarios"));
    }

    private static Comparison of(String name, Class<? extends Trial> trial, String[] jvm, String... parameters) {
        return new Comparison(
                name,
                Comparison.Unit.COMMANDS_A_SECOND,
                new Rounds(2, 4, 5),
                Side.of("with credit", trial, "naming=id", "credit=true")
                        .with(parameters)
                        .withJvm(jvm),
                List.of(Side.of("without", trial, "naming=id").with(parameters).withJvm(jvm)));
    }
}
