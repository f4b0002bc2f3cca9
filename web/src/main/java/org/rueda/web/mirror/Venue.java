package org.rueda.web.mirror;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.rueda.venue.view.FixSession;
import org.rueda.venue.view.Timings;

/** A running exchange, as far as HTTP needs one. Any thread may call it, and no call may hold up its trading. */
public interface Venue {
    /**
     * Takes a framed command, or returns false if too many are waiting. Its outcome is looked for in the journal by its
     * login and reference, so those must stay as they are. The reference is below -1.
     */
    boolean offer(byte[] command);

    /** How many of the journal's records are durable. */
    long durableRecords();

    /** What the journal does not hold. */
    CompletableFuture<Vitals> vitals();

    /**
     * The exchange's own figures.
     *
     * @param ringDepth commands that wait to be decided, and those of its latest batch
     * @param batches from a batch's first command until its reports are written
     * @param syncs of the journal
     */
    record Vitals(long ringDepth, Timings batches, Timings syncs, List<FixSession> sessions) {}
}
