package org.rueda.fix;

import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Correction;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.CancelAllDecoder;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.CoverDecoder;
import org.rueda.journal.record.CoveredDecoder;
import org.rueda.journal.record.DistributeDecoder;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.DrawHeldDecoder;
import org.rueda.journal.record.ExerciseDecoder;
import org.rueda.journal.record.ExerciseRequestedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderAmendedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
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
    private final Outbound body = new Outbound();
    private final Transaction transaction = new Transaction();
    private final Report report = new Report();
    private final OrderView order = new OrderView();
    private final UnsafeBuffer id = new UnsafeBuffer(0, 0);

    private final OrderStateDecoder orderState = new OrderStateDecoder();
    private final MatchedDecoder matched = new MatchedDecoder();
    private final TradedDecoder traded = new TradedDecoder();
    private final CancelDecoder cancel = new CancelDecoder();
    private final ReplaceDecoder replace = new ReplaceDecoder();

    private final NewOrderDecoder newOrder = new NewOrderDecoder();
    private final RefusedDecoder refusal = new RefusedDecoder();
    private long matchRecord;
    private long amendedRecord = -1;
    private int openInterestAtDraw;

    ReportRouter(VenueState state, Sessions sessions, UndistributedFills fills) {
        this.fills = fills;
        this.state = state;
        this.sessions = sessions;
        writer = new ReportWriter(state.directory());
        transaction.command.wrap(new byte[Frame.MAX_LENGTH]);
        transaction.match.wrap(new byte[Frame.MAX_LENGTH]);
    }

    ReportWriter writer() {
        return writer;
    }

    void command(long number, DirectBuffer buffer, int offset) {
        report.commandRecord = number;
        report.isRevised = state.directory().market().applies(Correction.WIDER_REPLACE);
        matchRecord = 0;
        transaction.command.putBytes(0, buffer, offset, Frame.length(buffer, offset));
    }

    /** A note that holds the gateway's own answer to a session. */
    void note(DirectBuffer payload, long number, DirectBuffer buffer, int offset) {
        Session session = SessionNotes.session(payload, sessions);
        about(number, buffer, offset);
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
        tell(session);
        if (isCopied) {
            tell(sessions.dropCopies(session.login.agent()));
        }
    }

    /** Before the venue's state has followed it. */
    void event(long number, DirectBuffer buffer, int offset) {
        about(number, buffer, offset);
        switch (Frame.templateId(buffer, offset)) {
            case OrderAcceptedDecoder.TEMPLATE_ID,
                    OrderReplacedDecoder.TEMPLATE_ID,
                    OrderEndedDecoder.TEMPLATE_ID,
                    OrderTriggeredDecoder.TEMPLATE_ID -> orderEvent(buffer, offset);
            case OrderAmendedDecoder.TEMPLATE_ID -> {
                amendedRecord = number;
                transaction.match.putBytes(0, buffer, offset, Frame.length(buffer, offset));
            }
            case MatchedDecoder.TEMPLATE_ID -> {
                matchRecord = number;
                transaction.match.putBytes(0, buffer, offset, Frame.length(buffer, offset));
                tellBothSides();
            }
            case TradedDecoder.TEMPLATE_ID -> traded(Frame.read(traded, buffer, offset));
            case RefusedDecoder.TEMPLATE_ID -> refused();
            case CoveredDecoder.TEMPLATE_ID ->
                tellOwner(
                        transaction.origin().login(),
                        Frame.read(new CoveredDecoder(), buffer, offset).account());
            case ExerciseRequestedDecoder.TEMPLATE_ID ->
                tellOwner(
                        transaction.origin().login(),
                        Frame.read(new ExerciseRequestedDecoder(), buffer, offset)
                                .account());
            case DistributedDecoder.TEMPLATE_ID -> distributed();
            case DrawHeldDecoder.TEMPLATE_ID ->
                openInterestAtDraw = openInterest(Frame.read(new DrawHeldDecoder(), buffer, offset));
            case ExercisedDecoder.TEMPLATE_ID ->
                tellAgent(Frame.read(new ExercisedDecoder(), buffer, offset).account());
            case AssignedDecoder.TEMPLATE_ID -> {
                AssignedDecoder assigned = Frame.read(new AssignedDecoder(), buffer, offset);
                report.figure =
                        state.directory().market().series(assigned.series()).strikeMicros();
                report.secondFigure = openInterestAtDraw;
                tellAgent(assigned.account());
            }
            default -> {}
        }
    }

    private void orderEvent(DirectBuffer buffer, int offset) {
        int type = Frame.templateId(buffer, offset);
        // Each of these events starts with the order's state.
        orderState.wrap(buffer, offset + Frame.BODY_OFFSET);
        if (type != OrderAcceptedDecoder.TEMPLATE_ID) {
            noteTerms(orderState);
        }
        if (amendedRecord == report.record - 1) {
            report.matchRecord = amendedRecord;
        }
        tellOwner(orderState.login(), orderState.account());
        if (orderState.login() != transaction.origin().login() && isRequested(buffer, offset)) {
            tell(sender());
        }
        Session canceller = transaction.commandType() == CancelAllDecoder.TEMPLATE_ID ? sender() : null;
        if (canceller != null) {
            canceller.massCancelled++;
        }
    }

    private void noteTerms(OrderStateDecoder orderNow) {
        report.figure = 0;
        report.secondFigure = 0;
        order.wrap(orderNow, false);
        if (report.isRevised && (order.hasStop() || order.hasDate())) {
            state.orders().addTerms(order);
            report.keepTerms(order);
        }
    }

    private void traded(TradedDecoder trade) {
        boolean isMatched = matchRecord != 0 && trade.forced() == YesNo.NO;
        boolean isLeg = trade.combination() != TradedDecoder.combinationNullValue();
        if (fills.wants(trade)) {
            int buyer =
                    isMatched ? Frame.read(matched, transaction.match, 0).buy().account() : trade.buyAccount();
            fills.add(trade, isLeg || !isMatched ? report.record : matchRecord, buyer);
        }
        if (isLeg && matchRecord != 0) {
            report.matchRecord = matchRecord;
            tellBothSides();
        }
    }

    /** An allocation has one answer, however many accounts it names. */
    private void distributed() {
        Session sender = report.record == report.commandRecord + 1 ? sender() : null;
        if (sender != null && transaction.commandType() == DistributeDecoder.TEMPLATE_ID) {
            tell(sender);
            tell(sessions.dropCopies(sender.login.agent()));
        }
    }

    private static int openInterest(DrawHeldDecoder draw) {
        return draw.openInterest() == DrawHeldDecoder.openInterestNullValue()
                ? Report.UNKNOWN_OPEN_INTEREST
                : (int) Math.min(Integer.MAX_VALUE, draw.openInterest());
    }

    private void about(long number, DirectBuffer buffer, int offset) {
        report.record = number;
        report.matchRecord = number;
        report.figure = 0;
        report.secondFigure = 0;
        report.isForBuyer = false;
        report.standing = null;
        transaction.subject.wrap(buffer, offset, Frame.length(buffer, offset));
    }

    /** Whether an order of another login's changed because the sender asked. */
    private boolean isRequested(DirectBuffer buffer, int offset) {
        int type = Frame.templateId(buffer, offset);
        return type == OrderReplacedDecoder.TEMPLATE_ID
                || (type == OrderEndedDecoder.TEMPLATE_ID && writer.wasAskedToEnd(transaction));
    }

    /** The order that came last hears first, as it is the one waiting for an answer. */
    private void tellBothSides() {
        MatchedDecoder match = Frame.read(matched, transaction.match, 0);
        boolean isBuyerFirst = match.aggressor() == Side.BUY;
        tellSide(match, isBuyerFirst);
        tellSide(match, !isBuyerFirst);
    }

    private void tellSide(MatchedDecoder match, boolean isBuyer) {
        OrderStateDecoder side = isBuyer ? match.buy() : match.sell();
        report.isForBuyer = isBuyer;
        noteTerms(side);
        tellOwner(side.login(), side.account());
    }

    /** The sender hears if it came by FIX, and its agent's drop copies whichever way it came. */
    private void refused() {
        Session sender = sender();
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
            }
            case CancelDecoder.TEMPLATE_ID -> {
                Frame.read(cancel, transaction.command, 0).wrapId(id);
                noteStatus(asker, id, cancel.order());
            }
            case ReplaceDecoder.TEMPLATE_ID -> {
                Frame.read(replace, transaction.command, 0).wrapId(id);
                noteStatus(asker, id, replace.order());
            }
            case CancelAllDecoder.TEMPLATE_ID -> {
                if (sender != null) {
                    sender.massCancelRefusal = MassCancelEntry.rejectReason(reason);
                }
            }
            case DistributeDecoder.TEMPLATE_ID -> {
                if (sender == null) {
                    return;
                }
            }
            case CoverDecoder.TEMPLATE_ID, ExerciseDecoder.TEMPLATE_ID -> {}
            default -> {
                return;
            }
        }
        tell(sender);
        tell(copies);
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

    /** The session whose message the command was, if any. */
    private @Nullable Session sender() {
        OriginDecoder origin = transaction.origin();
        return origin.reference() > 0 ? sessions.ofLoginNumber(origin.login()) : null;
    }

    private void tellOwner(int loginNumber, int account) {
        tell(sessions.ofLoginNumber(loginNumber));
        tell(sessions.auditors());
        if (sessions.hasDropCopies()) {
            tell(sessions.dropCopies(
                    state.directory().market().account(account).agent().name()));
        }
    }

    private void tell(List<Session> several) {
        for (int i = 0; i < several.size(); i++) {
            tell(several.get(i));
        }
    }

    private void tellAgent(int account) {
        for (Session session : sessions.current()) {
            if (state.directory().reaches(session.login, account)) {
                tell(session);
            }
        }
    }

    private void tell(@Nullable Session session) {
        if (session == null) {
            return;
        }
        session.reports.add(report);
        if (!session.isLoggedOn) {
            return;
        }
        report.number = session.nextOut;
        session.nextOut = session.reports.number(report.number);
        Connection connection = session.connection;
        if (connection != null && connection.takesReport(report)) {
            connection.sendReport(writer.write(body, report, transaction, connection.dialect), report);
        }
    }
}
