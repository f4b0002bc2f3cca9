package org.rueda.cli.market;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.listing.Expiries.Expiry;
import org.rueda.engine.market.listing.Tickers;
import org.rueda.journal.record.Kind;
import org.rueda.journal.schema.Canonical;

/** Rows for instruments.csv, by column. */
public final class InstrumentRows {
    public static final List<String> COLUMNS =
            List.of("symbol", "kind", "underlying", "strike", "expiry", "lot", "tick", "quoted_per");

    /** With what futures and combinations may need. */
    public static final List<String> ALL_COLUMNS = Stream.concat(
                    COLUMNS.stream(), Stream.of("margin", "currency", "legs"))
            .toList();

    private InstrumentRows() {}

    /** A call and a put at each strike and expiry. */
    public static List<Map<String, Object>> options(
            String underlying, String root, List<Expiry> expiries, List<Long> strikesMicros, long lot, long quotedPer) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Expiry expiry : expiries) {
            for (Kind kind : List.of(Kind.CALL, Kind.PUT)) {
                strikesMicros.forEach(strike -> rows.add(Map.of(
                        "symbol",
                        Tickers.option(root, kind, strike, expiry.date()),
                        "kind",
                        kind.name().toLowerCase(Locale.ROOT),
                        "underlying",
                        underlying,
                        "strike",
                        BigDecimal.valueOf(strike, 6).stripTrailingZeros(),
                        "expiry",
                        expiry.date(),
                        "lot",
                        lot,
                        "tick",
                        Product.SHARES.tick(),
                        "quoted_per",
                        quotedPer)));
            }
        }
        return rows;
    }

    /** With a price, each has its margin. */
    public static List<Map<String, Object>> futures(
            Product product, String underlying, List<Expiry> expiries, long lot, @Nullable BigDecimal price) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Expiry expiry : expiries) {
            Map<String, Object> row =
                    contract(product, Tickers.future(underlying, expiry.date()), "future", expiry, lot);
            row.put("underlying", underlying);
            if (price != null) {
                row.put("margin", product.margin(price, lot));
            }
            rows.add(row);
        }
        return rows;
    }

    /** The spread of each month with the next, as in {@code DLR/ENE26/FEB26}. */
    public static List<Map<String, Object>> spreads(Product product, String underlying, List<Expiry> expiries) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int i = 1; i < expiries.size(); i++) {
            String near = Tickers.future(underlying, expiries.get(i - 1).date());
            String far = Tickers.future(underlying, expiries.get(i).date());
            String symbol = near + far.substring(underlying.length());
            rows.add(Map.of("symbol", symbol, "kind", "spread", "tick", product.tick(), "legs", near + "|" + far));
        }
        return rows;
    }

    /** A call and a put on a future at each strike, as in {@code SOJ.ROS/MAY26 300 C}. */
    public static List<Map<String, Object>> optionsOnFuture(
            Product product, String future, Expiry expiry, List<Long> strikesMicros, long lot) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (String kind : List.of("call", "put")) {
            for (long strike : strikesMicros) {
                String symbol = future + " " + Canonical.price(strike) + (kind.equals("call") ? " C" : " P");
                Map<String, Object> row = contract(product, symbol, kind, expiry, lot);
                row.put("underlying", future);
                row.put("strike", new BigDecimal(Canonical.price(strike)));
                rows.add(row);
            }
        }
        return rows;
    }

    private static Map<String, Object> contract(Product product, String symbol, String kind, Expiry expiry, long lot) {
        Map<String, Object> row = new HashMap<>(Map.of("symbol", symbol, "kind", kind, "expiry", expiry.date()));
        row.putAll(Map.of("lot", lot, "tick", product.tick(), "quoted_per", 1, "currency", product.currency()));
        return row;
    }
}
