package org.rueda.replay;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderRefilledDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.YesNo;

/** Tells what happens to each order, in the same few steps whichever records say it. */
public final class OrderFlow {
    /**
     * An order as it stood just before a step.
     *
     * @param shown the lots that the market saw: none of a stop that waits, and only the tip of an iceberg
     */
    public record Before(
            long number,
            int account,
            int series,
            Side side,
            OrderType type,
            long priceMicros,
            int lots,
            int filled,
            int shown) {
        static Before of(Order order) {
            return new Before(
                    order.number(),
                    order.account().number(),
                    order.series().number(),
                    order.side(),
                    order.type(),
                    order.priceMicros(),
                    order.lots(),
                    order.filled(),
                    OrderFlow.shown(order));
        }
    }

    /**
     * One order's part in a fill.
     *
     * @param isIncoming false for an order that rested, and for both orders of an auction's fill
     * @param shown the lots that it shows after the fill
     */
    public record Fill(Before order, long priceMicros, int lots, boolean isIncoming, int shown) {
        public boolean isLast() {
            return order.filled + lots == order.lots;
        }
    }

    /** Hears each step once it is applied. An {@link Order} is good only during the call. */
    public interface Listener {
        /** It may trade at once, and not rest. */
        default void entered(Order order) {}

        default void replaced(Before before, Order order, boolean keptPlace) {}

        default void triggered(Order order) {}

        default void refilled(Order order) {}

        default void filled(Fill fill) {}

        /** It left with lots unfilled. A side of a quote is superseded by the next quote, unless it keeps its place. */
        default void ended(Before before, EndReason reason) {}
    }

    private final Books books;
    private final Positions positions;
    private final Listener[] listeners;
    private @Nullable Before first;
    private @Nullable Before second;

    private OrderFlow(Replay replay, Listener[] listeners) {
        this.books = replay.engine().books();
        this.positions = replay.engine().positions();
        this.listeners = listeners;
    }

    public static void listen(Replay replay, Listener... listeners) {
        OrderFlow flow = new OrderFlow(replay, listeners);
        replay.on(
                new OrderAcceptedDecoder(),
                event -> flow.entered(flow.live(event.order().number())));
        replay.before(new OrderReplacedDecoder(), event -> flow.first = flow.before(event.order()));
        replay.on(new OrderReplacedDecoder(), flow::replaced);
        replay.on(new OrderTriggeredDecoder(), flow::triggered);
        replay.on(new OrderRefilledDecoder(), flow::refilled);
        replay.before(new MatchedDecoder(), match -> {
            flow.first = flow.before(match.buy());
            flow.second = flow.before(match.sell());
        });
        replay.on(new MatchedDecoder(), flow::matched);
        replay.before(new ImpliedMatchedDecoder(), match -> flow.first = flow.before(match.order()));
        replay.on(
                new ImpliedMatchedDecoder(),
                match -> flow.filled(flow.first, match.price(), match.lots(), match.incoming() == YesNo.YES));
        replay.before(new QuotedDecoder(), quoted -> {
            flow.first = flow.quotedBefore(quoted, Side.BUY);
            flow.second = flow.quotedBefore(quoted, Side.SELL);
        });
        replay.on(new QuotedDecoder(), flow::quoted);
        replay.before(new OrderEndedDecoder(), event -> flow.first = flow.before(event.order()));
        replay.on(new OrderEndedDecoder(), event -> flow.ended(requireNonNull(flow.first), event.reason()));
    }

    /** The lots of a live order that the market sees, or would see if it rested. */
    public static int shown(Order order) {
        return order.isWaiting() ? 0 : order.shown();
    }

    /** Null for a combination's side in one of its legs, whose fill has been told already. */
    private @Nullable Before before(OrderStateDecoder state) {
        Order order = state.type() == OrderType.IMPLIED ? null : books.order(state.number());
        return order == null ? null : Before.of(order);
    }

    private @Nullable Before quotedBefore(QuotedDecoder event, Side side) {
        Order order = quote(event, side);
        return order == null ? null : Before.of(order);
    }

    private @Nullable Order quote(QuotedDecoder event, Side side) {
        return books.own().quote(positions.of(event.account(), event.series()), side.value());
    }

    /** Both old sides leave before either new one enters. An offer that waited for its bid comes by itself. */
    private void quoted(QuotedDecoder event) {
        Order bid = quote(event, Side.BUY);
        Order offer = quote(event, Side.SELL);
        if (event.side() != Side.SELL) {
            keptOrEnded(first, bid);
            keptOrEnded(second, offer);
        }
        if (bid != null && !isSame(first, bid)) {
            entered(bid);
        }
        if (offer != null && !isSame(second, offer)) {
            entered(offer);
        }
    }

    private void keptOrEnded(@Nullable Before before, @Nullable Order now) {
        if (before != null && now != null && isSame(before, now)) {
            replaced(before, now, true);
        } else if (before != null) {
            ended(before, EndReason.SUPERSEDED);
        }
    }

    private static boolean isSame(@Nullable Before before, Order now) {
        return before != null && before.number == now.number();
    }

    private Order live(long number) {
        return requireNonNull(books.order(number));
    }

    private void entered(Order order) {
        for (Listener listener : listeners) {
            listener.entered(order);
        }
    }

    private void replaced(OrderReplacedDecoder event) {
        replaced(requireNonNull(first), live(event.order().number()), event.keptPlace() == YesNo.YES);
    }

    private void replaced(Before before, Order order, boolean keptPlace) {
        for (Listener listener : listeners) {
            listener.replaced(before, order, keptPlace);
        }
    }

    private void triggered(OrderTriggeredDecoder event) {
        for (Listener listener : listeners) {
            listener.triggered(live(event.order().number()));
        }
    }

    private void refilled(OrderRefilledDecoder event) {
        for (Listener listener : listeners) {
            listener.refilled(live(event.number()));
        }
    }

    private void matched(MatchedDecoder match) {
        filled(first, match.price(), match.lots(), match.aggressor() == Side.BUY);
        filled(second, match.price(), match.lots(), match.aggressor() == Side.SELL);
    }

    private void filled(@Nullable Before before, long priceMicros, int lots, boolean isIncoming) {
        if (before != null) {
            Order rest = books.order(before.number);
            Fill fill = new Fill(before, priceMicros, lots, isIncoming, rest == null ? 0 : shown(rest));
            for (Listener listener : listeners) {
                listener.filled(fill);
            }
        }
    }

    private void ended(Before before, EndReason reason) {
        for (Listener listener : listeners) {
            listener.ended(before, reason);
        }
    }
}
