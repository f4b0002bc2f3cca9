package org.rueda.engine.market;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Text;

/** Things by name, found from the bytes of a command without making a string. */
final class Names<T> {
    private record Entry<T>(long head, T value, Text name) {}

    private final Map<String, T> byString = new HashMap<>();

    /** Open addressing, never more than half full. */
    private final List<@Nullable Entry<T>> slots = new ArrayList<>();

    Names() {
        resize(16);
    }

    @Nullable
    T get(String name) {
        return byString.get(name);
    }

    @Nullable
    T get(Text name) {
        Entry<T> entry = slots.get(slot(name));
        return entry == null ? null : entry.value;
    }

    /** Enters a name, in place of any earlier thing that had it. */
    void put(String name, T value) {
        byString.put(name, value);
        if (byString.size() * 2 > slots.size()) {
            resize(slots.size() * 2);
        } else {
            link(name, value);
        }
    }

    void removeIf(Predicate<T> which) {
        if (byString.values().removeIf(which)) {
            resize(Math.max(16, Integer.highestOneBit(byString.size()) * 4));
        }
    }

    private void resize(int size) {
        slots.clear();
        while (slots.size() < size) {
            slots.add(null);
        }
        byString.forEach(this::link);
    }

    private void link(String name, T value) {
        Text text = Text.of(name);
        slots.set(slot(text), new Entry<>(text.head(), requireNonNull(value), text));
    }

    /** Where the name is, or else where it would go. */
    private int slot(Text name) {
        long head = name.head();
        int mask = slots.size() - 1;
        for (int slot = name.hash(0) & mask; ; slot = (slot + 1) & mask) {
            Entry<T> entry = slots.get(slot);
            if (entry == null
                    || (entry.head == head && (name.length() < Long.BYTES || name.compareWith(entry.name) == 0))) {
                return slot;
            }
        }
    }
}
