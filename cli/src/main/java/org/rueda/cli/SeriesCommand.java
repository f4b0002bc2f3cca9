package org.rueda.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.InstrumentRows;
import org.rueda.cli.market.Markets;
import org.rueda.cli.market.Product;
import org.rueda.cli.market.TodaysMarket;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.listing.Expiries;
import org.rueda.engine.market.listing.Expiries.Expiry;
import org.rueda.engine.market.listing.Strikes;
import org.rueda.engine.market.listing.Tickers;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.input.InputException;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.output.RowWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "series",
        description = {
            "Prints the expiries that a rulebook allows on a date, or the series to list.",
            "With an underlying, it prints rows for instruments.csv: its futures, or calls and puts around its spot."
        },
        footer = {
            "  rueda series --rulebook merval-2006 --date 2026-06-10",
            "  rueda series GGAL --spot 7510 --date 2026-06-10 --format csv",
            "  rueda series MERVAL --product futures --date 2026-06-10",
            "  rueda series --product dollar --spot 1450"
        })
@SuppressWarnings("NullAway.Init")
final class SeriesCommand implements Runnable {
    /** Those whose expiries the circulars give. */
    private static final List<Product> IN_CIRCULARS = List.of(Product.SHARES, Product.BONDS, Product.FUTURES);

    private static final int MAX_STRIKES_EACH_SIDE = 500;
    private static final String SYMBOL = "[\\p{L}\\p{N}][\\p{L}\\p{N}. _-]{0,19}";

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "UNDERLYING", arity = "0..1", description = "The symbol to list series on.")
    @Nullable
    String underlying;

    @Option(
            names = "--product",
            paramLabel = "P",
            description = "shares (the default with an underlying), cedears or bonds, for options on them;"
                    + " or futures, dollar or grains.")
    @Nullable
    Product product;

    @Option(names = "--date", paramLabel = "DATE", description = "The day of the listing; default today.")
    @Nullable
    LocalDate date;

    @Option(
            names = "--rulebook",
            paramLabel = "R",
            description = "rosario-1996, merval-2006, byma-2017 (the default) or argentina-2026"
                    + " (the default for dollar and grains).")
    @Nullable
    String rulebook;

    @Option(names = "--market", paramLabel = "MARKET", description = "Takes settings and holidays from this folder.")
    @Nullable
    Path market;

    @Option(names = "--spot", paramLabel = "PRICE", description = "The underlying's price; for a bond, per 100.")
    @Nullable
    String spot;

    @Option(names = "--strikes", paramLabel = "N", description = "Strikes on each side of the spot; default 5.")
    int strikesEachSide = 5;

    @Option(
            names = "--step",
            paramLabel = "PRICE",
            description = "Between strikes; default a round 1.6%% to 4%% of spot.")
    @Nullable
    String step;

    @Option(names = "--root", paramLabel = "ABC", description = "What the tickers start with, such as GFG for GGAL.")
    @Nullable
    String root;

    @Option(names = "--underlying-row", description = "Prints the row for underlyings.csv, with margin rate and hours.")
    boolean printsUnderlying;

    @Option(names = "--lot", paramLabel = "N", description = "Units of the underlying; default the product's own.")
    @Nullable
    Long lot;

    @Mixin
    FormatOption format;

    @Mixin
    FileOptions files;

    @Override
    public void run() {
        require(market == null || rulebook == null, "give --market or --rulebook, not both");
        String symbol = underlying == null && product != null && product.isA3() ? usualUnderlying(product) : underlying;
        require(symbol != null || spot == null, "--spot needs an underlying, as in: rueda series GGAL --spot 7510");
        require(symbol != null || !printsUnderlying, "--underlying-row needs an underlying, such as GGAL");
        String usualRulebook = product != null && product.isA3() ? "argentina-2026" : "byma-2017";
        Engine engine = market == null
                ? Markets.bare(Objects.requireNonNullElse(rulebook, usualRulebook), Map.of())
                : MarketFolder.read(market, files.conventions()).definition().newEngine(0);
        Expiries rules = Markets.expiries(engine);
        LocalDate day = date == null ? MarketDate.today() : date;
        if (symbol == null) {
            printExpiries(rules, day, product == null ? IN_CIRCULARS : List.of(product));
            return;
        }
        require(symbol.matches(SYMBOL), "the underlying must be up to 20 letters and digits, such as GGAL");
        Product kind = Objects.requireNonNullElse(product, Product.SHARES);
        Map<String, Object> row = kind.underlying(symbol, Markets.hasModel(engine));
        if (printsUnderlying) {
            print(Product.UNDERLYING_COLUMNS, List.of(row));
            return;
        }
        List<Expiry> expiries = kind.expiries(rules, day, symbol);
        long units = lot == null ? kind.lot() : lot;
        require(units > 0, "--lot must be above zero");
        if (kind.isFutures()) {
            boolean isPlain = kind == Product.FUTURES && spot == null;
            print(
                    isPlain ? InstrumentRows.COLUMNS : InstrumentRows.ALL_COLUMNS,
                    futures(symbol, kind, rules, day, units));
        } else {
            print(InstrumentRows.COLUMNS, options(symbol, kind, expiries, units));
        }
        if (kind.isA3()) {
            note("%s trades from %s to %s, with margin_method %s; --underlying-row prints that for underlyings.csv"
                    .formatted(symbol, row.get("opens_at"), row.get("closes_at"), row.get("margin_method")));
        }
        warnOfUnknownHolidays(rules, expiries);
    }

    private static String usualUnderlying(Product product) {
        return product == Product.DOLLAR ? TodaysMarket.DOLLAR : TodaysMarket.SOY;
    }

    private void printExpiries(Expiries rules, LocalDate day, List<Product> products) {
        List<Expiry> all = new ArrayList<>();
        try (RowWriter rows = format.open(List.of("product", "expiry", "last_trading_day"))) {
            for (Product each : products) {
                for (Expiry expiry : each.expiries(rules, day, "")) {
                    rows.row(each.name().toLowerCase(Locale.ROOT), expiry.date(), expiry.lastTradingDay());
                    all.add(expiry);
                }
            }
        }
        warnOfUnknownHolidays(rules, all);
    }

    private List<Map<String, Object>> options(String symbol, Product kind, List<Expiry> expiries, long units) {
        require(root == null || root.matches(SYMBOL), "--root must be up to 20 letters and digits, such as GFG");
        String usualRoot = kind == Product.BONDS ? Tickers.bondRoot(symbol) : Tickers.shareRoot(symbol);
        return InstrumentRows.options(
                symbol, root == null ? usualRoot : root, expiries, strikes(), units, kind.quotedPer());
    }

    /** The dollar's come with their spreads, and a grain's with its options if there is a price to set them around. */
    private List<Map<String, Object>> futures(String symbol, Product kind, Expiries rules, LocalDate day, long units) {
        List<Expiry> expiries = kind.expiries(rules, day, symbol);
        BigDecimal price = spot == null ? null : Micros.decimal(price("--spot", spot));
        if (price == null && kind.isA3()) {
            price = TodaysMarket.usualPrice(usualUnderlying(kind));
            note("margins are for a price of " + price + "; give today's with --spot");
        }
        List<Map<String, Object>> rows = new ArrayList<>(InstrumentRows.futures(kind, symbol, expiries, units, price));
        if (kind == Product.DOLLAR) {
            rows.addAll(InstrumentRows.spreads(kind, symbol, expiries));
        }
        for (Expiry future : kind == Product.GRAINS && spot != null ? expiries : List.<Expiry>of()) {
            Expiry option = rules.ofGrainOption(future);
            if (!option.lastTradingDay().isBefore(day)) {
                String on = Tickers.future(symbol, future.date());
                rows.addAll(InstrumentRows.optionsOnFuture(kind, on, option, strikes(), units));
            }
        }
        return rows;
    }

    private void print(List<String> columns, List<Map<String, Object>> table) {
        try (RowWriter rows = format.open(columns)) {
            table.forEach(row -> rows.row(columns.stream().map(row::get).toList()));
        }
    }

    private List<Long> strikes() {
        if (spot == null) {
            throw new ParameterException(spec.commandLine(), "options need --spot; for futures say --product futures");
        }
        require(
                strikesEachSide >= 0 && strikesEachSide <= MAX_STRIKES_EACH_SIDE,
                "--strikes must be from 0 to " + MAX_STRIKES_EACH_SIDE);
        long spotMicros = price("--spot", spot);
        long stepMicros = step == null ? Strikes.usualStepMicros(spotMicros) : price("--step", step);
        return Strikes.around(spotMicros, stepMicros, strikesEachSide).stream()
                .filter(Micros::isPrice)
                .toList();
    }

    private static long price(String option, String text) {
        long micros = Canonical.parseMicros(option, text);
        if (!Micros.isPrice(micros)) {
            throw new InputException(option + " must be above zero and at most " + Canonical.price(Micros.MAX_PRICE));
        }
        return micros;
    }

    private void warnOfUnknownHolidays(Expiries rules, List<Expiry> expiries) {
        expiries.stream()
                .map(Expiry::date)
                .filter(expiry -> !rules.calendar().knows((int) expiry.toEpochDay()))
                .map(LocalDate::getYear)
                .distinct()
                .sorted()
                .forEach(year -> note("the holidays of " + year + " are not known, so only its weekends are taken as"
                        + " closed; give them in a market's holidays.csv, and use --market"));
    }

    private void note(String text) {
        files.conventions().notes().accept(text);
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
