package org.rueda.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.run.FileRun;
import org.rueda.engine.pipeline.Layout;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.journal.store.Durability;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = {
            "Sends a file of commands through the exchange, into a journal.",
            "A row that cannot be read rejects the whole file. One that the rules forbid is a journaled refusal."
        },
        footer = "  rueda run market market/commands.csv --journal market/journal")
@SuppressWarnings("NullAway.Init")
final class RunCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MARKET", description = "The market's folder.")
    Path market;

    @Parameters(index = "1", paramLabel = "COMMANDS.csv", description = "The commands, in order of time.")
    Path commands;

    @Option(
            names = "--journal",
            required = true,
            paramLabel = "DIR",
            description = "The journal's folder. One that exists is continued.")
    Path journal;

    @Option(
            names = "--seed",
            paramLabel = "TEXT",
            description = "Makes the draws repeatable, and so foreseeable: for tests only.")
    @Nullable
    String seed;

    @Option(
            names = "--durability",
            paramLabel = "MODE",
            description = "sync (the default), or os, under which a power cut can lose the last commands.")
    Durability durability = Durability.SYNC;

    @Mixin
    FileOptions files;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        MarketFolder folder = MarketFolder.read(market, files.conventions());
        // This thread is busy reading the file, so the pipeline's stages get their own where a core is free.
        Layout layout = Runtime.getRuntime().availableProcessors() > 1 ? Layout.THREADED : Layout.INLINE;
        PipelineOptions options = PipelineOptions.in(journal)
                .with(durability)
                .with(layout)
                .withSeed(seed)
                .onDayEnded((day, digest) -> out.println(day + " ended, with digest " + digest));
        new FileRun(commands, files.conventions(), spec.commandLine().getErr()).send(folder.definition(), options, out);
    }
}
