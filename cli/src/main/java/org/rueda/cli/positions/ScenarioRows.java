package org.rueda.cli.positions;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.engine.risk.scenario.Holding;
import org.rueda.engine.risk.scenario.RiskArray;
import org.rueda.engine.risk.scenario.Scan;
import org.rueda.engine.risk.scenario.ScenarioRules;
import org.rueda.engine.risk.scenario.Scenarios;
import org.rueda.input.InputException;
import org.rueda.input.Row;
import org.rueda.journal.record.Kind;
import org.rueda.journal.schema.Canonical;

/** Reads what the model needs from the rows that are under scenarios, and puts their positions through them. */
final class ScenarioRows {
    private static final BigDecimal MAX_PCT = BigDecimal.valueOf(1000);
    private static final long ONE_PCT_PPM = 10_000;
    private static final int MAX_ERRORS = 20;

    /** An underlying's date or rate, as its first row gave it. */
    private record Stated(long value, String text, long line) {}

    private record Close(Option option, long underlyingMicros, long micros) {}

    private final Path path;
    private final LocalDate today;
    private final Consumer<String> notes;
    private final Map<String, Stated> dates = new HashMap<>();
    private final Map<String, Stated> rates = new HashMap<>();
    private final Map<String, Boolean> isOnFutures = new HashMap<>();
    private final Map<Close, Long> implied = new HashMap<>();
    private final Map<RiskArray.Inputs, RiskArray> arrays = new HashMap<>();
    private final SortedMap<Long, String> errorsByLine = new TreeMap<>();
    private final Set<String> noted = new HashSet<>();

    ScenarioRows(Path path, LocalDate today, Consumer<String> notes) {
        this.path = path;
        this.today = today;
        this.notes = notes;
    }

    void add(Row row, Underlying underlying, Series series, Position position) {
        if (underlying.marginPct().signum() == 0) {
            throw row.error("margin_pct", "scenarios move prices by this much, so it must be above 0");
        }
        long day = (row.has("date") ? row.date("date") : today).toEpochDay();
        agree(dates, row, "date", underlying, day);
        if (series.expiryDay() < day) {
            throw row.error(
                    "expiry",
                    "this has expired by %s; remove the row, or give the day of the closes in a column named date"
                            .formatted(Canonical.date(day)));
        }
        if (!series.isOption()) {
            return;
        }
        long ratePpm = row.has("rate_pct") ? ppm(row, "rate_pct", 0) : 0;
        agree(rates, row, "rate_pct", underlying, ratePpm);
        if (row.has("volatility_pct")) {
            long volatilityPpm = ppm(row, "volatility_pct", 1);
            if (position.volatilityPpm != 0 && position.volatilityPpm != volatilityPpm) {
                throw row.error(
                        "volatility_pct",
                        "an earlier row of this series has %s; give a series one volatility"
                                .formatted(Decimals.text(Decimals.pct(position.volatilityPpm))));
            }
            position.volatilityPpm = volatilityPpm;
        }
        boolean isOnFuture = series.futureMicros() != 0;
        noteOnce(row, !row.has("date"), "with no date, the closes are taken as today's, " + today);
        noteOnce(row, !row.has("rate_pct"), "with no rate_pct, options are valued at a rate of 0");
        noteOnce(row, ratePpm > 0 && ratePpm < ONE_PCT_PPM, "this rate_pct is under 1%; for 25%, write 25");
        noteOnce(
                row,
                isOnFutures.computeIfAbsent(underlying.symbol(), first -> isOnFuture) != isOnFuture,
                "only some of this underlying's options have a future_price; the others are taken as on the spot");
    }

    /** Once every row is read: an option that has no volatility takes the one that its close implies. */
    void complete(Underlying underlying, Series series, Position position) {
        if (!series.isOption() || position.uncoveredLots() == 0 || position.volatilityPpm != 0) {
            return;
        }
        Close close = new Close(option(underlying, series), priceOn(underlying, series), position.premiumMicros);
        // On its expiry date an option is worth its exercise, at any volatility.
        position.volatilityPpm = close.option.days() == 0
                ? Option.MIN_VOLATILITY_PPM
                : implied.computeIfAbsent(
                        close, each -> each.option.impliedVolatilityPpm(each.underlyingMicros, each.micros));
        if (position.volatilityPpm == Option.NO_VOLATILITY) {
            errorsByLine.put(position.firstLine, whyNoVolatility(close));
        }
    }

    /** Refuses a file with an option that can't be valued. */
    void end() {
        if (!errorsByLine.isEmpty()) {
            List<String> errors = new ArrayList<>();
            errorsByLine.entrySet().stream()
                    .limit(MAX_ERRORS)
                    .forEach(each -> errors.addAll(
                            new InputException(path, each.getKey(), "premium", each.getValue()).errors()));
            if (errorsByLine.size() > MAX_ERRORS) {
                errors.add(path + ": " + (errorsByLine.size() - MAX_ERRORS) + " more options have no volatility");
            }
            throw new InputException(errors);
        }
    }

    Scan scan(Underlying underlying, Map<Series, Position> held, ScenarioRules rules) {
        Scenarios scenarios = new Scenarios(Decimals.ppm(underlying.marginPct()), rules);
        return Scan.of(
                scenarios,
                held.entrySet().stream()
                        .filter(each -> each.getValue().uncoveredLots() != 0)
                        .sorted(Map.Entry.comparingByKey(Series.ORDER))
                        .map(each -> holding(scenarios, underlying, each.getKey(), each.getValue()))
                        .toList());
    }

    private Holding holding(Scenarios scenarios, Underlying underlying, Series series, Position position) {
        RiskArray array = arrays.computeIfAbsent(
                new RiskArray.Inputs(
                        scenarios,
                        series.isOption() ? option(underlying, series) : null,
                        series.kind() == Kind.FUTURE ? position.premiumMicros : priceOn(underlying, series),
                        position.volatilityPpm),
                RiskArray::new);
        long premiumMicros = position.premiumMicros == 0 ? array.valueMicros() : position.premiumMicros;
        return new Holding(
                series.leg(position.uncoveredLots(), premiumMicros, underlying.spotMicros()),
                underlying.units(series.lot()),
                array);
    }

    private Option option(Underlying underlying, Series series) {
        return new Option(
                series.kind() == Kind.CALL,
                !series.isEuropean(),
                series.futureMicros() != 0,
                series.strikeMicros(),
                series.expiryDay() - (int) requireNonNull(dates.get(underlying.symbol())).value,
                requireNonNull(rates.get(underlying.symbol())).value);
    }

    private static long priceOn(Underlying underlying, Series series) {
        return series.futureMicros() == 0 ? underlying.spotMicros() : series.futureMicros();
    }

    private static String whyNoVolatility(Close close) {
        if (close.micros == 0) {
            return "scenarios value held options too; give the series' close, or its volatility_pct";
        }
        long least = close.option.at(Option.MIN_VOLATILITY_PPM).valueMicros(close.underlyingMicros);
        return "%s implies no volatility, as %s; check it, or give the series' volatility_pct"
                .formatted(
                        Canonical.price(close.micros),
                        close.micros <= least
                                ? "with none the option is worth " + Canonical.price(least)
                                : "even 1000% gives less");
    }

    private static void agree(Map<String, Stated> known, Row row, String column, Underlying underlying, long value) {
        Stated here = new Stated(value, row.has(column) ? row.text(column) : "nothing", row.line());
        Stated first = known.computeIfAbsent(underlying.symbol(), unseen -> here);
        if (first.value != value) {
            throw underlying.disagrees(column, here.text, first.text, first.line);
        }
    }

    /** A spreadsheet's figure may have any number of decimals, so it is rounded to the model's four. */
    private static long ppm(Row row, String column, int leastPct) {
        BigDecimal percent = row.decimal(column);
        if (percent.compareTo(BigDecimal.valueOf(leastPct)) < 0 || percent.compareTo(MAX_PCT) > 0) {
            throw row.error(column, "must be from " + leastPct + " to 1000, such as 40 for 40%");
        }
        return Decimals.ppm(percent.setScale(4, RoundingMode.HALF_UP));
    }

    private void noteOnce(Row row, boolean applies, String note) {
        if (applies && noted.add(note)) {
            notes.accept(row.place() + ": " + note);
        }
    }
}
