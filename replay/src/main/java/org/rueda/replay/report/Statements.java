package org.rueda.replay.report;

import static org.rueda.replay.report.Statement.lots;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.CashExerciseBookedDecoder;
import org.rueda.journal.record.CashExercisesPricedDecoder;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.CollateralValuedDecoder;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.FinalPriceAwaitedDecoder;
import org.rueda.journal.record.FutureDeliveredDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.LapsedDecoder;
import org.rueda.journal.record.MarginChargedDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.SharesOwedDecoder;
import org.rueda.journal.record.SharesSplitDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;
import org.rueda.replay.report.Statement.Section;

/** Writes up the statements that a replay comes to, and prints each day's when it ends. */
final class Statements {
    private final Replay replay;
    private final Engine engine;
    private final DatedRows rows;

    /** By day. There can be two, as an evening's draw bears the next day's date. */
    private final SortedMap<Integer, SortedMap<Account, Statement>> open = new TreeMap<>();

    /** What each series' close of the day rests on, where that is not the day's trading. */
    private final Map<Integer, String> caveats = new HashMap<>();

    Statements(Replay replay, DatedRows rows) {
        this.replay = replay;
        this.engine = replay.engine();
        this.rows = rows;
    }

    void listenToTrading() {
        replay.on(new SessionOpenedDecoder(), opened -> caveats.clear());
        replay.on(new ClosePricedDecoder(), close -> caveats.put(close.series(), caveat(close)));
        new StatementTrades(replay, rows, this).listen();
    }

    void listenToExercise() {
        replay.on(
                new CashExerciseBookedDecoder(),
                e -> event(
                        e.date(),
                        e.account(),
                        "The exercise of %s settles in cash, at the close of %s"
                                .formatted(replay.symbol(e.series()), Canonical.date(e.priceDate()))));
        replay.before(new CashExercisesPricedDecoder(), this::tellOfCashPrice);
        replay.on(
                new FinalPriceAwaitedDecoder(),
                e -> tellHolders(
                        e.series(),
                        "%s waits to settle at the price of %s; until then nothing lapses, and its margin stays"
                                .formatted(replay.symbol(e.series()), Canonical.date(e.date()))));
        replay.on(
                new ExercisedDecoder(),
                e -> event(
                        e.date(),
                        e.account(),
                        "You exercised %s of %s".formatted(lots(e.lots()), replay.symbol(e.series()))));
        replay.on(
                new AssignedDecoder(),
                e -> event(
                        e.date(),
                        e.account(),
                        "Holders exercised against you %s of %s (%d covered)"
                                .formatted(lots(e.lots()), replay.symbol(e.series()), e.covered())));
        replay.on(
                new LapsedDecoder(),
                e -> event(
                        replay.date(),
                        e.account(),
                        "%s expired, which ended your %s"
                                .formatted(replay.symbol(e.series()), lots(Math.abs(e.lots())))));
        replay.on(
                new FutureDeliveredDecoder(),
                e -> event(
                        replay.date(),
                        e.account(),
                        "By exercise you %s %s of %s at %s"
                                .formatted(
                                        e.lots() > 0 ? "bought" : "sold",
                                        lots(Math.abs(e.lots())),
                                        replay.symbol(e.series()),
                                        Micros.text(e.price()))));
        replay.on(
                new SharesOwedDecoder(),
                e -> event(
                        e.date(),
                        e.account(),
                        DeliveriesReport.warning(engine.market().series(e.series()), e.units())));
    }

    void listenToCorporateActions() {
        replay.on(new SharesSplitDecoder(), this::tellOfSplit);
        replay.on(
                new SeriesAdjustedDecoder(),
                e -> tellHolders(
                        e.series(),
                        "After a corporate action, a lot of %s is %s units at a strike of %s"
                                .formatted(
                                        replay.symbol(e.series()),
                                        units(engine.market().series(e.series())),
                                        Micros.text(e.strike()))));
        replay.on(
                new CouponListedDecoder(),
                e -> tellHolders(
                        e.parent(),
                        "For a subscription, each lot of %s also gives you one of the coupon series %s"
                                .formatted(replay.symbol(e.parent()), e.symbol())));
    }

    void listenToMoney() {
        Entries.listen(replay, entry -> write(entry.date(), entry.account().number(), s -> s.enter(entry)));
        replay.on(
                new MarginChargedDecoder(),
                e -> write(
                        e.date(),
                        e.account(),
                        s -> s.say(
                                Section.MARGIN,
                                new BigDecimal(e.margin()),
                                e.currency().name(),
                                null,
                                "Margin on your positions in "
                                        + engine.market()
                                                .underlying(e.underlying())
                                                .symbol() + "; you back it with collateral, and don't pay it")));
        replay.on(
                new CollateralValuedDecoder(),
                e -> write(e.date(), e.account(), s -> {
                    String currency = e.currency().name();
                    BigDecimal required = new BigDecimal(e.required());
                    BigDecimal collateral = new BigDecimal(e.collateral());
                    BigDecimal excess = collateral.subtract(required);
                    s.say(Section.COLLATERAL, required, currency, null, "Collateral required");
                    s.say(
                            Section.COLLATERAL,
                            collateral,
                            currency,
                            null,
                            "What your collateral counts for, after haircuts");
                    s.say(Section.COLLATERAL, excess, currency, null, excess.signum() < 0 ? "Lacking" : "To spare");
                }));
        Calls.listen(
                replay,
                call -> write(
                        call.date(),
                        call.account().number(),
                        s -> s.say(
                                Section.COLLATERAL,
                                call.amount(),
                                call.currency(),
                                call.due(),
                                switch (call.event()) {
                                    case CALLED -> "You must deposit this much collateral by the time due";
                                    case REDUCED -> "After your deposit, this much of the call is left";
                                    case MET -> "The call for collateral was met";
                                    case MISSED -> "The call was not met in time; your agent may close your positions";
                                })));
    }

    /** Adds where each account stands as the day ends, or so far, and prints the day. */
    void close(int day) {
        for (Account account : engine.market().accounts()) {
            if (rows.wants(account)) {
                addStanding(day, account);
            }
        }
        engine.ledger().balances().forEach((due, amount) -> {
            if (due.account() >= 0) {
                String verb = amount.signum() > 0 ? "receive" : Entries.isMoney(due.asset()) ? "pay" : "deliver";
                write(
                        day,
                        due.account(),
                        s -> s.say(
                                Section.TO_SETTLE,
                                amount,
                                due.asset(),
                                Canonical.date(due.day()),
                                "Net, you " + verb + " on that day"));
            }
        });
        for (Account account : engine.arrears().accounts()) {
            engine.arrears().of(account).forEach((asset, amount) -> {
                String detail = amount.signum() > 0
                        ? "Owed to you, and held back since your agent has not paid"
                        : "Overdue: your agent has not paid this for you";
                write(day, account.number(), s -> s.say(Section.TO_SETTLE, amount, asset, null, detail));
            });
        }
        print(open.headMap(day + 1));
    }

    void printRest() {
        print(open);
    }

    private void addStanding(int day, Account account) {
        for (Position position : engine.positions().of(account)) {
            if (position.lots() != 0) {
                write(day, account.number(), s -> s.say(Section.POSITIONS, describe(position)));
            }
            long idle = position.deposit() - position.covered();
            if (idle > 0) {
                write(
                        day,
                        account.number(),
                        s -> s.say(
                                Section.POSITIONS,
                                "Your cover would serve for %s more of %s"
                                        .formatted(lots(idle), position.series().symbol())));
            }
        }
        engine.holdings()
                .of(account)
                .forEach((asset, amount) -> write(
                        day,
                        account.number(),
                        s -> s.say(Section.COLLATERAL, amount, asset, null, "On deposit as collateral")));
    }

    private String describe(Position position) {
        Series series = position.series();
        boolean held = position.lots() > 0;
        long close = engine.prices().of(series).current();
        String size = lots(Math.abs(position.lots())) + " of " + series.symbol();
        String units = units(series) + " " + series.underlying().symbol() + " a lot";
        String ending = Canonical.date(series.expiryDay())
                + (close == Micros.NONE
                        ? ""
                        : "; latest price " + Micros.text(close) + caveats.getOrDefault(series.number(), ""));
        if (!series.isOption()) {
            return "You have %s %s, a %s on %s, ending %s"
                    .formatted(held ? "bought" : "sold", size, Rows.word(series.kind()), units, ending);
        }
        if (engine.market().settlesInCash(series)) {
            return "You %s %s: on exercise you %s what %s closes %s %s, times %s, expiry %s"
                    .formatted(
                            held ? "hold" : "wrote",
                            size,
                            held ? "get" : "pay",
                            series.underlying().symbol(),
                            series.kind() == Kind.CALL ? "above" : "below",
                            Micros.text(series.strikeMicros()),
                            Decimals.text(series.family().unitsPerLot()),
                            ending);
        }
        return "You %s %s%s: you %s %s %s at %s, expiry %s"
                .formatted(
                        held ? "hold" : "wrote",
                        size,
                        position.covered() > 0 ? " (" + position.covered() + " covered)" : "",
                        held ? "may" : "may have to",
                        held == (series.kind() == Kind.CALL) ? "buy" : "sell",
                        units,
                        Micros.text(series.strikeMicros()),
                        ending);
    }

    private static String units(Series series) {
        return Decimals.text(series.units(1));
    }

    private static String caveat(ClosePricedDecoder close) {
        String spot = switch (close.spot()) {
            case STALE -> ", with an earlier day's spot";
            case NONE -> ", with no spot";
            case TODAY, NULL_VAL -> "";
        };
        return switch (close.source()) {
            case THEORETICAL, SPOT_CHANGE -> " (theoretical" + spot + ")";
            case MODEL -> " (by the model" + spot + ")";
            case QUOTES -> " (the middle of the closing quotes)";
            case CARRIED -> " (stale: an earlier price)";
            case TRADES, AUCTION, OPERATOR, FINAL, NULL_VAL -> "";
        };
    }

    private void tellHolders(int series, String detail) {
        for (Position position : engine.positions().in(engine.market().series(series))) {
            if (position.lots() != 0 || position.awaitingCash() != 0) {
                event(replay.date(), position.account().number(), detail);
            }
        }
    }

    /** An exercise that is out of the money has no entry, so nothing else would say how it ended. */
    private void tellOfCashPrice(CashExercisesPricedDecoder priced) {
        Series series = engine.market().series(priced.series());
        String detail = "The exercises of %s on %s settle at a close of %s%s"
                .formatted(
                        series.symbol(),
                        Canonical.date(priced.priceDate()),
                        Micros.text(priced.price()),
                        series.intrinsicMicros(priced.price()) > 0 ? "" : ", and pay nothing");
        engine.positions().in(series).stream()
                .filter(position -> position.awaitingCash() != 0)
                .forEach(position -> event(replay.date(), position.account().number(), detail));
    }

    private void tellOfSplit(SharesSplitDecoder split) {
        String symbol = engine.market().underlying(split.underlying()).symbol();
        Stream<Integer> depositors = engine.market().accounts().stream()
                .filter(account -> engine.holdings().of(account).containsKey(symbol))
                .map(Account::number);
        Stream<Integer> awaiting = engine.ledger().balances().keySet().stream()
                .filter(due -> due.account() >= 0 && due.asset().equals(symbol))
                .map(due -> due.account());
        String detail = "Every %d of %s became %d, on deposit and in deliveries still due"
                .formatted(split.oldShares(), symbol, split.newShares());
        Stream.concat(depositors, awaiting).distinct().forEach(account -> event(replay.date(), account, detail));
    }

    private void event(int day, int account, String detail) {
        write(day, account, s -> s.say(Section.EVENTS, detail));
    }

    void write(int day, int number, Consumer<Statement> writing) {
        Account account = engine.market().account(number);
        if (rows.wants(day) && rows.wants(account)) {
            writing.accept(open.computeIfAbsent(day, first -> new TreeMap<>(Account.BY_NAME))
                    .computeIfAbsent(account, first -> new Statement()));
        }
    }

    private void print(SortedMap<Integer, SortedMap<Account, Statement>> days) {
        days.forEach(
                (day, statements) -> statements.forEach((account, statement) -> statement.print(day, account, rows)));
        days.clear();
    }
}
