package org.rueda.benchmarks.cluster;

import java.io.IOException;
import org.HdrHistogram.Histogram;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.fix.client.FixClient;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Tags;

/** Enters an order and cancels it, over and over. It blocks rather than spins, to leave the cores to the nodes. */
final class Broker implements AutoCloseable {
    private static final long PRICE_MICROS = 5_000_000;

    private final FixClient client;
    private long sent;
    private long answered;

    /** @param firstId even, and above any that the exchange has had */
    Broker(Exchange exchange, long firstId) throws IOException {
        client = exchange.logOn();
        sent = firstId;
        answered = firstId;
    }

    /** Times so many requests, each sent once the last has been answered. */
    Histogram oneAtATime(int requests) throws IOException {
        Histogram nanos = new Histogram(3);
        for (int i = 0; i < requests; i++) {
            long start = System.nanoTime();
            send();
            receive();
            nanos.recordValue(System.nanoTime() - start);
        }
        return nanos;
    }

    /** Returns how many were answered in a second, with up to {@code window} on their way. */
    double flatOut(int requests, int window) throws IOException {
        long start = System.nanoTime();
        for (long end = sent + requests; answered < end; receive()) {
            while (sent < end && sent - answered < window) {
                send();
            }
        }
        return requests * 1e9 / (double) (System.nanoTime() - start);
    }

    private void send() throws IOException {
        if (sent % 2 == 0) {
            client.order(sent, "A", ScratchMarket.SYMBOL, true, 1, PRICE_MICROS);
        } else {
            client.begin(MsgType.CANCEL).integer(Tags.ORIG_CL_ORD_ID, sent - 1).integer(Tags.CL_ORD_ID, sent);
        }
        client.send();
        sent++;
    }

    /** Throws at a refusal, which is less work than was asked. */
    private void receive() throws IOException {
        Inbound answer = client.answerTo(answered);
        if (!answer.is(Tags.EXEC_TYPE, answered++ % 2 == 0 ? "0" : "4")) {
            throw new IOException("the exchange answered: " + answer.text(Tags.TEXT));
        }
    }

    @Override
    public void close() {
        client.close();
    }
}
