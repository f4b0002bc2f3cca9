package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.SampleMarket;
import org.rueda.cli.market.TodaysMarket;
import org.rueda.cli.primary.PrimaryMarket;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description = "Writes a commented market folder to start from. It overwrites nothing.",
        footer = {"  rueda init market --rulebook rosario-1996", "  rueda init rofex --from-primary instruments.csv"})
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "MARKET", description = "The folder to write.")
    Path folder;

    @Option(
            names = "--rulebook",
            paramLabel = "R",
            description = "rosario-1996, merval-2006, byma-2017 (the default) or argentina-2026.")
    String rulebook = "byma-2017";

    @Option(names = "--date", paramLabel = "DATE", description = "The day that the sample starts on; default today.")
    @Nullable
    LocalDate date;

    @Option(
            names = "--from-primary",
            paramLabel = "FILE",
            description = "Lists the futures, options on futures and spreads of a Primary instrument list.")
    @Nullable
    Path primaryList;

    @Option(
            names = "--prices",
            paramLabel = "FILE",
            description = "With --from-primary: a table of symbol and price, to list options on shares and bonds too.")
    @Nullable
    Path prices;

    @Mixin
    FileOptions files;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (primaryList == null && prices != null) {
            throw new ParameterException(spec.commandLine(), "--prices goes with --from-primary");
        } else if (primaryList == null) {
            writeSample(out);
        } else {
            writePrimary(primaryList, out);
        }
        return Exit.DONE;
    }

    private void writeSample(PrintWriter out) throws IOException {
        LocalDate day = date == null ? MarketDate.today() : date;
        if (rulebook.equals(TodaysMarket.RULEBOOK)) {
            TodaysMarket.startingOn(day).write(folder);
        } else {
            new SampleMarket(rulebook, Map.of(), day).write(folder);
        }
        out.println(
                "Wrote a sample market under " + rulebook + " to " + folder + ". Its market.toml explains the files.");
        if (rulebook.equals(TodaysMarket.RULEBOOK)) {
            out.println("An order needs collateral or a credit line, which the first rows of commands.csv give.");
        }
        Path journal = folder.resolve("journal");
        new NextSteps(out)
                .rueda("run", folder, folder.resolve(SampleMarket.COMMANDS), "--journal", journal)
                .rueda("report", "trades", "--journal", journal, "--all");
    }

    private void writePrimary(Path list, PrintWriter out) throws IOException {
        PrimaryMarket market = new PrimaryMarket(list, prices, rulebook, files.conventions());
        market.write(folder);
        out.println("Wrote a market under " + rulebook + " to " + folder + ". Listed:");
        market.listed().forEach((kind, count) -> out.printf("%,8d %s%n", count, kind));
        if (!market.leftOut().isEmpty()) {
            out.println("Left out, each by name in " + folder.resolve(PrimaryMarket.LEFT_OUT_FILE) + ":");
            market.leftOut().forEach((reason, count) -> out.printf("%,8d %s%n", count, reason));
        }
        if (!market.inDoubt().isEmpty()) {
            out.println(
                    "These strikes stay in doubt. Check the price, or give the strike in the list's column strike:");
            market.inDoubt().forEach((symbol, readings) -> out.println("  " + symbol + ": " + readings));
        }
        out.println("The list has no margins or accounts, and its price bands hold for a day, so they are not taken.");
        out.println("Next: fill in each future's margin, check underlyings.csv, and replace the sample's accounts.");
    }
}
