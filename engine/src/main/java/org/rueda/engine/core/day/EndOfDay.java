package org.rueda.engine.core.day;

import java.util.List;
import org.rueda.engine.clearing.exercise.Expiry;
import org.rueda.engine.clearing.intervention.Payments;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Slips;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.risk.collateral.Calls;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.engine.trading.price.Close;
import org.rueda.engine.trading.price.Closes;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.DayEndedEncoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Sweep;
import org.rueda.journal.record.Warning;

/** Closes, variation, expiry, margin, calls for collateral and what was not paid, in that order. */
public final class EndOfDay {
    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Sweeps sweeps;
    private final Expiry expiry;
    private final Margins margins;
    private final Calls calls;
    private final Ledger ledger;
    private final Prices prices;
    private final Warnings warnings;

    public EndOfDay(
            Market market,
            Timetable timetable,
            Positions positions,
            Closes closes,
            Expiry expiry,
            Margins margins,
            Calls calls,
            Payments payments,
            Ledger ledger,
            Prices prices,
            Warnings warnings,
            Sweeps sweeps,
            EventLog log) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.sweeps = sweeps;
        this.expiry = expiry;
        this.margins = margins;
        this.calls = calls;
        this.ledger = ledger;
        this.prices = prices;
        this.warnings = warnings;
        sweeps.define(Sweep.CLOSES, (from, due) -> closes.fix(from, sweeps, this::payVariation), this::afterCloses);
        sweeps.define(Sweep.MARGIN, (from, due) -> margins.sweep(from, sweeps, this::charge), () -> {
            payments.endDay();
            log.emit(log.begin(new DayEndedEncoder()).date(timetable.today()));
        });
    }

    private void afterCloses() {
        expiry.expireDue();
        List<Series> open = market.liveSeries().stream()
                .filter(series -> positions.openInterest(series) > 0)
                .toList();
        warnings.warn(
                Warning.LOW_MARGIN,
                Slips.lowMargins(open, future -> prices.of(future).close()));
        sweeps.start(Sweep.MARGIN, Sweeps.NO_TIME);
    }

    private void charge(Account account) {
        List<Charge> charges = margins.of(account);
        margins.emit(account, charges);
        calls.endDay(account, charges);
    }

    /**
     * Rosario 759 §9: the day's trades from their own prices, and older lots from the last close, due by the next open.
     */
    private void payVariation(Close close) {
        Series future = close.series();
        if (future.kind() != Kind.FUTURE) {
            return;
        }
        int today = timetable.today();
        for (Position position : positions.in(future)) {
            sweeps.spend(Margins.POSITION_WORK);

            ledger.post(
                    today,
                    market.calendar().settlementDay(today, 1),
                    PostingKind.VARIATION,
                    House.CLEARING.number(),
                    position.account().number(),
                    future.currency().name(),
                    position.gainAt(close.micros()));
        }
    }
}
