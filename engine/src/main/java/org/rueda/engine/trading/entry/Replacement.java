package org.rueda.engine.trading.entry;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** A Replace command, with the order's own value for each field that it leaves out. There is one, used for all. */
final class Replacement {
    final Text id = new Text();
    final Text requestId = new Text();
    private final Text account = new Text();
    private final Text symbol = new Text();

    long lots;
    long priceMicros;
    long stopMicros;
    long display;
    int expireDay;
    TimeInForce tif = TimeInForce.DAY;

    private byte[] bytes = {};
    private int at;

    /** Returns the order's number, if the command gives it. */
    long wrap(byte[] command, int fieldsAt, int textsAt) {
        bytes = command;
        at = fieldsAt;
        requestId.pointAt(bytes, id.pointAt(bytes, textsAt).end());
        symbol.pointAt(bytes, account.pointAt(bytes, requestId.end()).end());
        return Bytes.getLong(bytes, at + ReplaceDecoder.orderEncodingOffset());
    }

    void read(Order order, boolean mayOmitLots) {
        lots = or(ReplaceDecoder.lotsEncodingOffset(), mayOmitLots ? order.lots() : Micros.NONE);
        priceMicros = or(ReplaceDecoder.priceEncodingOffset(), order.priceMicros());
        stopMicros = or(ReplaceDecoder.stopPriceEncodingOffset(), order.stopMicros());
        // A program may repeat the stop of an order that it has already set off.
        stopMicros = stopMicros == order.firedStopMicros() ? Micros.NONE : stopMicros;
        display = or(ReplaceDecoder.displayEncodingOffset(), order.display());
        tif = TimeInForce.get(OrderRequest.code(bytes, at + ReplaceDecoder.tifEncodingOffset()));
        tif = tif == TimeInForce.NULL_VAL ? order.tif() : tif;
        expireDay = Bytes.getInt(bytes, at + ReplaceDecoder.expireDateEncodingOffset());
        expireDay = expireDay == Order.NO_DATE && tif == TimeInForce.GTD ? order.expireDay() : expireDay;
    }

    /** What the command would change and no replace may, or null. */
    @Nullable
    String forbiddenChange(Order order, Market market) {
        Side side = Side.get(OrderRequest.code(bytes, at + ReplaceDecoder.sideEncodingOffset()));
        if (order.isQuote()) {
            return "a side of a quote";
        } else if (!account.isEmpty() && !order.account().equals(market.account(account))) {
            return "the account";
        } else if (!symbol.isEmpty() && !order.series().equals(market.series(symbol))) {
            return "the series";
        } else if (side != Side.NULL_VAL && side != order.side()) {
            return "the side";
        } else if (changesType(order)) {
            return "the type";
        } else if (!order.hasInstructions(bytes[at + ReplaceDecoder.instructionsEncodingOffset()])) {
            return "the instructions";
        } else if (stopMicros != Micros.NONE && !order.isWaiting()) {
            return order.type() == OrderType.STOP_LIMIT ? "a stop that has fired" : "an order into a stop order";
        }
        boolean immediate = tif == TimeInForce.IOC || tif == TimeInForce.FOK;
        return immediate && tif != order.tif() && !order.isWaiting() ? "a resting order to ioc or fok" : null;
    }

    /** Whether it changes more than the price and the lots. */
    boolean amends(Order order) {
        return stopMicros != order.stopMicros()
                || display != order.display()
                || expireDay != order.expireDay()
                || tif != order.tif();
    }

    /** Only a new price, more lots or more lots shown lose the place. */
    boolean keepsPlace(Order order) {
        return priceMicros == order.priceMicros()
                && stopMicros == order.stopMicros()
                && lots <= order.lots()
                && (order.display() == 0 || (display != 0 && display <= order.display()));
    }

    /** The price that the checks go by. */
    long valuedMicros() {
        return priceMicros == Micros.NONE ? stopMicros : priceMicros;
    }

    /** A market-to-limit order, and a stop-limit order that has fired, may be called the limit orders that they are. */
    private boolean changesType(Order order) {
        OrderType type = OrderType.get(OrderRequest.code(bytes, at + ReplaceDecoder.typeEncodingOffset()));
        return type != OrderType.NULL_VAL
                && type != order.type()
                && !(type == OrderType.LIMIT && order.rests() && !order.isWaiting());
    }

    private long or(int field, long kept) {
        long given = Bytes.getLong(bytes, at + field);
        return given == Micros.NONE ? kept : given;
    }
}
