package org.rueda.venue.state;

import java.io.DataInput;
import java.io.IOException;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.OrderStateEncoder;
import org.rueda.journal.record.Side;

/** The parts of a snapshot in the first format that today's state keeps in another way. */
final class FirstFormat {
    private static final int TRADE_BYTES = 64;

    private FirstFormat() {}

    static void copyOrders(Engine engine, OrderIndex index) {
        UnsafeBuffer bytes = new UnsafeBuffer(new byte[OrderStateEncoder.ENCODED_LENGTH]);
        OrderStateEncoder state = new OrderStateEncoder().wrap(bytes, 0);
        OrderView view = new OrderView();
        for (Account account : engine.market().accounts()) {
            for (Order order : engine.books().orders(account)) {
                state.number(order.number()).price(order.priceMicros()).filledValue(order.filledValueMicros());
                state.lots(order.lots()).filled(order.filled()).login(order.login());
                state.account(account.number()).series(order.series().number());
                state.side(order.side()).type(order.type()).tif(order.tif());
                view.id.wrap(Texts.of(engine.books().id(order)));
                view.stopMicros = order.stopMicros() == Micros.NONE ? order.firedStopMicros() : order.stopMicros();
                view.expireDay = order.expireDay();
                index.update(view.wrap(bytes, 0, false));
            }
        }
    }

    /** Passes over the day's trades, each series' figures and the login numbers, and keeps the last trades. */
    static void readMarketData(DataInput in, LastTrades lastTrades) throws IOException {
        long firstTrade = in.readLong();
        for (long left = in.readLong() - firstTrade; left > 0; left--) {
            skip(in, TRADE_BYTES);
        }
        for (int series = 0, count = in.readInt(); series < count; series++) {
            skip(in, 3 * Long.BYTES); // Open, high and low.
            long priceMicros = in.readLong();
            long timeNanos = in.readLong();
            skip(in, 2 * Long.BYTES); // Volume and close.
            int lots = in.readInt();
            skip(in, Integer.BYTES); // The close's day.
            boolean wasBought = in.readBoolean();
            if (priceMicros != Micros.NONE) {
                lastTrades.putEarlier(
                        series, new LastTrades.Trade(timeNanos, priceMicros, lots, wasBought ? Side.BUY : Side.SELL));
            }
        }
        for (int left = in.readInt(); left > 0; left--) {
            skip(in, in.readUnsignedShort() + Integer.BYTES);
        }
    }

    private static void skip(DataInput in, int bytes) throws IOException {
        in.readFully(new byte[bytes]);
    }
}
