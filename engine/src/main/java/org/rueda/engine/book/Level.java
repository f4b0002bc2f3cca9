package org.rueda.engine.book;

import org.jspecify.annotations.Nullable;

/** The queue of orders at one price. */
public final class Level {
    final Ladder.Node leaf;
    final int slot;
    long priceMicros;
    private @Nullable Order last;
    private @Nullable Order first;
    /** The lots shown, which leaves out the hidden part of icebergs. */
    private long lots;

    Level(Ladder.Node leaf, int slot) {
        this.leaf = leaf;
        this.slot = slot;
    }

    public long priceMicros() {
        return priceMicros;
    }

    public @Nullable Order first() {
        return first;
    }

    public long lots() {
        return lots;
    }

    void append(Order order) {
        order.level = this;
        order.ahead = last;
        order.behind = null;
        if (last == null) {
            first = order;
        } else {
            last.behind = order;
        }
        last = order;
        lots += order.shown;
    }

    void remove(Order order) {
        Order ahead = order.ahead;
        Order behind = order.behind;
        if (ahead == null) {
            first = behind;
        } else {
            ahead.behind = behind;
        }
        if (behind == null) {
            last = ahead;
        } else {
            behind.ahead = ahead;
        }
        order.level = null;
        lots -= order.shown;
    }

    void show(Order order, int shown) {
        lots += shown - order.shown;
        order.shown = shown;
    }
}
