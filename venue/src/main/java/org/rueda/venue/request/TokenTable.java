package org.rueda.venue.request;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The tokens that have been given and not ended, by their digests. For any thread. */
public final class TokenTable {
    public static final Duration LIFE = Duration.ofHours(24);

    static final int PER_USER = 100;

    /**
     * A token as it was given. Neither it nor a password can be worked out from this, nor a guess at one be tried.
     *
     * @param user as names are compared
     * @param seal of the token with its user's role, agent and password hash, so that it ends when any of them changes
     */
    public record Grant(Digest token, String user, Digest seal, long utcMillis) {
        public boolean isExpiredAt(long nowMillis) {
            return nowMillis - utcMillis >= LIFE.toMillis();
        }

        static Grant read(DataInput in) throws IOException {
            return new Grant(Digest.read(in), in.readUTF(), Digest.read(in), in.readLong());
        }

        void write(DataOutput out) throws IOException {
            token.write(out);
            out.writeUTF(user);
            seal.write(out);
            out.writeLong(utcMillis);
        }
    }

    // Both are oldest first.
    private final Map<Digest, Grant> grants = new LinkedHashMap<>();
    private final Map<String, Set<Digest>> byUser = new HashMap<>();

    private final Map<String, Long> droppedMillis = new TreeMap<>();

    public synchronized @Nullable Grant find(Digest token) {
        return grants.get(token);
    }

    public synchronized int count(String user) {
        return byUser.getOrDefault(user, Set.of()).size();
    }

    /** Whether the user's tokens have all been ended since that one was given, be it from another table. */
    public synchronized boolean hasDropped(Grant grant) {
        return grant.utcMillis <= droppedMillis.getOrDefault(grant.user, Long.MIN_VALUE);
    }

    public synchronized void add(Grant grant) {
        grants.put(grant.token, grant);
        Set<Digest> own = byUser.computeIfAbsent(grant.user, first -> new LinkedHashSet<>());
        own.add(grant.token);
        if (own.size() > PER_USER) {
            remove(own.iterator().next());
        }
        for (Iterator<Grant> all = grants.values().iterator(); all.hasNext(); ) {
            Grant oldest = all.next();
            if (!oldest.isExpiredAt(grant.utcMillis)) {
                break;
            }
            all.remove();
            forget(oldest);
        }
    }

    public synchronized void remove(Digest token) {
        Grant grant = grants.remove(token);
        if (grant != null) {
            forget(grant);
        }
    }

    public synchronized void drop(String user, long utcMillis) {
        byUser.getOrDefault(user, Set.of()).forEach(grants::remove);
        byUser.remove(user);
        droppedMillis.merge(user, utcMillis, Math::max);
    }

    private void forget(Grant grant) {
        Set<Digest> own = byUser.get(grant.user);
        if (own != null && own.remove(grant.token) && own.isEmpty()) {
            byUser.remove(grant.user);
        }
    }

    synchronized void save(DataOutput out) throws IOException {
        out.writeInt(droppedMillis.size());
        for (Map.Entry<String, Long> dropped : droppedMillis.entrySet()) {
            out.writeUTF(dropped.getKey());
            out.writeLong(dropped.getValue());
        }
        out.writeInt(grants.size());
        for (Grant grant : grants.values()) {
            grant.write(out);
        }
    }

    void load(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            drop(in.readUTF(), in.readLong());
        }
        for (int left = in.readInt(); left > 0; left--) {
            add(Grant.read(in));
        }
    }
}
