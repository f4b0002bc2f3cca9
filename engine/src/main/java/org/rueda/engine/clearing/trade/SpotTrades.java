package org.rueda.engine.clearing.trade;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.UnderlyingPrices;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.SpotTradeDecoder;
import org.rueda.journal.record.SpotTradedDecoder;
import org.rueda.journal.record.SpotTradedEncoder;

/** Trades in an underlying, so that a strategy can hedge. Any size fills at the given price, with no fee. */
public final class SpotTrades {
    private static final long MAX_UNITS = 1_000_000_000_000L;

    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    private final Prices prices;
    private final UnderlyingPrices dayPrices;
    private final Ledger ledger;
    private final EventLog log;

    public SpotTrades(
            Market market,
            Timetable timetable,
            Logins logins,
            Prices prices,
            UnderlyingPrices dayPrices,
            CashTrades cashTrades,
            Ledger ledger,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.prices = prices;
        this.dayPrices = dayPrices;
        this.ledger = ledger;
        this.log = routes.log();
        routes.command(new SpotTradeDecoder(), Routes.Access.AGENT, this::trade);
        routes.event(
                new SpotTradedDecoder(),
                event -> cashTrades.add(
                        market.account(event.account()),
                        market.underlying(event.underlying()),
                        event.due(),
                        event.units()));
    }

    private void trade(SpotTradeDecoder command) {
        Refusal.unless(
                logins.agent() == null || market.settings().isSimulation(),
                Reason.NOT_ALLOWED,
                "an agent may trade the underlying only in a simulation");
        command.skipId();
        Account account = logins.requireAccount(command.account());
        Underlying underlying = market.requireUnderlying(command.symbol());
        Refusal.expect(!account.isUndistributed(), "name the account that the trade is for");
        Refusal.expect(command.side() != Side.NULL_VAL, "side is missing");
        Refusal.expect(command.units() > 0 && command.units() <= MAX_UNITS, "units must be from 1 to " + MAX_UNITS);
        Refusal.unless(timetable.isUnderWay(), Reason.DAY_ENDED, "");
        UnderlyingPrices.Latest latest = dayPrices.of(underlying);
        Refusal.expect(
                latest != null || prices.hasSpotToday(underlying),
                underlying.symbol() + " has no price today; send underlying_price or spot first");
        long price = latest == null ? prices.spot(underlying) : latest.priceMicros();
        long units = command.side() == Side.BUY ? command.units() : -command.units();
        BigDecimal cost = Decimals.times(Micros.decimal(price), units)
                .divide(BigDecimal.valueOf(underlying.quotedPer()), 2, RoundingMode.HALF_UP);
        Refusal.unless(cost.abs().compareTo(Micros.decimal(Micros.MAX_AMOUNT)) <= 0, Reason.AMOUNT_TOO_LARGE, "");

        int date = timetable.date();
        int due = market.calendar().settlementDay(date, market.settings().exerciseDays());
        log.emit(log.begin(new SpotTradedEncoder())
                .account(account.number())
                .underlying(underlying.number())
                .units(units)
                .price(price)
                .due(due));
        int outside = House.SPOT_MARKET.number();
        PostingKind kind = PostingKind.SPOT_TRADE;
        ledger.post(
                date,
                due,
                kind,
                account.number(),
                outside,
                underlying.currency().name(),
                cost);
        ledger.post(date, due, kind, outside, account.number(), underlying.symbol(), BigDecimal.valueOf(units));
    }
}
