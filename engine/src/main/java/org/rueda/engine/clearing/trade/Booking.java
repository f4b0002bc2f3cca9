package org.rueda.engine.clearing.trade;

import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Fee;
import org.rueda.engine.market.settings.Fees;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.matching.Clearing;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.Tape;
import org.rueda.engine.trading.price.TradeKind;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.TradedEncoder;
import org.rueda.journal.record.YesNo;

/** Books trades: each changes two positions, the series' prices, the tape and the ledger. */
public final class Booking implements Clearing {
    private static final long TRADED = EventLog.header(new TradedEncoder());
    private static final int NO_COMBINATION = TradedEncoder.combinationNullValue();

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final Tape tape;
    private final Phases phases;
    private final Ledger ledger;
    private final EventLog log;

    /** The legs still to come of the combination whose trades are being booked. */
    private int legsLeft;

    private int impliedLegsLeft;

    public Booking(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            Tape tape,
            Phases phases,
            Ledger ledger,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.tape = tape;
        this.phases = phases;
        this.ledger = ledger;
        this.log = routes.log();
        routes.rawEvent(TradedEncoder.TEMPLATE_ID, this::onTraded);
    }

    @Override
    public void outright(Position buyer, Position seller, long priceMicros, int lots, boolean qualified) {
        book(begin(NO_COMBINATION, qualified, false), buyer, seller, priceMicros, lots);
    }

    @Override
    public void leg(Series combination, Position buyer, Position seller, long priceMicros, int lots) {
        book(begin(combination.number(), false, false), buyer, seller, priceMicros, lots);
    }

    /** Says that the next two outright trades are the legs of one fill at an implied price. */
    public void beginImplied() {
        impliedLegsLeft = 2;
    }

    @Override
    public void negotiated(Position buyer, Position seller, long priceMicros, int lots) {
        int at = begin(NO_COMBINATION, false, false);
        Bytes.putYesNo(log.array(), at + TradedEncoder.negotiatedEncodingOffset(), true);
        book(at, buyer, seller, priceMicros, lots);
    }

    /** Books a trade that the operator imposes, which moves no price. */
    public void forced(Position buyer, Position seller, long priceMicros, int lots) {
        book(begin(NO_COMBINATION, false, true), buyer, seller, priceMicros, lots);
    }

    private int begin(int combination, boolean qualified, boolean forced) {
        int at = log.begin(TRADED);
        byte[] bytes = log.array();
        Bytes.putInt(bytes, at + TradedEncoder.combinationEncodingOffset(), combination);
        Bytes.putYesNo(bytes, at + TradedEncoder.qualifiedEncodingOffset(), qualified);
        Bytes.putYesNo(bytes, at + TradedEncoder.forcedEncodingOffset(), forced);
        bytes[at + TradedEncoder.negotiatedEncodingOffset()] = (byte) YesNo.NULL_VAL.value();
        return at;
    }

    private void book(int at, Position buyer, Position seller, long priceMicros, int lots) {
        Series series = buyer.series();
        long amountCents = Micros.cents(series.family().amountMicros(priceMicros, lots));
        Fee fee = fee(series);
        byte[] bytes = log.array();
        Bytes.putLong(bytes, at + TradedEncoder.tradeEncodingOffset(), tape.next());
        Bytes.putInt(bytes, at + TradedEncoder.seriesEncodingOffset(), series.number());
        Bytes.putLong(bytes, at + TradedEncoder.priceEncodingOffset(), priceMicros);
        Bytes.putInt(bytes, at + TradedEncoder.lotsEncodingOffset(), lots);
        Bytes.putInt(bytes, at + TradedEncoder.buyAccountEncodingOffset(), buyer.accountNumber());
        Bytes.putInt(bytes, at + TradedEncoder.sellAccountEncodingOffset(), seller.accountNumber());
        Bytes.putLong(bytes, at + TradedEncoder.premiumEncodingOffset(), series.isOption() ? amountCents : 0);
        Bytes.putLong(bytes, at + TradedEncoder.marketFeeEncodingOffset(), Fee.cents(amountCents, fee.marketPpm()));
        Bytes.putLong(bytes, at + TradedEncoder.exchangeFeeEncodingOffset(), Fee.cents(amountCents, fee.exchangePpm()));
        Bytes.putInt(bytes, at + TradedEncoder.dueEncodingOffset(), timetable.premiumDueDay());
        log.endAt(at + TradedEncoder.BLOCK_LENGTH);
        apply(bytes, at, buyer, seller);
    }

    private void onTraded(byte[] bytes, int at, int textsAt) {
        int series = Bytes.getInt(bytes, at + TradedEncoder.seriesEncodingOffset());
        apply(
                bytes,
                at,
                positions.of(Bytes.getInt(bytes, at + TradedEncoder.buyAccountEncodingOffset()), series),
                positions.of(Bytes.getInt(bytes, at + TradedEncoder.sellAccountEncodingOffset()), series));
    }

    private void apply(byte[] bytes, int at, Position buyer, Position seller) {
        Series series = buyer.series();
        long number = Bytes.getLong(bytes, at + TradedEncoder.tradeEncodingOffset());
        long price = Bytes.getLong(bytes, at + TradedEncoder.priceEncodingOffset());
        int lots = Bytes.getInt(bytes, at + TradedEncoder.lotsEncodingOffset());
        int due = Bytes.getInt(bytes, at + TradedEncoder.dueEncodingOffset());
        TradeKind kind = kind(bytes, at, series);
        positions.trade(buyer, lots, price, number, due);
        positions.trade(seller, -lots, price, number, due);
        prices.of(series).traded(series, price, number, kind);
        long terms = Tape.terms(
                due,
                fee(series),
                Bytes.isYes(bytes, at + TradedEncoder.qualifiedEncodingOffset()),
                market.applies(Correction.BUSTS) || kind == TradeKind.CLOSING_AUCTION ? kind : TradeKind.UNKNOWN);
        tape.add(
                timetable.nowNanos(),
                series.number(),
                price,
                lots,
                buyer.accountNumber(),
                seller.accountNumber(),
                terms);
        ledger.traded(
                due,
                series.currency(),
                buyer.accountNumber(),
                seller.accountNumber(),
                Bytes.getLong(bytes, at + TradedEncoder.premiumEncodingOffset()),
                Bytes.getLong(bytes, at + TradedEncoder.marketFeeEncodingOffset()),
                Bytes.getLong(bytes, at + TradedEncoder.exchangeFeeEncodingOffset()));
    }

    private TradeKind kind(byte[] bytes, int at, Series series) {
        int combination = Bytes.getInt(bytes, at + TradedEncoder.combinationEncodingOffset());
        if (combination != NO_COMBINATION) {
            boolean isFirst = legsLeft == 0;
            legsLeft = (isFirst ? market.series(combination).legs().size() : legsLeft) - 1;
            return isFirst ? TradeKind.FIRST_LEG : TradeKind.LATER_LEG;
        } else if (impliedLegsLeft > 0) {
            return --impliedLegsLeft > 0 ? TradeKind.FIRST_IMPLIED_LEG : TradeKind.SECOND_IMPLIED_LEG;
        } else if (Bytes.isYes(bytes, at + TradedEncoder.forcedEncodingOffset())) {
            return TradeKind.FORCED;
        } else if (Bytes.isYes(bytes, at + TradedEncoder.negotiatedEncodingOffset())) {
            return TradeKind.NEGOTIATED;
        }
        return phases.state(series).auction() == Auction.CLOSING ? TradeKind.CLOSING_AUCTION : TradeKind.MATCHED;
    }

    private Fee fee(Series series) {
        Fees fees = market.settings().fees();
        return series.isOption() ? fees.onPremium(series.underlying().assetClass()) : fees.futures();
    }
}
