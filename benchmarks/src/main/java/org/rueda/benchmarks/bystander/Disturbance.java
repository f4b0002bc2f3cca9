package org.rueda.benchmarks.bystander;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.agrona.CloseHelper;

/**
 * Something costly, with the market that makes it so.
 *
 * @param seconds how long the bystander goes on sending once it has begun
 */
record Disturbance(
        String name,
        Map<String, String> settings,
        Consumer<Stage> preparation,
        String startTime,
        int seconds,
        Action action) {
    /** Runs on a thread of its own, which is interrupted when the time is up. */
    interface Action {
        void run(Stage stage) throws IOException, InterruptedException;
    }

    private static final int PILE = 30_000;

    static List<Disturbance> all() {
        return List.of(
                plain("draw", Disturbance::billionLots, stage -> stage.moveClockTo("15:00:00")),
                plain("withdraw", Disturbance::manySeries, again("rough", "withdraw account=rough asset=ARS amount=1")),
                plain("fok-stops", Disturbance::stops, sale(1)),
                new Disturbance(
                        "icebergs",
                        Map.of("capacity.trades_per_day", "100000"),
                        Disturbance::icebergs,
                        "14:00:00",
                        4,
                        sale(100_000)),
                plain("quotas", Disturbance::manyAccounts, Disturbance::changeQuotas),
                new Disturbance(
                        "end-of-day",
                        Map.of(),
                        Disturbance::manyAccounts,
                        "20:50:00",
                        25,
                        stage -> stage.moveClockTo("21:00:00")),
                new Disturbance(
                        "end-of-day-always-open",
                        Map.of("session.always_open", "true"),
                        Disturbance::manyAccounts,
                        "20:50:00",
                        15,
                        stage -> stage.moveClockTo("21:00:00")),
                plain("connections", stage -> {}, Disturbance::silentConnections),
                plain("logins", stage -> {}, stage -> {
                    while (!Thread.interrupted()) {
                        stage.logIn("rough", "wrong");
                    }
                }));
    }

    private static Disturbance plain(String name, Consumer<Stage> preparation, Action action) {
        return new Disturbance(name, Map.of(), preparation, "14:00:00", 4, action);
    }

    private static Action again(String user, String line) {
        return stage -> {
            while (!Thread.interrupted()) {
                stage.send(user, line);
            }
        };
    }

    private static Action sale(long lots) {
        return stage ->
                stage.send("rough", "order id=sale account=sister symbol=FUTURE side=sell type=market lots=" + lots);
    }

    private static void billionLots(Stage stage) {
        stage.prepare("cover account=rough symbol=CALL lots=1000000000");
        stage.prepareOrder("rough", "sell", 1_000_000_000, "CALL", "price=0.001");
        stage.prepareOrder("sister", "buy", 1_000_000_000, "CALL", "price=0.001");
        stage.prepare("exercise account=sister symbol=CALL lots=999999999");
    }

    /** Its collateral is short, so every withdrawal needs the whole of the quick search. */
    private static void manySeries(Stage stage) {
        Random random = new Random(1);
        stage.prepare("deposit account=rough asset=ARS amount=1000");
        for (int i = 0; i < 500; i++) {
            stage.prepare("list symbol=S%d kind=call underlying=GGAL expiry=2026-06-19 strike=%d".formatted(i, 50 + i));
            trade(stage, random, "rough", "sister", "S" + i);
        }
    }

    private static void stops(Stage stage) {
        for (int i = 0; i < PILE; i++) {
            stage.prepareOrder("rough", "buy", 1, "FUTURE", "price=100");
            stage.prepareOrder("sister", "sell", PILE + 1, "FUTURE", "type=stop tif=fok stop_price=100");
        }
    }

    private static void icebergs(Stage stage) {
        for (int i = 0; i < 100; i++) {
            stage.prepareOrder("rough", "buy", 1000, "FUTURE", "price=100 display=1");
        }
    }

    /** 100,000 accounts of 100 agents, each with ten of forty series. */
    private static void manyAccounts(Stage stage) {
        Random random = new Random(1);
        List<String> symbols = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            symbols.add("S" + i);
            stage.prepare("list symbol=S%d kind=%s underlying=GGAL expiry=2026-06-19 strike=%d"
                    .formatted(i, i % 2 == 0 ? "call" : "put", 80 + i));
        }
        for (int i = 0; i < 100; i++) {
            stage.prepare("agent shares=1000000 agent=B" + i);
        }
        for (int i = 0; i < 100_000; i += 2) {
            stage.prepare("account account=A" + i + " agent=B" + i % 100);
            stage.prepare("account account=A" + (i + 1) + " agent=B" + (i + 1) % 100);
            Collections.shuffle(symbols, random);
            for (String symbol : symbols.subList(0, 10)) {
                trade(stage, random, "A" + i, "A" + (i + 1), symbol);
            }
        }
    }

    private static void trade(Stage stage, Random random, String one, String other, String symbol) {
        boolean sells = random.nextBoolean();
        int lots = 1 + random.nextInt(20);
        String price = "price=" + (5 + random.nextInt(5));
        stage.prepareOrder(sells ? one : other, "sell", lots, symbol, price);
        stage.prepareOrder(sells ? other : one, "buy", lots, symbol, price);
    }

    private static void changeQuotas(Stage stage) throws IOException, InterruptedException {
        for (String line : List.of(
                "dollar_rate price=1400",
                "extra_quota agent=B1 amount=1000 until=2026-03-02",
                "underlying symbol=GGAL quota=2000000")) {
            stage.send("operator", line);
            Thread.sleep(1000);
        }
    }

    private static void silentConnections(Stage stage) throws IOException, InterruptedException {
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < 2000; i++) {
                sockets.add(
                        new Socket(InetAddress.getLoopbackAddress(), stage.url().getPort()));
            }
            Thread.sleep(Long.MAX_VALUE);
        } finally {
            CloseHelper.closeAll(sockets);
        }
    }
}
