package org.rueda.engine.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Texts;

/** Things by name, found from the bytes of a command without making a string. */
final class Names<T> {
    private record Entry<T>(
            DirectBuffer name, T value, @Nullable Entry<T> next) {}

    private final Map<String, T> byString = new HashMap<>();
    private List<@Nullable Entry<T>> buckets = new ArrayList<>(Collections.nCopies(16, null));

    @Nullable
    T get(String name) {
        return byString.get(name);
    }

    @Nullable
    T get(DirectBuffer name) {
        for (Entry<T> entry = buckets.get(bucket(name)); entry != null; entry = entry.next) {
            if (Texts.equal(name, entry.name, 0, entry.name.capacity())) {
                return entry.value;
            }
        }
        return null;
    }

    /** Enters a name, ahead of any earlier thing that had it. */
    void put(String name, T value) {
        byString.put(name, value);
        if (byString.size() * 2 > buckets.size()) {
            buckets = new ArrayList<>(Collections.nCopies(buckets.size() * 2, null));
            byString.forEach(this::link);
        } else {
            link(name, value);
        }
    }

    private void link(String name, T value) {
        DirectBuffer bytes = Texts.of(name);
        buckets.set(bucket(bytes), new Entry<>(bytes, value, buckets.get(bucket(bytes))));
    }

    private int bucket(DirectBuffer name) {
        return Texts.hash(0, name, 0, name.capacity()) & (buckets.size() - 1);
    }
}
