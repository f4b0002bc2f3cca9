package org.rueda.replay.export;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.OrderFlow;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/**
 * Each change to what the books show, order by order. An order that comes is added only once it has traded all that it
 * can, so that the rows never show a book crossed outside a call.
 */
final class BookChanges implements OrderFlow.Listener {
    static final Table TABLE = Table.of(
            "book_changes",
            List.of(
                    Vocabulary.column("record", "The record that made the change; the rows are in order without it"),
                    Vocabulary.column("day", ""),
                    Vocabulary.column("time", ""),
                    Vocabulary.column("symbol", ""),
                    Vocabulary.column("order_number", ""),
                    Vocabulary.column("side", ""),
                    Vocabulary.column(
                            "change", "add: to the back of its price's queue. reduce, fill: in place. remove"),
                    Vocabulary.column("price", "The order's own; empty for a market order in a call"),
                    Vocabulary.column("shown", "The lots that it shows from now on. At 0 it is out of the book"),
                    Vocabulary.column("traded", "The lots of a fill"),
                    Vocabulary.column("trade_price", "The price of a fill")));

    /** An order that has come, or come back, in the present transaction. */
    private static final class Arrival {
        final long number;
        final String symbol;
        final Side side;
        final long priceMicros;
        final long record;
        final int day;
        final long timeNanos;
        int shown;

        Arrival(Order order, Replay replay) {
            number = order.number();
            symbol = order.series().symbol();
            side = order.side();
            priceMicros = order.priceMicros();
            record = replay.record();
            day = replay.date();
            timeNanos = replay.timeNanos();
            shown = OrderFlow.shown(order);
        }
    }

    private final Replay replay;
    private final Rows rows;
    private final Map<Long, Arrival> arrivals = new LinkedHashMap<>();

    private BookChanges(Replay replay, Rows rows) {
        this.replay = replay;
        this.rows = rows;
    }

    static void listen(Replay replay, Rows rows) {
        BookChanges changes = new BookChanges(replay, rows);
        OrderFlow.listen(replay, changes);
        replay.onCommand(changes::addArrivals);
        replay.atEnd(changes::addArrivals);
    }

    @Override
    public void entered(Order order) {
        if (OrderFlow.shown(order) > 0) {
            arrivals.put(order.number(), new Arrival(order, replay));
        }
    }

    @Override
    public void triggered(Order order) {
        entered(order);
    }

    /** Its last fill left it showing nothing. */
    @Override
    public void refilled(Order order) {
        arrivals.remove(order.number());
        entered(order);
    }

    @Override
    public void replaced(OrderFlow.Before before, Order order, boolean keptPlace) {
        Arrival arrival = arrivals.get(before.number());
        if (!keptPlace) {
            leave(before);
            entered(order);
        } else if (arrival != null) {
            arrival.shown = OrderFlow.shown(order);
        } else if (OrderFlow.shown(order) != before.shown()) {
            write(before, "reduce", OrderFlow.shown(order), null);
        }
    }

    @Override
    public void filled(OrderFlow.Fill fill) {
        Arrival arrival = arrivals.get(fill.order().number());
        if (arrival != null && fill.isIncoming()) {
            arrival.shown = fill.shown();
            return;
        } else if (arrival != null) {
            addArrivalsUpTo(arrival);
        }
        write(fill.order(), "fill", fill.shown(), fill);
    }

    @Override
    public void ended(OrderFlow.Before before, EndReason reason) {
        leave(before);
    }

    private void leave(OrderFlow.Before before) {
        if (arrivals.remove(before.number()) == null && before.shown() > 0) {
            write(before, "remove", 0, null);
        }
    }

    /** It has been hit, so it rests, behind those that came to its side before it. */
    private void addArrivalsUpTo(Arrival hit) {
        for (Iterator<Arrival> earlier = arrivals.values().iterator(); arrivals.containsKey(hit.number); ) {
            Arrival arrival = earlier.next();
            if (arrival.side == hit.side && arrival.symbol.equals(hit.symbol)) {
                add(arrival);
                earlier.remove();
            }
        }
    }

    private void addArrivals() {
        arrivals.values().forEach(this::add);
        arrivals.clear();
    }

    private void add(Arrival order) {
        if (order.shown > 0) {
            rows.add(
                    order.record,
                    Canonical.date(order.day),
                    Canonical.time(order.timeNanos),
                    order.symbol,
                    order.number,
                    Rows.word(order.side),
                    "add",
                    Rows.price(order.priceMicros),
                    order.shown,
                    null,
                    null);
        }
    }

    private void write(OrderFlow.Before order, String change, int shown, OrderFlow.@Nullable Fill fill) {
        rows.add(
                replay.record(),
                Canonical.date(replay.date()),
                Canonical.time(replay.timeNanos()),
                replay.symbol(order.series()),
                order.number(),
                Rows.word(order.side()),
                change,
                Rows.price(order.priceMicros()),
                shown,
                fill == null ? null : fill.lots(),
                fill == null ? null : Rows.price(fill.priceMicros()));
    }
}
