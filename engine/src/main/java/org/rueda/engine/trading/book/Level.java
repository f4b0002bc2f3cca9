package org.rueda.engine.trading.book;

import org.jspecify.annotations.Nullable;

/** The queue of orders at one price. */
public final class Level extends Link {
    final Ladder.Node leaf;
    final int slot;
    long priceMicros;

    /** The lots shown, which leaves out the hidden part of icebergs. */
    private long lots;

    private long hiddenLots;

    Level(Ladder.Node leaf, int slot) {
        this.leaf = leaf;
        this.slot = slot;
    }

    public long priceMicros() {
        return priceMicros;
    }

    public @Nullable Order first() {
        return behind instanceof Order order ? order : null;
    }

    public long lots() {
        return lots;
    }

    /** The lots that can trade here, hidden ones included. */
    public long allLots() {
        return lots + hiddenLots;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isEmpty() {
        return behind == this;
    }

    void append(Order order) {
        order.level = this;
        order.ahead = ahead;
        order.behind = this;
        ahead.behind = order;
        ahead = order;
        lots += order.shown;
        countHidden(order, order.remaining() - order.shown);
    }

    void remove(Order order) {
        order.ahead.behind = order.behind;
        order.behind.ahead = order.ahead;
        order.level = null;
        lots -= order.shown;
        countHidden(order, 0);
    }

    void show(Order order, int shown) {
        lots += shown - order.shown;
        order.shown = shown;
        countHidden(order, order.remaining() - shown);
    }

    private void countHidden(Order order, int hidden) {
        leaf.forgetLots();
        if (!order.isPlain()) {
            hiddenLots += hidden - order.conditions.hidden;
            order.conditions.hidden = hidden;
        }
    }
}
