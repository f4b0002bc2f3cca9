package org.rueda.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Decimals;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.replay.stress.Backtest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "backtest-margin",
        description = "Counts the days of a price history on which a margin rate was exceeded,"
                + " and finds one that covers 99%%.",
        footer = "  rueda backtest-margin closes.csv --margin-pct 5 --days 2")
@SuppressWarnings("NullAway.Init")
final class BacktestCommand implements Runnable {
    private static final int MAX_DAYS = 250;
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "PRICES.csv", description = "Columns: date and close, of one underlying, in any order.")
    Path prices;

    @Option(
            names = {"--margin-pct", "--rate"},
            paramLabel = "PCT",
            description = "The rate to try, as a part of the price; by default the one that is needed.")
    @Nullable
    String rate;

    @Option(names = "--days", paramLabel = "N", description = "The trading days that a close-out takes; 1 by default.")
    int days = 1;

    @Option(names = "--cover", paramLabel = "PCT", description = "The part of the days to cover; 99 by default.")
    String cover = "99";

    @Option(names = "--list", description = "Lists the days on which the rate was exceeded.")
    boolean list;

    @Mixin
    FileOptions files;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        if (days < 1 || days > MAX_DAYS) {
            throw new InputException("--days must be from 1 to " + MAX_DAYS);
        }
        BigDecimal ratePct = rate == null ? null : percent("--margin-pct", rate, 1000);
        BigDecimal coverPct = percent("--cover", cover, 100);
        Conventions conventions = files.conventions();
        SortedMap<LocalDate, BigDecimal> closes = PriceHistory.read(prices, conventions);
        if (closes.size() <= days) {
            throw new InputException(prices, "it has " + closes.size() + " closes, and a move takes " + (days + 1));
        }
        Backtest backtest = new Backtest(closes, days);
        BigDecimal needed = backtest.needed(coverPct);
        if (list) {
            format.print(Backtest.DAY_COLUMNS, rows -> backtest.writeDays(ratePct == null ? needed : ratePct, rows));
        } else {
            format.print(Backtest.COLUMNS, rows -> backtest.write(ratePct, coverPct, rows));
        }
        if (format.isForReading()) {
            String tried = ratePct == null
                    ? ""
                    : "A margin of " + ratePct + "% was exceeded on " + backtest.exceeded(ratePct) + " of "
                            + backtest.days() + " days. ";
            spec.commandLine()
                    .getOut()
                    .println(tried + "It takes " + needed + "% to cover " + coverPct + "% of the days from "
                            + closes.firstKey() + " to " + closes.lastKey() + ".");
        }
        if (coverPct.compareTo(HUNDRED) < 0
                && Decimals.times(HUNDRED.subtract(coverPct), backtest.days()).compareTo(HUNDRED) < 0) {
            conventions
                    .notes()
                    .accept("the history is too short to leave any day uncovered,"
                            + " so the rate needed is its worst move");
        }
    }

    private static BigDecimal percent(String option, String text, int most) {
        BigDecimal percent = Decimals.read(option, text.replaceFirst("%$", "").replace(',', '.'), most, 2);
        if (percent.signum() == 0) {
            throw new InputException(option + " must be above zero");
        }
        return new BigDecimal(Decimals.text(percent));
    }
}
