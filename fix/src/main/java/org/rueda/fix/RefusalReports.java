package org.rueda.fix;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.core.RefusalText;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CancelAllDecoder;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.ReplaceDecoder;

/** Refusals of orders, cancels and replaces: the engine's from its records, and the gateway's own from the request. */
final class RefusalReports {
    private static final int DUPLICATE = 6;
    private static final int REPLACE_OUTSIDE_BAND = 8;
    private static final int ORDER_OUTSIDE_BAND = 16;
    private static final int OTHER = 99;

    private final ExecutionReports executions;
    private final RefusedDecoder refused = new RefusedDecoder();
    private final NewOrderDecoder order = new NewOrderDecoder();
    private final CancelDecoder cancel = new CancelDecoder();
    private final ReplaceDecoder replace = new ReplaceDecoder();
    private final CancelAllDecoder cancelAll = new CancelAllDecoder();
    private final UnsafeBuffer first = new UnsafeBuffer(0, 0);
    private final UnsafeBuffer second = new UnsafeBuffer(0, 0);

    RefusalReports(ExecutionReports executions) {
        this.executions = executions;
    }

    static boolean isOfBand(Reason reason) {
        return reason == Reason.BELOW_BAND || reason == Reason.ABOVE_BAND;
    }

    void write(Outbound out, Report report, Transaction records, Dialect dialect) {
        // FIX 4.4 has no code for a band.
        boolean blamesBand = report.hasBand && dialect == Dialect.PRIMARY;
        Reason reason = Frame.read(refused, records.subject, 0).reason();
        switch (records.commandType()) {
            case NewOrderDecoder.TEMPLATE_ID ->
                order(out, report, records, blamesBand ? ORDER_OUTSIDE_BAND : rejectReason(reason));
            case CancelDecoder.TEMPLATE_ID -> {
                Frame.read(cancel, records.command, 0).wrapId(first);
                cancel.wrapRequestId(second);
                change(out, report, '1', changeReason(report, reason));
            }
            case ReplaceDecoder.TEMPLATE_ID -> {
                Frame.read(replace, records.command, 0).wrapId(first);
                replace.wrapRequestId(second);
                change(out, report, '2', blamesBand ? REPLACE_OUTSIDE_BAND : changeReason(report, reason));
            }
            default -> {
                Frame.read(cancelAll, records.command, 0).wrapId(second);
                first.wrap(0, 0);
                change(out, report, '1', changeReason(report, reason));
            }
        }
        out.timestamp(Tags.TRANSACT_TIME, records.utcMillis()).text(Tags.TEXT, RefusalText.of(refused));
    }

    private void order(Outbound out, Report report, Transaction records, int why) {
        rejected(out, why).id(Tags.EXEC_ID, 'E', report.record);
        Frame.read(order, records.command, 0).wrapId(first);
        out.utf8(Tags.CL_ORD_ID, first);
        if (report.standing != null) {
            executions.finish(out, report.standing, records);
            return;
        }
        noOrder(out);
        order.wrapAccount(first);
        out.utf8(Tags.ACCOUNT, first);
        order.wrapSymbol(first);
        out.utf8(Tags.SYMBOL, first).text(Tags.SECURITY_EXCHANGE, Codes.EXCHANGE);
        out.letter(Tags.SIDE, Codes.side(order.side())).integer(Tags.ORDER_QTY, order.lots());
        out.micros(Tags.PRICE, order.price()).letter(Tags.TIME_IN_FORCE, Codes.tif(order.tif()));
        if (report.isRevised) {
            out.micros(Tags.STOP_PX, order.stopPrice());
            if (order.expireDate() != NewOrderDecoder.expireDateNullValue()) {
                out.date(Tags.EXPIRE_DATE, order.expireDate());
            }
        }
    }

    private void change(Outbound out, Report report, char responseTo, int why) {
        out.begin(MsgType.CANCEL_REJECT);
        if (report.secondFigure != 0) {
            status(out, report);
        } else {
            out.text(Tags.ORDER_ID, Codes.NO_ORDER).letter(Tags.ORD_STATUS, '8');
        }
        idOrNone(out, Tags.CL_ORD_ID, second.capacity() > 0 ? second : first);
        idOrNone(out, Tags.ORIG_CL_ORD_ID, first);
        out.letter(Tags.CXL_REJ_RESPONSE_TO, responseTo).integer(Tags.CXL_REJ_REASON, why);
    }

    private static int changeReason(Report report, Reason reason) {
        if (reason == Reason.UNKNOWN_ORDER) {
            return report.secondFigure != 0 ? 0 : 1;
        }
        return reason == Reason.DUPLICATE_ID && report.isRevised ? DUPLICATE : OTHER;
    }

    /** The number and status of the order that a refused cancel or replace left as it was. */
    static void status(Outbound out, Report report) {
        out.integer(Tags.ORDER_ID, report.figure).letter(Tags.ORD_STATUS, (char) report.secondFigure);
    }

    private static void idOrNone(Outbound out, int tag, DirectBuffer id) {
        if (id.capacity() == 0) {
            out.text(tag, Codes.NO_ORDER);
        } else {
            out.utf8(tag, id);
        }
    }

    /**
     * The gateway's refusal of a D, F, G or q that it can't put to the engine, less the fields that tell of the order.
     */
    static Outbound of(Outbound out, Inbound request, long execNumber, long utcMillis, String why) {
        if (request.type() == MsgType.NEW_ORDER) {
            rejected(out, OTHER).id(Tags.EXEC_ID, 'R', execNumber).echo(Tags.CL_ORD_ID, request, Tags.CL_ORD_ID);
        } else {
            echoOrNone(out.begin(MsgType.CANCEL_REJECT), request, Tags.CL_ORD_ID);
            echoOrNone(out, request, Tags.ORIG_CL_ORD_ID);
            out.letter(Tags.CXL_REJ_RESPONSE_TO, request.type() == MsgType.REPLACE ? '2' : '1');
            out.integer(Tags.CXL_REJ_REASON, OTHER);
        }
        return out.timestamp(Tags.TRANSACT_TIME, utcMillis).text(Tags.TEXT, why);
    }

    /** Those fields, where the request names no order that is known. */
    static Outbound addUnknownOrder(Outbound out, Inbound request) {
        if (out.type() == MsgType.CANCEL_REJECT) {
            return echoOrNone(out, request, Tags.ORDER_ID).letter(Tags.ORD_STATUS, '8');
        }
        noOrder(out).text(Tags.SECURITY_EXCHANGE, Codes.EXCHANGE);
        for (int tag : new int[] {
            Tags.ACCOUNT, Tags.SYMBOL, Tags.SIDE, Tags.ORDER_QTY, Tags.PRICE, Tags.STOP_PX, Tags.EXPIRE_DATE
        }) {
            out.echo(tag, request, tag);
        }
        return out;
    }

    private static Outbound echoOrNone(Outbound out, Inbound request, int tag) {
        return out.text(tag, request.has(tag) ? request.text(tag) : Codes.NO_ORDER);
    }

    private static Outbound rejected(Outbound out, int reason) {
        return out.begin(MsgType.EXECUTION_REPORT).letter(Tags.EXEC_TYPE, '8').integer(Tags.ORD_REJ_REASON, reason);
    }

    private static Outbound noOrder(Outbound out) {
        out.text(Tags.ORDER_ID, Codes.NO_ORDER).letter(Tags.ORD_STATUS, '8');
        return out.letter(Tags.AVG_PX, '0').letter(Tags.CUM_QTY, '0').letter(Tags.LEAVES_QTY, '0');
    }

    private static int rejectReason(Reason reason) {
        return switch (reason) {
            case UNKNOWN_SERIES -> 1;
            case MARKET_CLOSED, SERIES_CLOSED -> 2;
            case AMOUNT_TOO_LARGE, POSITION_TOO_LARGE, NO_CREDIT, OVER_LOTS, OVER_VALUE -> 3;
            case DUPLICATE_ID -> DUPLICATE;
            case IN_CALL -> 11;
            case BAD_LOTS -> 13;
            case UNKNOWN_ACCOUNT -> 15;
            default -> OTHER;
        };
    }
}
