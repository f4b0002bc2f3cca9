package org.rueda.benchmarks.fix;

import java.nio.ByteBuffer;
import java.util.List;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;

/**
 * A market maker who moves both sides of every series by a tick, back and forth, and never trades. A move is one mass
 * quote, or a replace for each side. Each has the fields that the dictionary requires.
 */
final class Requoting implements Requests {
    static final int SERIES = 200;
    static final int SIDES = 2 * SERIES;

    private static final List<String> SYMBOLS = ScratchMarket.symbols(SERIES);
    private static final String ACCOUNT = ScratchMarket.BROKERS.get(0);
    private static final long BID_MICROS = 5_000_000;
    private static final long SPREAD_MICROS = 100_000;
    private static final long TICK_MICROS = 1_000;
    private static final int LOTS = 1;
    private static final int TOT_NO_QUOTE_ENTRIES = 304;

    private final FixWriter writer = new FixWriter(ScratchMarket.BROKERS.get(0));
    private final boolean isMass;
    private long sent;

    Requoting(boolean isMass) {
        this.isMass = isMass;
    }

    int sidesPerRequest() {
        return isMass ? SIDES : 1;
    }

    @Override
    public FixWriter writer() {
        return writer;
    }

    @Override
    public int maxBytes() {
        return isMass ? 80 * SERIES : OrderStream.MAX_BYTES;
    }

    @Override
    public void request(long id, long utcMillis, ByteBuffer into) {
        long move = sent * sidesPerRequest() / SIDES;
        long bid = BID_MICROS + move % 2 * TICK_MICROS;
        if (isMass) {
            massQuote(id, bid);
        } else {
            int side = (int) (sent % SIDES);
            Outbound out = move == 0
                    ? writer.begin(MsgType.NEW_ORDER).text(Tags.ACCOUNT, ACCOUNT)
                    : writer.begin(MsgType.REPLACE).integer(Tags.ORIG_CL_ORD_ID, id - SIDES);
            out.integer(Tags.CL_ORD_ID, id).text(Tags.SYMBOL, SYMBOLS.get(side / 2));
            out.letter(Tags.SIDE, side % 2 == 0 ? '1' : '2').letter(Tags.ORD_TYPE, '2');
            out.micros(Tags.PRICE, bid + side % 2 * SPREAD_MICROS).integer(Tags.ORDER_QTY, LOTS);
            out.timestamp(Tags.TRANSACT_TIME, utcMillis);
        }
        sent++;
        writer.frame(utcMillis, into);
    }

    private void massQuote(long id, long bid) {
        Outbound out = writer.begin(MsgType.MASS_QUOTE).integer(Tags.QUOTE_ID, id);
        out.integer(Tags.QUOTE_RESPONSE_LEVEL, 2).text(Tags.ACCOUNT, ACCOUNT);
        out.integer(Tags.NO_QUOTE_SETS, 1).integer(Tags.QUOTE_SET_ID, 1);
        out.integer(TOT_NO_QUOTE_ENTRIES, SERIES).integer(Tags.NO_QUOTE_ENTRIES, SERIES);
        for (int i = 0; i < SERIES; i++) {
            out.integer(Tags.QUOTE_ENTRY_ID, i).text(Tags.SYMBOL, SYMBOLS.get(i));
            out.micros(Tags.BID_PX, bid).micros(Tags.OFFER_PX, bid + SPREAD_MICROS);
            out.integer(Tags.BID_SIZE, LOTS).integer(Tags.OFFER_SIZE, LOTS);
        }
    }
}
