package org.rueda.engine.pipeline;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import org.rueda.engine.log.EventLog;
import org.rueda.journal.store.Digest;

/**
 * Hashes one batch in the JVM's common pool while the next is decided. A batch that the pool has not started by then
 * is hashed by the caller, so a busy pool costs time and holds nothing up.
 *
 * <p>Records are copied out of the log in bulk. Writing them one by one to memory that another core has just read
 * would miss the cache at every command.
 */
final class BackgroundDigest {
    /** Enough to be worth another thread's waking. */
    private static final int BATCH_BYTES = 1 << 19;

    private final Digest digest;
    private byte[] gathered = new byte[0];
    private int gatheredLength;
    private byte[] batch = new byte[0];
    private int batchLength;

    BackgroundDigest(Digest digest) {
        this.digest = digest;
    }

    /** Empties the log. */
    void take(EventLog log) {
        gather(log);
        if (gatheredLength >= BATCH_BYTES) {
            swap();
            ForkJoinPool.commonPool().execute(this::hash);
        }
    }

    /** Empties the log, and gives the digest of all so far. */
    synchronized String hex(EventLog log) {
        gather(log);
        swap();
        hash();
        return digest.hex();
    }

    private void gather(EventLog log) {
        int length = gatheredLength + log.length();
        if (length > gathered.length) {
            gathered = Arrays.copyOf(gathered, length + length / 2);
        }
        System.arraycopy(log.array(), 0, gathered, gatheredLength, log.length());
        gatheredLength = length;
        log.clear();
    }

    private synchronized void swap() {
        hash();
        byte[] spare = batch;
        batch = gathered;
        batchLength = gatheredLength;
        gathered = spare;
        gatheredLength = 0;
    }

    private synchronized void hash() {
        digest.addAll(batch, 0, batchLength);
        batchLength = 0;
    }
}
