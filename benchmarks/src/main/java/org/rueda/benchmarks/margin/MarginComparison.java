package org.rueda.benchmarks.margin;

import java.util.List;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;

/** {@code compare margin}. */
public final class MarginComparison {
    private MarginComparison() {}

    public static Comparison with(String... jvmOptions) {
        Side peer = Side.of("ojAlgo", IntegerProgramTrial.class);
        Side experimental = Side.of("ojAlgo, experimental simplex", IntegerProgramTrial.class, "simplex=experimental");
        return new Comparison(
                "margin",
                new Comparison.Unit("accounts/s", true),
                new Rounds(2, 3, 3),
                Side.of("Rueda", LeastMarginTrial.class).withJvm(jvmOptions),
                List.of(peer.withJvm(jvmOptions), experimental.withJvm(jvmOptions)));
    }
}
