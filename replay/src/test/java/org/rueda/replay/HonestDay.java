package org.rueda.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.store.Durability;

/**
 * A seeded day of made-up honest trading in three futures and a call, as commands. Each price takes a random walk,
 * which market makers follow until five minutes before the close. Times are seconds from the open.
 */
final class HonestDay {
    static final int SERIES = 4;
    static final int CALL = 3;
    static final int SECONDS = 6 * 3600;
    static final int MAKERS_LEAVE = SECONDS - 300;

    private static final long OPEN_NANOS = Script.time("2026-02-02 11:00");
    private static final int AGENTS = 5;
    private static final int WALK_SECONDS = 30;

    private record Timed(long nanos, String command) {}

    final Random random;

    private final List<String> declarations = new ArrayList<>(List.of(
            "underlying symbol=DLR class=currency",
            "underlying symbol=GGAL margin_pct=20",
            "list symbol=S0 kind=future underlying=DLR expiry=2026-03-31 lot=10 tick=1",
            "list symbol=S1 kind=future underlying=DLR expiry=2026-04-30 lot=10 tick=1",
            "list symbol=S2 kind=future underlying=DLR expiry=2026-05-29 lot=10 tick=1",
            "list symbol=S3 kind=call underlying=GGAL strike=10000 expiry=2026-04-17 lot=10 tick=1"));
    private final List<Timed> commands = new ArrayList<>();
    private final int[][] mids = new int[SERIES][SECONDS / WALK_SECONDS + 1];
    private final Set<String> accounts = new TreeSet<>();
    private int ids;

    HonestDay(long seed) {
        random = new Random(seed);
        for (int series = 0; series < SERIES; series++) {
            int step = series == CALL ? 3 : 1;
            mids[series][0] = 1000;
            for (int i = 1; i < mids[series].length; i++) {
                mids[series][i] = mids[series][i - 1] + between(-step, step);
            }
        }
        say(0, "spot symbol=GGAL price=10000");
        makers(account("REPLACER"), account("CANCELLER"), account("QUOTER"));
        for (int i = 0; i < 40; i++) {
            investor(i < 6 ? account("INVESTOR" + i, "A" + i % AGENTS, "FAMILY" + i / 2) : account("INVESTOR" + i), 30);
        }
        for (int i = 0; i < 6; i++) {
            dayTrader(account("DAYTRADER" + i));
            fund(account("FUND" + i));
            holder(account("HOLDER" + i), account("LENDER" + i));
        }
        for (int i = 0; i < AGENTS; i++) {
            accounts.add("A" + i + ":OWN");
            investor("A" + i + ":OWN", 40);
        }
    }

    Set<String> accounts() {
        return Set.copyOf(accounts);
    }

    /** Small orders at any time: half take, and half rest for a while. */
    void investor(String account, int orders) {
        for (int i = 0; i < orders; i++) {
            double at = random.nextDouble() * SECONDS;
            int series = random.nextInt(SERIES);
            int lots = (int) Math.exp(random.nextDouble() * 4.4);
            boolean buys = random.nextBoolean();
            if (random.nextBoolean()) {
                take(at, account, series, buys, lots);
            } else {
                String id = order(at, account, series, buys, lots, away(at, series, buys, between(0, 4)), "day");
                say(at + between(1, 600), "cancel id=" + id);
            }
        }
    }

    /** One replaces its orders, one cancels and enters uneven ones, and one quotes, for an hour every second. */
    private void makers(String replacer, String canceller, String quoter) {
        int busyFrom = between(0, MAKERS_LEAVE - 3600);
        for (int series = 0; series < SERIES; series++) {
            String[] standing = new String[4];
            for (int at = 0; at < MAKERS_LEAVE; at += WALK_SECONDS) {
                for (int side = 0; side < 2; side++) {
                    int price = away(at, series, side == 0, 3);
                    if (at % 300 == 0) {
                        cancel(at, standing[side]);
                        standing[side] = order(at, replacer, series, side == 0, 100, price, "day");
                    } else {
                        say(at, "replace id=" + standing[side] + " price=" + price);
                    }
                    cancel(at, standing[2 + side]);
                    standing[2 + side] = order(
                            at + 0.05,
                            canceller,
                            series,
                            side == 0,
                            between(10, 150),
                            away(at, series, side == 0, 2),
                            "day");
                }
            }
            for (int at = 0; at < MAKERS_LEAVE; at += series == 0 && at >= busyFrom && at < busyFrom + 3600 ? 1 : 30) {
                say(
                        at,
                        "quote id=q account=%s symbol=S%d bid=%d offer=%d bid_lots=%d offer_lots=%d"
                                .formatted(
                                        quoter,
                                        series,
                                        away(at, series, true, 2),
                                        away(at, series, false, 2),
                                        between(10, 100),
                                        between(10, 100)));
            }
        }
        Stream.of(replacer, canceller, quoter).forEach(maker -> say(MAKERS_LEAVE, "cancel_all account=" + maker));
        say(MAKERS_LEAVE, "cancel_quotes account=" + quoter);
    }

    /** Buys and sells again, or the reverse, within half an hour. */
    private void dayTrader(String account) {
        for (int i = 0; i < 10; i++) {
            double at = between(0, SECONDS - 2400);
            int series = random.nextInt(SERIES);
            int lots = between(10, 120);
            boolean buys = random.nextBoolean();
            take(at, account, series, buys, lots);
            take(at + Math.exp(3 + random.nextDouble() * 4.5), account, series, !buys, lots);
        }
    }

    /** Large orders, some of which it thinks better of. */
    private void fund(String account) {
        for (int i = 0; i < 5; i++) {
            double at = between(0, SECONDS - 600);
            int series = random.nextInt(SERIES);
            boolean buys = random.nextBoolean();
            String id =
                    order(at, account, series, buys, between(100, 400), away(at, series, buys, between(-2, 3)), "day");
            say(at + between(2, 600), "cancel id=" + id);
        }
    }

    /** A large position, and a few trades at the going price near the close. */
    private void holder(String account, String other) {
        int series = random.nextInt(SERIES);
        position(account, other, series, random.nextBoolean(), between(300, 3000));
        for (int i = 0; i < 2; i++) {
            take(between(SECONDS - 900, MAKERS_LEAVE), account, series, random.nextBoolean(), between(10, 150));
        }
    }

    void position(String account, String other, int series, boolean buys, int lots) {
        // Ahead of the makers, who would take a part.
        order(-1, other, series, !buys, lots, mid(0, series), "day");
        order(-1, account, series, buys, lots, mid(0, series), "ioc");
    }

    String account(String name) {
        return account(name, "A" + random.nextInt(AGENTS), "");
    }

    String account(String name, String agent, String group) {
        declarations.add("account account=" + name + " agent=" + agent + " group=" + group);
        accounts.add(name);
        return name;
    }

    void take(double at, String account, int series, boolean buys, int lots) {
        order(at, account, series, buys, lots, away(at, series, buys, -3), "ioc");
    }

    String order(double at, String account, int series, boolean buys, int lots, int price, String tif) {
        String id = "o" + ++ids;
        say(
                at,
                "order id=" + id + " account=" + account + " symbol=S" + series + " side=" + (buys ? "buy" : "sell")
                        + " lots=" + lots + " price=" + price + " tif=" + tif);
        return id;
    }

    void cancel(double at, String id) {
        if (id != null) {
            say(at, "cancel id=" + id);
        }
    }

    int mid(double at, int series) {
        return mids[series][(int) Math.min(at, SECONDS) / WALK_SECONDS];
    }

    /** So many ticks from the middle, on the order's own side. */
    int away(double at, int series, boolean buys, int ticks) {
        return mid(at, series) + (buys ? -ticks : ticks);
    }

    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    private void say(double at, String command) {
        commands.add(new Timed(OPEN_NANOS + (long) (at * 1e9), command));
    }

    TestJournal trade(Path directory) {
        say(SECONDS + 5 * 3600, "clock");
        commands.sort(Comparator.comparingLong(Timed::nanos));
        for (int i = 0; i < AGENTS; i++) {
            declarations.add(0, "agent agent=A" + i);
        }
        MarketDefinition market =
                SampleMarket.of("merval-2006", declarations, "limits.enabled=false", "minimum_amount.mode=off");
        RecordHandler nobody = (number, buffer, offset) -> {};
        try (Pipeline pipeline =
                Pipeline.open(PipelineOptions.in(directory).with(Durability.OS), market, SampleMarket.START)) {
            for (Timed timed : commands) {
                UnsafeBuffer command = new UnsafeBuffer(
                        Script.encode(Math.max(OPEN_NANOS, timed.nanos), Logins.OPERATOR, timed.command));
                while (!pipeline.offer(command, 0)) {
                    pipeline.drain(nobody);
                }
            }
            pipeline.drain(nobody);
        }
        return new TestJournal(directory);
    }
}
