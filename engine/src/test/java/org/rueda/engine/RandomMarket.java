package org.rueda.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Hours;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Rulebook;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.negotiated.Half;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.Side;

/** A seeded stream of every kind of command for the sample market, mostly sensible and sometimes not. */
public final class RandomMarket {
    static final List<String> SECURITIES = List.of("GGAL", "GGAL", "YPF", "COME");
    private static final List<String> ASSETS =
            List.of("ARS", "ARS", "USD", "GGAL", "AL30", "GD30", "GUARANTEE", "COME");
    private static final List<String> EXTREMES =
            List.of("0", "-1", "1000000000", "999999999", "1000000001", "0.000001");

    private final SplittableRandom random;
    private final RandomQuotes quotes;
    private final RandomDefaults defaults;
    private final RandomOperator operator;
    private final RandomCredit credit;
    private final int meanMinutes;
    private long timeNanos = SampleMarket.START;
    private int ids;
    /** The text of the latest command, for a failure to show. */
    private String line = "";

    /** With 10 minutes between commands, a thousand of them cover about a month. */
    public RandomMarket(long seed, int meanMinutes) {
        this.random = new SplittableRandom(seed);
        this.defaults = new RandomDefaults(seed);
        this.credit = new RandomCredit(seed);
        this.meanMinutes = meanMinutes;
        quotes = new RandomQuotes(seed);
        operator = new RandomOperator(this, random);
    }

    /** The sample market under a rulebook and settings that vary with the seed. */
    public static MarketDefinition definition(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        List<String> settings =
                new ArrayList<>(List.of("limits.enabled=" + (random.nextInt(4) > 0), "negotiated.min_lots=2"));
        for (String setting : List.of(
                "minimum_amount.mode=restrict",
                "exercise.automatic=true",
                "last_day.on_expiry_date=true",
                "session.always_open=true",
                "draw.delay_minutes=30",
                "settlement.premium_days=0",
                "settlement.premium_days=2",
                "fees.futures_pct=0.01",
                "fees.listing=10",
                "capacity.slice=25",
                "closing_price.model=true",
                "closing_price.model=true",
                "closing_price.min_lots=3",
                "rates.ars_pct=30",
                "auction.open_minutes=45",
                "auction.close_minutes=60",
                "auction.reopen_minutes=40",
                "auction.reopen_minutes=90",
                "settlement.track_payments=true",
                "limits.global=400000")) {
            if (random.nextInt(5) == 0) {
                settings.add(setting);
            }
        }
        settings.add("limits.credit=" + (seed % 5 == 1 || seed % 5 == 4));
        settings.add("combinations.implied=" + (seed % 2 == 0));
        return SampleMarket.under(
                Rulebook.NAMES.get(random.nextInt(Rulebook.NAMES.size())), settings.toArray(String[]::new));
    }

    public long timeNanos() {
        return timeNanos;
    }

    /** Lets that many days go by with no command. */
    public void pause(int days) {
        timeNanos += days * Hours.DAY;
    }

    public String line() {
        return line;
    }

    /** The next command, framed. It looks at the engine only to name things that exist. */
    public DirectBuffer next(Engine engine) {
        timeNanos += random.nextLong(2 * TimeUnit.MINUTES.toNanos(meanMinutes));
        long hour = TimeUnit.NANOSECONDS.toHours(timeNanos % Hours.DAY);
        if ((hour < 10 || hour >= 17) && random.nextInt(4) == 0) {
            timeNanos += TimeUnit.HOURS.toNanos((35 - hour) % 24);
        }
        int roll = random.nextInt(100);
        String payment = defaults.next(engine);
        String funding = payment == null ? credit.next(engine) : payment;
        if (funding != null) {
            line = funding;
        } else if (roll < 62) {
            line = roll < 52 ? order(engine) : amendment(engine);
            line = quotes.takesTurn() ? quotes.next(account(engine), () -> series(engine)) : line;
        } else if (roll < 88) {
            line = random.nextInt(5) == 0 ? offBook(engine) : clearing(engine);
        } else {
            line = roll < 97 ? control(engine) : operator.intervention(engine);
        }
        return new UnsafeBuffer(Script.encode(timeNanos, Logins.OPERATOR, line));
    }

    private String order(Engine engine) {
        Series series = series(engine);
        String terms = "order id=o%d account=%s symbol=%s side=%s lots=%s"
                .formatted(
                        random.nextInt(30) == 0 ? random.nextInt(++ids) : ++ids,
                        account(engine),
                        series.symbol(),
                        pick(List.of("buy", "sell")),
                        series.combinesOptions() ? 19 + random.nextInt(9) : lots());
        String limit = terms + " price=" + price(series);
        return switch (random.nextInt(20)) {
            case 0 -> terms + " type=market";
            case 1 -> terms + " type=market_to_limit";
            case 2 -> terms + " type=stop tif=gtc stop_price=" + price(series);
            case 3 -> limit + " type=stop_limit stop_price=" + price(series);
            case 4, 5 -> limit + " tif=gtc display=" + (1 + random.nextInt(3));
            case 6 -> limit + " tif=fok";
            case 7 -> limit + " tif=ioc";
            case 8 -> limit + " tif=gtd expire_date=" + day(random.nextInt(5));
            case 9 -> limit + " instructions=cancel_previous";
            case 10 -> limit + pick(List.of("", " instructions=post_only"));
            default -> limit + " tif=gtc";
        };
    }

    private String amendment(Engine engine) {
        List<Order> orders = engine.books().orders();
        if (orders.isEmpty()) {
            return "cancel id=none";
        }
        Order order = pick(orders);
        String replace = "replace id=%s lots=%s".formatted(engine.books().id(order), lots());
        return switch (random.nextInt(8)) {
            case 0, 1 -> "cancel order=" + order.number();
            case 2 ->
                "cancel_all account=" + account(engine) + " symbol="
                        + order.series().symbol();
            case 3 ->
                replace
                        + pick(List.of(
                                "",
                                " display=2",
                                " display=0",
                                " tif=day",
                                " tif=gtc",
                                " tif=gtd expire_date=" + day(1),
                                " stop_price=" + price(order.series())));
            case 4 -> replace + " request_id=r" + ++ids + " price=" + price(order.series());
            default -> replace + " price=" + price(order.series());
        };
    }

    private String clearing(Engine engine) {
        Tape tape = engine.tape();
        long trade = tape.first() - 1 + random.nextLong(tape.next() - tape.first() + 2);
        boolean known = trade >= tape.first() && trade < tape.next();
        Account from = known
                ? tape.account(trade, pick(List.of(Side.BUY, Side.SELL)))
                : engine.market().account(0);
        String to = pick(from.agent().accounts()).name();
        to = known && tape.lots(trade) > 1 && random.nextBoolean()
                ? to + ":1|" + pick(from.agent().accounts()).name() + ":" + (tape.lots(trade) - 1)
                : to;
        String move =
                " account=" + account(engine) + " asset=" + pick(ASSETS) + " amount=" + (1 + random.nextInt(9000));
        return switch (random.nextInt(16)) {
            case 0, 1, 2, 3 ->
                (random.nextInt(6) == 0
                                ? "withdraw_exercise" + position(engine, p -> p.requested() > 0)
                                : pick(List.of("exercise", "exercise", "abandon"))
                                        + position(engine, p -> p.lots() > 0))
                        + " lots=" + pick(List.of("all", "1", "2", "5"));
            case 4 -> "cover id=c" + ++ids + position(engine, p -> p.lots() < 0) + " lots=" + lots();
            case 5 -> "release" + position(engine, p -> p.deposit() > 0) + " lots=1";
            case 6, 7 ->
                random.nextInt(4) > 0
                        ? operator.spot(engine)
                        : "spot_trade account=%s symbol=%s side=%s units=%s"
                                .formatted(account(engine), pick(SECURITIES), pick(List.of("buy", "sell")), lots());
            case 8 -> "settle symbol=" + series(engine).symbol() + " price=" + orExtreme(5 + random.nextInt(100));
            case 9 -> "deposit" + move;
            case 10 -> "withdraw" + move;
            case 11, 12 ->
                "distribute trade=" + trade + " agent=" + from.agent().name() + " to=" + to;
            case 13 -> "correct trade=" + trade + " account=" + from.name() + " to=" + to;
            default ->
                "block lots=1"
                        + position(
                                engine,
                                p -> p.lots() < 0
                                        && engine.positions()
                                                        .of(p.account().agent().undistributed(), p.series())
                                                        .lots()
                                                > 0);
        };
    }

    private String offBook(Engine engine) {
        Tape tape = engine.tape();
        String bust = "bust trade=" + (tape.next() - random.nextInt(4));
        List<Half> halves = engine.negotiations().waiting();
        Series series = series(engine);
        return switch (random.nextInt(8)) {
            case 0 -> bust;
            case 1 -> bust + " price=" + orExtreme(6 + random.nextInt(100));
            case 2 -> "transfer id=t" + ++ids + " account=" + account(engine) + " to=" + account(engine);
            case 3 -> "transfer lots=1 id=t" + ++ids + position(engine, p -> p.lots() != 0) + " to=" + account(engine);
            case 4 ->
                "underlying symbol=" + series.underlying().symbol() + " "
                        + pick(List.of(
                                "band_pct=3",
                                "band_pct=clear",
                                "interrupt_pct=1",
                                "interrupt_pct=0.5",
                                "volatility_pct=90",
                                "margin_method=scenarios margin_pct=12",
                                "margin_method=scenarios",
                                "margin_method=clear",
                                "opens_at=10:00",
                                "closes_at=15:00",
                                "closes_at=18:30"));
            default ->
                halves.isEmpty()
                        ? "negotiate id=n%d account=%s symbol=%s side=buy lots=%s price=%s counterparty=AG2"
                                .formatted(++ids, account(engine), series.symbol(), lots(), price(series))
                        : mirror(pick(halves));
        };
    }

    private String mirror(Half half) {
        return "negotiate id=n%d account=%s symbol=%s side=sell lots=%d price=%s counterparty=%s"
                .formatted(
                        ++ids,
                        pick(half.counterparty().accounts()).name(),
                        half.series().symbol(),
                        half.lots(),
                        Micros.text(half.priceMicros()),
                        half.account().agent().name());
    }

    private String control(Engine engine) {
        String agent = pick(List.of("AG1", "AG2"));
        String active = " active=" + pick(List.of("yes", "no", "no", "no"));
        String amount = " amount=" + pick(List.of("", "", "50000", "300000"));
        return switch (random.nextInt(21)) {
            case 0 -> "limit agent=" + agent + amount;
            case 1 -> "limit group=FAMILY" + amount;
            case 2 -> "agent_limit account=" + account(engine) + amount;
            case 3 -> "extra_quota agent=AG1 amount=70000 accounts=" + pick(List.of("", "ANA")) + " until=" + day(3);
            case 4 -> "suspend agent=" + agent + active;
            case 5 -> "kill account=" + account(engine) + active;
            case 6 -> "extra_margin account=" + account(engine) + " percent=" + random.nextInt(3) * 25;
            case 7 ->
                "cash_trade side=" + pick(List.of("buy", "sell")) + " units=350 symbol=GGAL account=" + account(engine);
            case 8 ->
                pick(List.of("halt", "resume", "resume", "resume")) + " symbol=" + pick(List.of("YPF", "MERV.FEB"));
            case 9 -> "margin_call minutes=90";
            case 10 -> "dollar_rate price=" + orExtreme(2 + random.nextInt(3));
            case 11 -> "beacon value=b" + ++ids;
            case 12 ->
                "account agent=AG1 account=" + pick(List.of("ANA", "CARO", "EVA")) + " group="
                        + pick(List.of("", "FAMILY"));
            case 13 ->
                "list kind=%s underlying=GGAL symbol=N%d strike=%d expiry=%s"
                        .formatted(
                                pick(List.of("call", "put")),
                                ++ids,
                                90 + 5 * random.nextInt(5),
                                day(3 + random.nextInt(40)));
            case 14 ->
                "list symbol=C100.APR kind=call underlying=GGAL strike=100 expiry=2026-04-17 tick="
                        + pick(List.of("0.5", "0.25", "0.001"));
            case 15 -> "holiday date=" + day(random.nextInt(9)) + " trading=" + pick(List.of("yes", "no"));
            case 16 ->
                "configure settings="
                        + pick(List.of(
                                "session.close=16:00",
                                "session.close=18:00",
                                "session.open=10:00",
                                "fees.equity_premium_pct=0.11",
                                "limits.enabled=true"));
            case 17 -> "adjustment amount=12.34 reason=typo from=" + account(engine) + " to=" + account(engine);
            case 18 -> "list symbol=" + series(engine).symbol() + " high_limit=" + pick(List.of("500", "clear"));
            case 19 ->
                "list kind=%s underlying=MERVAL symbol=I%d lot=3 expiry=%s"
                        .formatted(
                                pick(List.of("call strike=95", "put strike=105", "forward")),
                                ++ids,
                                day(3 + random.nextInt(9)));
            default ->
                "agent agent=" + agent + " shares=" + (1 + random.nextInt(9)) + " segment=" + pick(List.of("N1", "M1"));
        };
    }

    /** A few series at a time get most of the orders, so that they meet. */
    Series series(Engine engine) {
        List<Series> live = engine.market().liveSeries();
        if (live.isEmpty() || random.nextInt(40) == 0) {
            return pick(engine.market().allSeries());
        }
        Series busy = random.nextInt(4) == 0
                ? pick(live)
                : live.get((Timetable.dayOf(timeNanos) / 2 * 5 + random.nextInt(3)) % live.size());
        return quotes.orLinked(engine, busy);
    }

    String position(Engine engine, Predicate<Position> wanted) {
        List<Position> positions =
                engine.positions().all().stream().filter(wanted).toList();
        Position position = positions.isEmpty() ? null : pick(positions);
        return position == null
                ? " account=ANA symbol=C100"
                : " account=" + position.account().name() + " symbol="
                        + position.series().symbol();
    }

    private String price(Series series) {
        return orExtreme(middle(series) + random.nextInt(-2, 3));
    }

    static int middle(Series series) {
        return switch (series.kind()) {
            case CALL, PUT, STRADDLE, STRANGLE -> 8;
            case FUTURE, FORWARD, PACK -> 100;
            default -> 0;
        };
    }

    private String lots() {
        return random.nextInt(200) == 0
                ? pick(List.of("0", "-1", "1000000001", "30000"))
                : "" + (1 + random.nextInt(12));
    }

    String orExtreme(int usual) {
        return random.nextInt(60) == 0 ? pick(EXTREMES) : Integer.toString(usual);
    }

    String account(Engine engine) {
        return pick(engine.market().accounts()).name();
    }

    String day(int ahead) {
        return Calendar.text(Timetable.dayOf(timeNanos) + ahead);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
