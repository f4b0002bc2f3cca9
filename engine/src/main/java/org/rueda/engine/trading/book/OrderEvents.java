package org.rueda.engine.trading.book;

import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderAmendedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderRefilledDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** Each order event, as it is decided and as it is read back. Both ways end in the same method of {@link Books}. */
public final class OrderEvents {
    private static final byte NO_AGGRESSOR = (byte) Side.NULL_VAL.value();

    private final Books books;
    private final Positions positions;
    private final OrderRecords records;
    private final Runnable onImplied;
    private final Text id = new Text();
    private final Text none = new Text();

    /** @param onImplied hears of each fill at an implied price, before its legs are booked */
    public OrderEvents(Books books, Positions positions, Runnable onImplied, Routes routes) {
        this.onImplied = onImplied;
        this.books = books;
        this.positions = positions;
        this.records = new OrderRecords(routes.log(), books.idStore());
        routes.rawEvent(OrderAcceptedDecoder.TEMPLATE_ID, this::onAccepted);
        routes.rawEvent(OrderReplacedDecoder.TEMPLATE_ID, this::onReplaced);
        routes.rawEvent(OrderEndedDecoder.TEMPLATE_ID, this::onEnded);
        routes.rawEvent(MatchedDecoder.TEMPLATE_ID, this::onMatched);
        routes.rawEvent(ImpliedMatchedDecoder.TEMPLATE_ID, this::onImpliedMatched);
        routes.event(
                new OrderTriggeredDecoder(),
                event -> books.trigger(live(event.order().number())));
        routes.event(
                new OrderAmendedDecoder(),
                event -> books.amend(
                        live(event.number()), event.stopPrice(), event.display(), event.expireDate(), event.tif()));
        routes.event(new OrderRefilledDecoder(), event -> books.requeue(live(event.number())));
    }

    public Order accept(Order order, Text orderId) {
        order.number = books.lastNumber() + 1;
        books.accept(order, orderId);
        records.accepted(order, orderId);
        return order;
    }

    private void onAccepted(byte[] bytes, int at, int textsAt) {
        int state = at + OrderAcceptedDecoder.orderEncodingOffset();
        Position position = positions.of(
                Bytes.getInt(bytes, state + OrderStateDecoder.accountEncodingOffset()),
                Bytes.getInt(bytes, state + OrderStateDecoder.seriesEncodingOffset()));
        Order order = books.blank(
                position,
                Bytes.getLong(bytes, at + OrderAcceptedDecoder.stopPriceEncodingOffset()),
                Bytes.getInt(bytes, at + OrderAcceptedDecoder.displayEncodingOffset()),
                Bytes.getInt(bytes, at + OrderAcceptedDecoder.expireDateEncodingOffset()));
        order.number = Bytes.getLong(bytes, state + OrderStateDecoder.numberEncodingOffset());
        order.priceMicros = Bytes.getLong(bytes, state + OrderStateDecoder.priceEncodingOffset());
        order.lots = Bytes.getInt(bytes, state + OrderStateDecoder.lotsEncodingOffset());
        order.login = (char) Bytes.getInt(bytes, state + OrderStateDecoder.loginEncodingOffset());
        order.terms(
                bytes[state + OrderStateDecoder.sideEncodingOffset()],
                bytes[state + OrderStateDecoder.typeEncodingOffset()],
                bytes[state + OrderStateDecoder.tifEncodingOffset()],
                bytes[at + OrderAcceptedDecoder.instructionsEncodingOffset()]);
        books.accept(order, id.pointAt(bytes, textsAt));
    }

    /** Replaces an order, and renames it unless {@code newId} is empty. */
    public void replace(Order order, long priceMicros, int lots, boolean keepsPlace, Text newId) {
        int previousIdRef = order.idRef;
        books.replace(order, priceMicros, lots, keepsPlace, newId);
        records.replaced(order, keepsPlace, previousIdRef);
    }

    /** Changes an order's conditions. {@link #replace} must follow. */
    public void amend(Order order, long stopMicros, int display, int expireDay, TimeInForce tif) {
        books.amend(order, stopMicros, display, expireDay, tif);
        records.amended(order);
    }

    private void onReplaced(byte[] bytes, int at, int textsAt) {
        int state = at + OrderReplacedDecoder.orderEncodingOffset();
        boolean hasPreviousId = bytes[id.pointAt(bytes, textsAt).end()] != 0;
        books.replace(
                live(bytes, state),
                Bytes.getLong(bytes, state + OrderStateDecoder.priceEncodingOffset()),
                Bytes.getInt(bytes, state + OrderStateDecoder.lotsEncodingOffset()),
                Bytes.isYes(bytes, at + OrderReplacedDecoder.keptPlaceEncodingOffset()),
                hasPreviousId ? id : none);
    }

    public void end(Order order, EndReason reason) {
        records.ended(order, reason);
        books.end(order);
    }

    private void onEnded(byte[] bytes, int at, int textsAt) {
        books.end(live(bytes, at + OrderEndedDecoder.orderEncodingOffset()));
    }

    public void trigger(Order order) {
        records.triggered(order);
        books.trigger(order);
    }

    public void refill(Order order) {
        records.refilled(order);
        books.requeue(order);
    }

    public void match(Order incoming, Order resting, long priceMicros, int lots, boolean qualified) {
        books.match(incoming, resting, priceMicros, lots, qualified);
        records.matched(incoming, resting, priceMicros, lots, qualified, incoming.sideCode());
    }

    /** An auction's fill, which has no aggressor. */
    public void cross(Order buy, Order sell, long priceMicros, int lots, boolean qualified) {
        books.cross(buy, sell, priceMicros, lots, qualified);
        records.matched(buy, sell, priceMicros, lots, qualified, NO_AGGRESSOR);
    }

    /** A combination order's fill at an implied price. {@link #matchLeg} must follow for each leg. */
    public void matchImplied(Order combination, long priceMicros, int lots, boolean isIncoming) {
        fillImplied(combination, priceMicros, lots, isIncoming);
        records.impliedMatched(combination, priceMicros, lots, isIncoming);
    }

    private void onImpliedMatched(byte[] bytes, int at, int textsAt) {
        fillImplied(
                live(bytes, at + ImpliedMatchedDecoder.orderEncodingOffset()),
                Bytes.getLong(bytes, at + ImpliedMatchedDecoder.priceEncodingOffset()),
                Bytes.getInt(bytes, at + ImpliedMatchedDecoder.lotsEncodingOffset()),
                Bytes.isYes(bytes, at + ImpliedMatchedDecoder.incomingEncodingOffset()));
    }

    private void fillImplied(Order combination, long priceMicros, int lots, boolean isIncoming) {
        books.fillImplied(combination, priceMicros, lots, true, isIncoming);
        onImplied.run();
    }

    /** Fills a leg of an implied match. {@code isIncoming} says whether the outright order is the one that came. */
    public void matchLeg(
            Order combination, Order outright, long priceMicros, int lots, boolean qualified, boolean isIncoming) {
        books.fillImplied(outright, priceMicros, lots, qualified, isIncoming);
        records.legMatched(combination, outright, priceMicros, lots, qualified, isIncoming);
    }

    private void onMatched(byte[] bytes, int at, int textsAt) {
        int buyAt = at + MatchedDecoder.buyEncodingOffset();
        int sellAt = at + MatchedDecoder.sellEncodingOffset();
        byte aggressor = bytes[at + MatchedDecoder.aggressorEncodingOffset()];
        long priceMicros = Bytes.getLong(bytes, at + MatchedDecoder.priceEncodingOffset());
        int lots = Bytes.getInt(bytes, at + MatchedDecoder.lotsEncodingOffset());
        boolean qualified = Bytes.isYes(bytes, at + MatchedDecoder.qualifiedEncodingOffset());
        if (isImplied(bytes, buyAt) || isImplied(bytes, sellAt)) {
            Order outright = live(bytes, isImplied(bytes, buyAt) ? sellAt : buyAt);
            books.fillImplied(outright, priceMicros, lots, qualified, aggressor == outright.sideCode());
            return;
        }
        Order buy = live(bytes, buyAt);
        Order sell = live(bytes, sellAt);
        if (aggressor == NO_AGGRESSOR) {
            books.cross(buy, sell, priceMicros, lots, qualified);
        } else if (aggressor == buy.sideCode()) {
            books.match(buy, sell, priceMicros, lots, qualified);
        } else {
            books.match(sell, buy, priceMicros, lots, qualified);
        }
    }

    private static boolean isImplied(byte[] bytes, int state) {
        return bytes[state + OrderStateDecoder.typeEncodingOffset()] == OrderType.IMPLIED.value();
    }

    private Order live(byte[] bytes, int state) {
        return live(Bytes.getLong(bytes, state + OrderStateDecoder.numberEncodingOffset()));
    }

    private Order live(long number) {
        Order order = books.order(number);
        if (order == null) {
            throw new IllegalStateException("order " + number + " is not live");
        }
        return order;
    }
}
