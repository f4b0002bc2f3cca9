package org.rueda.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.agrona.IoUtil;
import org.rueda.gateway.client.FixClient;
import org.rueda.gateway.codec.MsgType;
import org.rueda.gateway.codec.Outbound;
import org.rueda.gateway.codec.Tags;
import org.rueda.journal.store.Durability;

/** Trades on a scratch market for a moment, so that the first real orders meet compiled code. */
public final class WarmUp {
    private static final int MOST_ROUNDS = 20_000;
    private static final long PRICE_MICROS = 5_000_000;
    private static final long TICK_MICROS = 1_000;

    private WarmUp() {}

    public static long run() throws IOException {
        return run(Duration.ofSeconds(1));
    }

    /** Returns how many orders, replaces and cancels were answered. */
    public static long run(Duration most) throws IOException {
        Path folder = Files.createTempDirectory("rueda-warm-up");
        try {
            ScratchMarket market = new ScratchMarket(folder);
            try (Server server = market.start(Durability.OS);
                    FixClient maker = new FixClient(server.fixAddress(), "ROFX", "A", market.password());
                    FixClient taker = new FixClient(server.fixAddress(), "ROFX", "B", market.password())) {
                subscribe(maker);
                long deadline = System.nanoTime() + most.toNanos();
                long id = 0;
                for (int round = 0; round < MOST_ROUNDS && System.nanoTime() - deadline < 0; round++) {
                    id = round(maker, taker, id, round);
                }
                return id;
            }
        } finally {
            IoUtil.delete(folder.toFile(), true);
        }
    }

    static void subscribe(FixClient client) throws IOException {
        Outbound request = client.begin(MsgType.MARKET_DATA_REQUEST).text(Tags.MD_REQ_ID, "book");
        request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '1').integer(Tags.MARKET_DEPTH, 5);
        "012".chars().forEach(type -> request.letter(Tags.MD_ENTRY_TYPE, (char) type));
        request.text(Tags.SYMBOL, ScratchMarket.SYMBOL);
        client.send();
    }

    /** An order rests, moves, trades in part or in full, and loses its rest. Returns the last id used. */
    static long round(FixClient maker, FixClient taker, long lastId, int round) throws IOException {
        boolean buys = round % 2 == 0;
        boolean leavesRest = round % 4 < 2;
        long price = PRICE_MICROS + round % 7 * TICK_MICROS;
        long id = lastId;
        maker.order(++id, "A", ScratchMarket.SYMBOL, buys, 2, PRICE_MICROS);
        maker.send();
        maker.begin(MsgType.REPLACE)
                .integer(Tags.ORIG_CL_ORD_ID, id)
                .integer(Tags.CL_ORD_ID, ++id)
                .integer(Tags.ORDER_QTY, leavesRest ? 3 : 2)
                .micros(Tags.PRICE, price);
        maker.send();
        long resting = id;
        maker.answerTo(resting);
        taker.order(++id, "B", ScratchMarket.SYMBOL, !buys, 2, price).letter(Tags.TIME_IN_FORCE, buys ? '3' : '0');
        taker.send();
        taker.answerTo(id);
        if (leavesRest) {
            maker.begin(MsgType.CANCEL).integer(Tags.ORIG_CL_ORD_ID, resting).integer(Tags.CL_ORD_ID, ++id);
            maker.send();
            maker.answerTo(id);
        }
        return id;
    }
}
