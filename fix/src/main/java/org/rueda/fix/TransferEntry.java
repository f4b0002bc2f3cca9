package org.rueda.fix;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.journal.record.AcceptTransferEncoder;
import org.rueda.journal.record.CancelTransferEncoder;
import org.rueda.journal.record.TransferEncoder;
import org.rueda.venue.state.Directory;

/** Turns an AL into a transfer, its acceptance or its cancel. */
final class TransferEntry {
    private final AcceptorContext context;
    private final SessionJournal journal;
    private final Directory directory;
    private final WaitingTransfers waiting;
    private final TransferEncoder transfer = new TransferEncoder();
    private final AcceptTransferEncoder accept = new AcceptTransferEncoder();
    private final CancelTransferEncoder cancel = new CancelTransferEncoder();

    TransferEntry(AcceptorContext context, Directory directory, WaitingTransfers waiting) {
        this.context = context;
        journal = context.journal;
        this.directory = directory;
        this.waiting = waiting;
    }

    static boolean isTransfer(Inbound message) {
        long type = message.integer(Tags.POS_TRANS_TYPE);
        return type == TransferReports.TRANSFER || type == TransferReports.ACCEPT;
    }

    /** Returns the reason if it offers nothing. */
    @Nullable
    String offer(Session session, Inbound message) {
        boolean accepts = message.integer(Tags.POS_TRANS_TYPE) == TransferReports.ACCEPT;
        long action = message.integer(Tags.POS_MAINT_ACTION);
        long day = message.date(Tags.CLEARING_BUSINESS_DATE);
        long bought = quantity(message, Tags.LONG_QTY);
        long sold = quantity(message, Tags.SHORT_QTY);
        if (action == TransferReports.CANCEL && !accepts) {
            return cancel(session, message);
        } else if (action != TransferReports.NEW) {
            return "PosMaintAction is 1, or 3 to cancel a transfer that you sent";
        } else if (!message.has(Tags.POS_REQ_ID) || Codes.account(message).isEmpty()) {
            return "Give the transfer's id in PosReqID (710), and your Account (1)";
        } else if (bought == Values.UNREPRESENTABLE || sold == Values.UNREPRESENTABLE || bought < 0 || sold < 0) {
            return OrderEntry.WHOLE_LOTS;
        } else if (message.firstAsking(PositionEntry.THRESHOLD_AMOUNT) != 0) {
            return Codes.unsupported(PositionEntry.THRESHOLD_AMOUNT);
        } else if (day != Values.NONE && day != Timetable.dayOf(context.venue.marketNanos())) {
            return PositionEntry.ANOTHER_DAY;
        }
        boolean isAll = Codes.symbol(message).isEmpty();
        boolean isSound = isAll
                ? message.is(Tags.POS_TYPE, "TOT") && bought == 0 && sold == 0
                : message.is(Tags.POS_TYPE, "TRF") && (bought == 0) != (sold == 0);
        if (!isSound || message.integer(Tags.NO_POSITIONS) != 1) {
            return "Give one position: PosType TRF with LongQty or ShortQty; or, with Symbol [N/A], TOT for everything";
        }
        return accepts ? accept(session, message, bought - sold) : request(session, message, bought + sold);
    }

    /** No lots stand for everything. */
    private @Nullable String request(Session session, Inbound message, long lots) {
        String to = Codes.party(message, Codes.POSITION_ACCOUNT_ROLE);
        if (to.isEmpty() || !RequestNames.fits(to)) {
            return to.isEmpty() ? "Name the account that gets the lots as a party in role 38" : RequestNames.TOO_LONG;
        }
        journal.stamp(journal.begin(transfer).origin(), session);
        transfer.lots(lots == 0 ? TransferEncoder.lotsNullValue() : lots).id(message.text(Tags.POS_REQ_ID));
        journal.offer(session, transfer.account(Codes.account(message)).to(to).symbol(Codes.symbol(message)));
        return null;
    }

    /** A transfer moves whole, so an acceptance that gives lots must give all of them. */
    private @Nullable String accept(Session session, Inbound message, long lots) {
        String id = message.text(Tags.POS_REQ_ID);
        Account to = directory.market().account(Codes.account(message));
        Series series = directory.market().series(Codes.symbol(message));
        if (to == null
                || !directory.reaches(session.login, to.number())
                || waiting.lots(to.number(), id).isEmpty()) {
            return "No transfer to that account waits under the id " + id;
        } else if (lots != 0
                && (series == null || !waiting.lots(to.number(), id).equals(Map.of(series.number(), lots)))) {
            return "The transfer is of other lots than these, and is accepted whole or not at all";
        }
        journal.stamp(journal.begin(accept).origin(), session);
        journal.offer(session, accept.id(id).agent(to.agent().name()));
        return null;
    }

    private @Nullable String cancel(Session session, Inbound message) {
        String id = message.text(Tags.ORIG_POS_REQ_REF_ID);
        if (id.isEmpty() || !RequestNames.fits(id)) {
            return "A cancel has the transfer's id in OrigPosReqRefID (713)";
        }
        journal.stamp(journal.begin(cancel).origin(), session);
        journal.offer(session, cancel.id(id).requestId(message.text(Tags.POS_REQ_ID)));
        return null;
    }

    private static long quantity(Inbound message, int tag) {
        return message.has(tag) ? OrderEntry.lots(message.micros(tag)) : 0;
    }
}
