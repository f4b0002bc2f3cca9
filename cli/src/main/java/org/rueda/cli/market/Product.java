package org.rueda.cli.market;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.Month;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.rueda.engine.market.listing.Expiries;
import org.rueda.engine.market.listing.Expiries.Expiry;

/** The usual terms of each kind of contract. The margin rates are ours, as the markets change theirs by notice. */
public enum Product {
    SHARES("equity", 100, "0.001", 25),
    CEDEARS("equity", 10, "0.001", 25),
    BONDS("bond", 1000, "0.001", 15),
    FUTURES("index", 1, "1", 10),
    DOLLAR("currency", 1000, "0.5", 10),
    GRAINS("farm", 100, "0.1", 10);

    public static final List<String> UNDERLYING_COLUMNS =
            List.of("symbol", "class", "currency", "margin_pct", "margin_method", "opens_at", "closes_at");

    private final String assetClass;
    private final long lot;
    private final BigDecimal tick;
    private final int marginPct;

    Product(String assetClass, long lot, String tick, int marginPct) {
        this.assetClass = assetClass;
        this.lot = lot;
        this.tick = new BigDecimal(tick);
        this.marginPct = marginPct;
    }

    public long lot() {
        return lot;
    }

    public long quotedPer() {
        return this == BONDS ? 100 : 1;
    }

    BigDecimal tick() {
        return tick;
    }

    String currency() {
        return this == GRAINS ? "USD" : "ARS";
    }

    public boolean isFutures() {
        return this == FUTURES || isA3();
    }

    /** Whether it is one of A3's, which have hours of their own and take scenario margin. */
    public boolean isA3() {
        return this == DOLLAR || this == GRAINS;
    }

    public List<Expiry> expiries(Expiries rules, LocalDate day, String underlying) {
        return switch (this) {
            case SHARES, CEDEARS -> rules.ofShares(day);
            case BONDS -> rules.ofBonds(day);
            case FUTURES -> rules.ofFutures(day);
            case DOLLAR -> rules.ofDollar(day);
            case GRAINS -> rules.ofGrains(day, months(underlying));
        };
    }

    /** The margin on a lot of a future at that price, rounded up to a whole peso or dollar. */
    BigDecimal margin(BigDecimal price, long units) {
        return price.multiply(BigDecimal.valueOf(units))
                .multiply(BigDecimal.valueOf(marginPct, 2))
                .setScale(0, RoundingMode.CEILING);
    }

    /** The row of underlyings.csv. Scenarios need model closes, so a market without them keeps to a margin a lot. */
    public Map<String, Object> underlying(String symbol, boolean hasModel) {
        Map<String, Object> row = new LinkedHashMap<>(
                Map.of("symbol", symbol, "class", assetClass, "currency", currency(), "margin_pct", marginPct));
        if (isA3()) {
            row.put("margin_method", hasModel ? "scenarios" : "strategies");
            row.put("opens_at", this == DOLLAR ? "10:00" : "11:00");
            row.put("closes_at", this == DOLLAR ? "15:00" : "17:00");
        }
        return row;
    }

    /** The months that Rosario lists of maize, wheat and soy. Any other grain gets soy's. */
    private static Set<Month> months(String underlying) {
        String name = underlying.toUpperCase(Locale.ROOT);
        if (name.startsWith("MAI")) {
            return EnumSet.of(Month.APRIL, Month.JULY, Month.SEPTEMBER, Month.DECEMBER);
        } else if (name.startsWith("TRI")) {
            return EnumSet.of(Month.JANUARY, Month.MARCH, Month.JULY, Month.DECEMBER);
        }
        return EnumSet.of(Month.JANUARY, Month.MARCH, Month.MAY, Month.JULY, Month.SEPTEMBER, Month.NOVEMBER);
    }
}
