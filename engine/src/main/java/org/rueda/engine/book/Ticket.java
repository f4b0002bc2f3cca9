package org.rueda.engine.book;

import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.log.Texts;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** The terms of the order being entered, with their defaults filled in. There is one, used for every order. */
final class Ticket {
    static final int NO_DATE = NewOrderDecoder.expireDateNullValue();

    final UnsafeBuffer id = Texts.view();
    final UnsafeBuffer account = Texts.view();
    final UnsafeBuffer symbol = Texts.view();
    Side side = Side.BUY;
    OrderType type = OrderType.LIMIT;
    TimeInForce tif = TimeInForce.DAY;
    int login;
    int expireDay;
    byte instructions;
    boolean cancelsPrevious;
    long lots;
    long priceMicros;
    long stopMicros;
    long display;

    void read(NewOrderDecoder command, int sender) {
        login = sender;
        side = command.side();
        type = command.type() == OrderType.NULL_VAL ? OrderType.LIMIT : command.type();
        tif = command.tif() == TimeInForce.NULL_VAL ? TimeInForce.DAY : command.tif();
        instructions = (byte) command.instructions().getRaw();
        cancelsPrevious = command.instructions().cancelPrevious();
        lots = command.lots();
        priceMicros = command.price();
        stopMicros = command.stopPrice();
        display = command.display();
        expireDay = command.expireDate();
        command.wrapId(id);
        command.wrapAccount(account);
        command.wrapSymbol(symbol);
    }

    /** Makes it a market order that the exchange enters itself. */
    void atMarket(int sender, String orderId, Side orderSide, long orderLots) {
        login = sender;
        id.wrap(Texts.of(orderId));
        side = orderSide;
        lots = orderLots;
        type = OrderType.MARKET;
        tif = TimeInForce.IOC;
        instructions = 0;
        priceMicros = Micros.NONE;
        stopMicros = Micros.NONE;
        display = Micros.NONE;
        expireDay = NO_DATE;
    }

    /** Whether the prices given are those that the type takes. */
    boolean isCoherent() {
        boolean limited = type == OrderType.LIMIT || type == OrderType.STOP_LIMIT;
        boolean stopped = type == OrderType.STOP || type == OrderType.STOP_LIMIT;
        return side != Side.NULL_VAL
                && limited == (priceMicros != Micros.NONE)
                && stopped == (stopMicros != Micros.NONE);
    }

    void copyTo(Order order) {
        order.login = login;
        order.buys = side == Side.BUY;
        order.type = (byte) type.value();
        order.tif = (byte) tif.value();
        order.instructions = instructions;
        order.priceMicros = priceMicros;
        order.stopMicros = stopMicros;
        order.lots = (int) lots;
        order.display = display == Micros.NONE ? 0 : (int) display;
        order.expireDay = expireDay;
    }
}
