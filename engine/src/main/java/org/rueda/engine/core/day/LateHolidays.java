package org.rueda.engine.core.day;

import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.collateral.Calls;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.SettlementPostponedEncoder;

/** Moves what was due on a day that has since been declared a holiday. */
public final class LateHolidays {
    private final Market market;
    private final Timetable timetable;
    private final Ledger ledger;
    private final Tape tape;
    private final CashTrades cashTrades;
    private final Calls calls;
    private final EventLog log;

    public LateHolidays(
            Market market,
            Timetable timetable,
            Ledger ledger,
            Tape tape,
            CashTrades cashTrades,
            Calls calls,
            EventLog log) {
        this.market = market;
        this.timetable = timetable;
        this.ledger = ledger;
        this.tape = tape;
        this.cashTrades = cashTrades;
        this.calls = calls;
        this.log = log;
    }

    public void postpone(int day) {
        if (!market.applies(Correction.POSTPONEMENT) || day <= timetable.lastFixedDay()) {
            return;
        }
        if (!market.calendar().isSettlementDay(day)
                && (!ledger.dueOn(day).isEmpty() || tape.hasDueOn(day) || cashTrades.hasDueOn(day))) {
            int later = market.calendar().settlementDay(day, 0);
            log.emit(log.begin(new SettlementPostponedEncoder()).date(day).due(later));
            ledger.postpone(day, later);
        }
        calls.postpone(day);
    }
}
