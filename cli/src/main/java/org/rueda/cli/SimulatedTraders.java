package org.rueda.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.rueda.gateway.client.FixClient;
import org.rueda.gateway.codec.MsgType;
import org.rueda.gateway.codec.Tags;

/** Two brokers that connect over FIX as any would: one quotes each series, and the other now and then trades. */
final class SimulatedTraders implements Runnable {
    /** A user, and the account that it trades for. */
    record Trader(String user, String password, String account) {}

    /** A series, and the price that its quotes wander around. */
    record Quoted(String symbol, long centreMicros, long stepMicros) {}

    private static final long PAUSE_MILLIS = 400;
    private static final int MOST_STEPS = 5;

    private final InetSocketAddress address;
    private final String compId;
    private final Trader maker;
    private final Trader taker;
    private final List<Quoted> series;
    private final Consumer<String> log;
    private final SplittableRandom random = new SplittableRandom();
    private long id = System.currentTimeMillis() * 1000;

    SimulatedTraders(
            InetSocketAddress address,
            String compId,
            Trader maker,
            Trader taker,
            List<Quoted> series,
            Consumer<String> log) {
        this.address = address;
        this.compId = compId;
        this.maker = maker;
        this.taker = taker;
        this.series = series;
        this.log = log;
    }

    /** Trades until the exchange stops. */
    @Override
    public void run() {
        try (FixClient making = new FixClient(address, compId, maker.user(), maker.password());
                FixClient taking = new FixClient(address, compId, taker.user(), taker.password())) {
            for (Quoted each : series) {
                quote(making, each);
            }
            while (true) {
                Quoted each = series.get(random.nextInt(series.size()));
                quote(making, each);
                take(taking, each);
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (IOException e) {
            log.accept("The simulated traders have left: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void quote(FixClient client, Quoted quoted) throws IOException {
        client.begin(MsgType.MASS_CANCEL)
                .integer(Tags.CL_ORD_ID, ++id)
                .letter(Tags.MASS_CANCEL_REQUEST_TYPE, '1')
                .text(Tags.ACCOUNT, maker.account())
                .text(Tags.SYMBOL, quoted.symbol());
        client.send();
        int middle = random.nextInt(-2, 3);
        for (int steps : new int[] {-3, -1, 1, 3}) {
            long price = quoted.centreMicros() + (middle + steps) * quoted.stepMicros();
            client.order(++id, maker.account(), quoted.symbol(), steps < 0, random.nextInt(10, 50), price);
            client.send();
        }
        client.answerTo(id);
    }

    private void take(FixClient client, Quoted quoted) throws IOException {
        boolean buys = random.nextBoolean();
        long price = quoted.centreMicros() + (buys ? MOST_STEPS : -MOST_STEPS) * quoted.stepMicros();
        client.order(++id, taker.account(), quoted.symbol(), buys, random.nextInt(1, 10), price)
                .letter(Tags.TIME_IN_FORCE, '3');
        client.send();
        client.answerTo(id);
    }
}
