package org.rueda.cli.positions;

import static org.rueda.journal.schema.FieldException.quote;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.Markets;
import org.rueda.engine.market.listing.Expiries;
import org.rueda.engine.market.listing.OptionTicker;
import org.rueda.engine.market.listing.Tickers;
import org.rueda.engine.money.Micros;
import org.rueda.input.Row;
import org.rueda.journal.record.Kind;

/** Which series a row is in: by its columns, and where those are empty by its BYMA ticker. */
final class RowSeries {
    /** @param tickerStrike null if the row has a strike of its own, or needs none */
    record Terms(
            String underlying,
            Kind kind,
            int expiryDay,
            @Nullable Long tickerStrike) {}

    private final LocalDate today;
    private final Consumer<String> notes;
    /** The one name for each root, so that a ticker's row and a spelt-out row are never left ungrouped. */
    private final Map<String, String> derivedByRoot = new HashMap<>();

    private final Map<String, String> namedByRoot = new HashMap<>();
    private @Nullable Expiries expiries;

    RowSeries(LocalDate today, Consumer<String> notes) {
        this.today = today;
        this.notes = notes;
    }

    /** In the column of symbols; or in that of underlyings, which some files use for it, if no strike is given. */
    static @Nullable OptionTicker ticker(Row row) {
        OptionTicker ticker = OptionTicker.read(row.cell("symbol"));
        return ticker != null || row.has("strike") ? ticker : OptionTicker.read(row.cell("underlying"));
    }

    Terms of(Row row) {
        OptionTicker ticker = ticker(row);
        Kind kind = ticker == null || row.has("kind")
                ? Kind.valueOf(row.text("kind").toUpperCase(Locale.ROOT))
                : ticker.kind();
        if (ticker != null && kind != ticker.kind() && !row.has("symbol")) {
            throw row.error(
                    "kind", "this contradicts the ticker; correct it, or name the column side if it says who sold");
        }
        LocalDate expiry = ticker == null || row.has("expiry") ? row.date("expiry") : expiry(row, ticker);
        return new Terms(
                underlying(row, ticker),
                kind,
                (int) expiry.toEpochDay(),
                ticker == null || row.has("strike") ? null : Long.valueOf(strike(row, ticker)));
    }

    private String underlying(Row row, @Nullable OptionTicker ticker) {
        boolean isDerived = ticker != null
                && (!row.has("underlying")
                        || (!row.has("strike") && ticker.equals(OptionTicker.read(row.cell("underlying")))));
        String name = ticker != null && isDerived ? Tickers.shareOf(ticker.root()) : row.text("underlying");
        String root = ticker == null ? Tickers.shareRoot(name) : ticker.root();
        (isDerived ? derivedByRoot : namedByRoot).put(root, name);
        String other = (isDerived ? namedByRoot : derivedByRoot).getOrDefault(root, name);
        if (!other.equals(name)) {
            throw row.error(
                    row.has("underlying") ? "underlying" : "symbol",
                    "%s and %s may be one underlying, whose lots would not be grouped; name it in every row"
                            .formatted(quote(name), quote(other)));
        }
        return name;
    }

    private static long strike(Row row, OptionTicker ticker) {
        // A spot of 7.510 would put the point in the strike wrongly too, and nothing would then look amiss.
        if (row.doubt("spot") != null) {
            throw Objects.requireNonNull(row.doubt("spot"));
        }
        BigDecimal spot = Micros.decimal(row.micros("spot"));
        BigDecimal strike = ticker.strike(spot);
        if (strike == null || strike.signum() == 0) {
            throw row.error(
                    column(row),
                    "at this spot the ticker's strike may be " + ticker.doubt(spot)
                            + "; give it in a column named strike");
        }
        return Micros.of(strike);
    }

    /** A share's next expiry in that month. */
    private LocalDate expiry(Row row, OptionTicker ticker) {
        if (ticker.month() == null || (row.has("quoted_per") && row.count("quoted_per") != 1)) {
            throw row.error(
                    column(row), "the ticker doesn't settle this option's expiry; give it in a column named expiry");
        }
        if (expiries == null) {
            expiries = Markets.expiries(Markets.bare("argentina-2026", Map.of()));
            notes.accept(row.place() + ": with no expiry, a ticker's is taken as the next third Friday of its month");
        }
        LocalDate from = row.has("date") ? row.date("date") : today;
        YearMonth month = YearMonth.of(from.getYear(), ticker.month());
        LocalDate thisYears = expiries.share(month).date();
        return thisYears.isBefore(from) ? expiries.share(month.plusYears(1)).date() : thisYears;
    }

    private static String column(Row row) {
        return row.has("symbol") ? "symbol" : "underlying";
    }
}
