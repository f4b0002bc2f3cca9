package org.rueda.engine.market.listing;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.rueda.journal.record.Kind;
import org.rueda.journal.schema.Canonical;

/** Symbols as Argentine brokers know them. No rule reads a series' terms back out of its symbol. */
public final class Tickers {
    static final List<String> OPTION_MONTHS =
            List.of("EN", "FE", "MR", "AB", "MY", "JU", "JL", "AG", "SE", "OC", "NO", "DI");
    static final String ONE_LETTER_MONTHS = "EFMAYJLGSOND";
    private static final List<String> FUTURE_MONTHS =
            List.of("ENE", "FEB", "MAR", "ABR", "MAY", "JUN", "JUL", "AGO", "SEP", "OCT", "NOV", "DIC");
    private static final int ROOT_LENGTH = 3;
    private static final int STRIKE_LENGTH = 4;

    private Tickers() {}

    /** A share's first three letters, as in YPF for YPFD. Grupo Financiero Galicia goes by its initials. */
    public static String shareRoot(String symbol) {
        return symbol.equals("GGAL") ? "GFG" : symbol.substring(0, Math.min(ROOT_LENGTH, symbol.length()));
    }

    /** The share that a root stands for, as far as the root itself says. */
    public static String shareOf(String root) {
        return root.equals("GFG") ? "GGAL" : root;
    }

    /** A bond's first letter and its year, as in A30 for AL30. */
    public static String bondRoot(String symbol) {
        return symbol.length() <= ROOT_LENGTH ? symbol : symbol.charAt(0) + symbol.substring(symbol.length() - 2);
    }

    /**
     * BYMA's ten characters: the root, C (compra) or V (venta), the strike and the month, as in {@code GFGC4200AG},
     * {@code COMV230.AB} and {@code YPFC39000F}. A strike that needs more room gets it, so no two share a ticker.
     */
    public static String option(String root, Kind kind, long strikeMicros, LocalDate expiry) {
        String strike = Canonical.price(strikeMicros);
        int month = expiry.getMonthValue() - 1;
        String start = root + (kind == Kind.CALL ? "C" : "V");
        if (strike.length() > STRIKE_LENGTH) {
            return start + strike + ONE_LETTER_MONTHS.charAt(month);
        }
        String padded = strike + (strike.contains(".") ? "00" : ".00");
        return start + padded.substring(0, STRIKE_LENGTH) + OPTION_MONTHS.get(month);
    }

    /** Matba Rofex's, as in {@code RFX20/DIC24}. */
    public static String future(String underlying, LocalDate expiry) {
        return String.format(
                Locale.ROOT,
                "%s/%s%02d",
                underlying,
                FUTURE_MONTHS.get(expiry.getMonthValue() - 1),
                expiry.getYear() % 100);
    }
}
