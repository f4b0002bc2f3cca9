package org.rueda.cli.primary;

import static org.rueda.input.Columns.optional;
import static org.rueda.input.Columns.required;
import static org.rueda.journal.schema.FieldException.quote;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.Product;
import org.rueda.cli.primary.Translation.LeftOut;
import org.rueda.engine.market.listing.OptionTicker;
import org.rueda.engine.market.listing.Tickers;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.input.Row;
import org.rueda.input.Table;
import org.rueda.journal.schema.FieldType;

/** Options on shares and bonds. Their tickers give a root and some digits, and a file of prices settles the rest. */
final class BymaOptions {
    static final String IN_DOUBT = "options whose strike is in doubt";

    /** A row of the file of prices. */
    private record Priced(
            String symbol,
            BigDecimal price,
            @Nullable String root,
            @Nullable Long lot) {}

    private final Map<String, Priced> prices = new LinkedHashMap<>();
    /** The list's own entries for shares, CEDEARs and bonds. */
    private final Map<String, Instrument> cash = new HashMap<>();

    BymaOptions(Path file, List<Instrument> all, Conventions conventions) {
        Table.open(
                        file,
                        List.of(
                                required("symbol", FieldType.NAME),
                                required("price", FieldType.PRICE),
                                optional("root", FieldType.NAME),
                                optional("lot", FieldType.COUNT)),
                        conventions)
                .forEach(this::add);
        all.stream()
                .filter(instrument -> instrument.cfiCode().matches("[ED].*"))
                .forEach(instrument -> cash.putIfAbsent(Translation.bare(instrument.symbol()), instrument));
    }

    /** Fills in the option's row of instruments.csv, and returns its underlying's of underlyings.csv. */
    Map<String, @Nullable Object> translate(Instrument option, Map<String, @Nullable Object> row) {
        OptionTicker ticker = OptionTicker.read(option.symbol());
        if (ticker == null) {
            throw new LeftOut("options whose symbol is not one of BYMA's tickers");
        }
        Priced underlying = underlying(option, ticker);
        BigDecimal strike = option.strike() == null ? ticker.strike(underlying.price) : option.strike();
        if (strike == null) {
            String at = ", with " + underlying.symbol + " at " + underlying.price.toPlainString();
            throw new LeftOut(IN_DOUBT, ticker.doubt(underlying.price) + at);
        }
        Product product = product(option, underlying.symbol);
        row.put("underlying", underlying.symbol);
        row.put("strike", strike);
        row.put("expiry", option.maturity());
        row.put("currency", option.currency());
        row.put("lot", Objects.requireNonNullElse(underlying.lot, product.lot()));
        row.put("quoted_per", product.quotedPer());
        Map<String, @Nullable Object> terms = new HashMap<>(product.underlying(underlying.symbol, false));
        terms.put("currency", option.currency());
        return terms;
    }

    private void add(Row row) {
        // With the point in the wrong place here, every strike would have it there too.
        InputException doubt = row.doubt("price");
        if (doubt != null) {
            throw doubt;
        } else if (row.micros("price") <= 0) {
            throw row.error("price", "a price must be above zero");
        }
        String root = row.get("root");
        Priced priced = new Priced(
                Translation.bare(row.text("symbol")),
                row.decimal("price"),
                root == null ? null : root.toUpperCase(Locale.ROOT),
                row.has("lot") ? Long.valueOf(row.count("lot")) : null);
        if (prices.putIfAbsent(priced.symbol, priced) != null) {
            throw row.error("symbol", quote(priced.symbol) + " has a price already; keep one");
        }
    }

    /** The one that names the root, or else the one whose usual root it is and that trades in the same currency. */
    private Priced underlying(Instrument option, OptionTicker ticker) {
        List<Priced> found = new ArrayList<>(prices.values());
        found.removeIf(each -> !ticker.root().equals(each.root));
        if (found.isEmpty()) {
            prices.values().stream()
                    .filter(each ->
                            each.root == null && usualRoot(option, each.symbol).equals(ticker.root()))
                    .filter(each ->
                            cash.getOrDefault(each.symbol, option).currency().equals(option.currency()))
                    .forEach(found::add);
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        String names = found.stream().map(Priced::symbol).collect(Collectors.joining(" or "));
        throw new LeftOut("options with the root " + ticker.root() + ", "
                + (found.isEmpty() ? "whose underlying has no price" : "which may be " + names)
                + "; give one row of prices that root");
    }

    private static String usualRoot(Instrument option, String symbol) {
        return isOnBond(option) ? Tickers.bondRoot(symbol) : Tickers.shareRoot(symbol.replace(".", ""));
    }

    private Product product(Instrument option, String symbol) {
        if (isOnBond(option)) {
            return Product.BONDS;
        }
        return cash.getOrDefault(symbol, option).cfiCode().startsWith("EM") ? Product.CEDEARS : Product.SHARES;
    }

    private static boolean isOnBond(Instrument option) {
        return option.priceFactor().compareTo(BigDecimal.ONE) < 0;
    }
}
