package org.rueda.gateway;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;
import org.rueda.gateway.cluster.ClusterNode;
import org.rueda.gateway.cluster.DeposedException;
import org.rueda.gateway.cluster.Tenure;
import org.rueda.gateway.fix.FixSnapshots;

/**
 * The gateways on a cluster's node. A follower folds the journal into the sessions' state, and so can take them over
 * as a server does after a crash. A leader's state runs ahead of the journal, so one that is deposed folds it anew.
 */
final class NodeCycle {
    private static final long FOLLOW_MILLIS = 20;

    private final Trading.Premises premises;
    private final ClusterNode node;
    private final BooleanSupplier goesOn;

    NodeCycle(Trading.Premises premises, ClusterNode node, BooleanSupplier goesOn) {
        this.premises = premises;
        this.node = node;
        this.goesOn = goesOn;
    }

    void run() throws IOException {
        while (goesOn.getAsBoolean()) {
            FixSnapshots snapshots = new FixSnapshots(premises.options().journal, premises.log());
            node.rewind(snapshots.state().records());
            try {
                followThenLead(snapshots);
            } catch (DeposedException e) {
                premises.log().accept("Cluster: this node no longer leads, as " + e.getMessage());
            }
        }
    }

    private void followThenLead(FixSnapshots snapshots) throws IOException {
        try (Selector selector = Selector.open()) {
            premises.listener().configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            while (goesOn.getAsBoolean() && !node.isElected()) {
                selector.select(key -> turnAway(), FOLLOW_MILLIS);
                node.follow(snapshots.state());
                if (snapshots.isDue()) {
                    snapshots.save();
                }
            }
        }
        if (!goesOn.getAsBoolean()) {
            snapshots.save();
            return;
        }
        try (Tenure tenure = node.lead(snapshots.state());
                Trading trading = new Trading(premises, snapshots, tenure)) {
            trading.serve(() -> {
                tenure.keep();
                return goesOn.getAsBoolean();
            });
        }
    }

    /** Without a Logout, whose sequence number could only be wrong. */
    private void turnAway() {
        try {
            SocketChannel client = premises.listener().accept();
            CloseHelper.quietClose(client);
        } catch (IOException e) {
            premises.log().accept("FIX cannot accept a connection: " + e.getMessage());
        }
    }
}
