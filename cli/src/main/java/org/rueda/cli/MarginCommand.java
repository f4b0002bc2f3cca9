package org.rueda.cli;

import java.nio.file.Path;
import java.util.List;
import org.rueda.cli.input.InputException;
import org.rueda.cli.output.RowWriter;
import org.rueda.engine.strategy.MarginRules;
import org.rueda.engine.strategy.NakedFormula;
import org.rueda.engine.strategy.Strategies;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.margin.Charge;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "margin",
        description = "Gives the least margin for a file of positions.",
        footer = "  rueda margin positions.csv --rulebook byma-2017 --explain")
@SuppressWarnings("NullAway.Init")
final class MarginCommand implements Runnable {
    private static final List<String> KEYS = List.of("account", "underlying");

    @Parameters(
            paramLabel = "POSITIONS.csv",
            description = "Columns: account, underlying, kind, strike, expiry, lots, premium, spot, margin_pct; and"
                    + " optionally lot, quoted_per, list, covered.")
    Path positions;

    @Option(
            names = "--rulebook",
            required = true,
            paramLabel = "R",
            description = "rosario-1996, merval-2006 or byma-2017.")
    String rulebook;

    @Option(names = "--explain", description = "Shows each group with its formula, its clause and what it saves.")
    boolean explain;

    @Mixin
    FileOptions files;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        MarginRules rules = rules();
        PositionsFile file = PositionsFile.read(positions, files.conventions());
        if (explain) {
            try (ExplanationRows rows = new ExplanationRows(format, KEYS)) {
                file.forEach((holder, portfolios) -> {
                    Charge charge = new Charge(portfolios, rules, PositionsFile::name);
                    rows.add(
                            List.of(holder.account(), holder.underlying()),
                            charge.groups(),
                            charge.margin(),
                            charge.flags());
                });
            }
            return;
        }
        try (RowWriter rows = format.open(List.of("account", "underlying", "margin", "flags"))) {
            file.forEach((holder, portfolios) -> {
                Charge charge = new Charge(portfolios, rules, PositionsFile::name);
                rows.row(holder.account(), holder.underlying(), charge.margin(), String.join("|", charge.flags()));
            });
        }
    }

    private MarginRules rules() {
        long steps = MarginRules.DEFAULT_MAX_STEPS;
        return switch (rulebook) {
            case "rosario-1996" -> new MarginRules(NakedFormula.ROSARIO_670, Strategies.SPREADS, steps);
            case "merval-2006" -> new MarginRules(NakedFormula.MERVAL_3512, Strategies.ALL, steps);
            case "byma-2017" -> new MarginRules(NakedFormula.BYMA_3562, Strategies.ALL, steps);
            default ->
                throw new InputException("there is no rulebook " + FieldException.quote(rulebook)
                        + ". There are: rosario-1996, merval-2006, byma-2017");
        };
    }
}
