package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CompletableFuture;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;

/**
 * {@link ServedTrial}'s requests a second, while each of {@code guests} takes the feed of the series. A round ends only
 * when they have all been told everything, which a last bid shows: it is at a price of its own, far below the others.
 */
public final class FeedTrial implements Trial {
    private final int requests;
    private final int guests;
    private final FloodClient client;
    private final Subscribers subscribers;
    private final SocketChannel marker;
    private final FixWriter writer = new FixWriter(ScratchMarket.BROKERS.get(0));
    private final ByteBuffer sending = ByteBuffer.allocate(OrderStream.MAX_BYTES);
    private int marks;

    public FeedTrial(Setup setup) throws IOException {
        requests = setup.number("requests", 240_000);
        guests = setup.number("guests", 0);
        ForkedAcceptor acceptor = new ForkedAcceptor(setup);
        client = new FloodClient(acceptor.address(), acceptor.password(), 1, ServedTrial.WINDOW);
        subscribers = new Subscribers(acceptor, guests);
        marker = SocketChannel.open(acceptor.address());
        writer.logOn(marker, acceptor.password());
        ServedTrial.warmUp(acceptor, () -> run(Math.min(requests, 20 * ServedTrial.WINDOW)));
    }

    @Override
    public Sample round() throws IOException {
        long answeredBefore = client.answered();
        long bytesBefore = subscribers.bytes();
        double rate = run(requests);
        return new Sample(rate, client.answered() - answeredBefore)
                .with("MB to each", (double) (subscribers.bytes() - bytesBefore) / 1e6 / Math.max(1, guests));
    }

    private double run(int count) throws IOException {
        // The lots at that price grow by one each round.
        CompletableFuture<Void> told = subscribers.follow("\u0001270=1\u0001271=" + ++marks + "\u0001");
        long startNanos = System.nanoTime();
        client.run(count);
        mark();
        told.join();
        return count * 1e9 / (double) (System.nanoTime() - startNanos);
    }

    private void mark() throws IOException {
        Outbound bid = writer.begin(MsgType.NEW_ORDER).integer(Tags.CL_ORD_ID, marks);
        bid.text(Tags.ACCOUNT, ScratchMarket.BROKERS.get(0)).text(Tags.SYMBOL, ScratchMarket.SYMBOL);
        bid.letter(Tags.SIDE, '1').letter(Tags.ORD_TYPE, '2').integer(Tags.PRICE, 1);
        bid.integer(Tags.ORDER_QTY, 1);
        writer.frame(System.currentTimeMillis(), sending.clear());
        marker.write(sending.flip());
    }
}
