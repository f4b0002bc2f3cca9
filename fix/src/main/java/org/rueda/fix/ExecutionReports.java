package org.rueda.fix;

import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderAmendedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.venue.state.Directory;
import org.rueda.venue.state.OrderView;

/** Execution reports of orders that the engine took. An ExecID is a letter and the number of the record it tells of. */
final class ExecutionReports {
    private final Directory directory;
    private final OrderView order = new OrderView();
    private final UnsafeBuffer otherId = new UnsafeBuffer(0, 0);

    private final OrderAcceptedDecoder accepted = new OrderAcceptedDecoder();
    private final OrderReplacedDecoder replaced = new OrderReplacedDecoder();
    private final OrderAmendedDecoder amended = new OrderAmendedDecoder();
    private final OrderEndedDecoder ended = new OrderEndedDecoder();
    private final OrderTriggeredDecoder triggered = new OrderTriggeredDecoder();
    private final MatchedDecoder matched = new MatchedDecoder();
    private final ImpliedMatchedDecoder implied = new ImpliedMatchedDecoder();
    private final TradedDecoder traded = new TradedDecoder();
    private final CancelDecoder cancel = new CancelDecoder();
    private final ReplaceDecoder replace = new ReplaceDecoder();

    ExecutionReports(Directory directory) {
        this.directory = directory;
    }

    void accepted(Outbound out, Report report, Transaction records, Dialect dialect) {
        Frame.read(accepted, records.subject, 0).wrapId(order.id);
        order.wrap(accepted.order(), false);
        change(out, '0', report, records).utf8(Tags.CL_ORD_ID, order.id);
        order.stopMicros = accepted.stopPrice();
        order.expireDay = accepted.expireDate();
        display(out, accepted.display(), dialect);
        finish(out.text(Tags.TEXT, "Aceptada"), order, records);
    }

    void replaced(Outbound out, Report report, Transaction records, Dialect dialect) {
        Frame.read(replaced, records.subject, 0).wrapId(order.id);
        replaced.wrapPreviousId(otherId);
        order.wrap(replaced.order(), false);
        change(out, '5', report, records).utf8(Tags.CL_ORD_ID, order.id);
        out.utf8(Tags.ORIG_CL_ORD_ID, otherId.capacity() == 0 ? order.id : otherId);
        if (report.matchRecord != report.record) {
            display(out, Frame.read(amended, records.match, 0).display(), dialect);
        }
        finish(out.text(Tags.TEXT, "Reemplazada"), order, records);
    }

    void ended(Outbound out, Report report, Transaction records) {
        Frame.read(ended, records.subject, 0).wrapId(order.id);
        EndReason reason = ended.reason();
        boolean isReplaced = reason == EndReason.REDUCED && report.isRevised;
        if (isReplaced) {
            order.wrapReduced(ended.order());
        } else {
            order.wrap(ended.order(), true);
        }
        change(out, isReplaced ? '5' : '4', report, records);
        if (readRequestId(reason, records)) {
            out.utf8(Tags.CL_ORD_ID, otherId).utf8(Tags.ORIG_CL_ORD_ID, order.id);
        } else {
            out.utf8(Tags.CL_ORD_ID, order.id);
            if (isReplaced) {
                out.utf8(Tags.ORIG_CL_ORD_ID, order.id);
            }
        }
        finish(out.text(Tags.TEXT, text(reason, records)), order, records);
    }

    /** Whether a request with an id of its own ended the order. */
    private boolean readRequestId(EndReason reason, Transaction records) {
        if (reason == EndReason.CANCELLED && records.commandType() == CancelDecoder.TEMPLATE_ID) {
            Frame.read(cancel, records.command, 0).skipId();
            cancel.wrapRequestId(otherId);
        } else if (reason == EndReason.REDUCED && records.commandType() == ReplaceDecoder.TEMPLATE_ID) {
            Frame.read(replace, records.command, 0).skipId();
            replace.wrapRequestId(otherId);
        } else {
            return false;
        }
        return otherId.capacity() > 0;
    }

    /** FIX 4.4 has no ExecType for a trigger, so there it is a restatement. */
    void triggered(Outbound out, Report report, Transaction records, Dialect dialect) {
        Frame.read(triggered, records.subject, 0).wrapId(order.id);
        order.wrap(triggered.order(), false);
        change(out, dialect == Dialect.PRIMARY ? 'L' : 'D', report, records).utf8(Tags.CL_ORD_ID, order.id);
        if (dialect == Dialect.FIX44) {
            out.integer(Tags.EXEC_RESTATEMENT_REASON, 99);
        }
        finish(out.text(Tags.TEXT, "The official price reached the stop"), order, records);
    }

    void fill(Outbound out, Report report, Transaction records) {
        order.wrap(Frame.read(matched, records.subject, 0), report.isForBuyer);
        if (order.state.type() == OrderType.IMPLIED) {
            impliedLeg(out, report, records);
            return;
        }
        trade(out, report, records, matched.price(), matched.lots());
        if (series(records, order).isCombination()) {
            out.letter(Tags.MULTI_LEG_REPORTING_TYPE, '3');
        }
        finish(out, order, records);
    }

    /** A combination's order has traded with its legs' books. */
    void impliedFill(Outbound out, Report report, Transaction records) {
        Frame.read(implied, records.subject, 0).wrapId(order.id);
        order.wrap(implied.order(), false);
        trade(out, report, records, implied.price(), implied.lots());
        finish(out.letter(Tags.MULTI_LEG_REPORTING_TYPE, '3'), order, records);
    }

    /** With the leg's match in view. It reads as any other leg does. */
    private void impliedLeg(Outbound out, Report report, Transaction records) {
        Series leg = series(records, order);
        Side side = order.state.side();
        order.wrap(Frame.read(implied, records.match, 0).order(), false);
        trade(out, report, records, matched.price(), matched.lots());
        out.letter(Tags.MULTI_LEG_REPORTING_TYPE, '2');
        out.id(Tags.SECONDARY_EXEC_ID, order.state.side() == Side.BUY ? 'B' : 'S', report.matchRecord);
        finish(out, order, leg, side);
    }

    /** The leg's symbol, side, lots and price, with the quantities and status of the combination's order. */
    void leg(Outbound out, Report report, Transaction records) {
        order.wrap(Frame.read(matched, records.match, 0), report.isForBuyer);
        Frame.read(traded, records.subject, 0);
        Side side = traded.buyAccount() == order.state.account() ? Side.BUY : Side.SELL;
        trade(out, report, records, traded.price(), traded.lots());
        out.letter(Tags.MULTI_LEG_REPORTING_TYPE, '2');
        out.id(Tags.SECONDARY_EXEC_ID, report.isForBuyer ? 'B' : 'S', report.matchRecord);
        finish(out, order, records.series(directory.market(), traded.series()), side);
    }

    private static void display(Outbound out, int lots, Dialect dialect) {
        if (lots > 0) {
            out.integer(dialect == Dialect.PRIMARY ? Tags.DISPLAY_QTY : Tags.MAX_FLOOR, lots);
        }
    }

    private Outbound change(Outbound out, char execType, Report report, Transaction records) {
        report.giveTerms(order);
        out.begin(MsgType.EXECUTION_REPORT).letter(Tags.EXEC_TYPE, execType).id(Tags.EXEC_ID, 'E', report.record);
        return out.letter(Tags.LAST_PX, '0')
                .letter(Tags.LAST_QTY, '0')
                .timestamp(Tags.TRANSACT_TIME, records.utcMillis());
    }

    private void trade(Outbound out, Report report, Transaction records, long priceMicros, int lots) {
        report.giveTerms(order);
        out.begin(MsgType.EXECUTION_REPORT).letter(Tags.EXEC_TYPE, 'F');
        out.id(Tags.EXEC_ID, report.isForBuyer ? 'B' : 'S', report.record).utf8(Tags.CL_ORD_ID, order.id);
        out.micros(Tags.LAST_PX, priceMicros).integer(Tags.LAST_QTY, lots);
        out.timestamp(Tags.TRANSACT_TIME, records.utcMillis()).text(Tags.TEXT, "Operada");
    }

    /** The fields that every report of an order has. */
    void finish(Outbound out, OrderView shown, Transaction records) {
        finish(out, shown, series(records, shown), shown.state.side());
    }

    /** The same for an order that is live or ended today. */
    void finish(Outbound out, OrderView shown) {
        finish(out, shown, directory.market().series(shown.state.series()), shown.state.side());
    }

    private Series series(Transaction records, OrderView shown) {
        return records.series(directory.market(), shown.state.series());
    }

    /** The same with a leg's series and side. */
    void finish(Outbound out, OrderView shown, Series series, Side side) {
        OrderStateDecoder state = shown.state;
        out.integer(Tags.ORDER_ID, state.number()).letter(Tags.ORD_STATUS, Codes.status(shown));
        out.text(Tags.ACCOUNT, directory.market().account(state.account()).name());
        Codes.instrument(out, series).letter(Tags.SIDE, Codes.side(side));
        out.integer(Tags.ORDER_QTY, state.lots()).letter(Tags.ORD_TYPE, Codes.type(state.type()));
        out.micros(Tags.PRICE, state.price()).letter(Tags.TIME_IN_FORCE, Codes.tif(state.tif()));
        if (shown.hasStop()) {
            out.micros(Tags.STOP_PX, shown.stopMicros);
        }
        if (shown.hasDate() && shown.expireDay != 0) {
            out.date(Tags.EXPIRE_DATE, shown.expireDay);
        }
        out.integer(Tags.LEAVES_QTY, shown.openLots()).integer(Tags.CUM_QTY, state.filled());
        Codes.trader(out.micros(Tags.AVG_PX, shown.averageMicros()), directory.user(state.login()));
    }

    /** Why the order in view ended. */
    private String text(EndReason reason, Transaction records) {
        // Only a call lets a market order outlast its own command.
        boolean wasInCall =
                order.state.type() == OrderType.MARKET && records.commandType() != NewOrderDecoder.TEMPLATE_ID;
        if (wasInCall && reason == EndReason.UNFILLED) {
            return "A market order's rest is cancelled when the call ends";
        } else if (reason == EndReason.UNPRICEABLE && !series(records, order).isCombination()) {
            return "Its amount would be too large at the auction's price";
        }
        return switch (reason) {
            case CANCELLED -> "Cancelada";
            case REDUCED -> "Replaced to no more than its filled lots";
            case UNFILLED -> "The rest could not trade at once";
            case OWN_ACCOUNT -> "It reached a resting order of its own account";
            case EXPIRED -> "Expired";
            case CLOSING_ONLY -> "It would open a position on the last trading day";
            case MASS_CANCELLED -> "Cancelled by a mass cancel";
            case PROTECTION -> "Its account's protection tripped";
            case SUPERSEDED -> "Cancelled by a newer order";
            case DISCONNECTED -> "Cancelled on disconnect";
            case KILLED -> "Cancelled by the agent's kill switch or close-out";
            case REDUCE_ONLY -> "It would open a position, and its agent is overdue or its account missed a call";
            case DEFAULTED -> "Its agent was declared in default";
            case ADJUSTED -> "Its series changed terms, or its positions were forced";
            case UNPRICEABLE -> "Its legs can no longer be priced";
            case NO_CREDIT -> "The account lacks the credit for the price that it would trade at";
            case OVER_SHARE -> "The day's trades are running out, and its agent has used its share";
            case OUTSIDE_BAND -> "Its next fill would have been outside the band, or too far from the official price";
            default -> "Cancelled by the exchange";
        };
    }
}
