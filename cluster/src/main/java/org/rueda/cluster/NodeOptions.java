package org.rueda.cluster;

import java.util.List;

/**
 * A node's place in its cluster.
 *
 * @param snapshotBytes how far the log may grow before a snapshot, which bounds what a restart replays and what is kept
 */
public record NodeOptions(Members members, Members.Member self, long snapshotBytes, Secret secret) {
    private static final long SNAPSHOT_BYTES = 256L << 20;

    /** Throws a {@link ClusterException} if there is no such node. */
    public NodeOptions(Members members, int node) {
        this(members, members.member(node), SNAPSHOT_BYTES, Secret.NONE);
    }

    public NodeOptions with(Secret changed) {
        return new NodeOptions(members, self, snapshotBytes, changed);
    }

    public NodeOptions withSnapshotBytes(long changed) {
        return new NodeOptions(members, self, changed, secret);
    }

    List<Members.Member> others() {
        return members.all().stream().filter(member -> !member.equals(self)).toList();
    }
}
