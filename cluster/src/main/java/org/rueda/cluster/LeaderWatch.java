package org.rueda.cluster;

import org.jspecify.annotations.Nullable;
import org.rueda.cluster.Members.Member;

/** What a follower knows of its leader: where clients should go, and how its own journal compares with the log. */
final class LeaderWatch {
    /** A leader may apply an entry a moment after a follower has, so one look proves nothing. */
    private static final int LOOKS_AHEAD = 20;

    private final Members members;
    private final ReplicaService service;
    private final LoggedJournal journal;
    private final Faults faults;
    private long knownTerm = Consensus.NO_TERM;
    private long knownPosition;
    private int looksAhead;
    private volatile @Nullable String leaderUrl;

    LeaderWatch(Members members, ReplicaService service, LoggedJournal journal, Faults faults) {
        this.members = members;
        this.service = service;
        this.journal = journal;
        this.faults = faults;
    }

    /** For any thread. */
    @Nullable
    String leaderUrl() {
        return leaderUrl;
    }

    /** The leader, once this node has applied all that the leader had when it was last asked. */
    @Nullable
    Member leaderIfCaughtUp() {
        return knownTerm != Consensus.NO_TERM && service.position() >= knownPosition
                ? members.member(service.leader())
                : null;
    }

    /** For several times a second, with the term in which this node follows, if any. */
    void look(long term) {
        if (term != knownTerm) {
            knownTerm = Consensus.NO_TERM;
            leaderUrl = null;
        }
        if (term == Consensus.NO_TERM || term != service.term() || (term == knownTerm && journal.isLevel())) {
            looksAhead = 0;
            return;
        }
        NodeStatus leader = PeerClient.status(members.member(service.leader()));
        Long position = leader.position();
        if (!leader.is(NodeStatus.LEADER) || position == null) {
            return;
        }
        knownTerm = term;
        knownPosition = position;
        leaderUrl = leader.httpUrl();
        faults.note("this node follows node " + leader.member().node() + ", in term " + term);
        looksAhead = service.position() >= position ? looksAhead + 1 : 0;
        if (looksAhead >= LOOKS_AHEAD) {
            journal.requireLevel();
        }
    }
}
