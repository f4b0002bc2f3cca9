package org.rueda.engine.clearing.exercise;

import java.math.BigDecimal;
import org.rueda.engine.clearing.corporate.CouponProceeds;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.clearing.trade.Undistributed;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.settings.Fee;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Rounding;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.AssignedEncoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.ExercisedEncoder;
import org.rueda.journal.record.FutureDeliveredDecoder;
import org.rueda.journal.record.FutureDeliveredEncoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.SharesOwedEncoder;

/**
 * Merval 3512 §3.3.3: an exercise is a cash trade at the strike, for holder and writer. On a future, it opens one, and
 * on an index it pays a difference.
 */
public final class Delivery {
    private final Market market;
    private final Positions positions;
    private final CashTrades cashTrades;
    private final Prices prices;
    private final Tape tape;
    private final Ledger ledger;
    private final Undistributed undistributed;
    private final CouponProceeds coupons;
    private final CashExercises cashExercises;
    private final EventLog log;
    /** Holders and then writers go through it, so it ends each draw empty. */
    private final Rounding wholeShares = Rounding.toWholeUnits();

    public Delivery(
            Market market,
            Positions positions,
            CashTrades cashTrades,
            Prices prices,
            Tape tape,
            Ledger ledger,
            Undistributed undistributed,
            CouponProceeds coupons,
            CashExercises cashExercises,
            EventLog log,
            Routes routes) {
        this.market = market;
        this.positions = positions;
        this.cashTrades = cashTrades;
        this.prices = prices;
        this.tape = tape;
        this.ledger = ledger;
        this.undistributed = undistributed;
        this.coupons = coupons;
        this.cashExercises = cashExercises;
        this.log = log;
        routes.event(new ExercisedDecoder(), e -> noteCashTrade(e.account(), e.series(), e.lots(), e.date()));
        routes.event(
                new AssignedDecoder(), e -> noteCashTrade(e.account(), e.series(), e.covered() - e.lots(), e.date()));
        routes.event(new FutureDeliveredDecoder(), this::futureDelivered);
    }

    public void exercise(Position holder, long lots, int date) {
        log.emit(log.begin(new ExercisedEncoder())
                .date(date)
                .account(holder.account().number())
                .series(holder.series().number())
                .lots(lots));
        settle(holder.account(), holder.series(), lots, date);
    }

    public void assign(Position writer, long lots, long covered, int date) {
        if (lots == 0) {
            return;
        }
        Series series = writer.series();
        Account account = writer.account();
        log.emit(log.begin(new AssignedEncoder())
                .date(date)
                .account(account.number())
                .series(series.number())
                .lots(lots)
                .covered(covered));
        if (account.isUndistributed()) {
            undistributed.ownDrawn(account, series, lots);
            account = account.agent().own();
        }
        settle(account, series, -lots, date);
        ledger.post(
                date,
                due(series, date),
                PostingKind.COVER,
                House.CUSTODY.number(),
                account.number(),
                series.underlying().symbol(),
                series.units(covered));
        coupons.release(account, series, date, due(series, date));
        if (series.kind() == Kind.CALL && delivers(series)) {
            reportSharesOwed(account, series, lots - covered, date);
        }
    }

    /** Posts one side: {@code lots} is positive for the holder and negative for the writer. */
    private void settle(Account account, Series series, long lots, int date) {
        long bought = series.kind() == Kind.CALL ? lots : -lots;
        Series future = series.family().future();
        if (future != null) {
            log.emit(log.begin(new FutureDeliveredEncoder())
                    .account(account.number())
                    .series(future.number())
                    .price(series.strikeMicros())
                    .lots(bought));
            return;
        }
        if (market.settlesInCash(series)) {
            cashExercises.book(account, series, lots, date);
            return;
        }
        int due = due(series, date);
        int clearing = House.CLEARING.number();
        BigDecimal amount = Decimals.times(series.exerciseAmount(), bought);
        // What a split left of a share is paid for at the last close.
        BigDecimal exact = Decimals.times(series.family().units(), bought);
        BigDecimal shares = wholeShares.next(exact);
        BigDecimal inLieu = exact.subtract(shares)
                .multiply(Micros.decimal(prices.spotOrStrike(series)))
                .divide(BigDecimal.valueOf(series.family().quotedPer()));
        ledger.post(
                date,
                due,
                PostingKind.EXERCISE,
                account.number(),
                clearing,
                series.currency().name(),
                amount.subtract(inLieu));
        ledger.post(
                date,
                due,
                PostingKind.EXERCISE,
                clearing,
                account.number(),
                series.underlying().symbol(),
                shares);
        Fee fee = market.settings().fees().onExercise(series.underlying().assetClass());
        ledger.charge(date, due, account, series.currency(), fee, amount.abs());
        coupons.passOn(account, series, lots, date, due);
    }

    // Merval 3512 §4.5.1.1.c.1
    private void reportSharesOwed(Account account, Series call, long uncovered, int date) {
        long forwards = call.underlying().forwards().stream()
                .filter(forward -> forward.family().equals(call.family()))
                .mapToLong(forward -> positions.of(account, forward).held())
                .sum();
        if (uncovered > 0 && forwards > 0) {
            log.emit(log.begin(new SharesOwedEncoder())
                    .date(date)
                    .due(due(call, date))
                    .account(account.number())
                    .series(call.number())
                    .units(call.units(Math.min(uncovered, forwards)).longValue()));
        }
    }

    private void noteCashTrade(int account, int seriesNumber, long lots, int date) {
        Series series = market.series(seriesNumber);
        Account named = market.account(account);
        if (delivers(series) && lots != 0) {
            cashTrades.add(
                    named.isUndistributed() ? named.agent().own() : named,
                    series.underlying(),
                    due(series, date),
                    series.units(series.kind() == Kind.CALL ? lots : -lots).longValue());
        }
    }

    private void futureDelivered(FutureDeliveredDecoder event) {
        Position position = positions.of(event.account(), event.series());
        // It ranks after every trade so far, and is none of them.
        positions.trade(position, event.lots(), event.price(), tape.next() - 1, 0);
        prices.of(position.series()).knowAtLeast(event.price(), market.applies(Correction.EXERCISED_FUTURES));
    }

    // Merval 3512 §3.2
    private int due(Series series, int date) {
        Settings settings = market.settings();
        return market.calendar()
                .settlementDay(
                        date, series.underlying().isCoupon() ? settings.couponExerciseDays() : settings.exerciseDays());
    }

    private boolean delivers(Series option) {
        return option.family().future() == null && !market.settlesInCash(option);
    }
}
