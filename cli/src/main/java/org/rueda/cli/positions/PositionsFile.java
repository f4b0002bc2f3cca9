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
import org.jspecify.annotations.Nullable;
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

/** The file that {@code rueda margin} prices. All of it is read and checked before any of it is used. */
public final class PositionsFile {
    private static final int MAX_POSITIONS = 2_000_000;
    private static final long MAX_LOTS = 1_000_000_000;
    private static final long MAX_PRICE_MICROS = 1_000_000_000_000_000L;
    private static final BigDecimal MAX_MARGIN_PCT = BigDecimal.valueOf(1000);
    private static final long DEFAULT_LOT = 100;

    public record Holder(String account, String underlying) {}

    /** What every row of one underlying must agree on, and the line that first said it. */
    private record Underlying(
            String symbol, long spotMicros, BigDecimal marginPct, OptionList list, long quotedPer, long line) {}

    private record Series(long lot, Kind kind, int expiryDay, long strikeMicros) {}

    private static final class Position {
        long lots;
        long covered;
        long premiumMicros;
        long premiumLine;

        /** For a row that wrote lots at a premium of 0, in case they stay open and no other row has the close. */
        @Nullable
        InputException noClose;
    }

    private final Map<String, Underlying> underlyings = new HashMap<>();
    private final Map<Holder, Map<Series, Position>> holders =
            new TreeMap<>(Comparator.comparing(Holder::account).thenComparing(Holder::underlying));
    private final Map<String, Underlying> underlyingsByFolded = new HashMap<>();
    private final Sides sides = new Sides();
    private final Currencies currencies = new Currencies();
    private final RowSeries rowSeries;
    private final PriceScale scale;
    private final Consumer<String> notes;
    private final boolean hasSides;
    private int positions;
    private boolean anyWritten;
    private boolean smallRateNoted;

    private PositionsFile(boolean hasSides, LocalDate today, Consumer<String> notes) {
        rowSeries = new RowSeries(today, notes);
        this.hasSides = hasSides;
        this.notes = notes;
        scale = new PriceScale(notes);
    }

    /** A ticker whose row gives no expiry has the next one from today. */
    public static PositionsFile read(Path path, LocalDate today, Conventions conventions) {
        Table table = PositionColumns.open(path, conventions);
        PositionsFile file = new PositionsFile(table.has("side"), today, conventions.notes());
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

    /** Gives each account's portfolios on each underlying, one for each lot size, in order of their names. */
    public void forEach(BiConsumer<Holder, List<Portfolio>> action) {
        holders.forEach((holder, held) -> {
            Underlying underlying = Objects.requireNonNull(underlyings.get(holder.underlying()));
            Map<Long, List<Leg>> byLot = new TreeMap<>();
            held.forEach((series, position) -> byLot.computeIfAbsent(series.lot(), lot -> new ArrayList<>())
                    .add(leg(series, position, underlying)));
            List<Portfolio> portfolios = new ArrayList<>();
            byLot.forEach((lot, legs) -> portfolios.add(
                    new Portfolio(legs, underlying.marginPct(), underlying.list(), units(lot, underlying))));
            action.accept(holder, portfolios);
        });
    }

    /** A leg as its row gave it, such as {@code call 105 of 2026-02-20}. */
    public static String name(Leg leg) {
        return lower(leg.kind()) + " " + Canonical.price(leg.strikeMicros()) + " of " + Canonical.date(leg.expiryDay());
    }

    private static Leg leg(Series series, Position position, Underlying underlying) {
        long lots = position.lots < 0 ? Math.min(0, position.lots + position.covered) : position.lots;
        return new Leg(
                0,
                series.kind(),
                series.strikeMicros(),
                series.expiryDay(),
                lots,
                position.premiumMicros,
                underlying.spotMicros());
    }

    private static BigDecimal units(long lot, Underlying underlying) {
        return BigDecimal.valueOf(lot).divide(BigDecimal.valueOf(underlying.quotedPer()));
    }

    private void add(Row row) {
        RowSeries.Terms terms = rowSeries.of(row);
        Holder holder = new Holder(row.text("account"), terms.underlying());
        Kind kind = terms.kind();
        long lot = row.has("lot") ? count(row, "lot", 1) : DEFAULT_LOT;
        long strike = terms.tickerStrike() == null ? price(row, "strike", 1) : terms.tickerStrike();
        Series series = new Series(lot, kind, terms.expiryDay(), strike);
        long lots = hasSides ? sides.signed(row, count(row, "lots", -MAX_LOTS)) : count(row, "lots", -MAX_LOTS);
        anyWritten |= lots < 0;
        Contradictions.check(row, holder.underlying(), lower(kind), lots);
        currencies.check(row, holder.underlying());
        long covered = row.has("covered") ? count(row, "covered", 0) : 0;
        if (covered > 0 && kind != Kind.CALL) {
            throw row.error("covered", "only calls can be covered; leave it empty on a " + lower(kind));
        }
        long premiumMicros = kind != Kind.FORWARD && row.has("premium") ? price(row, "premium", 0) : 0;
        scale.check(row, series.strikeMicros(), price(row, "spot", 1), premiumMicros);
        checkUnderlying(row, holder.underlying(), lot);

        Map<Series, Position> held = holders.computeIfAbsent(holder, first -> new HashMap<>());
        if (!held.containsKey(series) && ++positions > MAX_POSITIONS) {
            throw new InputException(
                    row.place() + ": the file has over " + MAX_POSITIONS + " positions; split it by account");
        }
        Position position = held.computeIfAbsent(series, first -> new Position());
        position.lots += lots;
        position.covered = Math.min(MAX_LOTS, position.covered + covered);
        if (Math.abs(position.lots) > MAX_LOTS) {
            throw row.error(
                    "lots", "with the series' earlier rows, this makes more than " + MAX_LOTS + " lots; check them");
        }
        if (kind != Kind.FORWARD) {
            addPremium(row, position, lots, premiumMicros);
        }
    }

    private void end() {
        scale.end();
        for (Map<Series, Position> held : holders.values()) {
            for (Position position : held.values()) {
                if (position.noClose != null && position.premiumLine == 0 && position.lots + position.covered < 0) {
                    throw position.noClose;
                }
            }
        }
    }

    private static void addPremium(Row row, Position position, long lots, long premiumMicros) {
        if (lots < 0 && !row.has("premium")) {
            throw row.error("premium", "written lots need the series' closing premium; fill it in");
        }
        if (premiumMicros == 0) {
            if (lots < 0 && position.noClose == null) {
                position.noClose = row.error(
                        "premium",
                        "0 is what a chain prints for a series that didn't trade, and written lots are charged by"
                                + " their close; give the last close or a theoretical price, at least one tick");
            }
            return;
        }
        if (position.premiumLine == 0) {
            position.premiumMicros = premiumMicros;
            position.premiumLine = row.line();
        } else if (premiumMicros != position.premiumMicros) {
            throw row.error(
                    "premium",
                    "this series closed at %s on line %d, not %s; give its close, not the price that was traded"
                            .formatted(
                                    Canonical.price(position.premiumMicros),
                                    position.premiumLine,
                                    Canonical.price(premiumMicros)));
        }
    }

    private void checkUnderlying(Row row, String symbol, long lot) {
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
                row.line());
        Underlying first = underlyings.computeIfAbsent(symbol, unseen -> checkSpelling(row, here));
        if (here.spotMicros() != first.spotMicros()) {
            throw disagrees(
                    "spot", symbol, first, Canonical.price(first.spotMicros()), Canonical.price(here.spotMicros()));
        }
        if (marginPct.compareTo(first.marginPct()) != 0) {
            throw disagrees("margin_pct", symbol, first, first.marginPct().toPlainString(), marginPct.toPlainString());
        }
        if (here.list() != first.list()) {
            throw disagrees("list", symbol, first, first.list(), here.list());
        }
        if (here.quotedPer() != first.quotedPer()) {
            throw disagrees("quoted_per", symbol, first, first.quotedPer(), here.quotedPer());
        }
        try {
            units(lot, here);
        } catch (ArithmeticException endless) {
            throw row.error("quoted_per", "a lot of " + lot + " over it is no exact decimal; use 1, 100 or 1000");
        }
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

    private static FieldException disagrees(String column, String symbol, Underlying first, Object was, Object is) {
        return new FieldException(
                column,
                "%s has %s here but %s on line %d; give an underlying the same %s in every row"
                        .formatted(FieldException.quote(symbol), is, was, first.line(), column));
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
