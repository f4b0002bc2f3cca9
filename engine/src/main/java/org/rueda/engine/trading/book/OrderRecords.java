package org.rueda.engine.trading.book;

import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Text;
import org.rueda.journal.Frame;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ImpliedMatchedEncoder;
import org.rueda.journal.record.MatchedEncoder;
import org.rueda.journal.record.OrderAcceptedEncoder;
import org.rueda.journal.record.OrderAmendedEncoder;
import org.rueda.journal.record.OrderEndedEncoder;
import org.rueda.journal.record.OrderRefilledEncoder;
import org.rueda.journal.record.OrderReplacedEncoder;
import org.rueda.journal.record.OrderStateEncoder;
import org.rueda.journal.record.OrderTriggeredEncoder;
import org.rueda.journal.record.OrderType;

/** Writes the order events to the log, at the offsets that the schema gives. It changes no state. */
final class OrderRecords {
    private static final long ACCEPTED = EventLog.header(new OrderAcceptedEncoder());
    private static final long REPLACED = EventLog.header(new OrderReplacedEncoder());
    private static final long ENDED = EventLog.header(new OrderEndedEncoder());
    private static final long TRIGGERED = EventLog.header(new OrderTriggeredEncoder());
    private static final long MATCHED = EventLog.header(new MatchedEncoder());

    private static final long IMPLIED_MATCHED = EventLog.header(new ImpliedMatchedEncoder());

    private final EventLog log;
    private final IdStore ids;
    private final OrderRefilledEncoder refilled = new OrderRefilledEncoder();

    private final OrderAmendedEncoder amended = new OrderAmendedEncoder();

    OrderRecords(EventLog log, IdStore ids) {
        this.log = log;
        this.ids = ids;
    }

    void accepted(Order order, Text id) {
        int at = log.begin(ACCEPTED);
        byte[] bytes = log.array();
        Conditions conditions = order.conditions;
        putState(bytes, at + OrderAcceptedEncoder.orderEncodingOffset(), order);
        bytes[at + OrderAcceptedEncoder.instructionsEncodingOffset()] = order.instructions;
        Bytes.putLong(bytes, at + OrderAcceptedEncoder.stopPriceEncodingOffset(), conditions.stopMicros);
        Bytes.putInt(bytes, at + OrderAcceptedEncoder.displayEncodingOffset(), conditions.display);
        Bytes.putInt(bytes, at + OrderAcceptedEncoder.expireDateEncodingOffset(), conditions.expireDay);
        log.endAt(id.writeTo(bytes, at + OrderAcceptedEncoder.BLOCK_LENGTH));
    }

    void replaced(Order order, boolean keptPlace, int previousIdRef) {
        int at = log.begin(REPLACED);
        byte[] bytes = log.array();
        putState(bytes, at + OrderReplacedEncoder.orderEncodingOffset(), order);
        Bytes.putYesNo(bytes, at + OrderReplacedEncoder.keptPlaceEncodingOffset(), keptPlace);
        int end = ids.text(order.idRef).writeTo(bytes, at + OrderReplacedEncoder.BLOCK_LENGTH);
        if (previousIdRef == order.idRef) {
            bytes[end++] = 0;
        } else {
            end = ids.text(previousIdRef).writeTo(bytes, end);
        }
        log.endAt(end);
    }

    void amended(Order order) {
        log.begin(amended).number(order.number).stopPrice(order.stopMicros()).display(order.display());
        log.end(amended.expireDate(order.expireDay()).tif(order.tif()));
    }

    void ended(Order order, EndReason reason) {
        int at = log.begin(ENDED);
        byte[] bytes = log.array();
        putState(bytes, at + OrderEndedEncoder.orderEncodingOffset(), order);
        bytes[at + OrderEndedEncoder.reasonEncodingOffset()] = (byte) reason.value();
        log.endAt(ids.text(order.idRef).writeTo(bytes, at + OrderEndedEncoder.BLOCK_LENGTH));
    }

    void triggered(Order order) {
        int at = log.begin(TRIGGERED);
        byte[] bytes = log.array();
        putState(bytes, at + OrderTriggeredEncoder.orderEncodingOffset(), order);
        log.endAt(ids.text(order.idRef).writeTo(bytes, at + OrderTriggeredEncoder.BLOCK_LENGTH));
    }

    void refilled(Order order) {
        log.end(log.begin(refilled).number(order.number));
    }

    void matched(Order incoming, Order resting, long priceMicros, int lots, boolean qualified, byte aggressor) {
        int at = log.begin(MATCHED);
        byte[] bytes = log.array();
        Order buy = incoming.buys() ? incoming : resting;
        Order sell = incoming.buys() ? resting : incoming;
        putState(bytes, at + MatchedEncoder.buyEncodingOffset(), buy);
        putState(bytes, at + MatchedEncoder.sellEncodingOffset(), sell);
        Bytes.putLong(bytes, at + MatchedEncoder.priceEncodingOffset(), priceMicros);
        Bytes.putInt(bytes, at + MatchedEncoder.lotsEncodingOffset(), lots);
        bytes[at + MatchedEncoder.aggressorEncodingOffset()] = aggressor;
        Bytes.putYesNo(bytes, at + MatchedEncoder.qualifiedEncodingOffset(), qualified);
        int end = ids.text(buy.idRef).writeTo(bytes, at + MatchedEncoder.BLOCK_LENGTH);
        log.endAt(ids.text(sell.idRef).writeTo(bytes, end));
    }

    void impliedMatched(Order combination, long priceMicros, int lots, boolean isIncoming) {
        int at = log.begin(IMPLIED_MATCHED);
        byte[] bytes = log.array();
        putState(bytes, at + ImpliedMatchedEncoder.orderEncodingOffset(), combination);
        Bytes.putLong(bytes, at + ImpliedMatchedEncoder.priceEncodingOffset(), priceMicros);
        Bytes.putInt(bytes, at + ImpliedMatchedEncoder.lotsEncodingOffset(), lots);
        Bytes.putYesNo(bytes, at + ImpliedMatchedEncoder.incomingEncodingOffset(), isIncoming);
        log.endAt(ids.text(combination.idRef).writeTo(bytes, at + ImpliedMatchedEncoder.BLOCK_LENGTH));
    }

    /** The combination's side reads as an order in the leg for just these lots, at this price, that has filled. */
    void legMatched(
            Order combination, Order outright, long priceMicros, int lots, boolean qualified, boolean isIncoming) {
        byte side = (byte) (1 - outright.sideCode());
        int at = log.length()
                + Frame.BODY_OFFSET
                + (outright.buys() ? MatchedEncoder.sellEncodingOffset() : MatchedEncoder.buyEncodingOffset());
        matched(outright, combination, priceMicros, lots, qualified, isIncoming ? outright.sideCode() : side);
        byte[] bytes = log.array();
        Bytes.putLong(bytes, at + OrderStateEncoder.priceEncodingOffset(), priceMicros);
        Bytes.putLong(bytes, at + OrderStateEncoder.filledValueEncodingOffset(), priceMicros * lots);
        Bytes.putInt(bytes, at + OrderStateEncoder.lotsEncodingOffset(), lots);
        Bytes.putInt(bytes, at + OrderStateEncoder.filledEncodingOffset(), lots);
        Bytes.putInt(bytes, at + OrderStateEncoder.seriesEncodingOffset(), outright.book.seriesNumber);
        bytes[at + OrderStateEncoder.sideEncodingOffset()] = side;
        bytes[at + OrderStateEncoder.typeEncodingOffset()] = (byte) OrderType.IMPLIED.value();
    }

    private static void putState(byte[] bytes, int at, Order order) {
        Bytes.putLong(bytes, at + OrderStateEncoder.numberEncodingOffset(), order.number);
        Bytes.putLong(bytes, at + OrderStateEncoder.priceEncodingOffset(), order.priceMicros);
        Bytes.putLong(bytes, at + OrderStateEncoder.filledValueEncodingOffset(), order.filledValueMicros);
        Bytes.putInt(bytes, at + OrderStateEncoder.lotsEncodingOffset(), order.lots);
        Bytes.putInt(bytes, at + OrderStateEncoder.filledEncodingOffset(), order.filled);
        Bytes.putInt(bytes, at + OrderStateEncoder.loginEncodingOffset(), order.login);
        Bytes.putInt(bytes, at + OrderStateEncoder.accountEncodingOffset(), order.position.accountNumber());
        Bytes.putInt(bytes, at + OrderStateEncoder.seriesEncodingOffset(), order.book.seriesNumber);
        bytes[at + OrderStateEncoder.sideEncodingOffset()] = order.sideCode();
        bytes[at + OrderStateEncoder.typeEncodingOffset()] = order.typeCode();
        bytes[at + OrderStateEncoder.tifEncodingOffset()] = order.tifCode();
    }
}
