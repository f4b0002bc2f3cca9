package org.rueda.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.Members.Member;

/**
 * Whether a node may start to vote. It needs a majority that shares its configuration. One without a log copies the
 * leader's; or, if no node has one, founds the cluster on the longest journal among them.
 */
final class Admission {
    /** How long the founders wait for a node that is missing, in case it brings a journal. */
    private static final long FOUNDING_NANOS = TimeUnit.SECONDS.toNanos(3);

    private static final Comparator<NodeStatus> BY_HISTORY =
            NodeStatus.BY_RECORDS.thenComparing(status -> status.has(NodeStatus.HAS_KEY));

    private final Members members;
    private final SharedConfig config;
    private final Secret secret;
    private final List<Member> others;
    private final long foundingNanos = System.nanoTime() + FOUNDING_NANOS;
    private boolean isFounding;
    private @Nullable Member leaderToCopy;

    Admission(NodeOptions options, SharedConfig config) {
        this.config = config;
        members = options.members();
        secret = options.secret();
        others = options.others();
    }

    /** Throws if the nodes that are up already rule this one out. */
    void requireWelcome() {
        poll(new ArrayList<>());
    }

    /** Whether the last attempt found no node with a log. */
    boolean isFounding() {
        return isFounding;
    }

    /** The leader whose log the node must copy before it goes on, if the last attempt found that it has none. */
    @Nullable
    Member leaderToCopy() {
        return leaderToCopy;
    }

    /** Returns what the node is waiting for, or null once it may go on. Throws if it never will. */
    @Nullable
    String attempt(NodeStatus own, LoggedJournal journal, BooleanSupplier isStopping) {
        List<NodeStatus> agreeing = new ArrayList<>();
        String objection = poll(agreeing);
        if (agreeing.size() + 1 < members.majority()) {
            return objection == null ? "waiting for a majority of the nodes" : "not joining, as " + objection;
        } else if (own.has(NodeStatus.HAS_LOG)) {
            return null;
        }
        isFounding = false;
        leaderToCopy = null;
        if (agreeing.stream().anyMatch(status -> status.has(NodeStatus.HAS_LOG))) {
            // It may have lost entries that it once vouched for, so it must not help to elect a node that lacks them.
            leaderToCopy = agreeing.stream()
                    .filter(status -> status.is(NodeStatus.LEADER))
                    .map(NodeStatus::member)
                    .findFirst()
                    .orElse(null);
            return leaderToCopy == null ? "this node has no log, and waits until the others have a leader" : null;
        } else if (agreeing.stream().anyMatch(status -> status.is(NodeStatus.STARTING))
                || (agreeing.size() < others.size() && System.nanoTime() - foundingNanos < 0)) {
            return "waiting for the other nodes, to found the cluster";
        }
        isFounding = true;
        NodeStatus source = agreeing.stream().max(BY_HISTORY).orElse(own);
        if (records(source) == 0
                || records(source) < records(own)
                || source.member().equals(own.member())) {
            return null;
        }
        try {
            new PeerClient(source.member(), secret).copyJournal(journal, isStopping);
            return null;
        } catch (IOException e) {
            return "the copy of node " + source.member().node() + "'s journal broke off, and will go on";
        }
    }

    /** Finds the nodes that agree with this one, and returns an objection of one that does not. */
    private @Nullable String poll(List<NodeStatus> agreeing) {
        String objection = null;
        int objectors = 0;
        for (NodeStatus status : NodeStatus.of(others)) {
            if (status.is(NodeStatus.UNREACHABLE)) {
                continue;
            }
            String reason = config.objection(status.config());
            if (reason == null) {
                agreeing.add(status);
                continue;
            }
            objection = "node " + status.member().node() + " at " + status.member() + " " + reason;
            boolean hasJoined = !status.is(NodeStatus.STARTING) && !status.is(NodeStatus.JOINING);
            if (hasJoined || members.all().size() - ++objectors < members.majority()) {
                throw new ClusterException("this node refuses to join the cluster, as " + objection);
            }
        }
        return objection;
    }

    private static long records(NodeStatus status) {
        return Objects.requireNonNullElse(status.records(), 0L);
    }
}
