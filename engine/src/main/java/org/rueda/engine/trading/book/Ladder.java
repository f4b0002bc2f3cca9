package org.rueda.engine.trading.book;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;

/**
 * One side's price levels, best first. It is a trie of 64-way nodes with a bit for each child, only as tall as the span
 * of its prices needs. So every operation takes a few steps, however many levels there are and however far apart.
 */
public final class Ladder {
    private static final int BITS = 6;
    private static final int WIDTH = 1 << BITS;
    private static final int SHORTCUTS = 16;
    private static final long UNKNOWN = -1;

    /** Above any price in micros, so that keys are positive. */
    private static final long KEY_ORIGIN = 1L << 52;

    /** A branch has children and a leaf has levels. A leaf keeps its empty levels, to use them again. */
    static final class Node {
        private static final Node[] NO_CHILDREN = {};
        private static final Level[] NO_LEVELS = {};

        final @Nullable Node[] children;
        final @Nullable Level[] levels;
        long occupied;

        /** What the keys of a leaf share. */
        long prefix;

        int shift;
        int slot;

        @Nullable
        Node parent;

        /** The lots under it. They are added up only when asked for, and known only if its children's are. */
        private long lots = UNKNOWN;

        Node(boolean leaf) {
            children = leaf ? NO_CHILDREN : new Node[WIDTH];
            levels = leaf ? new Level[WIDTH] : NO_LEVELS;
        }

        void forgetLots() {
            for (Node node = this; node != null && node.lots != UNKNOWN; node = node.parent) {
                node.lots = UNKNOWN;
            }
        }

        long lots() {
            if (lots == UNKNOWN) {
                lots = lotsIn(occupied);
            }
            return lots;
        }

        long lotsIn(long slots) {
            long sum = 0;
            for (long left = slots; left != 0; left &= left - 1) {
                int at = Long.numberOfTrailingZeros(left);
                sum += shift == 0
                        ? requireNonNull(levels[at]).allLots()
                        : requireNonNull(children[at]).lots();
            }
            return sum;
        }
    }

    /** Nodes out of use, shared by all the ladders of a market. */
    static final class Spares {
        private final Deque<Node> leaves = new ArrayDeque<>();
        private final Deque<Node> branches = new ArrayDeque<>();

        Node take(int shift) {
            Node spare = (shift == 0 ? leaves : branches).poll();
            Node node = spare == null ? new Node(shift == 0) : spare;
            node.shift = shift;
            node.occupied = 0;
            node.lots = UNKNOWN;
            node.parent = null;
            return node;
        }

        void give(Node node) {
            (node.shift == 0 ? leaves : branches).push(node);
        }
    }

    private final Spares spares;
    /** 1 if the lowest price is the best, -1 if the highest is. */
    private final int direction;
    /** A divisor of every price here, which is the series' tick unless that has changed. */
    private long unitMicros;

    /** Leaves by the low bits of their prefix, which spares the descent wherever prices lie close together. */
    private final @Nullable Node[] leaves = new Node[SHORTCUTS];

    private @Nullable Node root;
    private long rootPrefix;
    private @Nullable Level best;

    Ladder(Spares spares, boolean lowestFirst, long tickMicros) {
        this.spares = spares;
        this.direction = lowestFirst ? 1 : -1;
        this.unitMicros = tickMicros;
    }

    public @Nullable Level best() {
        return best;
    }

    /** The level furthest from the best. */
    public @Nullable Level worst() {
        Node node = root;
        while (node != null && node.shift > 0) {
            node = node.children[WIDTH - 1 - Long.numberOfLeadingZeros(node.occupied)];
        }
        return node == null ? null : node.levels[WIDTH - 1 - Long.numberOfLeadingZeros(node.occupied)];
    }

    /** The greatest divisor of a tick that also divides every price here. It is the tick, unless that has changed. */
    public long commonUnit(long tickMicros) {
        long unit = tickMicros;
        for (Level level = unitMicros % unit == 0 ? null : best; level != null; level = after(level)) {
            unit = level.priceMicros % unit == 0 ? unit : gcd(unit, level.priceMicros);
        }
        return unit;
    }

    private static long gcd(long a, long b) {
        return BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValueExact();
    }

    /** The next level, going away from the best. */
    public @Nullable Level after(Level level) {
        return after(level.leaf, level.slot);
    }

    /** The first level that is further from the best than that price is. */
    public @Nullable Level beyond(long priceMicros) {
        long key = KEY_ORIGIN + Math.floorDiv(direction * priceMicros, unitMicros);
        Node node = root;
        if (node == null || key >>> (node.shift + BITS) != rootPrefix) {
            return node != null && key >>> (node.shift + BITS) < rootPrefix ? best : null;
        }
        while (node.shift > 0 && (node.occupied >>> slot(node, key) & 1) != 0) {
            node = requireNonNull(node.children[slot(node, key)]);
        }
        return after(node, slot(node, key));
    }

    /** The lots, hidden ones included, at that price or better. With {@link Micros#NONE}, at any price. */
    public long lotsWithin(long priceMicros) {
        Level end = priceMicros == Micros.NONE ? null : beyond(priceMicros);
        if (end == null) {
            return root == null ? 0 : root.lots();
        }
        long lots = 0;
        int slot = end.slot;
        for (Node node = end.leaf; node != null; node = node.parent) {
            lots += node.lotsIn(node.occupied & ((1L << slot) - 1));
            slot = node.slot;
        }
        return lots;
    }

    /** The price at which so many lots, hidden ones included, are reached, or the worst. It must have a level. */
    public long priceReaching(long lots) {
        Level first = requireNonNull(best);
        if (first.allLots() >= lots) {
            return first.priceMicros;
        }
        Node node = requireNonNull(root);
        long wanted = lots;
        while (true) {
            long slots = node.occupied;
            for (; Long.bitCount(slots) > 1 && node.lotsIn(Long.lowestOneBit(slots)) < wanted; slots &= slots - 1) {
                wanted -= node.lotsIn(Long.lowestOneBit(slots));
            }
            int slot = Long.numberOfTrailingZeros(slots);
            if (node.shift == 0) {
                return requireNonNull(node.levels[slot]).priceMicros;
            }
            node = requireNonNull(node.children[slot]);
        }
    }

    private static @Nullable Level after(Node from, int fromSlot) {
        int slot = fromSlot;
        for (Node node = from; node != null; node = node.parent) {
            long beyond = node.occupied & (-2L << slot);
            if (beyond != 0) {
                return firstUnder(node, beyond);
            }
            slot = node.slot;
        }
        return null;
    }

    private static int slot(Node node, long key) {
        return (int) (key >>> node.shift) & (WIDTH - 1);
    }

    /** Puts an order at the back of the queue at a price. */
    void add(Order order, long priceMicros) {
        long units = priceMicros / unitMicros;
        if (units * unitMicros != priceMicros) {
            refine(priceMicros);
            units = priceMicros / unitMicros;
        }
        Level level = level(KEY_ORIGIN + direction * units);
        level.priceMicros = priceMicros;
        level.append(order);
        if (best == null || direction * priceMicros < direction * best.priceMicros) {
            best = level;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    void remove(Order order, Level level) {
        level.remove(order);
        if (!level.isEmpty()) {
            return;
        }
        if (level == best) {
            best = after(level);
        }
        level.leaf.occupied &= ~(1L << level.slot);
        if (level.leaf.occupied == 0) {
            prune(level.leaf);
        }
    }

    private Node leaf(long key) {
        Node node = rootOver(key);
        while (node.shift > 0) {
            int slot = slot(node, key);
            node = (node.occupied >>> slot & 1) == 0
                    ? adopt(node, slot, spares.take(node.shift - BITS))
                    : requireNonNull(node.children[slot]);
        }
        node.prefix = key >>> BITS;
        leaves[(int) node.prefix & (SHORTCUTS - 1)] = node;
        return node;
    }

    private Level level(long key) {
        Node known = leaves[(int) (key >>> BITS) & (SHORTCUTS - 1)];
        Node node = known != null && known.prefix == key >>> BITS ? known : leaf(key);
        int slot = (int) key & (WIDTH - 1);
        node.occupied |= 1L << slot;
        Level level = node.levels[slot];
        if (level == null) {
            level = new Level(node, slot);
            node.levels[slot] = level;
        }
        return level;
    }

    private Node rootOver(long key) {
        Node top = root;
        if (top == null) {
            top = spares.take(0);
            root = top;
            rootPrefix = key >>> BITS;
        }
        while (key >>> (top.shift + BITS) != rootPrefix) {
            Node taller = spares.take(top.shift + BITS);
            adopt(taller, (int) rootPrefix & (WIDTH - 1), top);
            rootPrefix >>>= BITS;
            top = taller;
            root = taller;
        }
        return top;
    }

    private static Node adopt(Node parent, int slot, Node child) {
        parent.forgetLots();
        parent.children[slot] = child;
        parent.occupied |= 1L << slot;
        child.parent = parent;
        child.slot = slot;
        return child;
    }

    /** Drops an empty leaf with the branches that it leaves empty, then any root that has a single child. */
    private void prune(Node leaf) {
        leaves[(int) leaf.prefix & (SHORTCUTS - 1)] = null;
        for (Node node = leaf; node != null && node.occupied == 0; node = node.parent) {
            spares.give(node);
            if (node.parent == null) {
                root = null;
            } else {
                node.parent.occupied &= ~(1L << node.slot);
            }
        }
        while (root != null && root.shift > 0 && Long.bitCount(root.occupied) == 1) {
            int slot = Long.numberOfTrailingZeros(root.occupied);
            spares.give(root);
            root = requireNonNull(root.children[slot]);
            root.parent = null;
            rootPrefix = rootPrefix << BITS | slot;
        }
    }

    private static Level firstUnder(Node from, long candidates) {
        Node node = from;
        int slot = Long.numberOfTrailingZeros(candidates);
        while (node.shift > 0) {
            node = requireNonNull(node.children[slot]);
            slot = Long.numberOfTrailingZeros(node.occupied);
        }
        return requireNonNull(node.levels[slot]);
    }

    /** Files every order again under a unit that also divides a price on a new tick. */
    private void refine(long priceMicros) {
        List<Order> orders = new ArrayList<>();
        LongArrayList prices = new LongArrayList();
        for (Level level = best; level != null; level = best) {
            Order order = requireNonNull(level.first());
            orders.add(order);
            prices.addLong(level.priceMicros);
            remove(order, level);
        }
        unitMicros = gcd(unitMicros, priceMicros);
        for (int i = 0; i < orders.size(); i++) {
            add(orders.get(i), prices.getLong(i));
        }
    }
}
