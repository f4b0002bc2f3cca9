package org.rueda.engine.clearing.corporate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.TreeMap;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Rounding;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.journal.record.CollateralMovedEncoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.SharesSplitEncoder;
import org.rueda.journal.record.SplitDecoder;

/**
 * Merval 3512 §6: a split or a stock dividend. A lot becomes exactly what its shares become, fraction included, and its
 * exercise pays the same. Shares on deposit or on their way are restated alike.
 */
public final class Splits {
    private static final long MAX_SHARES = 1_000_000;
    private static final long MAX_LOT = 1_000_000_000;
    /** So fine that the largest position is still right to a millionth of a share. */
    private static final int UNIT_DECIMALS = 18;

    private static final int SURE_DECIMALS = 9;
    private static final BigDecimal DUST = BigDecimal.valueOf(1, 12);

    private record Ratio(long before, long after) {
        BigDecimal priceFactor() {
            return BigDecimal.valueOf(before).divide(BigDecimal.valueOf(after), Adjustments.RATIOS);
        }

        /** A third of a lot, tripled by a later split, is a whole lot again. */
        BigDecimal shares(BigDecimal units) {
            BigDecimal exact = Decimals.times(units, after)
                    .divide(BigDecimal.valueOf(before), UNIT_DECIMALS, RoundingMode.HALF_UP);
            BigDecimal near = exact.setScale(SURE_DECIMALS, RoundingMode.HALF_UP);
            return exact.subtract(near).abs().compareTo(DUST) < 0 ? near : exact;
        }
    }

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Holdings holdings;
    private final Ledger ledger;
    private final Adjustments adjustments;
    private final EventLog log;

    public Splits(
            Market market,
            Timetable timetable,
            Positions positions,
            Holdings holdings,
            Ledger ledger,
            Adjustments adjustments,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.holdings = holdings;
        this.ledger = ledger;
        this.adjustments = adjustments;
        this.log = routes.log();
        routes.command(new SplitDecoder(), Routes.Access.OPERATOR, this::split);
    }

    private void split(SplitDecoder command) {
        Ratio ratio = new Ratio(command.oldShares(), command.newShares());
        Refusal.expect(
                ratio.before >= 1
                        && ratio.after >= 1
                        && ratio.before != ratio.after
                        && Math.max(ratio.before, ratio.after) <= MAX_SHARES,
                "old_shares and new_shares must differ, and be from 1 to " + MAX_SHARES);
        command.skipId();
        Underlying underlying = market.requireUnderlying(command.symbol());
        boolean exact = market.applies(Correction.EXACT_ADJUSTMENTS);
        for (Series series : underlying.series()) {
            boolean adjustable = series.isCombination() || (exact ? isOnShares(series) : series.isOption());
            Refusal.expect(
                    adjustable || positions.in(series).isEmpty(),
                    "only options can be adjusted, so " + series.symbol() + " must have no positions or orders");
        }
        List<Adjustments.Terms> changes = exact
                ? underlying.series().stream()
                        .filter(series -> isAllOn(underlying, series))
                        .map(series -> terms(series, ratio))
                        .toList()
                : Adjustments.options(underlying).stream()
                        .map(option -> cutToWholeUnits(option, ratio))
                        .toList();
        adjustments.apply(underlying, changes, spot -> spot.multiply(ratio.priceFactor()));
        if (exact) {
            log.emit(log.begin(new SharesSplitEncoder())
                    .underlying(underlying.number())
                    .oldShares(ratio.before)
                    .newShares(ratio.after));
            restateDeliveries(underlying, ratio);
        }
        market.accounts().forEach(account -> restateCollateral(account, underlying, ratio, exact));
    }

    private static Adjustments.Terms terms(Series series, Ratio ratio) {
        BigDecimal units = series.family().units();
        if (isOnShares(series.isCombination() ? series.legs().get(0).series() : series)) {
            return new Adjustments.Terms(
                    series, checked(series, ratio.shares(units)), series.exerciseAmount(), ratio.priceFactor());
        }
        // Nobody has a position in it, so it goes on with the same lot of the new shares.
        return new Adjustments.Terms(
                series,
                units,
                series.exerciseAmount().multiply(ratio.priceFactor(), Adjustments.RATIOS),
                ratio.priceFactor());
    }

    private static Adjustments.Terms cutToWholeUnits(Series option, Ratio ratio) {
        BigDecimal lot = checked(option, BigDecimal.valueOf(option.lot() * ratio.after / ratio.before));
        return new Adjustments.Terms(
                option, lot, option.exerciseAmount(), option.family().units().divide(lot, Adjustments.RATIOS));
    }

    private static BigDecimal checked(Series series, BigDecimal units) {
        Refusal.expect(
                units.longValue() >= 1 && units.longValue() <= MAX_LOT,
                "it would give " + series.symbol() + " a lot of " + units.longValue());
        return units;
    }

    private void restateDeliveries(Underlying underlying, Ratio ratio) {
        Rounding rounding = Rounding.toDecimals(Micros.SCALE);
        new TreeMap<>(ledger.balances()).forEach((due, units) -> {
            if (due.asset().equals(underlying.symbol())) {
                BigDecimal more = rounding.next(ratio.shares(units)).subtract(units);
                ledger.post(
                        timetable.date(),
                        due.day(),
                        PostingKind.CORPORATE,
                        House.CLEARING.number(),
                        due.account(),
                        due.asset(),
                        more);
            }
        });
    }

    /** Collateral is held in whole shares, so a fraction goes back to its owner. */
    private void restateCollateral(Account account, Underlying underlying, Ratio ratio, boolean returnsFraction) {
        BigDecimal held = holdings.of(account).get(underlying.symbol());
        if (held == null) {
            return;
        }
        BigDecimal all = ratio.shares(held);
        BigDecimal whole = all.setScale(0, RoundingMode.DOWN);
        log.emit(log.begin(new CollateralMovedEncoder())
                .account(account.number())
                .due(CollateralMovedEncoder.dueNullValue())
                .asset(underlying.symbol())
                .amount(Decimals.text(whole.subtract(held))));
        if (returnsFraction) {
            ledger.postToday(
                    1,
                    PostingKind.COLLATERAL,
                    House.CUSTODY.number(),
                    account.number(),
                    underlying.symbol(),
                    Decimals.units(all.subtract(whole)));
        }
    }

    private static boolean isOnShares(Series series) {
        return series.isOption() && series.family().future() == null;
    }

    private static boolean isAllOn(Underlying underlying, Series series) {
        return series.legs().stream().allMatch(leg -> leg.series().underlying().equals(underlying));
    }
}
