package org.rueda.venue;

import org.jspecify.annotations.Nullable;

/**
 * What a server is doing at present.
 *
 * @param venue takes the commands; only a leader has one
 * @param leader for a follower, the leader's URL if that is known
 */
public record NodeRole(
        Duty duty, @Nullable Venue venue, @Nullable String leader) {
    public static final NodeRole STARTING = new NodeRole(Duty.STARTING, null, null);
    public static final NodeRole READ_ONLY = new NodeRole(Duty.READ_ONLY, null, null);

    /** A server on its own is a leader. */
    public enum Duty {
        STARTING,
        LEADER,
        FOLLOWER,
        READ_ONLY
    }

    public static NodeRole leading(Venue venue) {
        return new NodeRole(Duty.LEADER, venue, null);
    }

    public static NodeRole following(@Nullable String leader) {
        return new NodeRole(Duty.FOLLOWER, null, leader);
    }
}
