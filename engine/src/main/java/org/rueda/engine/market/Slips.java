package org.rueda.engine.market;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Kind;

/** Finds the likely slips in reference data. Each method returns a warning's words, or null. */
public final class Slips {
    private static final BigDecimal LEAST_MARGIN_PCT = BigDecimal.ONE;
    /** Codes shorter than this differ by one letter on purpose. */
    private static final int SHORT_NAME = 4;

    private Slips() {}

    /** Whether a future's margin is under 1% of a lot at that price, which may be {@link Micros#NONE}. */
    public static boolean isLowMargin(long marginMicros, BigDecimal unitsPerLot, long priceMicros) {
        return priceMicros != Micros.NONE
                && Micros.decimal(marginMicros)
                                .compareTo(Decimals.percent(
                                        Micros.decimal(priceMicros).multiply(unitsPerLot), LEAST_MARGIN_PCT))
                        < 0;
    }

    /** For those of the series that are futures with a low margin at their price. */
    public static @Nullable String lowMargins(List<Series> series, ToLongFunction<Series> priceMicros) {
        List<String> low = series.stream()
                .filter(each -> each.kind() == Kind.FUTURE
                        && isLowMargin(
                                each.terms().marginMicros(),
                                each.family().unitsPerLot(),
                                priceMicros.applyAsLong(each)))
                .map(each -> withMargin(each.symbol(), each.terms()))
                .toList();
        return low.isEmpty() ? null : lowMargin(Warnings.few(low));
    }

    static String lowMargin(String futures) {
        return "the margin of " + futures + " is under 1% of a lot's value; set it with list";
    }

    static String withMargin(String symbol, Series.Terms terms) {
        return symbol + " (" + Micros.text(terms.marginMicros()) + ")";
    }

    /** For a new agent. Names that differ only in their digits, as AG1 and AG2 do, are taken as meant. */
    static @Nullable String similarAgent(Market market, String name) {
        if (market.agent(name) != null) {
            return null;
        }
        String folded = fold(name);
        return market.agents().stream()
                .filter(known -> isSlip(folded, known.foldedName()))
                .findFirst()
                .map(known ->
                        name + " is a new agent, with quotas of its own, and its name is close to " + known.name())
                .orElse(null);
    }

    /** In lower case, with letters and digits alone. */
    static String fold(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\p{Punct} ]", "");
    }

    private static boolean isSlip(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 1) {
            return false;
        }
        int shorter = Math.min(a.length(), b.length());
        int head = 0;
        while (head < shorter && a.charAt(head) == b.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
            tail++;
        }
        if (Math.max(a.length(), b.length()) - head - tail > 2) {
            return false;
        }
        String ours = a.substring(head, a.length() - tail);
        String theirs = b.substring(head, b.length() - tail);
        if ((ours + theirs).chars().allMatch(c -> c >= '0' && c <= '9')) {
            return a.equals(b);
        }
        boolean swapped = ours.length() == 2 && theirs.equals(ours.substring(1) + ours.charAt(0));
        return swapped
                || (ours.length() <= 1 && theirs.length() <= 1 && Math.max(a.length(), b.length()) >= SHORT_NAME);
    }
}
