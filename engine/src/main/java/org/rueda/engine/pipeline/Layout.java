package org.rueda.engine.pipeline;

/** How the pipeline's three stages (decide, journal, deliver) share threads. Whoever polls always delivers. */
public enum Layout {
    /** The poller does everything. With few cores this is the quickest to answer, as nothing is handed over. */
    INLINE,
    /** The poller decides while a thread hashes, writes and syncs. */
    SYNC_THREAD,
    /** Deciding has a thread to itself, and so has the journal. */
    THREADED,
    /**
     * A server's. The poller syncs a few commands itself while the disk is quick, since waking a thread would cost
     * more. Otherwise it goes on deciding, as under {@link #SYNC_THREAD}.
     */
    ADAPTIVE
}
