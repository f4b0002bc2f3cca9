package org.rueda.fix;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.UniqueNumbers;
import org.rueda.venue.MarketClock;
import org.rueda.venue.state.Directory;
import org.rueda.venue.state.OrderIndex;
import org.rueda.venue.state.OrderView;

/**
 * Puts each message that asks for a change into the journal. The rules are the engine's to apply; the gateway refuses
 * only what no command can say, and never acts on other terms than were asked.
 */
final class CommandEntry {
    private final AcceptorContext context;
    private final SessionJournal journal;
    private final OrderIndex index;
    private final RequestNames names = new RequestNames();
    private final OrderEntry orders;
    private final MassCancelEntry massCancels;
    private final MassQuoteEntry quotes;
    private final QuoteCancelEntry quoteCancels;
    private final PositionEntry positions;
    private final AllocationEntry allocations;
    private final NegotiationEntry negotiations;
    private final TransferEntry transfers;
    private final UniqueNumbers execNumbers = new UniqueNumbers();
    private final OrderView known = new OrderView();

    CommandEntry(AcceptorContext context, FixState state) {
        this.context = context;
        journal = context.journal;
        index = state.venueState.orders();
        Directory directory = state.venueState.directory();
        orders = new OrderEntry(journal, directory, names);
        massCancels = new MassCancelEntry(context, directory, names);
        quotes = new MassQuoteEntry(journal, directory, names);
        quoteCancels = new QuoteCancelEntry(context, names);
        transfers = new TransferEntry(context, directory, state.transfers);
        positions = new PositionEntry(context, state.venueState, names);
        negotiations = new NegotiationEntry(context, directory, state.halves);
        allocations = new AllocationEntry(journal, directory, state.fills, names);
    }

    /** Offers a command, or the note of an answer, under the session's next incoming number. */
    void enter(Session session, Inbound message) {
        String refusal = names.read(message);
        if (refusal == null && message.flag(Tags.POSS_RESEND) && wasTaken(session, message)) {
            Outbound status =
                    OrderStatus.status(context.body.begin(MsgType.EXECUTION_REPORT), context.venue.marketNanos());
            status.echo(Tags.CL_ORD_ID, message, Tags.CL_ORD_ID);
            answerAbout(session, message, new OrderNote.Subject(names.requestId.view(), 0, true), status);
            return;
        }
        refusal = refusal == null ? offer(session, message) : refusal;
        if (refusal != null) {
            refuse(session, message, refusal);
        }
    }

    /** Whether an order has the id that this D or G would give it. */
    private boolean wasTaken(Session session, Inbound message) {
        return (message.type() == MsgType.NEW_ORDER || message.type() == MsgType.REPLACE)
                && index.find(session.login, session.loginNumber, names.requestId.view(), 0, known);
    }

    /** Like the methods that it calls, returns the reason if it offers nothing. */
    private @Nullable String offer(Session session, Inbound message) {
        return switch (message.type()) {
            case NEW_ORDER -> orders.order(session, message);
            case CANCEL -> orders.cancel(session, message);
            case REPLACE -> orders.replace(session, message);
            case MASS_CANCEL -> massCancels.offer(session, message);
            case MASS_QUOTE -> quotes.offer(session, message);
            case QUOTE_CANCEL -> quoteCancels.offer(session, message);
            case ALLOCATION -> allocations.offer(session, message);
            case TRADE_REPORT -> negotiations.offer(session, message);
            default ->
                TransferEntry.isTransfer(message)
                        ? transfers.offer(session, message)
                        : positions.offer(session, message);
        };
    }

    private void refuse(Session session, Inbound message, String why) {
        Outbound out = context.body;
        long execNumber = execNumbers.next();
        long nowNanos = context.venue.marketNanos();
        long utcMillis = MarketClock.utcMillis(nowNanos);
        switch (message.type()) {
            case POSITION_MAINTENANCE ->
                journal.refuse(
                        session,
                        TransferEntry.isTransfer(message)
                                ? TransferReports.refusal(out, message, execNumber, nowNanos, why)
                                : PositionReports.refusal(out, message, execNumber, nowNanos, why));
            case ALLOCATION -> journal.refuse(session, AllocationReports.refusal(out, message, nowNanos, why));
            case TRADE_REPORT -> journal.refuse(session, NegotiationReports.refusal(out, message, utcMillis, why));
            case MASS_QUOTE, QUOTE_CANCEL -> journal.refuse(session, QuoteReports.refusal(out, message, why));
            case MASS_CANCEL -> massCancels.refuse(session, message, execNumber, why);
            default ->
                answerAbout(
                        session,
                        message,
                        subject(message),
                        RefusalReports.of(out, message, execNumber, utcMillis, why));
        }
    }

    private OrderNote.Subject subject(Inbound message) {
        boolean isNew = message.type() == MsgType.NEW_ORDER;
        RequestNames.Name id = isNew ? names.requestId : names.id;
        DirectBuffer named = id.length > RequestNames.MAX_BYTES ? new UnsafeBuffer(0, 0) : id.view();
        return new OrderNote.Subject(named, isNew ? 0 : Math.max(0, names.number(message)), !isNew);
    }

    private void answerAbout(Session session, Inbound message, OrderNote.Subject order, Outbound answer) {
        int lengthIfFound = answer.length();
        journal.answerAbout(session, order, RefusalReports.addUnknownOrder(answer, message), lengthIfFound);
    }
}
