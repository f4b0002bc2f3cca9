package org.rueda.engine.pipeline;

import java.util.concurrent.ForkJoinPool;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.log.EventLog;
import org.rueda.journal.Buffers;
import org.rueda.journal.store.Digest;

/**
 * Hashes one batch in the JVM's common pool while the next is decided. A batch that the pool has not started by then
 * is hashed by the caller, so a busy pool costs time and holds nothing up.
 */
final class BackgroundDigest {
    private final Digest digest;
    private final UnsafeBuffer batch = Buffers.allocate(0);
    private int length;

    BackgroundDigest(Digest digest) {
        this.digest = digest;
    }

    /** Empties the log. */
    void take(EventLog log) {
        swap(log);
        ForkJoinPool.commonPool().execute(this::hash);
    }

    /** Empties the log, and gives the digest of all so far. */
    synchronized String hex(EventLog log) {
        swap(log);
        hash();
        return digest.hex();
    }

    private synchronized void swap(EventLog log) {
        hash();
        length = log.length();
        log.handOver(batch);
    }

    private synchronized void hash() {
        digest.addAll(batch.byteArray(), 0, length);
        length = 0;
    }
}
