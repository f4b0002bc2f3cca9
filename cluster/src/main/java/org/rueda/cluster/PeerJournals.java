package org.rueda.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.AgentTerminationException;
import org.rueda.cluster.Members.Member;

/** Takes from the other nodes' journals the records that this node must not work out for itself. */
final class PeerJournals implements LoggedJournal.Peers {
    /** How long a node that does not answer is waited for, in case it alone has the records. */
    private static final long GRACE_NANOS = SECONDS.toNanos(10);

    private static final long RETRY_NANOS = MILLISECONDS.toNanos(100);

    private final NodeOptions options;
    private final Faults faults;
    private final BooleanSupplier isStopping;

    PeerJournals(NodeOptions options, Faults faults, BooleanSupplier isStopping) {
        this.options = options;
        this.faults = faults;
        this.isStopping = isStopping;
    }

    @Override
    public boolean extend(LoggedJournal journal) {
        long held = journal.head().records();
        long deadlineNanos = System.nanoTime() + GRACE_NANOS;
        for (; !isStopping.getAsBoolean(); LockSupport.parkNanos(RETRY_NANOS)) {
            List<NodeStatus> answers = NodeStatus.of(options.others()).stream()
                    .filter(status -> status.records() != null)
                    .toList();
            NodeStatus longest = answers.stream().max(NodeStatus.BY_RECORDS).orElse(null);
            if (longest != null && requireNonNull(longest.records()) > held) {
                copy(longest.member(), journal);
                if (journal.head().records() > held) {
                    return true;
                }
            } else if (answers.size() == options.others().size()
                    || (answers.size() + 1 >= options.members().majority() && System.nanoTime() - deadlineNanos > 0)) {
                return false;
            } else {
                faults.note("waiting for the other nodes, whose journals may have records that this one lacks");
            }
        }
        throw new AgentTerminationException("the node is stopping");
    }

    private void copy(Member peer, LoggedJournal journal) {
        faults.note("taking the records after " + journal.head().records() + " from node " + peer.node());
        try {
            new PeerClient(peer, options.secret()).copyJournal(journal, isStopping);
        } catch (IOException e) {
            faults.note("the copy of node " + peer.node() + "'s journal broke off, and will go on");
        }
    }
}
