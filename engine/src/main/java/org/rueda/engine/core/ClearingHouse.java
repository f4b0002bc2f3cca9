package org.rueda.engine.core;

import org.rueda.engine.clearing.corporate.Adjustments;
import org.rueda.engine.clearing.corporate.CouponProceeds;
import org.rueda.engine.clearing.corporate.Splits;
import org.rueda.engine.clearing.corporate.Subscriptions;
import org.rueda.engine.clearing.exercise.Abandons;
import org.rueda.engine.clearing.exercise.CashExercises;
import org.rueda.engine.clearing.exercise.Delivery;
import org.rueda.engine.clearing.exercise.ExerciseRequests;
import org.rueda.engine.clearing.exercise.Expiry;
import org.rueda.engine.clearing.exercise.Rounds;
import org.rueda.engine.clearing.intervention.ClientTransfers;
import org.rueda.engine.clearing.intervention.CloseOuts;
import org.rueda.engine.clearing.intervention.DefaultFund;
import org.rueda.engine.clearing.intervention.Defaults;
import org.rueda.engine.clearing.intervention.ForcedCloses;
import org.rueda.engine.clearing.intervention.Payments;
import org.rueda.engine.clearing.intervention.Resources;
import org.rueda.engine.clearing.intervention.Waterfall;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.clearing.trade.Allocations;
import org.rueda.engine.clearing.trade.Booking;
import org.rueda.engine.clearing.trade.Busts;
import org.rueda.engine.clearing.trade.Distribution;
import org.rueda.engine.clearing.trade.SpotTrades;
import org.rueda.engine.clearing.trade.Undistributed;
import org.rueda.engine.clearing.transfer.TransferChecks;
import org.rueda.engine.clearing.transfer.Transfers;
import org.rueda.engine.core.day.EndOfDay;
import org.rueda.engine.core.day.LateHolidays;
import org.rueda.engine.core.day.Steps;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.risk.collateral.Calls;
import org.rueda.engine.risk.collateral.CollateralRequests;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.engine.risk.collateral.MissedCalls;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.engine.trading.price.Closes;
import org.rueda.engine.trading.price.FinalPrices;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.Tape;

/** The rules that follow from trades, put together: distribution, margin, exercise, and the day's steps. */
@SuppressWarnings("CheckReturnValue") // A rule enters itself in the routes, and is not needed again.
final class ClearingHouse {
    final Closes closes;

    final Calls calls;
    final Rounds rounds;
    final Transfers transfers;
    final Allocations allocations;
    final LateHolidays lateHolidays;
    final Payments payments;
    final DefaultFund fund;

    /** @param engine has all but its books and this by now */
    ClearingHouse(
            Engine engine,
            Trading trading,
            Booking booking,
            CashTrades cashTrades,
            Warnings warnings,
            SnapshotFormat snapshot,
            Routes routes) {
        Market market = engine.market();
        Timetable time = engine.timetable();
        Logins logins = engine.logins();
        Positions positions = engine.positions();
        Prices prices = engine.prices();
        Tape tape = engine.tape();
        Ledger ledger = engine.ledger();
        Sweeps sweeps = engine.sweeps();
        PreTrade preTrade = engine.preTrade();
        FinalPrices finals = engine.finalPrices();
        MassCancels cancels = trading.massCancels;
        EventLog log = routes.log();

        allocations = snapshot.add("allocations", new Allocations(market, time, positions, tape, ledger, routes));
        Undistributed undistributed = new Undistributed(positions, tape, allocations, log);
        enterTradeRules(engine, undistributed, cashTrades, snapshot, routes);

        Margins margins = engine.margins();
        Holdings holdings = engine.holdings();
        MissedCalls missed = new MissedCalls(market, engine.restrictions(), cancels::endOpening, log);
        calls = snapshot.add("calls", new Calls(market, time, holdings, margins, sweeps, missed, routes));
        CollateralRequests collateral = enterCollateralRequests(engine, routes);

        Adjustments adjustments = new Adjustments(market, prices, cancels, undistributed, log, routes);
        new Splits(market, time, positions, holdings, ledger, adjustments, routes);
        CouponProceeds coupons = snapshot.add("coupons", new CouponProceeds(market, time, positions, ledger, routes));
        Subscriptions rights = new Subscriptions(market, time, positions, prices, adjustments, coupons, ledger, routes);
        snapshot.add("subscriptions", rights);

        ExerciseRequests exercises = enterExerciseRequests(engine, trading, routes);
        Abandons abandons = snapshot.add("abandons", new Abandons(market, time, logins, positions, exercises, routes));
        CashExercises inCash = new CashExercises(market, time, positions, prices, ledger, routes);
        snapshot.add("cash exercises", inCash);
        Delivery delivery = new Delivery(
                market, positions, cashTrades, prices, tape, ledger, undistributed, coupons, inCash, log, routes);
        rounds = new Rounds(market, time, positions, prices, finals, exercises, abandons, delivery, sweeps, routes);
        snapshot.add("rounds", rounds);
        new ForcedCloses(market, time, positions, prices, cancels, undistributed, booking, delivery, routes);
        TransferChecks transferChecks =
                new TransferChecks(market, time, positions, prices, tape, rounds, trading.risk, preTrade, routes);
        transfers = new Transfers(market, logins, positions, trading.books, trading.terms, transferChecks, routes);
        trading.include(snapshot.add("transfers", transfers));
        payments = new Payments(
                market, time, positions, engine.arrears(), engine.restrictions(), cancels, warnings, routes);
        fund = snapshot.add("fund", new DefaultFund(market, engine.restrictions(), routes));
        enterDefaultRules(engine, trading, collateral, warnings, routes);

        closes = new Closes(market, time, prices, finals, tape, engine.model(), log);
        Expiry expiry =
                new Expiry(market, time, positions, finals, inCash, margins, exercises, abandons, coupons, ledger, log);
        new EndOfDay(
                market, time, positions, closes, expiry, margins, calls, payments, ledger, prices, warnings, sweeps,
                log);
        new Steps(time, cancels, undistributed, rounds, rights, preTrade, trading.day, transfers, sweeps, routes);
        lateHolidays = new LateHolidays(market, time, ledger, tape, cashTrades, calls, log);
    }

    private void enterTradeRules(
            Engine engine, Undistributed undistributed, CashTrades cashTrades, SnapshotFormat snapshot, Routes routes) {
        Market market = engine.market();
        Timetable time = engine.timetable();
        Logins logins = engine.logins();
        Positions positions = engine.positions();
        Prices prices = engine.prices();
        Tape tape = engine.tape();
        PreTrade preTrade = engine.preTrade();
        Restrictions restrictions = engine.restrictions();
        new Distribution(
                market, time, logins, positions, tape, allocations, undistributed, preTrade, restrictions, routes);
        snapshot.add("busts", new Busts(market, time, positions, prices, tape, allocations, engine.ledger(), routes));
        new SpotTrades(market, time, logins, prices, engine.underlyingPrices(), cashTrades, engine.ledger(), routes);
    }

    private CollateralRequests enterCollateralRequests(Engine engine, Routes routes) {
        return new CollateralRequests(
                engine.market(),
                engine.timetable(),
                engine.logins(),
                engine.positions(),
                engine.margins(),
                engine.valuation(),
                engine.holdings(),
                engine.debts(),
                engine.credit()::allowWithdrawal,
                calls,
                engine.restrictions(),
                engine.ledger(),
                routes);
    }

    private static ExerciseRequests enterExerciseRequests(Engine engine, Trading trading, Routes routes) {
        return new ExerciseRequests(
                engine.market(),
                engine.timetable(),
                engine.logins(),
                engine.positions(),
                engine.prices(),
                trading.terms,
                engine.preTrade(),
                engine.ledger(),
                new Refusals(routes.log()),
                routes.log(),
                trading.books,
                routes);
    }

    private void enterDefaultRules(
            Engine engine, Trading trading, CollateralRequests collateral, Warnings warnings, Routes routes) {
        Market market = engine.market();
        Timetable time = engine.timetable();
        Positions positions = engine.positions();
        Ledger ledger = engine.ledger();
        Arrears arrears = engine.arrears();
        Restrictions restrictions = engine.restrictions();
        Holdings holdings = engine.holdings();
        MassCancels cancels = trading.massCancels;
        new Defaults(market, engine.logins(), engine.controls(), restrictions, cancels, transfers, payments, routes);
        new CloseOuts(
                market,
                time,
                engine.logins(),
                positions,
                engine.currentPrices(),
                restrictions,
                trading.orders,
                cancels,
                collateral,
                warnings,
                routes);
        new ClientTransfers(
                market, time, positions, ledger, arrears, holdings, restrictions, transfers, payments, routes);
        Resources resources = new Resources(market, time, ledger, arrears, holdings, fund);
        new Waterfall(market, time, positions, arrears, restrictions, engine.valuation(), resources, payments, routes);
    }
}
