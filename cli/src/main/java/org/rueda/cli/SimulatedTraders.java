package org.rueda.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.rueda.fix.client.FixClient;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;

/** Two brokers that connect over FIX as any would: one quotes every series, and the other now and then trades. */
final class SimulatedTraders {
    static final String MAKER = "MAKER";
    static final String TAKER = "CUSTOMER";

    private static final long PAUSE_MILLIS = 250;
    private static final double SPOT = 120;
    private static final long OPTION_STEP_MICROS = 50_000;
    private static final long FUTURE_MICROS = 2_500 * Values.MICROS;
    private static final long FUTURE_STEP_MICROS = 5 * Values.MICROS;

    /** How far from its centre a series' quotes wander. */
    private static final int MOST_STEPS = 10;

    /** A series, the price that its quotes wander around, and the lots that the taker is long. */
    private static final class Quoted {
        final String symbol;
        final long centreMicros;
        final long stepMicros;
        int position;
        int stepsFromCentre;

        Quoted(String symbol, long centreMicros, long stepMicros) {
            this.symbol = symbol;
            this.centreMicros = centreMicros;
            this.stepMicros = stepMicros;
        }
    }

    private final FixClient maker;
    private final FixClient taker;
    private final List<Quoted> series = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom();
    private final Quoted busiest;
    private long id;

    /** Returns once every series has its quotes. A third of the trades will be in the busiest. */
    SimulatedTraders(FixClient maker, FixClient taker, String busiestSymbol) throws IOException {
        this.maker = maker;
        this.taker = taker;
        maker.begin(MsgType.SECURITY_LIST_REQUEST)
                .text(Tags.SECURITY_REQ_ID, "all")
                .integer(Tags.SECURITY_LIST_REQUEST_TYPE, 4);
        maker.send();
        Inbound list;
        do {
            list = maker.receive();
            read(list);
        } while (!list.flag(Tags.LAST_FRAGMENT));
        busiest = series.stream()
                .filter(each -> each.symbol.equals(busiestSymbol))
                .findAny()
                .orElseThrow();
        for (Quoted each : series) {
            quote(each);
        }
    }

    /** Trades until the exchange ends their sessions, which is thrown. */
    void trade() throws IOException, InterruptedException {
        while (true) {
            Quoted each = random.nextInt(3) == 0 ? busiest : series.get(random.nextInt(series.size()));
            take(each);
            quote(each);
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    private void read(Inbound list) {
        String symbol = "";
        String cfi = "";
        for (int place = 0; place < list.size(); place++) {
            String value = list.textAt(place);
            switch (list.tagAt(place)) {
                case Tags.SYMBOL -> symbol = value;
                case Tags.CFI_CODE -> {
                    cfi = value;
                    if (cfi.startsWith("F")) {
                        series.add(new Quoted(symbol, FUTURE_MICROS, FUTURE_STEP_MICROS));
                    }
                }
                case Tags.STRIKE_PRICE -> series.add(option(symbol, cfi.startsWith("OC"), Double.parseDouble(value)));
                default -> {}
            }
        }
    }

    /** Its intrinsic value, and a time value that falls away from the money. */
    private static Quoted option(String symbol, boolean isCall, double strike) {
        double price = Math.max(0, isCall ? SPOT - strike : strike - SPOT) + 6 / (1 + Math.abs(SPOT - strike) / 10);
        long steps = Math.round(price * Values.MICROS / OPTION_STEP_MICROS);
        return new Quoted(symbol, steps * OPTION_STEP_MICROS, OPTION_STEP_MICROS);
    }

    private void quote(Quoted quoted) throws IOException {
        maker.begin(MsgType.MASS_CANCEL)
                .integer(Tags.CL_ORD_ID, ++id)
                .letter(Tags.MASS_CANCEL_REQUEST_TYPE, '1')
                .text(Tags.SYMBOL, quoted.symbol);
        maker.send();
        int middle = Math.max(-MOST_STEPS, Math.min(MOST_STEPS, quoted.stepsFromCentre + random.nextInt(-1, 2)));
        quoted.stepsFromCentre = middle;
        for (int steps : new int[] {-3, -2, -1, 1, 2, 3}) {
            long price = quoted.centreMicros + (middle + steps) * quoted.stepMicros;
            maker.order(++id, MAKER, quoted.symbol, steps < 0, random.nextInt(10, 50), price);
            maker.send();
        }
        maker.answerTo(id);
    }

    /** It leans against its position, so as never to reach a quota. Its smallest trades don't move the price. */
    private void take(Quoted quoted) throws IOException {
        boolean buys = random.nextInt(-20, 21) > quoted.position;
        int lots = random.nextInt(1, 10);
        long price = quoted.centreMicros + (quoted.stepsFromCentre + (buys ? 1 : -1)) * quoted.stepMicros;
        taker.order(++id, TAKER, quoted.symbol, buys, lots, price).letter(Tags.TIME_IN_FORCE, '3');
        taker.send();
        taker.answerTo(id);
        quoted.position += buys ? lots : -lots;
    }
}
