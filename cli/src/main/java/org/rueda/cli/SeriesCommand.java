package org.rueda.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.InstrumentRows;
import org.rueda.cli.market.Markets;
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
            "  rueda series MERVAL --product futures --date 2026-06-10"
        })
@SuppressWarnings("NullAway.Init")
final class SeriesCommand implements Runnable {
    enum Product {
        SHARES(100, 1),
        BONDS(1000, 100),
        FUTURES(1, 1);

        private final long lot;
        private final long quotedPer;

        Product(long lot, long quotedPer) {
            this.lot = lot;
            this.quotedPer = quotedPer;
        }
    }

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
            description = "shares or bonds, for options on them, or futures. With an underlying the default is shares.")
    @Nullable
    Product product;

    @Option(names = "--date", paramLabel = "DATE", description = "The day of the listing; default today.")
    @Nullable
    LocalDate date;

    @Option(
            names = "--rulebook",
            paramLabel = "R",
            description = "rosario-1996, merval-2006, byma-2017 (the default) or argentina-2026.")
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

    @Option(names = "--lot", paramLabel = "N", description = "Default 100 shares, 1,000 of a bond, 1 for a future.")
    @Nullable
    Long lot;

    @Mixin
    FormatOption format;

    @Mixin
    FileOptions files;

    @Override
    public void run() {
        require(market == null || rulebook == null, "give --market or --rulebook, not both");
        require(underlying != null || spot == null, "--spot needs an underlying, as in: rueda series GGAL --spot 7510");
        Engine engine = market == null
                ? Markets.bare(Objects.requireNonNullElse(rulebook, "byma-2017"), Map.of())
                : MarketFolder.read(market, files.conventions()).definition().newEngine(0);
        Expiries rules = Markets.expiries(engine);
        LocalDate day = date == null ? MarketDate.today() : date;
        List<Product> products = product != null
                ? List.of(product)
                : underlying != null ? List.of(Product.SHARES) : List.of(Product.values());
        if (underlying == null) {
            printExpiries(rules, day, products);
        } else {
            printSeries(underlying, products.get(0), expiries(rules, day, products.get(0)));
        }
        warnOfUnknownHolidays(rules, day, products);
    }

    private static List<Expiry> expiries(Expiries rules, LocalDate day, Product product) {
        return switch (product) {
            case SHARES -> rules.ofShares(day);
            case BONDS -> rules.ofBonds(day);
            case FUTURES -> rules.ofFutures(day);
        };
    }

    private void printExpiries(Expiries rules, LocalDate day, List<Product> products) {
        try (RowWriter rows = format.open(List.of("product", "expiry", "last_trading_day"))) {
            for (Product each : products) {
                expiries(rules, day, each)
                        .forEach(expiry ->
                                rows.row(each.name().toLowerCase(Locale.ROOT), expiry.date(), expiry.lastTradingDay()));
            }
        }
    }

    private void printSeries(String symbol, Product kind, List<Expiry> expiries) {
        require(symbol.matches(SYMBOL), "the underlying must be up to 20 letters and digits, such as GGAL");
        require(root == null || root.matches(SYMBOL), "--root must be up to 20 letters and digits, such as GFG");
        long units = lot == null ? kind.lot : lot;
        require(units > 0, "--lot must be above zero");
        String usualRoot = kind == Product.BONDS ? Tickers.bondRoot(symbol) : Tickers.shareRoot(symbol);
        List<Map<String, Object>> series = kind == Product.FUTURES
                ? InstrumentRows.futures(symbol, expiries, units)
                : InstrumentRows.options(
                        symbol, root == null ? usualRoot : root, expiries, strikes(), units, kind.quotedPer);
        try (RowWriter rows = format.open(InstrumentRows.COLUMNS)) {
            series.forEach(row ->
                    rows.row(InstrumentRows.COLUMNS.stream().map(row::get).toList()));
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

    private void warnOfUnknownHolidays(Expiries rules, LocalDate day, List<Product> products) {
        products.stream()
                .flatMap(each -> expiries(rules, day, each).stream())
                .map(Expiry::date)
                .filter(expiry -> !rules.calendar().knows((int) expiry.toEpochDay()))
                .map(LocalDate::getYear)
                .distinct()
                .sorted()
                .forEach(year -> files.conventions()
                        .notes()
                        .accept("the holidays of " + year + " are not known, so only its weekends are taken as closed;"
                                + " give them in a market's holidays.csv, and use --market"));
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
