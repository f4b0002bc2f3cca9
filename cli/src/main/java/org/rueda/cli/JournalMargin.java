package org.rueda.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.Moment;
import org.rueda.replay.margin.AccountMargin;
import org.rueda.replay.margin.ExplainedCharge;
import org.rueda.replay.margin.SupposedTrade;
import org.rueda.replay.output.RowWriter;

/** Prints an account's margin from a journal, or compares it with what some more trades would make it. */
final class JournalMargin {
    private static final String WHAT_IF = "--what-if";
    private static final Pattern TRADE =
            Pattern.compile("(buy|sell) +(\\S+) +(.{1,64}?)(?: +at +(\\S+))?", Pattern.CASE_INSENSITIVE);

    private final FormatOption format;
    private final PrintWriter err;

    JournalMargin(FormatOption format, PrintWriter err) {
        this.format = format;
        this.err = err;
    }

    void print(Path journal, String account, @Nullable String date, List<String> whatIf, boolean explain) {
        List<SupposedTrade> trades = whatIf.stream().map(JournalMargin::trade).toList();
        AccountMargin margin = AccountMargin.read(
                journal, Moment.END, date == null ? null : HistoryOptions.day(date), account, trades);
        String day = Canonical.date(margin.day());
        err.println("rueda: note: "
                + (margin.dayEnded()
                        ? "as charged at the end of " + day
                        : "at the latest prices of " + day + ", which has not ended"));
        for (String underlying : margin.differences()) {
            err.println("rueda: note: the journal charged another figure on " + FieldException.quote(underlying)
                    + "; 'rueda report margin' gives it, and 'rueda verify' the first record that differs");
        }
        if (trades.isEmpty()) {
            try (ExplanationRows rows = new ExplanationRows(format, List.of("underlying", "currency"))) {
                margin.charges().forEach(charge -> add(rows, charge, List.of(charge.underlying(), charge.currency())));
            }
        } else if (explain) {
            try (ExplanationRows rows = new ExplanationRows(format, List.of("when", "underlying", "currency"))) {
                margin.charges()
                        .forEach(
                                charge -> add(rows, charge, List.of("before", charge.underlying(), charge.currency())));
                margin.supposed()
                        .forEach(charge -> add(rows, charge, List.of("after", charge.underlying(), charge.currency())));
            }
        } else {
            compare(margin);
        }
        if (margin.charges().isEmpty() && margin.supposed().isEmpty()) {
            err.println("rueda: note: the account needs no margin");
        }
    }

    private static void add(ExplanationRows rows, ExplainedCharge charge, List<String> key) {
        rows.add(key, charge.groups(), charge.margin(), charge.flags());
    }

    private void compare(AccountMargin margin) {
        Map<List<String>, ExplainedCharge> before = byUnderlying(margin.charges());
        Map<List<String>, ExplainedCharge> after = byUnderlying(margin.supposed());
        try (RowWriter rows = format.open(List.of("underlying", "currency", "before", "after", "change", "flags"))) {
            Stream.concat(before.keySet().stream(), after.keySet().stream())
                    .distinct()
                    .forEach(key -> {
                        ExplainedCharge supposed = after.get(key);
                        BigDecimal was = figure(before.get(key));
                        rows.row(
                                key.get(0),
                                key.get(1),
                                was,
                                figure(supposed),
                                figure(supposed).subtract(was),
                                supposed == null ? null : String.join("|", supposed.flags()));
                    });
        }
    }

    private static Map<List<String>, ExplainedCharge> byUnderlying(List<ExplainedCharge> charges) {
        Map<List<String>, ExplainedCharge> byKey = new LinkedHashMap<>();
        charges.forEach(charge -> byKey.put(List.of(charge.underlying(), charge.currency()), charge));
        return byKey;
    }

    private static BigDecimal figure(@Nullable ExplainedCharge charge) {
        return charge == null ? BigDecimal.valueOf(0, 2) : charge.margin();
    }

    private static SupposedTrade trade(String text) {
        Matcher parts = TRADE.matcher(text.strip());
        if (!parts.matches()) {
            throw new FieldException(
                    WHAT_IF, FieldException.quote(text) + " is not a trade; write it as 'sell 10 GFGC100FE at 4.25'");
        }
        long lots = Canonical.parseCount(WHAT_IF, parts.group(2));
        if (lots <= 0) {
            throw new FieldException(WHAT_IF, "the lots must be above 0; buy or sell gives the side");
        }
        long priceMicros = parts.group(4) == null ? Micros.NONE : Canonical.parseMicros(WHAT_IF, parts.group(4));
        if (parts.group(4) != null && !Micros.isPrice(priceMicros)) {
            throw new FieldException(WHAT_IF, "the price must be above 0 and at most " + Micros.text(Micros.MAX_PRICE));
        }
        return new SupposedTrade(parts.group(3), parts.group(1).equalsIgnoreCase("buy") ? lots : -lots, priceMicros);
    }
}
