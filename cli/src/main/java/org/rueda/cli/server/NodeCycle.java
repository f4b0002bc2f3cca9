package org.rueda.cli.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.ClusterNode;
import org.rueda.cluster.LeaderTerm;
import org.rueda.cluster.LeadershipLostException;
import org.rueda.fix.FixSnapshots;
import org.rueda.venue.NodeRole;

/**
 * The gateways on a cluster's node. A follower folds the journal into the sessions' state, and so can take them over
 * as a server does after a crash. A leader's state runs ahead of the journal, so one that is deposed folds it anew.
 */
final class NodeCycle {
    private static final long FOLLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final ServedVenue.Services services;
    private final InetSocketAddress fixAddress;
    private final ClusterNode node;
    private final BooleanSupplier goesOn;

    NodeCycle(ServedVenue.Services services, InetSocketAddress fixAddress, ClusterNode node, BooleanSupplier goesOn) {
        this.services = services;
        this.fixAddress = fixAddress;
        this.node = node;
        this.goesOn = goesOn;
    }

    void run() throws IOException {
        while (goesOn.getAsBoolean()) {
            FixSnapshots snapshots = new FixSnapshots(services.options().journal, services.log());
            node.rewind(snapshots.records());
            follow(snapshots);
            if (goesOn.getAsBoolean()) {
                lead(snapshots);
            } else {
                snapshots.save();
            }
        }
    }

    /** A follower holds the port without listening: FIX engines try their next address only if they can't connect. */
    private void follow(FixSnapshots snapshots) throws IOException {
        try (SocketChannel reserved = SocketChannel.open()) {
            reserved.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(fixAddress);
            node.follow(snapshots); // Or a token that has been ended since the snapshot would be taken.
            String leader = pointTo(node.leaderUrl(), snapshots);
            while (goesOn.getAsBoolean() && !node.isElected()) {
                if (!Objects.equals(leader, node.leaderUrl())) {
                    leader = pointTo(node.leaderUrl(), snapshots);
                }
                LockSupport.parkNanos(FOLLOW_NANOS);
                node.follow(snapshots);
                if (snapshots.isDue()) {
                    snapshots.save();
                }
            }
        }
    }

    private @Nullable String pointTo(@Nullable String leaderUrl, FixSnapshots snapshots) {
        services.readModel()
                .assume(NodeRole.following(
                        leaderUrl, snapshots.venueState().requests().tokens()));
        return leaderUrl;
    }

    private void lead(FixSnapshots snapshots) throws IOException {
        try (ServerSocketChannel listener = Server.listen(fixAddress);
                LeaderTerm leaderTerm = node.lead(snapshots);
                ServedVenue venue = new ServedVenue(services, listener, snapshots, leaderTerm)) {
            venue.serve(() -> {
                leaderTerm.keep();
                return goesOn.getAsBoolean();
            });
        } catch (LeadershipLostException e) {
            services.log().accept("Cluster: this node no longer leads, as " + e.getMessage());
        }
    }
}
