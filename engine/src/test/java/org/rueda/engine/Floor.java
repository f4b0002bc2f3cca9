package org.rueda.engine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClockEncoder;
import org.rueda.journal.record.DisconnectEncoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.RegisterLoginEncoder;
import org.rueda.journal.record.ReviseEncoder;

/**
 * The sample market, for a test to tell a story on. Each command returns its events as lines. A second engine follows
 * the records, and after every command must be in the same state.
 */
public final class Floor {
    private final Engine engine;
    private final Engine follower = new Engine();
    private final Scheduler scheduler;
    private long nowNanos = SampleMarket.START;
    private int login = Logins.OPERATOR;
    private int trades;
    /** The wording of the latest refusal. */
    private String refusal = "";

    private Floor(MarketDefinition market, int revision) {
        engine = market.newEngine(nowNanos, revision);
        scheduler = new Scheduler(engine, Floor::secret);
        scheduler.commit();
        events();
    }

    /** The floor at the first day's open. */
    public static Floor under(String rulebook, String... settings) {
        Floor floor = new Floor(SampleMarket.under(rulebook, settings), Correction.LATEST_REVISION);
        floor.at("02-02 11:00");
        return floor;
    }

    /** Merval's rules with no limits, for stories that aren't about either. */
    public static Floor plain(String... settings) {
        return under(
                "merval-2006",
                Stream.concat(Stream.of("limits.enabled=false"), Stream.of(settings))
                        .toArray(String[]::new));
    }

    public static String secret(long number) {
        return Draw.commitment("secret " + number);
    }

    /** The lines of those kinds of event. */
    public static List<String> only(List<String> events, String... starts) {
        return events.stream()
                .filter(line -> Stream.of(starts).anyMatch(line::startsWith))
                .toList();
    }

    /** The floor as the first release decided, which a test may then {@link #revise}. */
    public static Floor unrevised(String... settings) {
        Floor floor = new Floor(SampleMarket.under("merval-2006", settings), 0);
        floor.at("02-02 11:00");
        return floor;
    }

    public List<String> revise(int revision) {
        ReviseEncoder revise = begin(new ReviseEncoder());
        revise.origin().time(nowNanos).login(Logins.FOLDER).reference(0);
        return send(revise.revision(revision));
    }

    public Engine engine() {
        return engine;
    }

    public String refusal() {
        return refusal;
    }

    /** Moves to a time of 2026, and returns what the timetable did on the way. */
    public List<String> at(String time) {
        nowNanos = Script.time("2026-" + time);
        return send("clock");
    }

    /** Moves to a time as a server's clock does, which takes one slice of a sweep. */
    public List<String> tick(String time) {
        nowNanos = Script.time("2026-" + time);
        ClockEncoder clock = begin(new ClockEncoder());
        clock.origin().time(nowNanos).login(Logins.OPERATOR).reference(-1);
        return send(clock.id(""));
    }

    /** Sends what follows as a user of that agent, or with an empty name as the operator. */
    public Floor as(String agent) {
        login = agent.isEmpty() ? Logins.OPERATOR : engine.logins().numberOf("user of " + agent, agent);
        if (login < 0) {
            RegisterLoginEncoder register = begin(new RegisterLoginEncoder());
            register.origin().time(nowNanos).login(Logins.OPERATOR).reference(0);
            login = Integer.parseInt(
                    send(register.user("user of " + agent).agent(agent)).get(0).split(" ", -1)[1]);
        }
        return this;
    }

    public List<String> send(String line) {
        scheduler.decide(new UnsafeBuffer(Script.encode(nowNanos, login, line)), 0);
        return events();
    }

    /** Sends commands that must not be refused. */
    public Floor given(String... lines) {
        for (String line : lines) {
            assertThat(only(send(line), "Refused"))
                    .as(() -> line + ": " + refusal)
                    .isEmpty();
        }
        return this;
    }

    /** Sends "id account side lots symbol price", where the price may be "-" and more fields may follow. */
    public List<String> order(String words) {
        return send(orderLine(words));
    }

    /** Sends orders that must not be refused. */
    public Floor resting(String... orders) {
        return given(Stream.of(orders).map(Floor::orderLine).toArray(String[]::new));
    }

    /** Makes a trade: "buyer seller lots symbol price". Returns the second order's events. */
    public List<String> trade(String words) {
        String[] w = words.split(" ", 3);
        trades++;
        resting("t" + trades + "s " + w[1] + " sell " + w[2]);
        List<String> events = order("t" + trades + "b " + w[0] + " buy " + w[2]);
        assertThat(only(events, "Traded")).as(() -> words + ": " + refusal).isNotEmpty();
        return events;
    }

    public List<String> disconnect() {
        DisconnectEncoder disconnect = begin(new DisconnectEncoder());
        disconnect.origin().time(nowNanos).login(login).reference(0);
        return send(disconnect);
    }

    public Series series(String symbol) {
        return requireNonNull(engine.market().series(symbol));
    }

    public Position position(String account, String symbol) {
        return engine.positions().of(engine.market().requireAccount(account), series(symbol));
    }

    public long lots(String account, String symbol) {
        return position(account, symbol).lots();
    }

    public String official(String symbol) {
        long price = engine.prices().of(series(symbol)).official();
        return price == Micros.NONE ? "none" : Micros.text(price);
    }

    /** What an account is to receive or pay, as lines of "day asset amount". */
    public List<String> dues(String account) {
        int number = engine.market().requireAccount(account).number();
        return engine.ledger().balances().entrySet().stream()
                .filter(due -> due.getKey().account() == number)
                .map(due -> Calendar.text(due.getKey().day()).substring("2026-".length()) + " "
                        + due.getKey().asset() + " " + Decimals.text(due.getValue()))
                .toList();
    }

    private static String orderLine(String words) {
        String[] w = (words + " ").split(" ", 7);
        return ("order id=%s account=%s side=%s lots=%s symbol=%s price=%s %s")
                .formatted(w[0], w[1], w[2], w[3], w[4], w[5].equals("-") ? "" : w[5], w[6])
                .strip();
    }

    private static <E extends MessageEncoderFlyweight> E begin(E encoder) {
        return Frame.begin(encoder, new UnsafeBuffer(new byte[256]), 0);
    }

    private List<String> send(MessageEncoderFlyweight command) {
        Frame.end(command);
        scheduler.decide(command.buffer(), 0);
        return events();
    }

    private List<String> events() {
        List<String> lines = new ArrayList<>();
        DirectBuffer log = engine.log().buffer();
        for (int at = 0; at < engine.log().length(); at += Frame.length(log, at)) {
            follower.follow(log, at);
            if (Frame.templateId(log, at) == RefusedDecoder.TEMPLATE_ID) {
                refusal = RefusalText.of(Frame.read(new RefusedDecoder(), log, at));
            }
            if (!Frame.isCommand(log, at)) {
                lines.add(Script.tell(follower.market(), log, at));
            }
        }
        engine.log().clear();
        Invariants.check(engine);
        assertThat(Arrays.equals(Invariants.state(follower), Invariants.state(engine)))
                .as("the follower's state")
                .isTrue();
        return lines;
    }

    public String phase(String symbol) {
        return engine.phases().of(series(symbol)).name().toLowerCase(Locale.ROOT);
    }

    /** The trades among some events, as "lots at price". */
    public static List<String> trades(List<String> events) {
        return only(events, "Traded").stream()
                .map(line -> line.split(" ", -1))
                .map(words -> words[2] + " at " + words[3])
                .toList();
    }
}
