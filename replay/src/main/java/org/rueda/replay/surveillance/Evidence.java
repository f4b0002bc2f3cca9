package org.rueda.replay.surveillance;

import java.util.List;
import org.agrona.collections.LongArrayList;

/** The first few records and orders behind an alert, which is enough to start tracing from. */
public final class Evidence {
    /** In place of an order's number, for a negotiated trade. */
    static final long NO_ORDER = 0;

    private static final int MOST = 20;

    private final LongArrayList records = new LongArrayList();
    private final LongArrayList orders = new LongArrayList();

    Evidence add(long record, long order) {
        keep(records, record);
        keep(orders, order);
        return this;
    }

    void addAll(Evidence other) {
        other.records.forEachOrderedLong(record -> keep(records, record));
        other.orders.forEachOrderedLong(order -> keep(orders, order));
    }

    public List<Long> records() {
        return records.stream().sorted().toList();
    }

    public List<Long> orders() {
        return orders.stream().sorted().toList();
    }

    private static void keep(LongArrayList numbers, long number) {
        if (number != NO_ORDER && numbers.size() < MOST && !numbers.containsLong(number)) {
            numbers.addLong(number);
        }
    }
}
