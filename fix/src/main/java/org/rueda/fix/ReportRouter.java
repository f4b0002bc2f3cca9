package org.rueda.fix;

import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.MsgType;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AcceptTransferDecoder;
import org.rueda.journal.record.AcceptedDecoder;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.CancelAllDecoder;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.CancelHalfDecoder;
import org.rueda.journal.record.CancelQuotesDecoder;
import org.rueda.journal.record.CancelTransferDecoder;
import org.rueda.journal.record.CoverDecoder;
import org.rueda.journal.record.CoveredDecoder;
import org.rueda.journal.record.DistributeDecoder;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.DrawHeldDecoder;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.ExerciseDecoder;
import org.rueda.journal.record.ExerciseRequestedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MassQuoteDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NegotiateDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderAmendedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.ProtectDecoder;
import org.rueda.journal.record.ProtectionTrippedDecoder;
import org.rueda.journal.record.QuoteDecoder;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TransferDecoder;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.record.TransferRequestedDecoder;
import org.rueda.journal.record.TransferredDecoder;
import org.rueda.venue.login.Login;
import org.rueda.venue.state.OrderView;
import org.rueda.venue.state.VenueState;

/**
 * Says which sessions are told of each record, and in what order. Sequence numbers in stored journals follow from these
 * choices, so a new kind of report may only come from a new kind of record, of sender or of session.
 */
final class ReportRouter {
    private final VenueState state;
    private final Sessions sessions;
    private final UndistributedFills fills;
    private final ReportWriter writer;
    private final ReportDelivery delivery;
    private final FillRouter trades;
    private final QuoteRouter quotes;
    private final BustRouter busts;
    private final NegotiationRouter negotiations;
    private final TransferRouter transfers;
    private final Transaction transaction;
    private final Report report;
    private final OrderView order = new OrderView();
    private final UnsafeBuffer id = new UnsafeBuffer(0, 0);
    private final Text symbol = new Text();

    private final OrderStateDecoder orderState = new OrderStateDecoder();
    private final CancelDecoder cancel = new CancelDecoder();
    private final ReplaceDecoder replace = new ReplaceDecoder();

    private final NewOrderDecoder newOrder = new NewOrderDecoder();
    private final RefusedDecoder refusal = new RefusedDecoder();
    private long amendedRecord = -1;
    private int openInterestAtDraw;

    ReportRouter(
            VenueState state,
            Sessions sessions,
            UndistributedFills fills,
            WaitingHalves halves,
            WaitingTransfers waitingTransfers,
            Quoters quoters) {
        this.fills = fills;
        this.state = state;
        this.sessions = sessions;
        writer = new ReportWriter(state.directory());
        delivery = new ReportDelivery(state.directory(), sessions, writer);
        report = delivery.report;
        transaction = delivery.transaction;
        busts = new BustRouter(state, delivery);
        negotiations = new NegotiationRouter(halves, delivery);
        trades = new FillRouter(state, fills, negotiations, delivery);
        quotes = new QuoteRouter(state.directory().market(), sessions, quoters, delivery);
        transfers = new TransferRouter(state.directory(), waitingTransfers, delivery);
    }

    ReportWriter writer() {
        return writer;
    }

    void command(long number, DirectBuffer buffer, int offset) {
        report.commandRecord = number;
        report.isRevised = state.directory().market().applies(Correction.WIDER_REPLACE);
        trades.command();
        transaction.command.putBytes(0, buffer, offset, Frame.length(buffer, offset));
        quotes.command();
    }

    /** A note that holds the gateway's own answer to a session. */
    void note(DirectBuffer payload, long number, DirectBuffer buffer, int offset) {
        Session session = SessionNotes.session(payload, sessions);
        delivery.about(number, buffer, offset);
        boolean isCopied = true;
        if (SessionNotes.kind(payload) == SessionNotes.MASS_CANCEL) {
            report.figure = session.massCancelled;
            report.secondFigure = session.massCancelRefusal;
            session.forgetMassCancel();
        } else if (SessionNotes.answerType(payload) == MsgType.CANCEL_REJECT
                && SessionNotes.kind(payload) == SessionNotes.REFUSAL) {
            // The only 9 that names no order is a mass cancel's.
            session.massCancelRefusal = MassCancelEntry.OTHER;
        } else if (SessionNotes.kind(payload) == SessionNotes.ABOUT_ORDER) {
            OrderNote.Subject subject = OrderNote.subject(payload);
            if (SessionNotes.answerType(payload) == MsgType.CANCEL_REJECT) {
                noteStatus(session.login, subject.id(), subject.number());
            } else {
                noteStanding(session.login, subject.id(), subject.mayHaveEnded());
                isCopied = !subject.mayHaveEnded(); // A status is news to nobody but who asked.
            }
        }
        delivery.tell(session);
        if (isCopied) {
            delivery.tell(sessions.dropCopies(session.login.agent()));
        }
    }

    /** Before the venue's state has followed it. */
    void event(long number, DirectBuffer buffer, int offset) {
        delivery.about(number, buffer, offset);
        switch (Frame.templateId(buffer, offset)) {
            case OrderAcceptedDecoder.TEMPLATE_ID,
                    OrderReplacedDecoder.TEMPLATE_ID,
                    OrderEndedDecoder.TEMPLATE_ID,
                    OrderTriggeredDecoder.TEMPLATE_ID -> orderEvent(buffer, offset);
            case OrderAmendedDecoder.TEMPLATE_ID -> {
                amendedRecord = number;
                delivery.keepSubject();
            }
            case MatchedDecoder.TEMPLATE_ID -> trades.matched();
            case TradedDecoder.TEMPLATE_ID -> trades.traded();
            case QuotedDecoder.TEMPLATE_ID -> quotes.quoted(buffer, offset);
            case EntryRefusedDecoder.TEMPLATE_ID -> quotes.entryRefused(buffer, offset);
            case ImpliedMatchedDecoder.TEMPLATE_ID -> trades.impliedMatched();
            case RefusedDecoder.TEMPLATE_ID -> refused();
            default -> otherEvent(buffer, offset);
        }
    }

    /** Those off the order path. */
    private void otherEvent(DirectBuffer buffer, int offset) {
        switch (Frame.templateId(buffer, offset)) {
            case TradeBustedDecoder.TEMPLATE_ID -> {
                TradeBustedDecoder bust = Frame.read(new TradeBustedDecoder(), buffer, offset);
                fills.busted(bust);
                busts.busted(bust);
            }
            case HalfEnteredDecoder.TEMPLATE_ID ->
                negotiations.entered(Frame.read(new HalfEnteredDecoder(), buffer, offset));
            case HalfEndedDecoder.TEMPLATE_ID -> negotiations.ended(Frame.read(new HalfEndedDecoder(), buffer, offset));
            case NegotiatedDecoder.TEMPLATE_ID -> negotiations.met();
            case TransferRequestedDecoder.TEMPLATE_ID ->
                transfers.requested(Frame.read(new TransferRequestedDecoder(), buffer, offset));
            case TransferEndedDecoder.TEMPLATE_ID ->
                transfers.ended(Frame.read(new TransferEndedDecoder(), buffer, offset));
            case TransferredDecoder.TEMPLATE_ID ->
                transfers.moved(Frame.read(new TransferredDecoder(), buffer, offset));
            case CoveredDecoder.TEMPLATE_ID ->
                delivery.tellOwner(
                        transaction.origin().login(),
                        Frame.read(new CoveredDecoder(), buffer, offset).account());
            case ExerciseRequestedDecoder.TEMPLATE_ID ->
                delivery.tellOwner(
                        transaction.origin().login(),
                        Frame.read(new ExerciseRequestedDecoder(), buffer, offset)
                                .account());
            case AcceptedDecoder.TEMPLATE_ID -> quotes.accepted();
            case ProtectionTrippedDecoder.TEMPLATE_ID ->
                delivery.tellAgent(Frame.read(new ProtectionTrippedDecoder(), buffer, offset)
                        .account());
            case DistributedDecoder.TEMPLATE_ID -> distributed();
            case DrawHeldDecoder.TEMPLATE_ID ->
                openInterestAtDraw = openInterest(Frame.read(new DrawHeldDecoder(), buffer, offset));
            case ExercisedDecoder.TEMPLATE_ID ->
                delivery.tellAgent(
                        Frame.read(new ExercisedDecoder(), buffer, offset).account());
            case AssignedDecoder.TEMPLATE_ID -> {
                AssignedDecoder assigned = Frame.read(new AssignedDecoder(), buffer, offset);
                report.figure =
                        state.directory().market().series(assigned.series()).strikeMicros();
                report.secondFigure = openInterestAtDraw;
                delivery.tellAgent(assigned.account());
            }
            default -> {}
        }
    }

    private void orderEvent(DirectBuffer buffer, int offset) {
        int type = Frame.templateId(buffer, offset);
        // Each of these events starts with the order's state.
        orderState.wrap(buffer, offset + Frame.BODY_OFFSET);
        if (type != OrderAcceptedDecoder.TEMPLATE_ID) {
            trades.noteTerms(orderState);
        }
        if (amendedRecord == report.record - 1) {
            report.matchRecord = amendedRecord;
        }
        delivery.tellOwner(orderState.login(), orderState.account());
        if (orderState.login() != transaction.origin().login() && isRequested(buffer, offset)) {
            delivery.tell(delivery.sender());
        }
        int command = transaction.commandType();
        boolean isMassCancel = command == CancelAllDecoder.TEMPLATE_ID || command == CancelQuotesDecoder.TEMPLATE_ID;
        Session canceller = isMassCancel ? delivery.sender() : null;
        if (canceller != null) {
            canceller.massCancelled++;
        }
    }

    /** An allocation has one answer, however many accounts it names. */
    private void distributed() {
        Session sender = report.record == report.commandRecord + 1 ? delivery.sender() : null;
        if (sender != null && transaction.commandType() == DistributeDecoder.TEMPLATE_ID) {
            delivery.tell(sender);
            delivery.tell(sessions.dropCopies(sender.login.agent()));
        }
    }

    private static int openInterest(DrawHeldDecoder draw) {
        return draw.openInterest() == DrawHeldDecoder.openInterestNullValue()
                ? Report.UNKNOWN_OPEN_INTEREST
                : (int) Math.min(Integer.MAX_VALUE, draw.openInterest());
    }

    /** Whether an order of another login's changed because the sender asked. */
    private boolean isRequested(DirectBuffer buffer, int offset) {
        int type = Frame.templateId(buffer, offset);
        return type == OrderReplacedDecoder.TEMPLATE_ID
                || (type == OrderEndedDecoder.TEMPLATE_ID && writer.wasAskedToEnd(transaction));
    }

    /** The sender hears if it came by FIX, and its agent's drop copies whichever way it came. */
    private void refused() {
        Session sender = delivery.sender();
        List<Session> copies = sessions.hasDropCopies()
                ? sessions.dropCopies(
                        state.directory().agent(transaction.origin().login()))
                : List.of();
        if (sender == null && copies.isEmpty()) {
            return;
        }
        Login asker = (sender == null ? copies.get(0) : sender).login;
        Reason reason = Frame.read(refusal, transaction.subject, 0).reason();
        switch (transaction.commandType()) {
            case NewOrderDecoder.TEMPLATE_ID -> {
                Frame.read(newOrder, transaction.command, 0).wrapId(id);
                if (report.isRevised) {
                    noteStanding(asker, id, reason == Reason.DUPLICATE_ID);
                }
                if (RefusalReports.isOfBand(reason)) {
                    newOrder.skipAccount();
                    newOrder.wrapSymbol(id);
                    noteBand(state.directory().market().series(symbol.copyOf(id)));
                }
            }
            case CancelDecoder.TEMPLATE_ID -> {
                Frame.read(cancel, transaction.command, 0).wrapId(id);
                noteStatus(asker, id, cancel.order());
            }
            case ReplaceDecoder.TEMPLATE_ID -> {
                Frame.read(replace, transaction.command, 0).wrapId(id);
                noteStatus(asker, id, replace.order());
                if (RefusalReports.isOfBand(reason) && report.secondFigure != 0) {
                    noteBand(state.directory().market().series(order.state.series()));
                }
            }
            case CancelAllDecoder.TEMPLATE_ID, CancelQuotesDecoder.TEMPLATE_ID -> {
                if (sender != null) {
                    sender.massCancelRefusal = MassCancelEntry.rejectReason(reason);
                }
                if (transaction.commandType() == CancelQuotesDecoder.TEMPLATE_ID) {
                    return; // The note that follows is its one answer.
                }
            }
            case DistributeDecoder.TEMPLATE_ID -> {
                if (sender == null) {
                    return;
                }
            }
            case QuoteDecoder.TEMPLATE_ID,
                    MassQuoteDecoder.TEMPLATE_ID,
                    ProtectDecoder.TEMPLATE_ID,
                    CoverDecoder.TEMPLATE_ID,
                    ExerciseDecoder.TEMPLATE_ID,
                    NegotiateDecoder.TEMPLATE_ID,
                    CancelHalfDecoder.TEMPLATE_ID,
                    TransferDecoder.TEMPLATE_ID,
                    AcceptTransferDecoder.TEMPLATE_ID,
                    CancelTransferDecoder.TEMPLATE_ID -> {}
            default -> {
                return;
            }
        }
        delivery.tell(sender);
        delivery.tell(copies);
    }

    private void noteBand(@Nullable Series series) {
        report.hasBand = series != null && series.underlying().trading().bandPpm() != 0;
    }

    private void noteStatus(Login asker, DirectBuffer orderId, long number) {
        if (state.orders().find(asker, transaction.origin().login(), orderId, number, order)) {
            report.figure = order.state.number();
            report.secondFigure = Codes.status(order);
        }
    }

    /** An id that an ended order had may be free again, and so is passed over unless the answer is about that order. */
    private void noteStanding(Login asker, DirectBuffer orderId, boolean mayHaveEnded) {
        boolean isKnown = state.orders().find(asker, transaction.origin().login(), orderId, 0, order);
        report.standing = isKnown && (mayHaveEnded || order.openLots() > 0) ? order : null;
    }
}
