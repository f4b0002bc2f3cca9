package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.venue.state.Directory;
import org.rueda.venue.state.OrderView;

/** Execution reports of a fill that is undone (H) or repriced (G). The order itself stays as it is. */
final class BustReports {
    // What was reported of the trade. These are stored.
    static final int NO_FILL = 0;
    static final int OUTRIGHT = 1;
    static final int COMBINATION = 2;
    static final int BUYERS_LEG = 3;
    static final int SELLERS_LEG = 4;

    private final Directory directory;
    private final ExecutionReports executions;

    BustReports(Directory directory, ExecutionReports executions) {
        this.directory = directory;
        this.executions = executions;
    }

    void write(Outbound out, Report report, Transaction records) {
        TradeBustedDecoder bust = Frame.read(new TradeBustedDecoder(), records.subject, 0);
        boolean isUndone = bust.newPrice() == Micros.NONE;
        out.begin(MsgType.EXECUTION_REPORT).letter(Tags.EXEC_TYPE, isUndone ? 'H' : 'G');
        out.timestamp(Tags.TRANSACT_TIME, records.utcMillis());
        String change = isUndone ? " was busted" : " was repriced from " + Canonical.price(bust.price());
        out.text(Tags.TEXT, "Trade " + bust.trade() + change);
        if (report.standing != null) {
            out.utf8(Tags.CL_ORD_ID, report.standing.id);
        }
        if (report.secondFigure == COMBINATION) {
            combination(out, bust, report, records);
        } else {
            trade(out, bust, report, records);
        }
    }

    /** It comes of the same record as its first leg's report, and so has other letters in its ExecID. */
    private void combination(Outbound out, TradeBustedDecoder bust, Report report, Transaction records) {
        OrderView order = requireNonNull(report.standing);
        boolean buys = order.state.side() == Side.BUY;
        Series.Part leg = records.series(directory.market(), order.state.series()).legs().stream()
                .filter(each -> each.series().number() == bust.series())
                .findFirst()
                .orElseThrow();
        out.id(Tags.EXEC_ID, buys ? 'X' : 'Y', report.record).id(Tags.EXEC_REF_ID, buys ? 'B' : 'S', report.figure);
        out.integer(Tags.LAST_QTY, bust.lots() / Math.abs(leg.ratio())).letter(Tags.MULTI_LEG_REPORTING_TYPE, '3');
        executions.finish(out, order, records);
    }

    private void trade(Outbound out, TradeBustedDecoder bust, Report report, Transaction records) {
        boolean isUndone = bust.newPrice() == Micros.NONE;
        char letter = report.isForBuyer ? 'B' : 'S';
        out.id(Tags.EXEC_ID, letter, report.record);
        if (report.secondFigure == OUTRIGHT) {
            out.id(Tags.EXEC_REF_ID, letter, report.figure);
        } else if (report.secondFigure != NO_FILL) {
            out.id(Tags.EXEC_REF_ID, report.secondFigure == BUYERS_LEG ? 'B' : 'S', report.figure);
            out.letter(Tags.MULTI_LEG_REPORTING_TYPE, '2');
        }
        out.micros(Tags.LAST_PX, isUndone ? bust.price() : bust.newPrice()).integer(Tags.LAST_QTY, bust.lots());
        Series series = records.series(directory.market(), bust.series());
        Side side = report.isForBuyer ? Side.BUY : Side.SELL;
        if (report.standing != null) {
            executions.finish(out, report.standing, series, side);
            return;
        }
        int account = report.isForBuyer ? bust.buyAccount() : bust.sellAccount();
        out.text(Tags.ORDER_ID, Codes.NO_ORDER).letter(Tags.ORD_STATUS, isUndone ? '4' : '2');
        out.text(Tags.ACCOUNT, directory.market().account(account).name());
        Codes.instrument(out, series).letter(Tags.SIDE, Codes.side(side)).integer(Tags.ORDER_QTY, bust.lots());
        out.letter(Tags.LEAVES_QTY, '0').integer(Tags.CUM_QTY, isUndone ? 0 : bust.lots());
        out.micros(Tags.AVG_PX, isUndone ? 0 : bust.newPrice());
    }
}
