package org.rueda.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.positions.PositionsFile;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.pipeline.Rulebook;
import org.rueda.input.InputException;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.output.RowWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "margin",
        description = "Gives the margin, with its working, for a file of positions or an account in a journal.",
        footer = {
            "  rueda margin positions.csv --rulebook byma-2017 --explain",
            "  rueda margin --journal journal --account ana --date 2026-02-02",
            "  rueda margin --journal journal --account ana --what-if 'sell 10 GFGC100FE'"
        })
@SuppressWarnings("NullAway.Init")
final class MarginCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "POSITIONS.csv",
            description = "Columns: account, underlying, kind, strike, expiry, lots, premium, spot, margin_pct; and"
                    + " optionally side, lot, quoted_per, list, covered. With margin_method, also date,"
                    + " rate_pct, volatility_pct, style, future_price.")
    @Nullable
    Path positions;

    @Option(
            names = "--rulebook",
            paramLabel = "R",
            description = "For a file: rosario-1996, merval-2006, byma-2017 or argentina-2026.")
    @Nullable
    String rulebook;

    @Option(names = "--explain", description = "Shows each group with its formula, its clause and what it saves.")
    boolean explain;

    @Option(names = "--journal", paramLabel = "DIR", description = "Explains an account's margin from this journal.")
    @Nullable
    Path journal;

    @Option(names = "--account", paramLabel = "A", description = "The account in the journal.")
    @Nullable
    String account;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "As charged at that day's end; by default as it stands.")
    @Nullable
    String date;

    @Option(
            names = "--what-if",
            paramLabel = "TRADE",
            description = "Compares with the margin after 'buy|sell LOTS SYMBOL [at PRICE]'. May be repeated.")
    List<String> whatIf = new ArrayList<>();

    @Mixin
    FileOptions files;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        if (positions != null
                && rulebook != null
                && journal == null
                && account == null
                && date == null
                && whatIf.isEmpty()) {
            priceFile(positions, settings(rulebook));
        } else if (journal != null && account != null && positions == null && rulebook == null) {
            new JournalMargin(format, spec.commandLine().getErr()).print(journal, account, date, whatIf, explain);
        } else {
            throw new ParameterException(
                    spec.commandLine(),
                    "give POSITIONS.csv with --rulebook, or --journal with --account and any --date or --what-if");
        }
    }

    private void priceFile(Path path, Settings settings) {
        PositionsFile file = PositionsFile.read(path, MarketDate.today(), files.conventions());
        if (explain) {
            try (ExplanationRows rows = new ExplanationRows(format, List.of("account", "underlying"))) {
                file.forEach(
                        settings,
                        (holder, charge) -> rows.add(
                                List.of(holder.account(), holder.underlying()),
                                charge.groups(PositionsFile::name),
                                charge.margin(),
                                charge.flags()));
            }
            return;
        }
        try (RowWriter rows = format.open(List.of("account", "underlying", "margin", "flags"))) {
            file.forEach(
                    settings,
                    (holder, charge) -> rows.row(
                            holder.account(), holder.underlying(), charge.margin(), String.join("|", charge.flags())));
        }
    }

    private static Settings settings(String rulebook) {
        if (!Rulebook.NAMES.contains(rulebook)) {
            throw new InputException("there is no rulebook " + FieldException.quote(rulebook) + ". There are: "
                    + String.join(", ", Rulebook.NAMES));
        }
        return Settings.of(Rulebook.settings(rulebook));
    }
}
