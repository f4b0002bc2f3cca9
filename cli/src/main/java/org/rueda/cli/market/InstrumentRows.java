package org.rueda.cli.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rueda.engine.market.listing.Expiries.Expiry;
import org.rueda.engine.market.listing.Tickers;
import org.rueda.journal.record.Kind;

/** Rows for instruments.csv, by column. */
public final class InstrumentRows {
    public static final List<String> COLUMNS =
            List.of("symbol", "kind", "underlying", "strike", "expiry", "lot", "tick", "quoted_per");

    private static final BigDecimal OPTION_TICK = new BigDecimal("0.001");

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
                        OPTION_TICK,
                        "quoted_per",
                        quotedPer)));
            }
        }
        return rows;
    }

    public static List<Map<String, Object>> futures(String underlying, List<Expiry> expiries, long lot) {
        return expiries.stream()
                .map(expiry -> future(underlying, expiry.date(), lot))
                .toList();
    }

    private static Map<String, Object> future(String underlying, LocalDate expiry, long lot) {
        return Map.of(
                "symbol",
                Tickers.future(underlying, expiry),
                "kind",
                "future",
                "underlying",
                underlying,
                "expiry",
                expiry,
                "lot",
                lot,
                "tick",
                1,
                "quoted_per",
                1);
    }
}
