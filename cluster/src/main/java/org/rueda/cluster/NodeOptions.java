package org.rueda.cluster;

/**
 * A node's place in its cluster.
 *
 * @param snapshotBytes how far the log may grow before a snapshot, which bounds what a restart replays
 */
public record NodeOptions(Members members, Members.Member self, long snapshotBytes) {
    private static final long SNAPSHOT_BYTES = 256L << 20;

    /** Throws a {@link ClusterException} if there is no such node. */
    public NodeOptions(Members members, int node) {
        this(members, members.member(node), SNAPSHOT_BYTES);
    }
}
