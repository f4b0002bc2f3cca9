package org.rueda.fix;

import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AcceptTransferDecoder;
import org.rueda.journal.record.CancelTransferDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TransferDecoder;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.record.TransferRequestedDecoder;
import org.rueda.journal.record.TransferredDecoder;
import org.rueda.venue.MarketClock;
import org.rueda.venue.state.Directory;

/** Reports of a transfer (AM). The giver named the other account; the receiver learns only the giver's agent. */
final class TransferReports {
    // PosTransType: "position adjustment" and "position change submission".
    static final int TRANSFER = 3;
    static final int ACCEPT = 4;

    // PosMaintAction.
    static final int NEW = 1;
    static final int CANCEL = 3;

    /** What a report is of. Its id differs from the transfer's only in the answer to a cancel. */
    private record Request(int type, int action, String id, String transfer) {}

    private final Directory directory;

    TransferReports(Directory directory) {
        this.directory = directory;
    }

    void requested(Outbound out, Report report, Transaction records) {
        TransferRequestedDecoder asked = Frame.read(new TransferRequestedDecoder(), records.subject, 0);
        String id = asked.id();
        begin(out, new Request(TRANSFER, NEW, id, id), PositionReports.ACCEPTED, report, records);
        accounts(out, report, asked.from(), asked.to());
        position(out, records.series(directory.market(), asked.series()), asked.lots(), asked.cover());
        out.text(Tags.TEXT, "It waits for the receiving agent to accept it");
    }

    void moved(Outbound out, Report report, Transaction records) {
        TransferredDecoder moved = Frame.read(new TransferredDecoder(), records.subject, 0);
        String id = moved.id();
        begin(out, new Request(TRANSFER, NEW, id, id), PositionReports.COMPLETED, report, records);
        accounts(out, report, moved.from(), moved.to());
        position(out, records.series(directory.market(), moved.series()), moved.lots(), moved.cover());
        out.text(Tags.TEXT, report.isForBuyer ? "Transferred in" : "Transferred out");
    }

    void ended(Outbound out, Report report, Transaction records) {
        TransferEndedDecoder end = Frame.read(new TransferEndedDecoder(), records.subject, 0);
        String id = end.id();
        boolean isAnswer = records.commandType() == CancelTransferDecoder.TEMPLATE_ID && !report.isForBuyer;
        Request request = isAnswer ? cancel(records) : new Request(TRANSFER, CANCEL, id, id);
        begin(out, request, PositionReports.ACCEPTED, report, records);
        accounts(out, report, end.from(), end.to());
        String why = switch (end.reason()) {
            case CANCELLED -> "Cancelled by its sender";
            case EXPIRED -> "It was not accepted by the end of the day";
            case ADJUSTED -> "One of its series changed terms, or had its positions forced";
            default -> "Cancelled by the exchange";
        };
        noPosition(out, "").text(Tags.TEXT, why);
    }

    static void refused(Outbound out, Report report, Transaction records) {
        Request request;
        String account = "";
        String symbol = "";
        if (records.commandType() == TransferDecoder.TEMPLATE_ID) {
            TransferDecoder transfer = Frame.read(new TransferDecoder(), records.command, 0);
            String id = transfer.id();
            request = new Request(TRANSFER, NEW, id, id);
            account = transfer.account();
            transfer.skipTo();
            symbol = transfer.symbol();
        } else if (records.commandType() == AcceptTransferDecoder.TEMPLATE_ID) {
            String id =
                    Frame.read(new AcceptTransferDecoder(), records.command, 0).id();
            request = new Request(ACCEPT, NEW, id, id);
        } else {
            request = cancel(records);
        }
        begin(out, request, PositionReports.REJECTED, records.origin().time())
                .id(Tags.POS_MAINT_RPT_ID, 'E', report.record);
        noPosition(account(out, account), symbol);
        out.text(Tags.TEXT, RefusalText.of(Frame.read(new RefusedDecoder(), records.subject, 0)));
    }

    /** The gateway's refusal of an AL that it can't put to the engine. */
    static Outbound refusal(Outbound out, Inbound message, long execNumber, long marketNanos, String why) {
        String id = message.text(Tags.POS_REQ_ID);
        boolean isCancel = message.integer(Tags.POS_MAINT_ACTION) == CANCEL;
        Request request = new Request(
                (int) message.integer(Tags.POS_TRANS_TYPE),
                isCancel ? CANCEL : NEW,
                id,
                isCancel ? message.text(Tags.ORIG_POS_REQ_REF_ID) : id);
        begin(out, request, PositionReports.REJECTED, marketNanos).id(Tags.POS_MAINT_RPT_ID, 'R', execNumber);
        return noPosition(account(out, Codes.account(message)), message.text(Tags.SYMBOL))
                .text(Tags.TEXT, why);
    }

    private static Request cancel(Transaction records) {
        CancelTransferDecoder cancel = Frame.read(new CancelTransferDecoder(), records.command, 0);
        String transfer = cancel.id();
        return new Request(TRANSFER, CANCEL, cancel.requestId(), transfer);
    }

    private static void begin(Outbound out, Request request, int status, Report report, Transaction records) {
        begin(out, request, status, records.origin().time());
        out.id(Tags.POS_MAINT_RPT_ID, report.isForBuyer ? 'B' : 'S', report.record);
    }

    private static Outbound begin(Outbound out, Request request, int status, long marketNanos) {
        out.begin(MsgType.POSITION_MAINTENANCE_REPORT).integer(Tags.POS_TRANS_TYPE, request.type);
        out.text(Tags.POS_REQ_ID, request.id).integer(Tags.POS_MAINT_ACTION, request.action);
        out.text(Tags.ORIG_POS_REQ_REF_ID, request.transfer.isEmpty() ? Codes.NO_ORDER : request.transfer);
        out.integer(Tags.POS_MAINT_STATUS, status);
        out.integer(Tags.POS_MAINT_RESULT, status == PositionReports.REJECTED ? 1 : 0);
        out.date(Tags.CLEARING_BUSINESS_DATE, Timetable.dayOf(marketNanos));
        return out.timestamp(Tags.TRANSACT_TIME, MarketClock.utcMillis(marketNanos));
    }

    private void accounts(Outbound out, Report report, int from, int to) {
        Account giver = directory.market().account(from);
        Account receiver = directory.market().account(to);
        if (report.isForBuyer) {
            Codes.party(out, giver.agent().name(), Codes.CONTRA_FIRM_ROLE);
        } else {
            Codes.party(out, receiver.name(), Codes.POSITION_ACCOUNT_ROLE);
        }
        account(out, (report.isForBuyer ? receiver : giver).name());
    }

    private static Outbound account(Outbound out, String name) {
        return out.text(Tags.ACCOUNT, name.isEmpty() ? Codes.NOT_APPLICABLE : name)
                .integer(Tags.ACCOUNT_TYPE, 1);
    }

    private static void position(Outbound out, Series series, long lots, long cover) {
        Codes.instrument(out, series).integer(Tags.NO_POSITIONS, cover > 0 ? 2 : 1);
        out.text(Tags.POS_TYPE, "TRF").integer(lots < 0 ? Tags.SHORT_QTY : Tags.LONG_QTY, Math.abs(lots));
        if (cover > 0) {
            out.text(Tags.POS_TYPE, "PA").integer(Tags.LONG_QTY, cover);
        }
        PositionReports.noAmount(out);
    }

    /** FIX 4.4 requires a symbol and a position, even where no lots move. */
    private static Outbound noPosition(Outbound out, String symbol) {
        out.text(Tags.SYMBOL, symbol.isEmpty() ? Codes.NOT_APPLICABLE : symbol);
        PositionReports.noAmount(out.integer(Tags.NO_POSITIONS, 1).text(Tags.POS_TYPE, "TRF"));
        return out;
    }
}
