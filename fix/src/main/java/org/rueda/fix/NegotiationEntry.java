package org.rueda.fix;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.journal.record.CancelHalfEncoder;
import org.rueda.journal.record.NegotiateEncoder;
import org.rueda.journal.record.Side;
import org.rueda.venue.state.Directory;

/** Turns an AE into one half of a negotiated trade, or into its cancel. To accept a half is to send the other. */
final class NegotiationEntry {
    /** Settlement, legs, allocations, commissions and fees, and another currency for the price. */
    private static final int[] UNSUPPORTED = {12, 63, 64, 78, 120, 136, 555};

    /** The one side that names an account. */
    private record OwnSide(Side side, String account) {}

    private final AcceptorContext context;
    private final SessionJournal journal;
    private final Directory directory;
    private final WaitingHalves halves;
    private final NegotiateEncoder negotiate = new NegotiateEncoder();
    private final CancelHalfEncoder cancel = new CancelHalfEncoder();

    NegotiationEntry(AcceptorContext context, Directory directory, WaitingHalves halves) {
        this.context = context;
        journal = context.journal;
        this.directory = directory;
        this.halves = halves;
    }

    /** Returns the reason if it offers nothing. */
    @Nullable
    String offer(Session session, Inbound message) {
        long type = orZero(message, Tags.TRADE_REPORT_TYPE);
        long transType = orZero(message, Tags.TRADE_REPORT_TRANS_TYPE);
        String named = message.text(Tags.TRADE_REPORT_REF_ID);
        if (message.integer(Tags.TRD_TYPE) != Codes.NEGOTIATED_TRADE) {
            return "Only a negotiated trade can be reported: TrdType (828) is 1";
        } else if (type == NegotiationReports.DECLINE) {
            return "A half can't be declined. It binds you to nothing, and lapses at the close unless it is cancelled";
        } else if (type == NegotiationReports.CANCEL || transType == NegotiationReports.WITHDRAWN) {
            if (named.isEmpty() || !RequestNames.fits(named)) {
                return "A cancel has your id for the half in TradeReportRefID (572)";
            }
            journal.stamp(journal.begin(cancel).origin(), session);
            journal.offer(session, cancel.id(named).requestId(message.text(Tags.TRADE_REPORT_ID)));
            return null;
        } else if (type != NegotiationReports.SUBMIT && type != NegotiationReports.ACCEPT) {
            return "TradeReportType (856) is 0 to submit, 2 to accept or 6 to cancel";
        } else if (transType != NegotiationReports.NEW) {
            return "A half can't be replaced: cancel it, and send another";
        }
        String refusal = unsupported(message);
        return refusal == null ? half(session, message, type == NegotiationReports.ACCEPT ? named : "") : refusal;
    }

    /** @param accepted the id of the alleged half that it answers, or empty */
    private @Nullable String half(Session session, Inbound message, String accepted) {
        long lots = OrderEntry.lots(message.micros(Tags.LAST_QTY));
        long price = message.micros(Tags.LAST_PX);
        OwnSide own = ownSide(message);
        String counterparty = Codes.party(message, Codes.CONTRA_FIRM_ROLE);
        if (lots == Values.NONE || price == Values.NONE || !message.has(Tags.SYMBOL)) {
            return "Give the Symbol (55), the lots in LastQty (32) and the price in LastPx (31)";
        } else if (lots == Values.UNREPRESENTABLE || price == Values.UNREPRESENTABLE) {
            return lots == Values.UNREPRESENTABLE ? OrderEntry.WHOLE_LOTS : OrderEntry.PRICE_FORM;
        } else if (own == null) {
            return "One side, your own, has Side 1 or 2 and an Account. The other has no account, or *";
        } else if (!RequestNames.fits(own.account) || !RequestNames.fits(counterparty)) {
            return RequestNames.TOO_LONG;
        }
        if (!accepted.isEmpty()) {
            WaitingHalves.Half alleged = halves.alleged(accepted);
            if (alleged == null || !session.login.reaches(alleged.offer().counterparty())) {
                return "No half waits for you under the id " + accepted;
            }
            counterparty = counterparty.isEmpty() ? alleged.offer().agent() : counterparty;
            Series series = directory.market().series(message.text(Tags.SYMBOL));
            Account account = directory.market().account(own.account);
            // An account that the sender doesn't reach is the engine's to refuse.

            String agent = account != null && directory.reaches(session.login, account.number())
                    ? account.agent().name()
                    : alleged.offer().counterparty();
            if (series == null
                    || !alleged.offer()
                            .mirror()
                            .equals(new WaitingHalves.Offer(
                                    agent, counterparty, series.number(), own.side, lots, price))) {
                return "The symbol, side, lots, price or an agent differs from that of " + accepted;
            }
        } else if (counterparty.isEmpty()) {
            return "Name the other side's agent as a party in role 17";
        }
        journal.stamp(journal.begin(negotiate).origin(), session);
        negotiate.side(own.side).lots(lots).price(price).id(message.text(Tags.TRADE_REPORT_ID));
        journal.offer(
                session,
                negotiate.account(own.account).symbol(message.text(Tags.SYMBOL)).counterparty(counterparty));
        return null;
    }

    private @Nullable String unsupported(Inbound message) {
        int tag = message.firstAsking(UNSUPPORTED);
        Series series = directory.market().series(message.text(Tags.SYMBOL));
        if (tag != 0) {
            return Codes.unsupported(tag);
        } else if (message.all(Tags.LAST_PX).size() > 1
                || message.all(Tags.LAST_QTY).size() > 1) {
            return "A half has one LastPx (31) and one LastQty (32)";
        } else if (message.letter(Tags.QTY_TYPE, '1') != '1') {
            return OrderEntry.QUANTITY_TYPE;
        } else if (series != null
                && !message.all(Tags.CURRENCY).stream()
                        .allMatch(series.currency().name()::equals)) {
            return "This series' prices are in " + series.currency().name();
        }
        return message.has(Tags.TRADE_DATE)
                        && message.date(Tags.TRADE_DATE) != Timetable.dayOf(context.venue.marketNanos())
                ? "A half trades on the day that it comes, so its TradeDate (75) is today"
                : null;
    }

    /** Null unless just one side names an account, by tag 1 or as a party. */
    private static @Nullable OwnSide ownSide(Inbound message) {
        Set<OwnSide> found = new HashSet<>();
        Side side = Side.NULL_VAL;
        String party = "";
        for (int place = 0; place < message.size(); place++) {
            int tag = message.tagAt(place);
            String text = message.textAt(place);
            if (tag == Tags.SIDE) {
                side = Codes.side(text.charAt(0));
            } else if (tag == Tags.PARTY_ID) {
                party = text;
            } else if (tag == Tags.ACCOUNT) {
                found.add(new OwnSide(side, text));
            } else if (tag == Tags.PARTY_ROLE && text.equals(Integer.toString(Codes.CLIENT_ACCOUNT_ROLE))) {
                found.add(new OwnSide(side, party));
            }
        }
        found.removeIf(each -> each.account.equals(Codes.HIDDEN));
        OwnSide own = found.size() == 1 ? found.iterator().next() : null;
        return own == null || own.side == Side.NULL_VAL ? null : own;
    }

    private static long orZero(Inbound message, int tag) {
        return message.has(tag) ? message.integer(tag) : 0;
    }
}
