package org.rueda.benchmarks;

import static org.rueda.benchmarks.harness.Comparison.Unit.COMMANDS_A_SECOND;

import java.util.ArrayList;
import java.util.List;
import org.rueda.benchmarks.clearing.RevaluationTrial;
import org.rueda.benchmarks.clearing.ScenarioDayTrial;
import org.rueda.benchmarks.cluster.ClusterTrial;
import org.rueda.benchmarks.engine.ApiTrial;
import org.rueda.benchmarks.engine.AuctionTrial;
import org.rueda.benchmarks.engine.AuditTrial;
import org.rueda.benchmarks.engine.BookTrial;
import org.rueda.benchmarks.engine.CreditComparisons;
import org.rueda.benchmarks.engine.EngineTrial;
import org.rueda.benchmarks.engine.PipelineTrial;
import org.rueda.benchmarks.engine.QuotingComparisons;
import org.rueda.benchmarks.engine.ReplayTrial;
import org.rueda.benchmarks.fix.FixComparisons;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Side;
import org.rueda.benchmarks.margin.MarginComparison;
import org.rueda.benchmarks.parity.ParityTrial;

/** Every name that {@code benchmarks/compare} knows. */
final class Comparisons {
    static final String[] PARALLEL = {"-Xms2g", "-Xmx2g", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch"};

    private Comparisons() {}

    static List<Comparison> all() {
        List<Comparison> all = new ArrayList<>(List.of(
                FixComparisons.served("served", 1),
                FixComparisons.served("served-8", 8),
                FixComparisons.feed(),
                FixComparisons.requote(),
                FixComparisons.credit(),
                ClusterTrial.comparison(),
                book("book", 1000),
                book("book-deep", 1_000_000),
                bookParity(),
                engine(),
                api(),
                apiOverhead(),
                pipeline(),
                layouts(),
                FixComparisons.quickFix(),
                FixComparisons.echo(),
                FixComparisons.durable(),
                auction(),
                QuotingComparisons.bytes("quote-bytes", "mass_quote", "replace"),
                QuotingComparisons.bytes("quote-bytes-single", "quote", "replace"),
                QuotingComparisons.bytes("quote-bytes-bare", "mass_quote", "bare_replace"),
                QuotingComparisons.manyQuotes(PARALLEL),
                QuotingComparisons.implied("implied", true, PARALLEL),
                QuotingComparisons.implied("implied-engine", false, PARALLEL),
                replay(),
                alerts("alerts", "moving"),
                alerts("alerts-orders", "drifting"),
                MarginComparison.with(PARALLEL),
                scenarios()));
        all.addAll(CreditComparisons.all(PARALLEL));
        return all;
    }

    /** Unlike work, on purpose: Rueda's whole end of day, against the revaluation alone. */
    private static Comparison scenarios() {
        Side plain = Side.of("each position revalued", RevaluationTrial.class);
        Side shared = Side.of("with one boundary for each volatility", RevaluationTrial.class, "boundaries=shared");
        return new Comparison(
                "scenarios",
                new Comparison.Unit("s", false),
                new Rounds(1, 2, 5),
                Side.of("Rueda", ScenarioDayTrial.class).withJvm(PARALLEL).withJvm("-Xms4g", "-Xmx4g"),
                List.of(plain.withJvm(PARALLEL), shared.withJvm(PARALLEL)));
    }

    private static Comparison book(String name, int resting) {
        String depth = "resting=" + resting;
        return new Comparison(
                name,
                COMMANDS_A_SECOND,
                new Rounds(3, 4, 7),
                Side.of("Rueda", BookTrial.class, depth).withJvm(PARALLEL),
                List.of(exchangeCore("exchange-core", "DirectBookTrial", depth)));
    }

    private static Comparison bookParity() {
        return new Comparison(
                "book-parity",
                COMMANDS_A_SECOND,
                new Rounds(3, 4, 7),
                Side.of("Rueda", BookTrial.class, "mix=drifting").withJvm(PARALLEL),
                List.of(Side.of("Parity", ParityTrial.class, "mix=drifting").withJvm(PARALLEL)));
    }

    /** Unlike work, on purpose: all that Rueda does for a command, against the peer's book alone. */
    private static Comparison engine() {
        return new Comparison(
                "engine",
                COMMANDS_A_SECOND,
                new Rounds(3, 4, 7),
                Side.of("Rueda", EngineTrial.class).withJvm(PARALLEL),
                List.of(exchangeCore("exchange-core", "DirectBookTrial")));
    }

    /** Each side's public API with no journal. The peer is sent commands ahead of its answers, as it is built to be. */
    private static Comparison api() {
        return new Comparison(
                "api",
                COMMANDS_A_SECOND,
                new Rounds(2, 6, 5),
                Side.of("Rueda", ApiTrial.class).withJvm(PARALLEL),
                List.of(
                        exchangeCore("exchange-core, yielding", "JournaledTrial", "wait=YIELDING", "journal=off"),
                        exchangeCore("exchange-core, blocking", "JournaledTrial", "wait=BLOCKING", "journal=off")));
    }

    private static Comparison apiOverhead() {
        return new Comparison(
                "api-engine",
                COMMANDS_A_SECOND,
                new Rounds(3, 4, 7),
                Side.of("the typed API", ApiTrial.class).withJvm(PARALLEL),
                List.of(Side.of("the bare engine", EngineTrial.class).withJvm(PARALLEL)));
    }

    /** The layout that {@code pipeline} uses, against the better of the other two. */
    private static Comparison layouts() {
        return new Comparison(
                "layouts",
                COMMANDS_A_SECOND,
                new Rounds(1, 6, 5),
                Side.of("a thread for the journal", PipelineTrial.class).withJvm(PARALLEL),
                List.of(
                        Side.of("one thread", PipelineTrial.class, "layout=INLINE")
                                .withJvm(PARALLEL),
                        Side.of("threads for matching and the journal", PipelineTrial.class, "layout=THREADED")
                                .withJvm(PARALLEL)));
    }

    private static Comparison pipeline() {
        return new Comparison(
                "pipeline",
                COMMANDS_A_SECOND,
                new Rounds(2, 6, 5),
                Side.of("Rueda", PipelineTrial.class).withJvm(PARALLEL),
                List.of(
                        exchangeCore("exchange-core, yielding", "JournaledTrial", "wait=YIELDING"),
                        exchangeCore("exchange-core, blocking", "JournaledTrial", "wait=BLOCKING")));
    }

    private static Comparison auction() {
        return new Comparison(
                "auction",
                new Comparison.Unit("trades/s", true),
                new Rounds(1, 3, 5),
                Side.of("an auction", AuctionTrial.class).withJvm(PARALLEL),
                List.of(Side.of("continuous matching", AuctionTrial.class, "job=continuous")
                        .withJvm(PARALLEL)));
    }

    private static Comparison replay() {
        return new Comparison(
                "replay",
                COMMANDS_A_SECOND,
                new Rounds(2, 6, 5),
                Side.of("recovery", ReplayTrial.class).withJvm(PARALLEL),
                List.of(Side.of("live", PipelineTrial.class).withJvm(PARALLEL)));
    }

    private static Comparison alerts(String name, String mix) {
        Side alerts = Side.of("alerts", AuditTrial.class, "commands=1000000", "mix=" + mix);
        Side verify = Side.of("verify", AuditTrial.class, "commands=1000000", "mix=" + mix, "job=verify");
        return new Comparison(
                name,
                COMMANDS_A_SECOND,
                new Rounds(1, 3, 7),
                alerts.withJvm(PARALLEL),
                List.of(verify.withJvm(PARALLEL)));
    }

    private static Side exchangeCore(String label, String trial, String... parameters) {
        String name = Comparisons.class.getPackageName() + ".exchangecore." + trial;
        return new Side(label, name, "exchange-core", List.of(PARALLEL), List.of(parameters));
    }
}
