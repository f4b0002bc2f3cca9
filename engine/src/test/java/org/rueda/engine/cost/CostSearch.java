package org.rueda.engine.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.Floor;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.market.Logins;
import org.rueda.journal.Frame;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.RegisterLoginEncoder;

/**
 * Builds a large pile of something, and then has a broker send random commands at it. A command is costly if its steps
 * are well beyond what the records that it wrote account for.
 */
public final class CostSearch {
    /** Larger than every bound on what a command looks at, so that a pass over a pile stands out. */
    private static final int PILE = 30_000;

    private static final int SERIES = 500;
    private static final int COMMANDS = 250;
    private static final long FREE_STEPS = 25_000;
    private static final long STEPS_PER_RECORD = 150;

    /** A withdrawal values each position of its account. */
    private static final long STEPS_PER_POSITION = 1_000;

    private final SplittableRandom random;
    private final Engine engine;
    private final Scheduler scheduler;
    private final int broker;
    private final List<String> costly = new ArrayList<>();
    private long nowNanos = Script.time("2026-02-02 12:30");
    private long freeSteps = FREE_STEPS;
    private int ids;

    private CostSearch(long seed, int revision) {
        random = new SplittableRandom(seed);
        engine = SampleMarket.under(
                        "merval-2006",
                        "limits.index_futures=none",
                        "settlement.premium_days=0",
                        "negotiated.min_lots=1")
                .newEngine(SampleMarket.START, revision);
        scheduler = new Scheduler(engine, Floor::secret);
        scheduler.commit();
        RegisterLoginEncoder register = Frame.begin(new RegisterLoginEncoder(), new UnsafeBuffer(new byte[64]), 0);
        register.origin().time(nowNanos).login(Logins.OPERATOR).reference(0);
        Frame.end(register.user("ana").agent("AG1"));
        scheduler.decide(register.buffer(), 0);
        broker = engine.logins().numberOf("ana", "AG1");
        given("spot symbol=GGAL price=100");
        given("deposit account=ANA asset=ARS amount=1000");
    }

    /** The costly commands found, each with its steps. */
    public static List<String> run(String pile, long seed, int revision) {
        CostSearch search = new CostSearch(seed, revision);
        search.build(pile);
        for (int i = 0; i < COMMANDS && search.costly.isEmpty(); i++) {
            // What clears the pile away comes late.
            search.measure(search.broker, i > COMMANDS - 25 && i % 2 == 0 ? search.clearing() : search.probe());
        }
        if (search.costly.isEmpty()) {
            search.nowNanos = Script.time("2026-02-02 15:00");
            // A draw lines up the writers of its series.
            search.freeSteps += 50L * search.engine.market().accounts().size();
            search.measure(Logins.OPERATOR, "clock");
        }
        return search.costly;
    }

    private void build(String pile) {
        switch (pile) {
            case "a queue" -> repeat(PILE, i -> order("BETO", "buy", 1, "MERV.MAR", "price=100"));
            case "levels" -> {
                repeat(PILE, i -> order("BETO", "buy", 1, "MERV.MAR", "price=" + (1 + i)));
                // The first to ask adds up the new levels, once.
                given(order("ANA", "sell", 2 * PILE, "MERV.MAR", "price=1 tif=fok"));
            }
            case "own orders" -> {
                repeat(PILE, i -> order("ANA", "buy", 1, "MERV.MAR", "price=100"));
                given("limit account=ANA amount=1");
            }
            case "fok stops" -> {
                build("a queue");
                given(order("ANA", "buy", 1, "MERV.MAR", "price=100"));
                repeat(PILE, i -> order("ANA", "sell", PILE + i % 2, "MERV.MAR", "type=stop tif=fok stop_price=100"));
                measure(broker, order("CARO", "sell", 1, "MERV.MAR", "type=market"));
            }
            case "a ladder of stops" -> {
                repeat(PILE / 2, i -> order("BETO", "sell", 1, "MERV.MAR", "price=" + (PILE + i)));
                repeat(PILE / 2, i -> order("CARO", "buy", 1, "MERV.MAR", "type=stop stop_price=" + (1 + i)));
                measure(broker, order("ANA", "buy", 1, "MERV.MAR", "type=market"));
            }
            case "accounts" -> {
                repeat(PILE, i -> "account agent=AG1 account=A" + i);
                given(order("AG1:UNDISTRIBUTED", "buy", PILE, "C100", "price=5"));
                repeat(PILE, i -> order("A" + i, "sell", 2, "C100", "price=5"));
                given("agent_limit agent=AG1 amount=999999999999");
            }
            case "open trades" -> {
                repeat(PILE, i -> order("BETO", "sell", 1, "MERV.MAR", "price=100"));
                given(order("ANA", "buy", PILE, "MERV.MAR", "price=100"));
                given("correct trade=1 account=ANA to=CARO");
            }
            case "series" -> buildSeries();
            case "a call" -> {
                given("configure settings=auction.reopen_minutes=600");
                Stream.of("halt", "resume").forEach(this::given);
                repeat(PILE, i -> order("ANA", "buy", 1, "MERV.MAR", "price=" + (1 + i)));
                repeat(PILE, i -> order("BETO", "sell", 1, "MERV.MAR", "price=" + (1 + i)));
                // The first to ask finds the account's best price, once.
                given(order("ANA", "sell", 1, "MERV.MAR", "price=" + 2 * PILE));
            }
            case "lots" -> {
                given("cover account=CARO symbol=C100 lots=2000000");
                given(order("CARO", "sell", 2_000_000, "C100", "price=0.001"));
                given(order("ANA", "buy", 2_000_000, "C100", "price=0.001"));
                given("exercise account=ANA symbol=C100 lots=1999000");
            }
            default -> throw new IllegalArgumentException(pile);
        }
    }

    private void buildSeries() {
        for (int i = 0; i < SERIES; i++) {
            given("list symbol=S%d kind=call underlying=GGAL expiry=2026-04-17 strike=%d".formatted(i, 50 + i));
            boolean writes = random.nextBoolean();
            int lots = 1 + random.nextInt(9);
            String price = "price=" + (1 + random.nextInt(30));
            given(order(writes ? "ANA" : "BETO", "sell", lots, "S" + i, price));
            given(order(writes ? "BETO" : "ANA", "buy", lots, "S" + i, price));
        }
        freeSteps += STEPS_PER_POSITION * SERIES;
    }

    /** A command that mostly leaves the pile as it is. */
    private String probe() {
        String account = pick("ANA", "ANA", "CARO");
        return switch (random.nextInt(18)) {
            case 0, 1 ->
                order(account, "sell", PILE + 1 + random.nextInt(2), "MERV.MAR", "tif=fok price=" + pick("1", "100"));
            case 2 -> order(account, pick("buy", "sell"), 1, "MERV.MAR", "type=market");
            case 3 ->
                order(account, "buy", 1_000_000_000, "MERV.MAR", "price=1000 instructions=cancel_previous tif=fok");
            case 4 -> order(account, "buy", 1, pick("C100", "P100"), "price=1 instructions=cancel_previous");
            case 5 -> "cancel_all " + pick("symbol=P90", "kind=forward", "underlying=SOJ", "account=ANA symbol=P90");
            case 6 -> "withdraw asset=ARS amount=1 account=" + account;
            case 7 ->
                "agent_limit account=" + pick(account, "A" + random.nextInt(PILE)) + pick("", " amount=999999999999");
            case 8 -> "agent_limit " + pick("", "amount=999999999999");
            case 9 -> "correct account=ANA to=CARO trade=" + (1 + random.nextInt(PILE));
            case 10 -> "distribute to=ANA trade=" + (1 + random.nextInt(PILE));
            case 11 -> "block symbol=C100 lots=1 account=A" + random.nextInt(PILE);
            case 12 ->
                "list kind=vertical account=ANA symbol=C:%d legs=%s"
                        .formatted(++ids, pick("C90|C100", "S1|S" + ids % SERIES));
            case 13 -> "replace lots=1 order=" + (1 + random.nextInt(PILE));
            case 14 ->
                pick("cover lots=1 symbol=C90", "exercise lots=1 symbol=C100", "extra_margin percent=5") + " account="
                        + account;
            case 15 -> "transfer id=t" + ++ids + " to=BETO account=" + account;
            case 16 ->
                "negotiate counterparty=AG2 "
                        + order(account, "buy", 1, "MERV.MAR", "price=100").substring("order ".length());
            default -> "kill active=no " + pick("", "account=ANA");
        };
    }

    private String clearing() {
        return pick("cancel_all", "cancel_all account=ANA", "kill", "kill active=no", "close_out account=CARO")
                .strip();
    }

    private void measure(int login, String line) {
        UnsafeBuffer command = new UnsafeBuffer(Script.encode(nowNanos, login, line.strip()));
        engine.log().clear();
        long before = StepCounter.steps();
        scheduler.decide(command, 0);
        long steps = StepCounter.steps() - before;
        long records = 0;
        for (int at = 0;
                at < engine.log().length();
                at += Frame.length(engine.log().buffer(), at)) {
            records++;
        }
        if (steps > freeSteps + STEPS_PER_RECORD * records) {
            costly.add(line + ": " + steps + " steps for " + records + " records");
        }
    }

    private void repeat(int times, IntFunction<String> line) {
        IntStream.range(0, times).mapToObj(line).forEach(this::given);
    }

    private void given(String line) {
        byte[] command = Script.encode(nowNanos, Logins.OPERATOR, line);
        engine.log().clear();
        scheduler.decide(new UnsafeBuffer(command), 0);
        if (Frame.templateId(engine.log().buffer(), Frame.length(engine.log().buffer(), 0))
                == RefusedDecoder.TEMPLATE_ID) {
            throw new AssertionError("refused: " + line);
        }
    }

    private String order(String account, String side, int lots, String symbol, String terms) {
        return "order id=" + ++ids + " account=" + account + " side=" + side + " lots=" + lots + " symbol=" + symbol
                + " " + terms;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
