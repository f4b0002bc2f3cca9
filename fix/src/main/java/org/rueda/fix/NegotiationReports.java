package org.rueda.fix;

import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Timetable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CancelHalfDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.NegotiateDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.venue.state.Directory;

/**
 * Answers to a negotiated half (AR), and news of a half or its trade (AE). The other side is known by its agent alone:
 * neither its account nor its own id for the half is ever shown.
 */
final class NegotiationReports {
    // TradeReportType.
    static final int SUBMIT = 0;
    static final int ALLEGED = 1;
    static final int ACCEPT = 2;
    static final int DECLINE = 3;
    static final int CANCEL = 6;

    // TradeReportTransType.
    static final int NEW = 0;
    static final int WITHDRAWN = 1;

    /** Rueda's id for a half is this letter and the number of its record. */
    static final char HALF = 'H';

    // TradeReportRejectReason.
    private static final int INVALID_PARTY = 1;
    private static final int UNKNOWN_INSTRUMENT = 2;
    private static final int INVALID_TRADE_TYPE = 4;
    private static final int OTHER = 99;

    /** A half or a trade as one of its sides sees it. The account is empty until that side has given one. */
    private record Terms(int series, long lots, long priceMicros, boolean buys, String account, String counterparty) {}

    private final Directory directory;

    NegotiationReports(Directory directory) {
        this.directory = directory;
    }

    void entered(Outbound out, Report report, Transaction records) {
        HalfEnteredDecoder half = Frame.read(new HalfEnteredDecoder(), records.subject, 0);
        if (report.secondFigure != ALLEGED) {
            accepted(answer(out, half.id(), report.secondFigure, '0'), report, records, half.series());
            return;
        }
        begin(out, MsgType.TRADE_REPORT, ALLEGED, NEW).id(Tags.TRADE_REPORT_ID, HALF, report.figure);
        boolean buys = half.side() != Side.BUY;
        Terms terms = new Terms(half.series(), half.lots(), half.price(), buys, "", agent(half.account()));
        news(out.letter(Tags.EXEC_TYPE, '0'), report, records, terms, "");
    }

    void ended(Outbound out, Report report, Transaction records) {
        HalfEndedDecoder half = Frame.read(new HalfEndedDecoder(), records.subject, 0);
        String id = half.id();
        boolean buys = half.side() == Side.BUY;
        boolean hasLapsed = half.reason() == EndReason.EXPIRED;
        if (report.secondFigure == ALLEGED) {
            // Why the other agent's half left is its own business.
            begin(out, MsgType.TRADE_REPORT, ALLEGED, WITHDRAWN).id(Tags.TRADE_REPORT_ID, 'W', report.record);
            out.id(Tags.TRADE_REPORT_REF_ID, HALF, report.figure).letter(Tags.EXEC_TYPE, hasLapsed ? 'C' : '4');
            Terms terms = new Terms(half.series(), half.lots(), half.price(), !buys, "", agent(half.account()));
            news(out, report, records, terms, hasLapsed ? text(half.reason()) : "It no longer waits");
        } else if (records.commandType() == CancelHalfDecoder.TEMPLATE_ID) {
            accepted(answerCancel(out, records, '4'), report, records, half.series());
        } else {
            begin(out, MsgType.TRADE_REPORT, CANCEL, WITHDRAWN).id(Tags.TRADE_REPORT_ID, 'E', report.record);
            out.text(Tags.TRADE_REPORT_REF_ID, id).letter(Tags.EXEC_TYPE, hasLapsed ? 'C' : '4');
            Terms terms = new Terms(
                    half.series(), half.lots(), half.price(), buys, name(half.account()), half.counterparty());
            news(out, report, records, terms, text(half.reason()));
        }
    }

    void trade(Outbound out, Report report, Transaction records, Dialect dialect) {
        TradedDecoder trade = Frame.read(new TradedDecoder(), records.subject, 0);
        NegotiatedDecoder halves = Frame.read(new NegotiatedDecoder(), records.match, 0);
        boolean buys = report.isForBuyer;
        String buyId = halves.buyId();
        begin(out, MsgType.TRADE_REPORT, ACCEPT, NEW).id(Tags.TRADE_REPORT_ID, buys ? 'B' : 'S', report.record);
        out.text(Tags.TRADE_REPORT_REF_ID, buys ? buyId : halves.sellId()).letter(Tags.EXEC_TYPE, 'F');
        out.id(Tags.EXEC_ID, buys ? 'B' : 'S', report.record);
        out.integer(dialect == Dialect.PRIMARY ? Tags.TRADE_ID : Tags.SECONDARY_TRADE_REPORT_ID, trade.trade());
        String account = name(buys ? trade.buyAccount() : trade.sellAccount());
        String counterparty = agent(buys ? trade.sellAccount() : trade.buyAccount());
        news(
                out,
                report,
                records,
                new Terms(trade.series(), trade.lots(), trade.price(), buys, account, counterparty),
                "");
    }

    static void refused(Outbound out, Transaction records) {
        String symbol = Codes.NOT_APPLICABLE;
        if (records.commandType() == CancelHalfDecoder.TEMPLATE_ID) {
            answerCancel(out, records, '8');
        } else {
            NegotiateDecoder half = Frame.read(new NegotiateDecoder(), records.command, 0);
            answer(out, half.id(), SUBMIT, '8');
            half.skipAccount();
            symbol = half.symbol();
        }
        RefusedDecoder refused = Frame.read(new RefusedDecoder(), records.subject, 0);
        int code = switch (refused.reason()) {
            case UNKNOWN_ACCOUNT, UNKNOWN_AGENT -> INVALID_PARTY;
            case UNKNOWN_SERIES -> UNKNOWN_INSTRUMENT;
            case NOT_ALLOWED -> INVALID_TRADE_TYPE;
            default -> OTHER;
        };
        rejected(out, code, symbol, records.utcMillis(), RefusalText.of(refused));
    }

    /** The gateway's refusal of an AE that it can't put to the engine. */
    static Outbound refusal(Outbound out, Inbound request, long utcMillis, String why) {
        long type = request.integer(Tags.TRADE_REPORT_TYPE);
        boolean isEchoed = type == ACCEPT || type == DECLINE || type == CANCEL;
        answer(out, request.text(Tags.TRADE_REPORT_ID), isEchoed ? (int) type : SUBMIT, '8');
        out.echo(Tags.TRADE_REPORT_REF_ID, request, Tags.TRADE_REPORT_REF_ID);
        int code = request.integer(Tags.TRD_TYPE) == Codes.NEGOTIATED_TRADE ? OTHER : INVALID_TRADE_TYPE;
        return rejected(out, code, request.text(Tags.SYMBOL), utcMillis, why);
    }

    private static Outbound begin(Outbound out, MsgType message, int type, int transType) {
        out.begin(message).integer(Tags.TRD_TYPE, Codes.NEGOTIATED_TRADE);
        return out.integer(Tags.TRADE_REPORT_TYPE, type).integer(Tags.TRADE_REPORT_TRANS_TYPE, transType);
    }

    private static Outbound answer(Outbound out, String id, int type, char execType) {
        begin(out, MsgType.TRADE_REPORT_ACK, type, type == CANCEL ? WITHDRAWN : NEW);
        return out.text(Tags.TRADE_REPORT_ID, id.isEmpty() ? Codes.NO_ORDER : id)
                .letter(Tags.EXEC_TYPE, execType);
    }

    private static Outbound answerCancel(Outbound out, Transaction records, char execType) {
        CancelHalfDecoder cancel = Frame.read(new CancelHalfDecoder(), records.command, 0);
        String id = cancel.id();
        return answer(out, cancel.requestId(), CANCEL, execType).text(Tags.TRADE_REPORT_REF_ID, id);
    }

    private void accepted(Outbound out, Report report, Transaction records, int series) {
        out.integer(Tags.TRD_RPT_STATUS, 0).id(Tags.TRD_MATCH_ID, HALF, report.figure);
        Codes.instrument(out, records.series(directory.market(), series));
        out.timestamp(Tags.TRANSACT_TIME, records.utcMillis());
    }

    private static Outbound rejected(Outbound out, int code, String symbol, long utcMillis, String why) {
        out.integer(Tags.TRD_RPT_STATUS, 1).integer(Tags.TRADE_REPORT_REJECT_REASON, code);
        out.text(Tags.TRD_MATCH_ID, Codes.NO_ORDER).text(Tags.SYMBOL, symbol.isEmpty() ? Codes.NOT_APPLICABLE : symbol);
        out.text(Tags.SECURITY_EXCHANGE, Codes.EXCHANGE);
        return out.timestamp(Tags.TRANSACT_TIME, utcMillis).text(Tags.TEXT, why);
    }

    /** The rest of an AE. The reader's own side comes first. */
    private void news(Outbound out, Report report, Transaction records, Terms terms, String text) {
        out.id(Tags.TRD_MATCH_ID, HALF, report.figure).flag(Tags.PREVIOUSLY_REPORTED, false);
        Codes.instrument(out, records.series(directory.market(), terms.series));
        out.micros(Tags.LAST_PX, terms.priceMicros).integer(Tags.LAST_QTY, terms.lots);
        out.date(Tags.TRADE_DATE, Timetable.dayOf(records.origin().time()));
        out.timestamp(Tags.TRANSACT_TIME, records.utcMillis()).integer(Tags.NO_SIDES, 2);
        out.letter(Tags.SIDE, terms.buys ? '1' : '2').text(Tags.ORDER_ID, Codes.NO_ORDER);
        Codes.party(out, terms.counterparty, Codes.CONTRA_FIRM_ROLE);
        out.text(Tags.ACCOUNT, terms.account).text(Tags.TEXT, text);
        out.letter(Tags.SIDE, terms.buys ? '2' : '1').text(Tags.ORDER_ID, Codes.HIDDEN);
        out.text(Tags.ACCOUNT, Codes.HIDDEN);
    }

    private String name(int account) {
        return directory.market().account(account).name();
    }

    private String agent(int account) {
        return directory.market().account(account).agent().name();
    }

    private static String text(EndReason reason) {
        return switch (reason) {
            case CANCELLED -> "Cancelled";
            case EXPIRED -> "It lapsed at the close";
            case FAILED_CHECKS -> "It no longer passed its account's limits when the other half came";
            case ADJUSTED -> "Its series changed terms, or its positions were forced";
            default -> "Cancelled by the exchange";
        };
    }
}
