package org.rueda.engine.market.listing;

import java.math.BigDecimal;
import java.time.Month;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.record.Kind;

/**
 * What one of BYMA's option tickers says. A long strike loses its decimal point there, so {@code GFGC47343O} is 4,734.3
 * and {@code GFGC10300O} is 10,300, and only the underlying's price tells which.
 *
 * @param digits the strike as written
 * @param letters the month as written
 */
public record OptionTicker(String root, Kind kind, String digits, String letters) {
    /** Bare, routed through Primary, or with a vendor's suffix. */
    private static final Pattern FORM = Pattern.compile("(?:MERV - XMEV - )?(?<root>[A-Z][A-Z0-9]{2})(?<kind>[CV])"
            + "(?<digits>\\d{1,9}(?:\\.\\d{0,6})?)(?<letters>[A-Z]{1,2})(?:\\.BA| ?- ?\\w+)?");

    /** Within this factor of the price, the next reading is at least four times off. */
    private static final BigDecimal NEAR = new BigDecimal("2.5");

    /** April and August, June and July, March and May share an initial, and lists differ on which keeps it. */
    private static final String SHARED_INITIALS = "AJM";

    /** Null if the symbol has another form. */
    public static @Nullable OptionTicker read(String symbol) {
        Matcher form = FORM.matcher(symbol.toUpperCase(Locale.ROOT));
        return form.matches()
                ? new OptionTicker(
                        form.group("root"),
                        form.group("kind").equals("C") ? Kind.CALL : Kind.PUT,
                        form.group("digits"),
                        form.group("letters"))
                : null;
    }

    /** The strike, or null if it stays in doubt at that price of the underlying. */
    public @Nullable BigDecimal strike(BigDecimal price) {
        List<BigDecimal> readings = readings();
        BigDecimal written = readings.get(0);
        // No reading is higher than the digits as they stand, so under the price they have no rival.
        boolean isPlain =
                written.compareTo(price) <= 0 && written.movePointRight(1).compareTo(price) >= 0;
        if (readings.size() == 1 || isPlain) {
            return written;
        }
        return readings.stream()
                .filter(strike -> strike.multiply(NEAR).compareTo(price) >= 0
                        && price.multiply(NEAR).compareTo(strike) >= 0)
                .findAny()
                .orElse(null);
    }

    /** The two readings nearest to a price, as in {@code 2500 or 25000}. */
    public String doubt(BigDecimal price) {
        List<BigDecimal> readings = readings();
        int above = (int)
                readings.stream().filter(strike -> strike.compareTo(price) > 0).count();
        return readings.stream()
                .skip(Math.max(0, Math.min(above - 1, readings.size() - 2)))
                .limit(2)
                .sorted(Comparator.naturalOrder())
                .map(strike -> strike.stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" or "));
    }

    /** Null if the letters could be either of two, or are none. */
    public @Nullable Month month() {
        int index = letters.length() == 2
                ? Tickers.OPTION_MONTHS.indexOf(letters)
                : SHARED_INITIALS.contains(letters) ? -1 : Tickers.ONE_LETTER_MONTHS.indexOf(letters);
        return index < 0 ? null : Month.of(index + 1);
    }

    /** Highest first. */
    private List<BigDecimal> readings() {
        BigDecimal written = new BigDecimal(digits);
        return IntStream.range(0, digits.contains(".") ? 1 : Math.min(digits.length(), 7))
                .mapToObj(written::movePointLeft)
                .toList();
    }
}
