package org.rueda.replay;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.MassQuoteDecoder;
import org.rueda.journal.record.QuoteDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.schema.Canonical;

/** The steps of a quote's side that no order event tells of. Its fills and other ends are an order's. */
final class QuoteTrace implements OrderFlow.Listener {
    private final Replay replay;
    private final OrderTrace trace;

    QuoteTrace(Replay replay, OrderTrace trace) {
        this.replay = replay;
        this.trace = trace;
        replay.on(new RefusedDecoder(), refusal -> {
            if (replay.commandTemplateId() == QuoteDecoder.TEMPLATE_ID
                    || replay.commandTemplateId() == MassQuoteDecoder.TEMPLATE_ID) {
                refused(null, "the quote", RefusalText.of(refusal));
            }
        });
        replay.on(
                new EntryRefusedDecoder(),
                refusal -> refused(
                        replay.command().get("entries." + refusal.entry() + ".id"),
                        "entry " + refusal.entry() + " of the mass quote",
                        RefusalText.of(refusal)));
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

    private void refused(@Nullable String entryId, String what, String why) {
        if (trace.isWanted(entryId == null ? replay.command().get("id") : entryId, 0)) {
            trace.tell(null, "refused", what + " from " + trace.sender() + ": " + why);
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
