package org.rueda.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.replay.stress.Shocks;
import org.rueda.replay.stress.Stress;
import org.rueda.replay.stress.StressRows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "stress",
        description =
                "Shows whose losses a move in prices would leave uncovered, and whether the default fund is enough.",
        footer = {
            "  rueda stress --journal journal --by agent",
            "  rueda stress --journal journal --move DLR=30 --move GGAL=-25 --volatility 50"
        })
@SuppressWarnings("NullAway.Init")
final class StressCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    HistoryOptions history;

    @Option(names = "--date", paramLabel = "DATE", description = "As that day ended; by default as it stands.")
    @Nullable
    String date;

    @Option(
            names = "--move",
            arity = "1..*",
            paramLabel = "UNDERLYING=PCT",
            description = "Several happen together. By default each is tried up and down by twice its margin_pct.")
    List<String> moves = new ArrayList<>();

    @Option(
            names = "--volatility",
            paramLabel = "PCT",
            description = "Raises every volatility by this part of itself: 50 takes 40%% to 60%%.")
    @Nullable
    String volatility;

    @Option(
            names = "--dollar-rate",
            paramLabel = "PESOS",
            description = "What a dollar counts for; by default the journal's dollar_rate.")
    @Nullable
    String dollarRate;

    @Option(names = "--by", paramLabel = "ROW", description = "account (the default), agent or position.")
    StressRows.By by = StressRows.By.ACCOUNT;

    @Option(names = "--agent", paramLabel = "A", description = "Only that agent's rows.")
    @Nullable
    String agent;

    @Option(names = "--account", paramLabel = "A", description = "Only that account's rows.")
    @Nullable
    String account;

    @Option(names = "--limit", paramLabel = "N", description = "Only the worst N rows.")
    long limit = Long.MAX_VALUE;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        if (limit < 1) {
            throw new InputException("--limit must be at least 1");
        }
        StressRows wanted = new StressRows(by, null, agent, account, limit);
        Stress stress = Stress.of(
                history.journal,
                history.moment(),
                date == null ? null : HistoryOptions.day(date),
                Shocks.parse(moves, volatility, dollarRate),
                wanted);
        format.print(wanted.columns(), stress::write);
        PrintWriter err = spec.commandLine().getErr();
        (format.isForReading() ? spec.commandLine().getOut() : err)
                .println(
                        stress.covers().isEmpty()
                                ? "No position is open."
                                : stress.covers().get(0).sentence());
        stress.notes().forEach(note -> err.println("rueda: note: " + note));
    }
}
