package org.rueda.engine.trade;

import org.rueda.engine.ledger.Ledger;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.position.Position;
import org.rueda.engine.position.Positions;
import org.rueda.engine.price.Prices;
import org.rueda.engine.price.Tape;
import org.rueda.engine.settings.Fee;
import org.rueda.engine.settings.Fees;
import org.rueda.journal.Frame;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TradedEncoder;
import org.rueda.journal.record.YesNo;

/** Books trades: each changes two positions, the series' prices, the tape and the ledger. */
public final class Booking {
    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final Tape tape;
    private final Ledger ledger;
    private final Routes routes;
    private final TradedEncoder encoder = new TradedEncoder();
    private final TradedDecoder decoder = new TradedDecoder();

    public Booking(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            Tape tape,
            Ledger ledger,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.tape = tape;
        this.ledger = ledger;
        this.routes = routes;
        routes.event(
                new TradedDecoder(),
                event -> apply(
                        event,
                        positions.of(event.buyAccount(), event.series()),
                        positions.of(event.sellAccount(), event.series())));
    }

    /** Books a match of two orders in the series itself. */
    public void outright(Position buyer, Position seller, long priceMicros, int lots, boolean qualified) {
        begin(TradedEncoder.combinationNullValue(), qualified, false);
        book(buyer, seller, priceMicros, lots);
    }

    /** Books one leg of a combination, which moves no price. */
    public void leg(Series combination, Position buyer, Position seller, long priceMicros, int lots) {
        begin(combination.number(), false, false);
        book(buyer, seller, priceMicros, lots);
    }

    /** Books a trade that the operator imposes, which moves no price. */
    public void forced(Position buyer, Position seller, long priceMicros, int lots) {
        begin(TradedEncoder.combinationNullValue(), false, true);
        book(buyer, seller, priceMicros, lots);
    }

    private void begin(int combination, boolean qualified, boolean forced) {
        routes.log()
                .begin(encoder)
                .combination(combination)
                .qualified(qualified ? YesNo.YES : YesNo.NO)
                .forced(forced ? YesNo.YES : YesNo.NO);
    }

    private void book(Position buyer, Position seller, long priceMicros, int lots) {
        Series series = buyer.series();
        long amountCents = Micros.cents(series.family().amountMicros(priceMicros, lots));
        Fee fee = fee(series);
        EventLog log = routes.log();
        int offset = log.length();
        log.end(encoder.trade(tape.next())
                .series(series.number())
                .price(priceMicros)
                .lots(lots)
                .buyAccount(buyer.account().number())
                .sellAccount(seller.account().number())
                .premium(series.isOption() ? amountCents : 0)
                .marketFee(Fee.cents(amountCents, fee.marketPpm()))
                .exchangeFee(Fee.cents(amountCents, fee.exchangePpm()))
                .due(timetable.premiumDueDay()));
        apply(Frame.read(decoder, log.buffer(), offset), buyer, seller);
    }

    private void apply(TradedDecoder trade, Position buyer, Position seller) {
        Series series = buyer.series();
        long number = trade.trade();
        long price = trade.price();
        int lots = trade.lots();
        int due = trade.due();
        int buyAccount = buyer.account().number();
        int sellAccount = seller.account().number();
        boolean outright = trade.combination() == TradedDecoder.combinationNullValue() && trade.forced() == YesNo.NO;
        positions.trade(buyer, lots, price, number, due);
        positions.trade(seller, -lots, price, number, due);
        prices.of(series).traded(price, number, outright);
        long terms = Tape.terms(due, fee(series), trade.qualified() == YesNo.YES);
        tape.add(timetable.nowNanos(), series.number(), price, lots, buyAccount, sellAccount, terms);
        ledger.traded(
                due,
                series.currency(),
                buyAccount,
                sellAccount,
                trade.premium(),
                trade.marketFee(),
                trade.exchangeFee());
    }

    private Fee fee(Series series) {
        Fees fees = market.settings().fees();
        return series.isOption() ? fees.onPremium(series.underlying().assetClass()) : fees.futures();
    }
}
