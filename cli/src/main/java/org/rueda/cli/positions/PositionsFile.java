package org.rueda.cli.positions;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.input.LookAlikes;
import org.rueda.input.Row;
import org.rueda.input.Spelling;
import org.rueda.input.Table;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.margin.PositionsCharge;

/** The file that {@code rueda margin} prices. All of it is read and checked before any of it is used. */
public final class PositionsFile {
    private static final int MAX_POSITIONS = 2_000_000;
    private static final long MAX_LOTS = 1_000_000_000;
    private static final long MAX_PRICE_MICROS = 1_000_000_000_000_000L;
    private static final BigDecimal MAX_MARGIN_PCT = BigDecimal.valueOf(1000);
    private static final long DEFAULT_LOT = 100;

    public record Holder(String account, String underlying) {}

    private final Map<String, Underlying> underlyings = new HashMap<>();
    private final Map<Holder, Map<Series, Position>> holders =
            new TreeMap<>(Comparator.comparing(Holder::account).thenComparing(Holder::underlying));
    private final Map<String, Underlying> underlyingsByFolded = new HashMap<>();
    private final Sides sides = new Sides();
    private final Currencies currencies = new Currencies();
    private final RowSeries rowSeries;
    private final ScenarioRows scenarios;
    private final PriceScale scale;
    private final Consumer<String> notes;
    private final boolean hasSides;
    private int positions;
    private boolean anyWritten;
    private boolean smallRateNoted;

    private PositionsFile(Path path, boolean hasSides, LocalDate today, Consumer<String> notes) {
        rowSeries = new RowSeries(today, notes);
        scenarios = new ScenarioRows(path, today, notes);
        this.hasSides = hasSides;
        this.notes = notes;
        scale = new PriceScale(notes);
    }

    /** Today stands in for the date of a row that needs one and gives none. */
    public static PositionsFile read(Path path, LocalDate today, Conventions conventions) {
        Table table = PositionColumns.open(path, conventions);
        PositionsFile file = new PositionsFile(path, table.has("side"), today, conventions.notes());
        // A name typed two ways splits an account's groups, and raises its margin with no other sign.
        LookAlikes accounts = new LookAlikes("account", conventions.notes());
        LookAlikes underlyings = new LookAlikes("underlying", conventions.notes());
        table.forEach(
                row -> {
                    file.add(row);
                    accounts.see(row);
                    underlyings.see(row);
                },
                file::end);
        if (file.positions > 0 && !file.anyWritten && !file.hasSides) {
            conventions
                    .notes()
                    .accept(path
                            + ": every lot is read as held; written lots are negative, or have sell in a side column");
        }
        return file;
    }

    /** Gives each account's charge on each underlying, in order of their names. */
    public void forEach(Settings settings, BiConsumer<Holder, PositionsCharge> action) {
        holders.forEach((holder, held) -> {
            Underlying underlying = underlying(holder);
            action.accept(
                    holder,
                    underlying.byScenarios()
                            ? new PositionsCharge(scenarios.scan(underlying, held, settings.scenarioRules()))
                            : new PositionsCharge(portfolios(underlying, held), settings.marginRules()));
        });
    }

    /** A leg as its row gave it, such as {@code call 105 of 2026-02-20}. */
    public static String name(Leg leg) {
        String strike = leg.kind() == Kind.FUTURE ? "" : " " + Canonical.price(leg.strikeMicros());
        return lower(leg.kind()) + strike + " of " + Canonical.date(leg.expiryDay());
    }

    private Underlying underlying(Holder holder) {
        return Objects.requireNonNull(underlyings.get(holder.underlying()));
    }

    /** One for each lot size. */
    private static List<Portfolio> portfolios(Underlying underlying, Map<Series, Position> held) {
        Map<Long, List<Leg>> byLot = new TreeMap<>();
        held.forEach((series, position) -> byLot.computeIfAbsent(series.lot(), lot -> new ArrayList<>())
                .add(series.leg(position.uncoveredLots(), position.premiumMicros, underlying.spotMicros())));
        List<Portfolio> portfolios = new ArrayList<>();
        byLot.forEach((lot, legs) ->
                portfolios.add(new Portfolio(legs, underlying.marginPct(), underlying.list(), underlying.units(lot))));
        return portfolios;
    }

    private void add(Row row) {
        RowSeries.Terms terms = rowSeries.of(row);
        Holder holder = new Holder(row.text("account"), terms.underlying());
        Kind kind = terms.kind();
        Series series = series(row, terms);
        long lots = hasSides ? sides.signed(row, count(row, "lots", -MAX_LOTS)) : count(row, "lots", -MAX_LOTS);
        anyWritten |= lots < 0;
        Contradictions.check(row, holder.underlying(), lower(kind), lots);
        currencies.check(row, holder.underlying());
        long covered = row.has("covered") ? count(row, "covered", 0) : 0;
        if (covered > 0 && kind != Kind.CALL) {
            throw row.error("covered", "only calls can be covered; leave it empty on a " + lower(kind));
        }
        long premiumMicros = premium(row, series);
        Underlying underlying = checkUnderlying(row, holder.underlying(), series.lot());

        Map<Series, Position> held = holders.computeIfAbsent(holder, first -> new HashMap<>());
        if (!held.containsKey(series) && ++positions > MAX_POSITIONS) {
            throw new InputException(
                    row.place() + ": the file has over " + MAX_POSITIONS + " positions; split it by account");
        }
        Position position = held.computeIfAbsent(series, first -> new Position(row.line()));
        position.lots += lots;
        position.covered = Math.min(MAX_LOTS, position.covered + covered);
        if (Math.abs(position.lots) > MAX_LOTS) {
            throw row.error(
                    "lots", "with the series' earlier rows, this makes more than " + MAX_LOTS + " lots; check them");
        }
        if (kind != Kind.FORWARD) {
            position.addPremium(row, lots, premiumMicros);
        }
        if (underlying.byScenarios()) {
            scenarios.add(row, underlying, series, position);
        }
    }

    private static Series series(Row row, RowSeries.Terms terms) {
        long lot = row.has("lot") ? count(row, "lot", 1) : DEFAULT_LOT;
        if (terms.kind() == Kind.FUTURE) {
            if (!isByScenarios(row)) {
                throw row.error(
                        "kind",
                        "the circulars' strategies give a future no margin from these columns; put scenarios in a"
                                + " column named margin_method, in every row of this underlying");
            }
            return new Series(lot, Kind.FUTURE, terms.expiryDay(), 0, false, 0);
        }
        boolean isModelled = isByScenarios(row) && terms.kind() != Kind.FORWARD;
        return new Series(
                lot,
                terms.kind(),
                terms.expiryDay(),
                terms.tickerStrike() == null ? price(row, "strike", 1) : terms.tickerStrike(),
                isModelled && "european".equals(row.get("style")),
                isModelled && row.has("future_price") ? price(row, "future_price", 1) : 0);
    }

    /** The series' close, or 0 if the row has none. It is checked against the row's other prices. */
    private long premium(Row row, Series series) {
        if (series.kind() == Kind.FUTURE) {
            if (!row.has("premium")) {
                throw row.error("premium", "a future's premium is its close, which scenarios move; fill it in");
            }
            long closeMicros = price(row, "premium", 1);
            scale.check(row, "premium", closeMicros, price(row, "spot", 1), 0);
            return closeMicros;
        }
        long premiumMicros = series.isOption() && row.has("premium") ? price(row, "premium", 0) : 0;
        scale.check(row, "strike", series.strikeMicros(), price(row, "spot", 1), premiumMicros);
        if (series.futureMicros() != 0) {
            scale.check(row, "future_price", series.futureMicros(), price(row, "spot", 1), 0);
        }
        return premiumMicros;
    }

    private static boolean isByScenarios(Row row) {
        return "scenarios".equals(row.get("margin_method"));
    }

    private void end() {
        scale.end();
        holders.forEach((holder, held) -> held.forEach((series, position) -> {
            position.checkClose();
            if (underlying(holder).byScenarios()) {
                scenarios.complete(underlying(holder), series, position);
            }
        }));
        scenarios.end();
    }

    private Underlying checkUnderlying(Row row, String symbol, long lot) {
        BigDecimal marginPct = row.decimal("margin_pct");
        if (marginPct.signum() < 0 || marginPct.compareTo(MAX_MARGIN_PCT) > 0 || marginPct.scale() > 4) {
            throw row.error("margin_pct", "must be from 0 to 1000 with up to 4 decimals, such as 25 for 25%");
        }
        if (marginPct.compareTo(BigDecimal.ONE) < 0 && !smallRateNoted) {
            smallRateNoted = true;
            notes.accept("%s: a margin_pct of %s is under 1%%; for 25%%, write 25"
                    .formatted(row.place(), marginPct.toPlainString()));
        }
        Underlying here = new Underlying(
                symbol,
                price(row, "spot", 1),
                marginPct,
                row.has("list") ? OptionList.valueOf(row.text("list").toUpperCase(Locale.ROOT)) : OptionList.B,
                row.has("quoted_per") ? count(row, "quoted_per", 1) : 1,
                isByScenarios(row),
                row.line());
        Underlying first = underlyings.computeIfAbsent(symbol, unseen -> checkSpelling(row, here));
        if (here.spotMicros() != first.spotMicros()) {
            throw disagrees("spot", here, first, each -> Canonical.price(each.spotMicros()));
        }
        if (marginPct.compareTo(first.marginPct()) != 0) {
            throw disagrees("margin_pct", here, first, each -> each.marginPct().toPlainString());
        }
        if (here.list() != first.list()) {
            throw disagrees("list", here, first, Underlying::list);
        }
        if (here.quotedPer() != first.quotedPer()) {
            throw disagrees("quoted_per", here, first, Underlying::quotedPer);
        }
        if (here.byScenarios() != first.byScenarios()) {
            throw disagrees("margin_method", here, first, each -> each.byScenarios() ? "scenarios" : "strategies");
        }
        try {
            here.units(lot);
        } catch (ArithmeticException endless) {
            throw row.error("quoted_per", "a lot of " + lot + " over it is no exact decimal; use 1, 100 or 1000");
        }
        return first;
    }

    /** Two names that differ only in letter case, accents or punctuation, and have one spot, are one underlying. */
    private Underlying checkSpelling(Row row, Underlying here) {
        Underlying like = underlyingsByFolded.putIfAbsent(Spelling.fold(here.symbol()), here);
        if (like != null && like.spotMicros() == here.spotMicros()) {
            throw row.error(
                    "underlying",
                    "%s is %s on line %d, and their lots would not be grouped; spell them alike"
                            .formatted(
                                    FieldException.quote(here.symbol()),
                                    FieldException.quote(like.symbol()),
                                    like.line()));
        }
        return here;
    }

    private static FieldException disagrees(
            String column, Underlying here, Underlying first, Function<Underlying, Object> value) {
        return here.disagrees(column, value.apply(here), value.apply(first), first.line());
    }

    private static long price(Row row, String column, long leastMicros) {
        long micros = row.micros(column);
        if (micros < leastMicros) {
            throw row.error(
                    column,
                    Canonical.price(micros) + (leastMicros > 0 ? " must be above 0" : " is negative; give 0 or more"));
        }
        if (micros > MAX_PRICE_MICROS) {
            throw row.error(column, "too large; a price is at most " + Canonical.price(MAX_PRICE_MICROS));
        }
        return micros;
    }

    private static long count(Row row, String column, long least) {
        long count = row.count(column);
        if (count < least || count > MAX_LOTS) {
            throw row.error(column, "must be from " + least + " to " + MAX_LOTS + ", not " + count);
        }
        return count;
    }

    private static String lower(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
