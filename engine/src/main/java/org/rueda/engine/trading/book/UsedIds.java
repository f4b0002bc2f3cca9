package org.rueda.engine.trading.book;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Table;

/**
 * The ids that each login has used today. Most senders count upward, and an id above all of its login's earlier ones is
 * new without a look-up, so those go on a sorted list. The others go in a hash table, split so that no part of it takes
 * long to grow.
 */
final class UsedIds {
    private static final int PART_BITS = 8;
    private static final int FIRST_SLOTS = 16;

    private final IdStore store;
    private final Table<IntArrayList> rising = new Table<>(IntArrayList::new);
    /** Each slot has an id's hash above its reference plus one, or is 0. */
    private final long[][] parts = new long[1 << PART_BITS][FIRST_SLOTS];

    private final int[] partSizes = new int[1 << PART_BITS];
    private int size;

    UsedIds(IdStore store) {
        this.store = store;
    }

    int size() {
        return size;
    }

    boolean contains(int login, Text id) {
        IntArrayList sorted = rising.get(login);
        if (isAboveAll(sorted, id)) {
            return false;
        }
        int hash = id.hash(login);
        long[] slots = parts[part(hash)];
        for (int i = hash & (slots.length - 1); slots[i] != 0; i = (i + 1) & (slots.length - 1)) {
            int ref = (int) slots[i] - 1;
            if ((int) (slots[i] >> 32) == hash && store.login(ref) == login && id.compareWith(store.text(ref)) == 0) {
                return true;
            }
        }
        return isListed(sorted, id);
    }

    /** Stores an id that isn't here yet, and returns its reference. */
    int add(int login, Text id) {
        IntArrayList sorted = rising.get(login);
        boolean aboveAll = isAboveAll(sorted, id);
        int ref = store.add(login, id);
        size++;
        if (aboveAll) {
            sorted.addInt(ref);
            return ref;
        }
        int hash = id.hash(login);
        int part = part(hash);
        if (++partSizes[part] > parts[part].length / 4 * 3) {
            long[] grown = new long[parts[part].length * 2];
            for (long slot : parts[part]) {
                insert(grown, slot);
            }
            parts[part] = grown;
        }
        insert(parts[part], (long) hash << 32 | (ref + 1));
        return ref;
    }

    void clear() {
        rising.forEach(IntArrayList::clear);
        for (long[] slots : parts) {
            Arrays.fill(slots, 0);
        }
        Arrays.fill(partSizes, 0);
        size = 0;
    }

    /** The references, in the order that their ids were used. */
    int[] refs() {
        IntStream.Builder refs = IntStream.builder();
        rising.forEach(sorted -> sorted.forEachInt(refs));
        Arrays.stream(parts).flatMapToLong(Arrays::stream).filter(s -> s != 0).forEach(s -> refs.add((int) s - 1));
        return refs.build().sorted().toArray();
    }

    private boolean isAboveAll(IntArrayList sorted, Text id) {
        return sorted.isEmpty() || id.compareWith(store.text(sorted.getInt(sorted.size() - 1))) > 0;
    }

    private boolean isListed(IntArrayList sorted, Text id) {
        int low = 0;
        int high = sorted.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = id.compareWith(store.text(sorted.getInt(middle)));
            if (order == 0) {
                return true;
            }
            low = order > 0 ? middle + 1 : low;
            high = order > 0 ? high : middle - 1;
        }
        return false;
    }

    private static int part(int hash) {
        return hash >>> (Integer.SIZE - PART_BITS);
    }

    private static void insert(long[] slots, long slot) {
        if (slot == 0) {
            return;
        }
        int i = (int) (slot >> 32) & (slots.length - 1);
        while (slots[i] != 0) {
            i = (i + 1) & (slots.length - 1);
        }
        slots[i] = slot;
    }
}
