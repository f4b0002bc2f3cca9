package org.rueda.benchmarks.fix;

import java.nio.ByteBuffer;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;

/**
 * What the client sends. Of every ten requests, five are orders that rest at five prices, one is another agent's order
 * that trades with the best of them, and four cancel the rest. The sides swap each time, so positions stay flat.
 */
final class OrderStream {
    static final int CYCLE = 10;

    /** No request is longer. */
    static final int MAX_BYTES = 256;

    private static final int RESTING = 5;
    private static final long PRICE_MICROS = 5_000_000;
    private static final long TICK_MICROS = 1_000;

    private final Outbound header = new Outbound();
    private final Outbound body = new Outbound();
    private final String user;
    private final String symbol;
    private int nextNumber = 1;

    /** Each connection has a user and a series of its own, so that no other's order trades with its own. */
    OrderStream(int connection) {
        user = user(connection);
        symbol = ScratchMarket.SYMBOLS.get(connection);
    }

    static String user(int connection) {
        return connection == 0 ? ScratchMarket.OPERATOR : ScratchMarket.OPERATOR + connection;
    }

    void logon(String password, ByteBuffer into) {
        body.begin(MsgType.LOGON).integer(Tags.ENCRYPT_METHOD, 0).integer(Tags.HEART_BT_INT, 600);
        body.flag(Tags.RESET_SEQ_NUM_FLAG, true).text(Tags.PASSWORD, password).letter(Tags.DEFAULT_APPL_VER_ID, '9');
        frame(System.currentTimeMillis(), into);
    }

    /** The request whose ClOrdID is {@code id}. */
    void request(long id, long utcMillis, ByteBuffer into) {
        int step = (int) (id % CYCLE);
        boolean makerBuys = id / CYCLE % 2 == 0;
        boolean isTaker = step == RESTING;
        if (step > RESTING) {
            body.begin(MsgType.CANCEL).integer(Tags.ORIG_CL_ORD_ID, id - RESTING);
        } else {
            long ticksAway = isTaker ? 0 : step;
            body.begin(MsgType.NEW_ORDER).letter(Tags.ORD_TYPE, '2').letter(Tags.TIME_IN_FORCE, '0');
            body.micros(Tags.PRICE, PRICE_MICROS + (makerBuys ? -ticksAway : ticksAway) * TICK_MICROS);
        }
        body.integer(Tags.CL_ORD_ID, id).text(Tags.ACCOUNT, ScratchMarket.BROKERS.get(isTaker ? 1 : 0));
        body.text(Tags.SYMBOL, symbol).letter(Tags.SIDE, makerBuys != isTaker ? '1' : '2');
        body.integer(Tags.ORDER_QTY, 1).timestamp(Tags.TRANSACT_TIME, utcMillis);
        frame(utcMillis, into);
    }

    @SuppressWarnings("ByteBufferBackingArray") // The client's buffer is a whole array.
    private void frame(long utcMillis, ByteBuffer into) {
        header.begin(body.type()).text(Tags.MSG_TYPE, body.type().code()).integer(Tags.MSG_SEQ_NUM, nextNumber++);
        header.text(Tags.SENDER_COMP_ID, user).timestamp(Tags.SENDING_TIME, utcMillis);
        header.text(Tags.TARGET_COMP_ID, "ROFX");
        into.position(header.frame(Dialect.PRIMARY, body, into.array(), into.position()));
    }
}
