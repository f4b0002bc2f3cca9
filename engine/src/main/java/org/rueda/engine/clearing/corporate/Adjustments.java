package org.rueda.engine.clearing.corporate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.clearing.trade.Undistributed;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.engine.trading.book.MassCancels;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.CollateralMovedEncoder;
import org.rueda.journal.record.DividendDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.SeriesAdjustedEncoder;
import org.rueda.journal.record.SplitDecoder;
import org.rueda.journal.record.SpotAdjustedEncoder;

/** Merval 3512 §6: adjusts an underlying's options for a split, a stock dividend or a cash dividend. */
public final class Adjustments {
    static final MathContext RATIOS = MathContext.DECIMAL64;

    private static final long MAX_SHARES = 1_000_000;
    private static final long MAX_LOT = 1_000_000_000;

    /** A series' terms after an action. The exercise amount is exact, and the strike follows from it. */
    record Terms(Series series, long lot, BigDecimal exerciseAmount, BigDecimal priceFactor) {
        /** The strike, or 0 if it is too small to express. */
        long strikeMicros() {
            return Micros.of(Decimals.times(exerciseAmount, series.family().quotedPer())
                    .divide(BigDecimal.valueOf(lot), Micros.SCALE, RoundingMode.HALF_UP));
        }
    }

    private final Market market;
    private final Positions positions;
    private final Prices prices;
    private final Holdings holdings;
    private final MassCancels massCancels;
    private final Undistributed undistributed;
    private final EventLog log;

    public Adjustments(
            Market market,
            Positions positions,
            Prices prices,
            Holdings holdings,
            MassCancels massCancels,
            Undistributed undistributed,
            EventLog log,
            Routes routes) {
        this.market = market;
        this.positions = positions;
        this.prices = prices;
        this.holdings = holdings;
        this.massCancels = massCancels;
        this.undistributed = undistributed;
        this.log = log;
        routes.command(new SplitDecoder(), Routes.Access.OPERATOR, this::split);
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
        log.emit(log.begin(new SeriesAdjustedEncoder())
                .series(terms.series.number())
                .strike(terms.strikeMicros())
                .lot(terms.lot)
                .exerciseAmount(Decimals.text(terms.exerciseAmount))
                .priceFactor(Decimals.text(terms.priceFactor)));
    }

    void restateSpot(Underlying underlying, BigDecimal price) {
        log.emit(log.begin(new SpotAdjustedEncoder())
                .underlying(underlying.number())
                .price(Micros.price(price)));
    }

    private void split(SplitDecoder command) {
        long before = command.oldShares();
        long after = command.newShares();
        Refusal.expect(
                before >= 1 && after >= 1 && before != after && Math.max(before, after) <= MAX_SHARES,
                "old_shares and new_shares must differ, and be from 1 to " + MAX_SHARES);
        command.skipId();
        Underlying underlying = market.requireUnderlying(command.symbol());
        for (Series series : underlying.series()) {
            Refusal.expect(
                    series.isOption()
                            || series.isCombination()
                            || positions.in(series).isEmpty(),
                    "only options can be adjusted, so " + series.symbol() + " must have no positions or orders");
        }
        List<Terms> changes = new ArrayList<>();
        for (Series option : options(underlying)) {
            long lot = option.lot() * after / before;
            Refusal.expect(lot >= 1 && lot <= MAX_LOT, "it would give " + option.symbol() + " a lot of " + lot);
            changes.add(new Terms(option, lot, option.exerciseAmount(), ratio(option.lot(), lot)));
        }
        apply(underlying, changes, spot -> spot.multiply(ratio(before, after)));
        for (Account account : market.accounts()) {
            BigDecimal units = holdings.of(account).get(underlying.symbol());
            if (units != null) {
                BigDecimal split =
                        Decimals.times(units, after).divide(BigDecimal.valueOf(before), 0, RoundingMode.DOWN);
                log.emit(log.begin(new CollateralMovedEncoder())
                        .account(account.number())
                        .asset(underlying.symbol())
                        .amount(Decimals.text(split.subtract(units))));
            }
        }
    }

    private void dividend(DividendDecoder command) {
        Prices.checkPrice(command.price());
        command.skipId();
        Underlying underlying = market.requireUnderlying(command.symbol());
        BigDecimal dividend = Micros.decimal(command.price());
        List<Terms> changes = new ArrayList<>();
        for (Series option : options(underlying)) {
            BigDecimal paid = dividend.multiply(option.family().unitsPerLot());
            changes.add(new Terms(option, option.lot(), option.exerciseAmount().subtract(paid), BigDecimal.ONE));
        }
        apply(underlying, changes, spot -> spot.subtract(dividend));
    }

    private void apply(Underlying underlying, List<Terms> changes, Function<BigDecimal, BigDecimal> newSpot) {
        for (Terms terms : changes) {
            Refusal.expect(
                    terms.exerciseAmount.signum() > 0 && Micros.isPrice(terms.strikeMicros()),
                    "it would leave " + terms.series.symbol() + " without a valid strike");
        }
        prepare(changes.stream().map(Terms::series).toList());
        changes.forEach(this::adjust);
        if (prices.spot(underlying) != Micros.NONE) {
            restateSpot(underlying, newSpot.apply(Micros.decimal(prices.spot(underlying))));
        }
    }

    private static BigDecimal ratio(long numerator, long denominator) {
        return BigDecimal.valueOf(numerator).divide(BigDecimal.valueOf(denominator), RATIOS);
    }
}
