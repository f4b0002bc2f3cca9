package org.rueda.engine.clearing.corporate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.rueda.engine.clearing.trade.Undistributed;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.DividendDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.SeriesAdjustedEncoder;
import org.rueda.journal.record.SpotAdjustedEncoder;

/** Merval 3512 §6: gives series new terms after a corporate action, and decides a cash dividend. */
public final class Adjustments {
    static final MathContext RATIOS = MathContext.DECIMAL64;

    /** A series' terms after an action. The exercise amount is exact, and the strike follows from it. */
    record Terms(Series series, BigDecimal units, BigDecimal exerciseAmount, BigDecimal priceFactor) {
        /** The strike, or 0 if it is too small to express. */
        long strikeMicros() {
            return Micros.of(Decimals.times(exerciseAmount, series.family().quotedPer())
                    .divide(units, Micros.SCALE, RoundingMode.HALF_UP));
        }

        /** The units as a record has them beside the whole lot: empty unless they have a fraction. */
        String unitsText() {
            return units.stripTrailingZeros().scale() > 0 ? Decimals.text(units) : "";
        }
    }

    private final Market market;

    private final Prices prices;

    private final MassCancels massCancels;
    private final Undistributed undistributed;
    private final EventLog log;

    public Adjustments(
            Market market,
            Prices prices,
            MassCancels massCancels,
            Undistributed undistributed,
            EventLog log,
            Routes routes) {
        this.market = market;

        this.prices = prices;

        this.massCancels = massCancels;
        this.undistributed = undistributed;
        this.log = log;

        routes.command(new DividendDecoder(), Routes.Access.OPERATOR, this::dividend);
    }

    /** The options on the underlying itself that are still alive. */
    static List<Series> options(Underlying underlying) {
        return underlying.series().stream()
                .filter(s -> s.isOption() && s.family().future() == null)
                .toList();
    }

    /** Clears the series of orders and undistributed lots, which are on the old terms. */
    void prepare(List<Series> series) {
        Set<Series> set = new HashSet<>(series);
        massCancels.endAll(set::contains, EndReason.ADJUSTED);
        undistributed.close(set::contains);
    }

    void adjust(Terms terms) {
        Series.Terms old = terms.series.terms();
        log.emit(log.begin(new SeriesAdjustedEncoder())
                .series(terms.series.number())
                .strike(terms.strikeMicros())
                .lot(terms.units.longValue())
                .lowLimit(restated(old.lowMicros(), terms))
                .highLimit(restated(old.highMicros(), terms))
                .margin(terms.series.kind() == Kind.FUTURE ? restated(old.marginMicros(), terms) : Micros.NONE)
                .exerciseAmount(Decimals.text(terms.exerciseAmount))
                .priceFactor(Decimals.text(terms.priceFactor))
                .units(terms.unitsText()));
    }

    /** A term that follows the series' prices, or {@link Micros#NONE} if it stays as it is. */
    private long restated(long micros, Terms terms) {
        if (!market.applies(Correction.EXACT_ADJUSTMENTS) || micros == 0 || Math.abs(micros) == Micros.MAX_PRICE) {
            return Micros.NONE;
        }
        long restated = Long.signum(micros)
                * Micros.price(Micros.decimal(Math.abs(micros)).multiply(terms.priceFactor));
        return restated == micros ? Micros.NONE : restated;
    }

    void restateSpot(Underlying underlying, BigDecimal price) {
        log.emit(log.begin(new SpotAdjustedEncoder())
                .underlying(underlying.number())
                .price(Micros.price(price)));
    }

    private void dividend(DividendDecoder command) {
        Prices.checkPrice(command.price());
        command.skipId();
        Underlying underlying = market.requireUnderlying(command.symbol());
        BigDecimal dividend = Micros.decimal(command.price());
        List<Terms> changes = new ArrayList<>();
        for (Series option : options(underlying)) {
            BigDecimal paid = dividend.multiply(option.family().unitsPerLot());
            changes.add(new Terms(
                    option, option.family().units(), option.exerciseAmount().subtract(paid), BigDecimal.ONE));
        }
        apply(underlying, changes, spot -> spot.subtract(dividend));
    }

    /** Refuses the action, or gives the series their new terms and restates the spot. */
    void apply(Underlying underlying, List<Terms> changes, Function<BigDecimal, BigDecimal> newSpot) {
        Refusal.expect(
                prices.awaitedDays(underlying).isEmpty(),
                "series of " + underlying.symbol() + " await a final price on the old terms, and must settle first");
        for (Terms terms : changes) {
            Refusal.expect(
                    !terms.series.isOption()
                            || (terms.exerciseAmount.signum() > 0 && Micros.isPrice(terms.strikeMicros())),
                    "it would leave " + terms.series.symbol() + " without a valid strike");
        }
        prepare(changes.stream().map(Terms::series).toList());
        changes.forEach(this::adjust);
        if (prices.spot(underlying) != Micros.NONE) {
            restateSpot(underlying, newSpot.apply(Micros.decimal(prices.spot(underlying))));
        }
    }
}
