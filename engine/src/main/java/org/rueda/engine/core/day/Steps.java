package org.rueda.engine.core.day;

import org.rueda.engine.clearing.corporate.Subscriptions;
import org.rueda.engine.clearing.exercise.Rounds;
import org.rueda.engine.clearing.trade.Undistributed;
import org.rueda.engine.clearing.transfer.Transfers;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.trading.auction.TradingDay;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.journal.record.ClockDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.RevealDecoder;
import org.rueda.journal.record.SessionClosedEncoder;
import org.rueda.journal.record.SessionOpenedEncoder;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.StepTakenEncoder;
import org.rueda.journal.record.Sweep;

/**
 * Takes the timetable's steps. Each is a transaction of its own, under a Clock, or a Reveal if it has a draw to hold.
 */
public final class Steps {
    private final Timetable timetable;
    private final MassCancels massCancels;
    private final Undistributed undistributed;
    private final Subscriptions subscriptions;

    private final PreTrade preTrade;
    private final TradingDay tradingDay;
    private final Transfers transfers;
    private final Sweeps sweeps;
    private final EventLog log;

    public Steps(
            Timetable timetable,
            MassCancels massCancels,
            Undistributed undistributed,
            Rounds rounds,
            Subscriptions subscriptions,
            PreTrade preTrade,
            TradingDay tradingDay,
            Transfers transfers,
            Sweeps sweeps,
            Routes routes) {
        this.timetable = timetable;
        this.massCancels = massCancels;
        this.undistributed = undistributed;
        this.subscriptions = subscriptions;

        this.preTrade = preTrade;
        this.tradingDay = tradingDay;
        this.transfers = transfers;
        this.sweeps = sweeps;
        this.log = routes.log();
        sweeps.define(
                Sweep.DISTRIBUTION,
                (from, due) -> undistributed.closePreviousDay(from, sweeps),
                () -> finish(Step.DISTRIBUTION_DEADLINE));
        routes.command(new ClockDecoder(), Routes.Access.OPERATOR, command -> {
            if (timetable.phaseDueNanos() <= timetable.nowNanos()) {
                tradingDay.advance();
            } else if (sweeps.isPaused()) {
                sweeps.resume();
            } else if (timetable.isStepDue()) {
                require(!rounds.isDue(), "a draw is due, and no secret was revealed");
                take(() -> {});
            }
        });
        routes.command(new RevealDecoder(), Routes.Access.OPERATOR, command -> {
            require(timetable.isStepDue() && rounds.isDue(), "a secret was revealed with no draw due");
            take(() -> rounds.hold(command.secret(), command.nextCommitment()));
        });
    }

    private void take(Runnable draw) {
        Step step = timetable.nextStep();
        sweeps.abandon();
        switch (step) {
            case OPEN -> {
                log.emit(log.begin(new SessionOpenedEncoder()).date(timetable.today()));
                subscriptions.beginDue();
                massCancels.atOpen();
                tradingDay.advanceAndRunStops();
                preTrade.prepare();
            }
            case DISTRIBUTION_DEADLINE -> {
                sweeps.start(Sweep.DISTRIBUTION, Sweeps.NO_TIME);
                return;
            }
            case LAST_DAY_CLOSE -> {
                tradingDay.closingQuotes().note(series -> series.isOption() && timetable.isLastDay(series));
                massCancels.atLastDayClose();
            }
            case DRAW -> draw.run();
            case CLOSE -> {
                log.emit(log.begin(new SessionClosedEncoder()).date(timetable.today()));
                tradingDay.closingQuotes().note(series -> true);
                massCancels.atClose();
            }
            case LATE_DRAW -> {
                undistributed.close(timetable::isLastDay); // Merval 3512 §3.3.1
                draw.run();
            }
            case END_OF_DAY, NULL_VAL -> {
                massCancels.endAll(timetable::isLastDay, EndReason.EXPIRED);
                transfers.endDay();
                undistributed.close(timetable::isLastDay);
                sweeps.start(Sweep.CLOSES, Sweeps.NO_TIME);
                return;
            }
        }
        finish(step);
    }

    private void finish(Step step) {
        sweeps.start(Sweep.CALLS_DUE, Sweeps.NO_TIME);
        if (step != Step.OPEN && step != Step.CLOSE) {
            log.emit(log.begin(new StepTakenEncoder()).date(timetable.today()).step(step));
        }
    }

    private static void require(boolean condition, String broken) {
        if (!condition) {
            throw new IllegalStateException(broken);
        }
    }
}
