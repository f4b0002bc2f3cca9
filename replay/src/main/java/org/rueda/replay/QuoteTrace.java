package org.rueda.replay;

import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.schema.Canonical;

/** The steps of a quote's side that no order event tells of. Its fills and other ends are an order's. */
final class QuoteTrace implements OrderFlow.Listener {
    private final Replay replay;
    private final OrderTrace trace;

    QuoteTrace(Replay replay, OrderTrace trace) {
        this.replay = replay;
        this.trace = trace;
    }

    @Override
    public void entered(Order order) {
        if (order.isQuote() && follows(order)) {
            tell(order, "accepted", ", for " + order.account().name() + ", sent by " + trace.sender());
        }
    }

    @Override
    public void replaced(OrderFlow.Before before, Order order, boolean keptPlace) {
        if (order.isQuote() && follows(order)) {
            tell(order, "replaced", "; it kept its place, being at the same price and no larger");
        }
    }

    /** After an OrderEnded the trace has let go of the order already. */
    @Override
    public void ended(OrderFlow.Before before, EndReason reason) {
        if (trace.follows(before.number())) {
            trace.forget(before.number());
            trace.tell(
                    before.number(),
                    "ended",
                    "the account's next quote took its place; " + before.filled() + " lots were filled");
        }
    }

    private boolean follows(Order order) {
        return trace.follows(order.number()) || trace.isWanted(id(order), order.number());
    }

    private void tell(Order order, String step, String more) {
        trace.follow(order, id(order));
        trace.tell(
                order.number(),
                step,
                "%s: a quote to %s %d %s at %s%s"
                        .formatted(
                                id(order),
                                Rows.word(order.side()),
                                order.remaining(),
                                order.series().symbol(),
                                Canonical.price(order.priceMicros()),
                                more));
    }

    private String id(Order order) {
        return replay.engine().books().id(order);
    }
}
