package org.rueda.engine.trading.implied;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import org.agrona.collections.IntArrayQueue;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;

/** One side of a book. A trial may take lots from it, and then it reads as the book would, which is left as it is. */
public final class Depth {
    private final Ladder ladder;

    private boolean isTried;
    private @Nullable Level level;
    private @Nullable Order first;
    private int remaining;
    private int shown;

    /** The level's next order that the trial has not reached. */
    private @Nullable Order next;

    // The icebergs that have gone to the back of the level, and the lots that each has left.
    private final Deque<Order> refilled = new ArrayDeque<>();
    private final IntArrayQueue refilledLots = new IntArrayQueue();

    Depth(Ladder ladder) {
        this.ladder = ladder;
    }

    public @Nullable Level level() {
        return isTried ? level : ladder.best();
    }

    /** The head of the queue. The side must not be empty. */
    public Order first() {
        return requireNonNull(isTried ? first : requireNonNull(ladder.best()).first());
    }

    public int shown() {
        return isTried ? shown : first().shown();
    }

    @Nullable
    Level after(Level better) {
        return ladder.after(better);
    }

    /** Supposes that the first order fills so many of the lots that it shows. */
    public void tryFill(int lots) {
        beginTrial();
        shown -= lots;
        remaining -= lots;
        if (shown > 0) {
            return;
        }
        if (remaining > 0) {
            refilled.add(first());
            refilledLots.addInt(remaining);
        }
        advance();
    }

    /** Supposes that the first order is cancelled. */
    public void tryCancel() {
        beginTrial();
        advance();
    }

    void endTrial() {
        if (isTried) {
            isTried = false;
            refilled.clear();
            refilledLots.clear();
        }
    }

    private void beginTrial() {
        if (!isTried) {
            level = ladder.best();
            next = first();
            isTried = true;
            advance();
        }
    }

    private void advance() {
        if (next == null && !refilled.isEmpty()) {
            first = refilled.remove();
            remaining = refilledLots.pollInt();
            shown = Math.min(first.display(), remaining);
            return;
        }
        if (next == null) {
            level = ladder.after(requireNonNull(level));
            next = level == null ? null : level.first();
        }
        first = next;
        if (first != null) {
            remaining = first.remaining();
            shown = first.shown();
            next = first.behind();
        }
    }
}
