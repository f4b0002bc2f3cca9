package org.rueda.venue.readmodel;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/** Some entries of one topic, in order, shared by all its subscribers. For use inside {@link ReadModel#read}. */
public final class FeedUpdate {
    /** Of an update, so that it fits any protocol's message. A snapshot is never cut. */
    static final int MAX_ENTRIES = 250;

    private final String symbol;
    private final boolean isSnapshot;
    private final long lastSequence;
    private final List<FeedEntry> entries;
    private final IdentityHashMap<Object, Object> encodings = new IdentityHashMap<>(2);

    FeedUpdate(String symbol, boolean isSnapshot, long lastSequence, List<FeedEntry> entries) {
        this.symbol = symbol;
        this.isSnapshot = isSnapshot;
        this.lastSequence = lastSequence;
        this.entries = entries;
    }

    public String symbol() {
        return symbol;
    }

    /** Whether it takes the place of all that came before. */
    public boolean isSnapshot() {
        return isSnapshot;
    }

    /** The number of its last entry. For a snapshot, that of the last entry that it takes in. */
    public long lastSequence() {
        return lastSequence;
    }

    public long sequenceAt(int index) {
        return isSnapshot ? lastSequence : lastSequence - (entries.size() - 1 - index);
    }

    public List<FeedEntry> entries() {
        return entries;
    }

    /** What that very encoder makes of it, which is worked out only for the first to ask. */
    @SuppressWarnings("unchecked") // Each value was made by its key.
    public <T> T encodedBy(Function<FeedUpdate, T> encoder) {
        T encoded = (T) encodings.get(encoder);
        if (encoded == null) {
            encoded = encoder.apply(this);
            encodings.put(encoder, encoded);
        }
        return encoded;
    }
}
