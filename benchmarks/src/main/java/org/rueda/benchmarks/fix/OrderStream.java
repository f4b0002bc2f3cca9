package org.rueda.benchmarks.fix;

import java.nio.ByteBuffer;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;

/**
 * What the client sends. Of every ten requests, five are orders that rest at five prices, one is another agent's order
 * that trades with the best of them, and four cancel the rest. The sides swap each time, so positions stay flat.
 */
final class OrderStream implements Requests {
    static final int CYCLE = 10;

    /** No request is longer. */
    static final int MAX_BYTES = 256;

    private static final int RESTING = 5;
    private static final long PRICE_MICROS = 5_000_000;
    private static final long TICK_MICROS = 1_000;

    private final FixWriter writer;
    private final String symbol;

    /** Each connection has a user and a series of its own, so that no other's order trades with its own. */
    OrderStream(int connection) {
        writer = new FixWriter(user(connection));
        symbol = ScratchMarket.SYMBOLS.get(connection);
    }

    static String user(int connection) {
        return connection == 0 ? ScratchMarket.OPERATOR : ScratchMarket.OPERATOR + connection;
    }

    void logon(String password, ByteBuffer into) {
        writer.logon(password, into);
    }

    @Override
    public FixWriter writer() {
        return writer;
    }

    @Override
    public int maxBytes() {
        return MAX_BYTES;
    }

    @Override
    public void request(long id, long utcMillis, ByteBuffer into) {
        int step = (int) (id % CYCLE);
        boolean makerBuys = id / CYCLE % 2 == 0;
        boolean isTaker = step == RESTING;
        Outbound body = writer.begin(step > RESTING ? MsgType.CANCEL : MsgType.NEW_ORDER);
        if (step > RESTING) {
            body.integer(Tags.ORIG_CL_ORD_ID, id - RESTING);
        } else {
            long ticksAway = isTaker ? 0 : step;
            body.letter(Tags.ORD_TYPE, '2').letter(Tags.TIME_IN_FORCE, '0');
            body.micros(Tags.PRICE, PRICE_MICROS + (makerBuys ? -ticksAway : ticksAway) * TICK_MICROS);
        }
        body.integer(Tags.CL_ORD_ID, id).text(Tags.ACCOUNT, ScratchMarket.BROKERS.get(isTaker ? 1 : 0));
        body.text(Tags.SYMBOL, symbol).letter(Tags.SIDE, makerBuys != isTaker ? '1' : '2');
        body.integer(Tags.ORDER_QTY, 1).timestamp(Tags.TRANSACT_TIME, utcMillis);
        writer.frame(utcMillis, into);
    }
}
