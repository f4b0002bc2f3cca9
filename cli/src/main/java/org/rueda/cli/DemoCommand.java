package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.SampleMarket;
import org.rueda.cli.run.FileRun;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.journal.store.JournalReader;
import org.rueda.replay.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Trades a sample market for two days, draws, computes margin, and verifies the journal.",
        footer = "  rueda demo")
@SuppressWarnings("NullAway.Init")
final class DemoCommand implements Callable<Integer> {
    /** The rulebook with the minimum operative amount. */
    private static final String RULEBOOK = "rosario-1996";

    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 2, 2);

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "FOLDER",
            arity = "0..1",
            description = "Where to keep the market and its journal; default a new temporary folder.")
    @Nullable
    Path folder;

    @Option(
            names = "--serve",
            description = "Run today's market live, with logins and simulated traders. Its folder can be served again.")
    boolean serves;

    @Option(names = "--fix-port", paramLabel = "N", description = "With --serve. Default: ${DEFAULT-VALUE}.")
    int fixPort = Serving.FIX_PORT;

    @Mixin
    HttpOptions http;

    @Override
    public Integer call() throws IOException {
        Path market = folder == null ? Files.createTempDirectory("rueda-demo-") : folder;
        Path journal = market.resolve("journal");
        if (serves) {
            return new DemoVenue(spec.commandLine(), market, journal).serve(fixPort, http);
        }
        if (JournalReader.exists(journal)) {
            throw new InputException(journal, "a journal is already there; name a new folder");
        }
        SampleMarket sample = new SampleMarket(RULEBOOK, Map.of(), FIRST_DAY);
        sample.write(market);
        trade(market, journal);
        tell(sample.call(), journal, spec.commandLine().getOut());
        return Exit.DONE;
    }

    private void trade(Path market, Path journal) {
        PrintWriter err = spec.commandLine().getErr();
        Conventions conventions = new Conventions(null, null, err::println);
        new FileRun(market.resolve(SampleMarket.COMMANDS), conventions, err)
                .send(
                        MarketFolder.read(market, conventions).definition(),
                        PipelineOptions.in(journal).withSeed("demo"),
                        new PrintWriter(Writer.nullWriter()));
    }

    private static void tell(String call, Path journal, PrintWriter out) {
        out.println("Two days in one option under the rules of Rosario, 1996, read back from the journal.");
        out.println("A lot of " + call + " is the right to buy 100 " + SampleMarket.SHARE + " shares at $120 each.");
        out.println();
        try (JournalReader reader = JournalReader.open(journal)) {
            reader.drain(new DemoStory(out, call));
        }
        Verification.Result replay = Verification.of(journal, null, records -> {});
        out.println();
        out.printf(
                "A replay decided all %,d commands again, and agrees with each of the %,d records.%n",
                replay.commands(), replay.records());
        out.println("Their digest is " + replay.digest());
        out.println();
        new NextSteps(out)
                .rueda("report", "trades", "--all", "--journal", journal)
                .rueda("report", "draws", "--all", "--journal", journal)
                .rueda("init", "my-market");
    }
}
