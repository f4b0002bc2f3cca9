package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.journal.schema.Schema;

class NoJvmOptionsTest {
    private static final int COMMANDS = 3000;

    @Test
    @Timeout(120)
    void aRandomMonthGivesTheSameDigestThereAndAJournalNamesWhatIsMissing(@TempDir Path directory)
            throws IOException, InterruptedException {
        MarketDefinition market = SampleMarket.under("argentina-2026", "negotiated.min_lots=2");
        List<String> lines = randomLines(market);
        Path journal = directory.resolve("journal");
        Exchange.Builder builder = Exchange.builder(journal, market.rulebook()).seed("seed");
        market.overrides().forEach(builder::setting);
        SampleMarket.declarations().forEach(line -> builder.declare(ScriptedRun.command(line)));
        List<String> rest = lines.subList(COMMANDS / 10, COMMANDS);
        try (Exchange exchange = builder.withoutSync().open(Times.of(SampleMarket.START))) {
            ScriptedRun.send(exchange, lines.subList(0, COMMANDS / 10));
            Process java = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
                            "-cp",
                            System.getProperty("java.class.path"),
                            ScriptedRun.class.getName(),
                            journal.toString(),
                            "" + exchange.records(),
                            Files.write(directory.resolve("lines"), rest).toString())
                    .redirectErrorStream(true)
                    .start();
            ScriptedRun.send(exchange, rest);
            List<String> printed = java.inputReader().lines().toList();
            assertThat(java.waitFor()).as(printed.toString()).isZero();
            assertThat(printed).hasSize(2).startsWith(exchange.digest());
            assertThat(printed.get(1))
                    .contains("--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED")
                    .doesNotContain("java.lang.reflect");
        }
    }

    private static List<String> randomLines(MarketDefinition market) {
        Engine engine = market.newEngine(SampleMarket.START);
        Scheduler scheduler = new Scheduler(engine, Floor::secret);
        scheduler.commit();
        RandomMarket random = new RandomMarket(1, 10);
        List<String> lines = new ArrayList<>();
        while (lines.size() < COMMANDS) {
            scheduler.decide(new UnsafeBuffer(random.next(engine)), 0);
            engine.log().clear();
            if (Schema.get().action(random.line().split(" ", 2)[0]) != null) {
                lines.add(Times.of(random.timeNanos()) + " " + random.line());
            }
        }
        return lines;
    }
}
