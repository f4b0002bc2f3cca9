package org.rueda.fix;

import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Outbound;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.CancelAllDecoder;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.CoverDecoder;
import org.rueda.journal.record.CoveredDecoder;
import org.rueda.journal.record.DrawHeldDecoder;
import org.rueda.journal.record.ExerciseDecoder;
import org.rueda.journal.record.ExerciseRequestedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.venue.state.OrderView;
import org.rueda.venue.state.VenueState;

/**
 * Says which sessions are told of each record, and in what order. Sequence numbers in stored journals follow from these
 * choices, so a new kind of report may only come from a new kind of record.
 */
final class ReportRouter {
    private final VenueState state;
    private final Sessions sessions;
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

    private long matchRecord;
    private int openInterestAtDraw;

    ReportRouter(VenueState state, Sessions sessions) {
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
        matchRecord = 0;
        transaction.command.putBytes(0, buffer, offset, Frame.length(buffer, offset));
    }

    void note(Session session, long number, DirectBuffer buffer, int offset) {
        about(number, buffer, offset);
        tell(session);
    }

    /** Before the venue's state has followed it. */
    void event(long number, DirectBuffer buffer, int offset) {
        about(number, buffer, offset);
        switch (Frame.templateId(buffer, offset)) {
            case OrderAcceptedDecoder.TEMPLATE_ID,
                    OrderReplacedDecoder.TEMPLATE_ID,
                    OrderEndedDecoder.TEMPLATE_ID,
                    OrderTriggeredDecoder.TEMPLATE_ID -> {
                // Each of these starts with the order's state.
                int owner = orderState.wrap(buffer, offset + Frame.BODY_OFFSET).login();
                tellOwner(owner);
                if (owner != transaction.origin().login() && isRequested(buffer, offset)) {
                    tell(sender());
                }
            }
            case MatchedDecoder.TEMPLATE_ID -> {
                matchRecord = number;
                transaction.match.putBytes(0, buffer, offset, Frame.length(buffer, offset));
                tellBothSides();
            }
            case TradedDecoder.TEMPLATE_ID -> {
                boolean isLeg =
                        Frame.read(traded, buffer, offset).combination() != TradedDecoder.combinationNullValue();
                if (isLeg && matchRecord != 0) {
                    report.matchRecord = matchRecord;
                    tellBothSides();
                }
            }
            case RefusedDecoder.TEMPLATE_ID -> refused();
            case CoveredDecoder.TEMPLATE_ID, ExerciseRequestedDecoder.TEMPLATE_ID ->
                tellOwner(transaction.origin().login());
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
        int buyer = match.buy().login();
        int seller = match.sell().login();
        report.isForBuyer = match.aggressor() == Side.BUY;
        tellOwner(report.isForBuyer ? buyer : seller);
        report.isForBuyer = !report.isForBuyer;
        tellOwner(report.isForBuyer ? buyer : seller);
    }

    private void refused() {
        Session sender = sender();
        if (sender == null) {
            return;
        }
        switch (transaction.commandType()) {
            case CancelDecoder.TEMPLATE_ID -> {
                Frame.read(cancel, transaction.command, 0).wrapId(id);
                noteStanding(sender, cancel.order());
            }
            case ReplaceDecoder.TEMPLATE_ID -> {
                Frame.read(replace, transaction.command, 0).wrapId(id);
                noteStanding(sender, replace.order());
            }
            case NewOrderDecoder.TEMPLATE_ID,
                    CancelAllDecoder.TEMPLATE_ID,
                    CoverDecoder.TEMPLATE_ID,
                    ExerciseDecoder.TEMPLATE_ID -> {}
            default -> {
                return;
            }
        }
        tell(sender);
    }

    private void noteStanding(Session sender, long number) {
        if (state.orders().find(sender.login, sender.loginNumber, id, number, order)) {
            report.figure = order.state.number();
            report.secondFigure = Codes.status(order);
        }
    }

    /** The session whose message the command was, if any. */
    private @Nullable Session sender() {
        OriginDecoder origin = transaction.origin();
        return origin.reference() > 0 ? sessions.ofLoginNumber(origin.login()) : null;
    }

    private void tellOwner(int loginNumber) {
        tell(sessions.ofLoginNumber(loginNumber));
        List<Session> auditors = sessions.auditors();
        for (int i = 0; i < auditors.size(); i++) {
            tell(auditors.get(i));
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
