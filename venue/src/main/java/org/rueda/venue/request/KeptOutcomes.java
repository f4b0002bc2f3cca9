package org.rueda.venue.request;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The outcomes of the commands that came with a key. When it is full, the login with the most loses its oldest. */
public final class KeptOutcomes {
    static final int PER_LOGIN = 10_000;
    static final int IN_ALL = 100_000;
    static final long LIFE_NANOS = TimeUnit.DAYS.toNanos(7);

    private record Kept(RequestKey request, long timeNanos, OutcomeBuilder outcome) {}

    /** By login number, and then by key, oldest first. */
    private final Map<Integer, Map<Digest, Kept>> byLogin = new TreeMap<>();

    private int size;

    /**
     * Null if the login has not used the key.
     *
     * @throws KeyReusedException if it used it for something else
     */
    public @Nullable Outcome find(int login, RequestKey request) {
        Kept kept = byLogin.getOrDefault(login, Map.of()).get(request.key());
        if (kept == null) {
            return null;
        }
        kept.request.requireSame(request);
        return kept.outcome.build(kept.request);
    }

    void add(int login, RequestKey request, long timeNanos, OutcomeBuilder outcome) {
        Map<Digest, Kept> own = byLogin.computeIfAbsent(login, first -> new LinkedHashMap<>());
        size += own.put(request.key(), new Kept(request, timeNanos, outcome)) == null ? 1 : 0;
        if (own.size() > PER_LOGIN || size > IN_ALL) {
            Map<Digest, Kept> most = own.size() > PER_LOGIN
                    ? own
                    : Collections.max(byLogin.values(), Comparator.comparingInt(Map::size));
            most.remove(most.keySet().iterator().next());
            size--;
        }
    }

    void expire(long nowNanos) {
        if (size == 0) {
            return;
        }
        for (Map<Digest, Kept> own : byLogin.values()) {
            Iterator<Kept> oldestFirst = own.values().iterator();
            while (oldestFirst.hasNext() && nowNanos - oldestFirst.next().timeNanos > LIFE_NANOS) {
                oldestFirst.remove();
                size--;
            }
        }
        byLogin.values().removeIf(Map::isEmpty);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(size);
        for (Map.Entry<Integer, Map<Digest, Kept>> own : byLogin.entrySet()) {
            for (Kept kept : own.getValue().values()) {
                out.writeInt(own.getKey());
                kept.request.write(out);
                out.writeLong(kept.timeNanos);
                kept.outcome.write(out);
            }
        }
    }

    void load(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            add(in.readInt(), RequestKey.read(in), in.readLong(), OutcomeBuilder.read(in));
        }
    }
}
