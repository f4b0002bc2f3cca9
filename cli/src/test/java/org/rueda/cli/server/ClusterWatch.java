package org.rueda.cli.server;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.rueda.cluster.Members;
import org.rueda.cluster.NodeStatus;

/** Waits for a cluster to come to a state, however slow the machine. */
record ClusterWatch(Members members) {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(180);

    static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
                throw new AssertionError("waited in vain for " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }

    /** Waits until one of these nodes leads and the rest follow it, and returns which. */
    int leaderOf(Integer... nodes) {
        return until("a leader", ClusterWatch::isSettled, nodes).stream()
                .filter(status -> status.is(NodeStatus.LEADER))
                .findFirst()
                .orElseThrow()
                .member()
                .node();
    }

    /** Waits until they also have one digest, and returns it. */
    String digestOf(Integer... nodes) {
        Predicate<List<NodeStatus>> isLevel =
                all -> all.stream().map(NodeStatus::digest).distinct().count() == 1;
        return until("one digest", isLevel.and(ClusterWatch::isSettled), nodes)
                .get(0)
                .digest();
    }

    NodeStatus status(int node) {
        return NodeStatus.of(List.of(members.member(node))).get(0);
    }

    private List<NodeStatus> until(String what, Predicate<List<NodeStatus>> condition, Integer... nodes) {
        List<Members.Member> asked =
                List.of(nodes).stream().map(members::member).toList();
        var last = new AtomicReference<List<NodeStatus>>();
        await(what + " among " + asked, () -> condition.test(last.updateAndGet(any -> NodeStatus.of(asked))));
        return last.get();
    }

    private static boolean isSettled(List<NodeStatus> all) {
        return all.stream().filter(status -> status.is(NodeStatus.LEADER)).count() == 1
                && all.stream().filter(status -> status.is(NodeStatus.FOLLOWER)).count() == all.size() - 1
                && all.stream().map(NodeStatus::term).distinct().count() == 1;
    }
}
