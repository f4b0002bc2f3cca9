package org.rueda.cli.server;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.rueda.fix.client.FixClient;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.store.Durability;

/**
 * Trades on scratch markets until the compilers rest, so that the first real orders meet compiled code. Compiled code
 * is thrown away when it meets a branch that it has never seen, so this takes the common ones: with a sync and without,
 * with few sockets and with more, accepted and refused.
 */
public final class WarmUp {
    private static final Duration LONGEST = Duration.ofSeconds(5);
    private static final int ROUNDS_IN_A_STRETCH = 500;
    private static final int SYNCED_ROUNDS_IN_A_STRETCH = 20;
    private static final int QUIET_STRETCHES = 8;
    private static final long PRICE_MICROS = 5_000_000;
    private static final long TICK_MICROS = 1_000;

    private final List<AutoCloseable> parts = new ArrayList<>();
    private final long deadlineNanos = System.nanoTime() + LONGEST.toNanos();
    private long lastId;

    private record Brokers(FixClient maker, FixClient taker) {}

    private WarmUp() {}

    public static void run() throws IOException {
        Path folder = Files.createTempDirectory("rueda-warm-up");
        WarmUp warmUp = new WarmUp();
        try {
            warmUp.tradeIn(folder);
        } finally {
            CloseHelper.quietCloseAll(warmUp.parts);
            IoUtil.delete(folder.toFile(), true);
        }
    }

    private void tradeIn(Path folder) throws IOException {
        Brokers quick = open(folder.resolve("quick"), Durability.OS);
        Brokers synced = open(folder.resolve("synced"), Durability.SYNC);
        CompilationMXBean compilers = ManagementFactory.getCompilationMXBean();
        for (int quiet = 0; quiet < QUIET_STRETCHES && hasTime() && compilers != null; ) {
            long beforeMillis = compilers.getTotalCompilationTime();
            trade(synced, SYNCED_ROUNDS_IN_A_STRETCH);
            trade(quick, ROUNDS_IN_A_STRETCH);
            quiet = compilers.getTotalCompilationTime() - beforeMillis < 5 ? quiet + 1 : 0;
        }
    }

    private Brokers open(Path folder, Durability durability) throws IOException {
        ScratchMarket market = new ScratchMarket(Files.createDirectory(folder));
        Server server = market.start(durability);
        parts.add(server);
        Brokers brokers = new Brokers(connect(market, server, "A"), connect(market, server, ScratchMarket.OPERATOR));
        subscribe(brokers.maker());
        if (durability == Durability.SYNC) {
            connect(market, server, "B");
        }
        return brokers;
    }

    private FixClient connect(ScratchMarket market, Server server, String user) throws IOException {
        FixClient client = new FixClient(server.fixAddress(), "ROFX", user, market.password());
        parts.add(client);
        return client;
    }

    private void trade(Brokers brokers, int rounds) throws IOException {
        FixClient maker = brokers.maker();
        for (int round = 0; round < rounds && hasTime(); round++) {
            if (round % SYNCED_ROUNDS_IN_A_STRETCH == 0) {
                maker.begin(MsgType.HEARTBEAT);
                maker.send();
                maker.order(++lastId, "A", ScratchMarket.SYMBOL, true, 0, PRICE_MICROS);
                maker.send();
                cancel(maker, 0, ++lastId);
                ladder(maker, round % (2 * SYNCED_ROUNDS_IN_A_STRETCH) == 0);
            }
            lastId = round(maker, brokers.taker(), lastId, round);
        }
    }

    /** Orders rest at several prices, two of them at one, and go. */
    private void ladder(FixClient maker, boolean buys) throws IOException {
        long[] ticks = {2, 0, 3, 1, 2};
        for (long tick : ticks) {
            maker.order(++lastId, "A", ScratchMarket.SYMBOL, buys, 1, PRICE_MICROS + tick * TICK_MICROS);
            maker.send();
        }
        for (int i = 0; i < ticks.length; i++) {
            lastId++;
            cancel(maker, lastId - ticks.length, lastId);
        }
    }

    private static void cancel(FixClient client, long orderId, long id) throws IOException {
        client.begin(MsgType.CANCEL).integer(Tags.ORIG_CL_ORD_ID, orderId).integer(Tags.CL_ORD_ID, id);
        client.send();
        client.answerTo(id);
    }

    private boolean hasTime() {
        return System.nanoTime() - deadlineNanos < 0;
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
            cancel(maker, resting, ++id);
        }
        return id;
    }
}
