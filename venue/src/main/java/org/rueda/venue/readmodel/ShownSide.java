package org.rueda.venue.readmodel;

import java.util.List;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.venue.readmodel.FeedEntry.Action;

/**
 * One side of a book as its subscribers last heard of it. Changes are found by comparing it with the engine's, so that
 * the feed needs no rule of its own about what an event does to a book.
 */
final class ShownSide {
    private final FeedEntry.Type type;
    private final int depth;

    // Price and lots in turn, best first.
    private LongArrayList shown = new LongArrayList();
    private LongArrayList next = new LongArrayList();

    ShownSide(FeedEntry.Type type, int depth) {
        this.type = type;
        this.depth = depth;
    }

    /** Becomes the same as the ladder, or empty with none, and lists the prices that went and those that are new. */
    void follow(@Nullable Ladder ladder, List<FeedEntry> deleted, List<FeedEntry> changed) {
        next.clear();
        int at = 0;
        Level level = ladder == null ? null : ladder.best();
        for (; ladder != null && level != null && next.size() < 2 * depth; level = ladder.after(level)) {
            long price = level.priceMicros();
            for (; at < shown.size() && isBetter(shown.getLong(at), price); at += 2) {
                deleted.add(new FeedEntry(type, Action.DELETE, shown.getLong(at), 0));
            }
            boolean isKnown = at < shown.size() && shown.getLong(at) == price;
            if (!isKnown || shown.getLong(at + 1) != level.lots()) {
                changed.add(new FeedEntry(type, isKnown ? Action.CHANGE : Action.NEW, price, level.lots()));
            }
            at += isKnown ? 2 : 0;
            next.addLong(price);
            next.addLong(level.lots());
        }
        for (; at < shown.size(); at += 2) {
            deleted.add(new FeedEntry(type, Action.DELETE, shown.getLong(at), 0));
        }
        LongArrayList spare = shown;
        shown = next;
        next = spare;
    }

    void list(List<FeedEntry> into) {
        for (int at = 0; at < shown.size(); at += 2) {
            into.add(new FeedEntry(type, Action.NEW, shown.getLong(at), shown.getLong(at + 1)));
        }
    }

    private boolean isBetter(long price, long other) {
        return type == FeedEntry.Type.BID ? price > other : price < other;
    }
}
