package org.rueda.engine.clearing.exercise;

import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Hours;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.entry.TermChecks;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.CoverDecoder;
import org.rueda.journal.record.CoverReleasedEncoder;
import org.rueda.journal.record.CoveredDecoder;
import org.rueda.journal.record.CoveredEncoder;
import org.rueda.journal.record.ExerciseDecoder;
import org.rueda.journal.record.ExerciseRequestedDecoder;
import org.rueda.journal.record.ExerciseRequestedEncoder;
import org.rueda.journal.record.ExerciseWithdrawnEncoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.ReleaseDecoder;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.Style;
import org.rueda.journal.record.WithdrawExerciseDecoder;

/** Decides requests to exercise, to take that back, to cover and to release cover. */
public final class ExerciseRequests {
    private static final long ALL = Long.MAX_VALUE;

    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    private final Positions positions;
    private final Prices prices;
    private final TermChecks terms;
    private final PreTrade preTrade;
    private final Ledger ledger;
    private final Refusals refusals;
    private final EventLog log;

    public ExerciseRequests(
            Market market,
            Timetable timetable,
            Logins logins,
            Positions positions,
            Prices prices,
            TermChecks terms,
            PreTrade preTrade,
            Ledger ledger,
            Refusals refusals,
            EventLog log,
            Books books,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.positions = positions;
        this.prices = prices;
        this.terms = terms;
        this.preTrade = preTrade;
        this.ledger = ledger;
        this.refusals = refusals;
        this.log = log;
        routes.command(new ExerciseDecoder(), Routes.Access.AGENT, this::exercise);
        routes.command(new WithdrawExerciseDecoder(), Routes.Access.AGENT, this::withdraw);
        routes.command(new CoverDecoder(), Routes.Access.AGENT, this::cover);
        routes.command(new ReleaseDecoder(), Routes.Access.OPERATOR, this::release); // Merval 3512 §4.1.3
        routes.event(
                new ExerciseRequestedDecoder(),
                event -> books.useId(logins.sender(), Text.of(event.id()), market.account(event.account())));
        routes.event(
                new CoveredDecoder(),
                event -> books.useId(logins.sender(), Text.of(event.id()), market.account(event.account())));
    }

    void request(Position holder, long lots, String id) {
        log.emit(log.begin(new ExerciseRequestedEncoder())
                .account(holder.account().number())
                .series(holder.series().number())
                .lots(lots)
                .id(id));
    }

    /** Takes the underlying into custody as cover, on the day that it is due. */
    void cover(Position writer, long lots, String id, int lag) {
        log.emit(log.begin(new CoveredEncoder())
                .account(writer.account().number())
                .series(writer.series().number())
                .lots(lots)
                .id(id));
        moveCover(writer, lots, lag);
    }

    /** Posts the underlying of so many lots into custody, or out of it if they are negative. */
    void moveCover(Position writer, long lots, int lag) {
        Series series = writer.series();
        ledger.postToday(
                lag,
                PostingKind.COVER,
                writer.account().number(),
                House.CUSTODY.number(),
                series.underlying().symbol(),
                series.units(lots));
    }

    // Merval 3512 §3.3.1, Rosario 670 III.3.a. A halt doesn't stop it (§3.3.3).
    private void exercise(ExerciseDecoder command) {
        String id = command.id();
        Position holder =
                positions.of(logins.requireAccount(command.account()), market.requireSeries(command.symbol()));
        Series series = holder.series();
        boolean lastDay = timetable.isLastDay(series);
        Refusal.unless(series.isOption(), Reason.NOT_AN_OPTION, series.symbol());
        Refusal.expect(!holder.account().isUndistributed(), "lots must be distributed before they are exercised");
        Refusal.unless(isOpenFor(series), Reason.EXERCISE_CLOSED, series.symbol());
        Refusal.unless(lastDay || series.style() == Style.AMERICAN, Reason.EUROPEAN, series.symbol());
        long free = Math.max(0, (lastDay ? holder.held() : holder.settled(timetable.today())) - holder.requested());
        long lots = command.lots() == ALL ? free : command.lots();
        if (command.lots() < 1) {
            refusals.refuse(Reason.BAD_LOTS, Series.MAX_LOTS, lots);
        } else if (lots == 0 || lots > free) {
            refusals.refuse(Reason.NOT_EXERCISABLE, free, holder.requested(), lots, series.symbolBytes());
        } else if (isUsable(id, holder)) {
            request(holder, lots, id);
        }
    }

    private void withdraw(WithdrawExerciseDecoder command) {
        command.skipId();
        Position holder =
                positions.of(logins.requireAccount(command.account()), market.requireSeries(command.symbol()));
        long pending = holder.requested();
        long lots = command.lots() == ALL ? pending : command.lots();
        Refusal.expect(pending > 0, "no exercise of " + holder.series().symbol() + " is pending");
        if (lots < 1 || lots > pending) {
            refusals.refuse(Reason.BAD_LOTS, pending, lots);
        } else {
            log.emit(log.begin(new ExerciseWithdrawnEncoder())
                    .account(holder.account().number())
                    .series(holder.series().number())
                    .lots(lots));
        }
    }

    /** Whether a holder's instructions are taken now. */
    boolean isOpenFor(Series series) {
        return isWindowOpen(timetable.isLastDay(series)) && !prices.of(series).isAwaiting();
    }

    private boolean isWindowOpen(boolean lastDay) {
        Hours hours = market.settings().hours();
        return hours.alwaysOpen()
                || (timetable.isBetween(hours.exerciseOpen(), hours.exerciseClose()) && !timetable.hasTaken(Step.DRAW))
                || (lastDay
                        && market.settings().hasLateWindow()
                        && timetable.isBetween(hours.lateExerciseOpen(), hours.lateExerciseClose())
                        && !timetable.hasTaken(Step.LATE_DRAW));
    }

    // Merval 3512 §4.1.2: at any time.
    private void cover(CoverDecoder command) {
        String id = command.id();
        Position writer = call(command.account(), command.symbol());
        Refusal.unless(
                !market.settlesInCash(writer.series()),
                Reason.NOT_A_CALL,
                writer.series().symbol());
        Refusal.expect(!writer.account().isUndistributed(), "lots must be distributed before they are covered");
        long room = Series.MAX_LOTS - writer.deposit();
        if (command.lots() < 1 || command.lots() > room) {
            refusals.refuse(Reason.BAD_LOTS, room, command.lots());
        } else if (isUsable(id, writer)) {
            cover(writer, command.lots(), id, 0);
        }
    }

    private void release(ReleaseDecoder command) {
        command.skipId();
        Position writer = call(command.account(), command.symbol());
        long lots = command.lots();
        Refusal.unless(
                lots >= 1 && lots <= writer.deposit(), Reason.NOT_DEPOSITED, writer.deposit() + " lots of cover");
        if (!preTrade.allowRelease(writer, lots)) {
            return;
        }
        log.emit(log.begin(new CoverReleasedEncoder())
                .account(writer.account().number())
                .series(writer.series().number())
                .lots(lots));
        moveCover(writer, -lots, 1); // Rosario 670 IV.2.e
    }

    private Position call(String account, String symbol) {
        Position position = positions.of(logins.requireAccount(account), market.requireSeries(symbol));
        Series series = position.series();
        Refusal.unless(series.kind() == Kind.CALL && series.family().future() == null, Reason.NOT_A_CALL, symbol);
        return position;
    }

    private boolean isUsable(String id, Position position) {
        return id.isEmpty() || terms.isNewId(logins.sender(), Text.of(id), position.account());
    }
}
