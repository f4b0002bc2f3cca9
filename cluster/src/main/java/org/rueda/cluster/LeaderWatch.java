package org.rueda.cluster;

import org.jspecify.annotations.Nullable;

/** A follower's eye on its leader: where clients should go, and whether its own journal has more than the log. */
final class LeaderWatch {
    /** A leader may apply an entry a moment after a follower has, so one look proves nothing. */
    private static final int LOOKS_AHEAD = 20;

    private final Members members;
    private final ReplicaService service;
    private final LoggedJournal journal;
    private final Faults faults;
    private long knownTerm = Consensus.NO_TERM;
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
        NodeStatus leader = Inquiries.status(members.member(service.leader()));
        Long position = leader.position();
        if (!leader.is(NodeStatus.LEADER) || position == null) {
            return;
        }
        knownTerm = term;
        leaderUrl = leader.httpUrl();
        faults.note("this node follows node " + leader.member().node() + ", in term " + term);
        looksAhead = service.position() >= position ? looksAhead + 1 : 0;
        if (looksAhead >= LOOKS_AHEAD) {
            journal.requireLevel();
        }
    }
}
