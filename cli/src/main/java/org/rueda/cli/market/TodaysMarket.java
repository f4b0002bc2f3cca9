package org.rueda.cli.market;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.listing.Expiries;
import org.rueda.engine.market.listing.Expiries.Expiry;
import org.rueda.engine.market.listing.Strikes;
import org.rueda.engine.market.listing.Tickers;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.folder.Sheet;
import org.rueda.input.InputException;
import org.rueda.journal.record.Kind;

/** A market at the scale of 2026, at made-up prices: a GGAL chain, the dollar's months and spreads, and soy. */
public final class TodaysMarket {
    public static final String RULEBOOK = "argentina-2026";
    public static final String SHARE = "GGAL";
    public static final String DOLLAR = "DLR";
    public static final String SOY = "SOJ.ROS";
    public static final String MAKER = "MAKER";
    /** The demo's other two, of a fourth agent. */
    public static final String SECOND_MAKER = "MAKER2";

    public static final String CUSTOMER = "CUSTOMER";

    private static final Map<String, Integer> PRICES = Map.of(SHARE, 7000, DOLLAR, 1450, SOY, 330);
    private static final Map<String, String> RATES = Map.of("rates.ars_pct", "25", "rates.usd_pct", "4");
    private static final int DAYS_BEFORE_THE_DEMO = 7;

    private final Engine engine;
    private final Expiries expiries;
    private final FolderDraft draft;
    private final List<Map<String, Object>> series = new ArrayList<>();
    private final SampleDays.Cast cast;

    /** @param days those of the commands file; the series that it trades outlast them and the date */
    private TodaysMarket(Map<String, String> overrides, LocalDate date, List<Integer> days, List<String> accounts) {
        engine = Markets.bare(RULEBOOK, overrides);
        expiries = Markets.expiries(engine);
        LocalDate lastDay = LocalDate.ofEpochDay(Math.max(date.toEpochDay(), days.get(days.size() - 1)));
        List<Map<String, Object>> underlyings = List.of(
                underlying(Product.SHARES, SHARE, 45),
                underlying(Product.DOLLAR, DOLLAR, 10),
                underlying(Product.GRAINS, SOY, 22));
        if (engine.market().settings().hours().alwaysOpen()) {
            underlyings.forEach(row -> row.keySet().removeAll(List.of("opens_at", "closes_at")));
        }
        Expiry traded = listChain(date, lastDay);
        cast = new SampleDays.Cast(
                option(Kind.CALL, 0, traded),
                option(Kind.PUT, 0, traded),
                listDollar(date, lastDay),
                listSoy(date, lastDay));
        underlyings.forEach(row -> declare(Sheet.UNDERLYINGS, row));
        series.forEach(row -> declare(Sheet.INSTRUMENTS, row));
        List<String> names = accounts.stream().map(row -> row.split(",", -1)[1]).toList();
        draft = new FolderDraft(RULEBOOK, overrides)
                .file(Sheet.ACCOUNTS.fileName(), "agent,account\n" + String.join("\n", accounts) + "\n")
                .table(
                        Sheet.UNDERLYINGS.fileName(),
                        Stream.concat(Product.UNDERLYING_COLUMNS.stream(), Stream.of("volatility_pct"))
                                .toList(),
                        underlyings)
                .table(Sheet.INSTRUMENTS.fileName(), InstrumentRows.ALL_COLUMNS, series)
                .table(SampleMarket.COMMANDS, SampleDays.COLUMNS, new SampleDays(engine, cast).rows(names, days));
    }

    /** With commands for the first trading day from that date, and for the first on which its lots can be exercised. */
    public static TodaysMarket startingOn(LocalDate date) {
        Calendar calendar = Markets.bare(RULEBOOK, RATES).market().calendar();
        int first = calendar.tradingDayAfter((int) date.toEpochDay() - 1);
        int second = calendar.tradingDayAfter(Math.max(first, calendar.settlementDay(first, 0) - 1));
        return new TodaysMarket(RATES, date, List.of(first, second), accounts());
    }

    /** The same as a simulation that is open at any hour, with commands for the week before that day. */
    public static TodaysMarket forDemo(LocalDate today) {
        Map<String, String> overrides = new HashMap<>(RATES);
        overrides.putAll(Map.of("simulation", "true", "session.always_open", "true"));
        overrides.putAll(
                Map.of("auction.open_minutes", "0", "auction.close_minutes", "0", "auction.reopen_minutes", "2"));
        int day = (int) today.toEpochDay();
        List<String> accounts = new ArrayList<>(accounts());
        accounts.addAll(List.of("OESTE," + SECOND_MAKER, "OESTE," + CUSTOMER));
        return new TodaysMarket(
                overrides,
                today,
                IntStream.range(day - DAYS_BEFORE_THE_DEMO, day).boxed().toList(),
                accounts);
    }

    /** Of one of its three underlyings. */
    public static BigDecimal usualPrice(String underlying) {
        return BigDecimal.valueOf(requireNonNull(PRICES.get(underlying)));
    }

    /** Refuses to overwrite anything. */
    public void write(Path folder) throws IOException {
        draft.write(folder);
    }

    private static List<String> accounts() {
        return List.of("NORTE,ANA", "NORTE,BRUNO", "SUR,CARLA", "SUR,DIEGO", "CENTRO," + MAKER);
    }

    private static Map<String, Object> underlying(Product product, String symbol, int volatilityPct) {
        Map<String, Object> row = product.underlying(symbol, true);
        row.put("volatility_pct", volatilityPct);
        return row;
    }

    /** Lists two expiries, and returns the first that outlasts the day, which also gets two combinations. */
    private Expiry listChain(LocalDate date, LocalDate lastDay) {
        List<Expiry> months = expiries.ofShares(date).subList(0, 2);
        series.addAll(InstrumentRows.options(
                SHARE, Tickers.shareRoot(SHARE), months, strikes(SHARE, 5), Product.SHARES.lot(), 1));
        Expiry traded = outlasting(months, lastDay);
        String call = option(Kind.CALL, 0, traded);
        String higher = option(Kind.CALL, 2, traded);
        String put = option(Kind.PUT, 0, traded);
        series.add(Map.of("symbol", call + "/" + higher, "kind", "vertical", "legs", call + "|" + higher));
        series.add(Map.of("symbol", put + "/" + call, "kind", "straddle", "legs", put + "|" + call));
        return traded;
    }

    /** Returns the first spread that outlasts the day. */
    private String listDollar(LocalDate date, LocalDate lastDay) {
        List<Expiry> months = Product.DOLLAR.expiries(expiries, date, DOLLAR);
        series.addAll(InstrumentRows.futures(Product.DOLLAR, DOLLAR, months, Product.DOLLAR.lot(), usualPrice(DOLLAR)));
        List<Map<String, Object>> spreads = InstrumentRows.spreads(Product.DOLLAR, DOLLAR, months);
        series.addAll(spreads);
        return String.valueOf(
                spreads.get(months.indexOf(outlasting(months, lastDay))).get("symbol"));
    }

    /** Lists options on the first month whose options outlast the day, and returns its call at the money. */
    private String listSoy(LocalDate date, LocalDate lastDay) {
        Product grains = Product.GRAINS;
        List<Expiry> months = grains.expiries(expiries, date, SOY);
        series.addAll(InstrumentRows.futures(grains, SOY, months, grains.lot(), usualPrice(SOY)));
        List<Expiry> ofOptions = months.stream().map(expiries::ofGrainOption).toList();
        Expiry expiry = outlasting(ofOptions, lastDay);
        String future =
                Tickers.future(SOY, months.get(ofOptions.indexOf(expiry)).date());
        series.addAll(InstrumentRows.optionsOnFuture(grains, future, expiry, strikes(SOY, 2), grains.lot()));
        return future + " " + usualPrice(SOY) + " C";
    }

    private static Expiry outlasting(List<Expiry> months, LocalDate day) {
        return months.stream()
                .filter(month -> month.lastTradingDay().isAfter(day))
                .findFirst()
                .orElseThrow();
    }

    private static List<Long> strikes(String underlying, int eachSide) {
        long spot = Micros.of(usualPrice(underlying));
        return Strikes.around(spot, Strikes.usualStepMicros(spot), eachSide);
    }

    private static String option(Kind kind, int stepsUp, Expiry expiry) {
        return Tickers.option(
                Tickers.shareRoot(SHARE), kind, strikes(SHARE, stepsUp).get(2 * stepsUp), expiry.date());
    }

    private void declare(Sheet sheet, Map<String, Object> row) {
        String refusal = Markets.refusal(engine, sheet, row);
        if (refusal != null) {
            throw new InputException("no sample can be listed for that date: " + refusal);
        }
    }
}
