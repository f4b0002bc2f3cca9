package org.rueda.venue;

import org.jspecify.annotations.Nullable;
import org.rueda.venue.request.TokenTable;

/**
 * What a server is doing at present.
 *
 * @param venue takes the commands; only a leader has one
 * @param leader for a follower, the leader's URL if that is known
 * @param tokens those that the journal holds
 */
public record NodeRole(
        Duty duty, @Nullable Venue venue, @Nullable String leader, TokenTable tokens) {
    public static final NodeRole STARTING = new NodeRole(Duty.STARTING, null, null, new TokenTable());
    public static final NodeRole READ_ONLY = new NodeRole(Duty.READ_ONLY, null, null, new TokenTable());

    /** A server on its own is a leader. */
    public enum Duty {
        STARTING,
        LEADER,
        FOLLOWER,
        READ_ONLY
    }

    public static NodeRole leading(Venue venue, TokenTable tokens) {
        return new NodeRole(Duty.LEADER, venue, null, tokens);
    }

    public static NodeRole following(@Nullable String leader, TokenTable tokens) {
        return new NodeRole(Duty.FOLLOWER, null, leader, tokens);
    }
}
