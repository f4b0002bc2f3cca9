package org.rueda.engine.trading.entry;

import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Text;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** The terms of the order being entered, with their defaults filled in. There is one, used for every order. */
final class OrderRequest {

    private static final int CANCEL_PREVIOUS = 1;

    final Text id = new Text();
    final Text account = new Text();
    final Text symbol = new Text();
    Side side = Side.BUY;
    OrderType type = OrderType.LIMIT;
    TimeInForce tif = TimeInForce.DAY;
    int login;
    int expireDay;
    byte instructions;

    long lots;
    long priceMicros;
    long stopMicros;
    long display;

    void read(byte[] bytes, int at, int textsAt, int sender) {
        login = sender;
        side = Side.get(code(bytes, at + NewOrderDecoder.sideEncodingOffset()));
        type = OrderType.get(code(bytes, at + NewOrderDecoder.typeEncodingOffset()));
        type = type == OrderType.NULL_VAL ? OrderType.LIMIT : type;
        tif = TimeInForce.get(code(bytes, at + NewOrderDecoder.tifEncodingOffset()));
        tif = tif == TimeInForce.NULL_VAL ? TimeInForce.DAY : tif;
        instructions = bytes[at + NewOrderDecoder.instructionsEncodingOffset()];
        lots = Bytes.getLong(bytes, at + NewOrderDecoder.lotsEncodingOffset());
        priceMicros = Bytes.getLong(bytes, at + NewOrderDecoder.priceEncodingOffset());
        stopMicros = Bytes.getLong(bytes, at + NewOrderDecoder.stopPriceEncodingOffset());
        display = Bytes.getLong(bytes, at + NewOrderDecoder.displayEncodingOffset());
        expireDay = Bytes.getInt(bytes, at + NewOrderDecoder.expireDateEncodingOffset());
        id.pointAt(bytes, textsAt);
        account.pointAt(bytes, id.end());
        symbol.pointAt(bytes, account.end());
    }

    /** Makes it an order that the exchange enters itself: at market if the limit is {@link Micros#NONE}. */
    void immediate(int sender, String orderId, Side orderSide, long orderLots, long limitMicros) {
        login = sender;
        id.pointAt(Text.of(orderId));
        side = orderSide;
        lots = orderLots;
        type = limitMicros == Micros.NONE ? OrderType.MARKET : OrderType.LIMIT;
        tif = TimeInForce.IOC;
        instructions = 0;
        priceMicros = limitMicros;
        stopMicros = Micros.NONE;
        display = Micros.NONE;
        expireDay = Order.NO_DATE;
    }

    /** Whether it is a limit order with no stop, iceberg or date. */
    boolean isPlain() {
        return type == OrderType.LIMIT
                && side != Side.NULL_VAL
                && tif != TimeInForce.GTD
                && stopMicros == Micros.NONE
                && display == Micros.NONE
                && expireDay == Order.NO_DATE
                && !isPostOnly();
    }

    /** Whether the prices given are those that the type takes. */
    boolean isCoherent() {
        boolean limited = type == OrderType.LIMIT || type == OrderType.STOP_LIMIT;
        boolean stopped = type == OrderType.STOP || type == OrderType.STOP_LIMIT;
        return side != Side.NULL_VAL
                && type != OrderType.QUOTE
                && type != OrderType.IMPLIED
                && limited == (priceMicros != Micros.NONE)
                && stopped == (stopMicros != Micros.NONE)
                && !(isPostOnly() && (type != OrderType.LIMIT || tif == TimeInForce.IOC || tif == TimeInForce.FOK));
    }

    boolean isPostOnly() {
        return (instructions & Order.POST_ONLY) != 0;
    }

    boolean cancelsPrevious() {
        return (instructions & CANCEL_PREVIOUS) != 0;
    }

    Order accept(Position position, Books books, OrderEvents events) {
        Order order = books.blank(position, stopMicros, display == Micros.NONE ? 0 : (int) display, expireDay);
        order.describe(login, side, type, tif, instructions, priceMicros, (int) lots);
        return events.accept(order, id);
    }

    static short code(byte[] bytes, int at) {
        return (short) Byte.toUnsignedInt(bytes[at]);
    }
}
