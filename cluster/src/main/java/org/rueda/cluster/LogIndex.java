package org.rueda.cluster;

import io.aeron.Aeron;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.RecordingLog;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a node's archive holds, as Aeron's recording log lists it: the log's terms, and the snapshots.
 *
 * @param logId the log's recording, or {@link Aeron#NULL_VALUE} if there is none yet
 * @param end a position up to which the log is committed
 * @param snapshots oldest first. Each takes two recordings at one position: the replica's, and then Aeron's own
 */
record LogIndex(long logId, long end, List<Term> terms, List<Snapshot> snapshots) {
    record Term(long term, long start, long timestamp) {}

    record Snapshot(long term, long termStart, long position, long timestamp, long replicaId, long consensusId) {}

    private static final int REPLICA_SERVICE = 0;

    /** Reads a node's own, while Aeron may be adding to it. Terms that start at {@code committed} are left out. */
    static LogIndex of(NodeFolder folder, long committed) {
        if (!folder.hasLog()) {
            return new LogIndex(Aeron.NULL_VALUE, 0, List.of(), List.of());
        }
        try (RecordingLog log = new RecordingLog(folder.consensus(), false)) {
            List<RecordingLog.Entry> entries =
                    log.entries().stream().filter(entry -> entry.isValid).toList();
            List<Snapshot> snapshots = snapshots(entries);
            long end = snapshots.stream().mapToLong(Snapshot::position).reduce(committed, Math::max);
            List<Term> terms = entries.stream()
                    .filter(entry -> entry.type == RecordingLog.ENTRY_TYPE_TERM && entry.termBaseLogPosition < end)
                    .map(entry -> new Term(entry.leadershipTermId, entry.termBaseLogPosition, entry.timestamp))
                    .toList();
            return new LogIndex(log.findLastTermRecordingId(), end, terms, snapshots);
        }
    }

    private static List<Snapshot> snapshots(List<RecordingLog.Entry> entries) {
        Map<Long, Long> replicaIds = new HashMap<>();
        List<RecordingLog.Entry> parts = entries.stream()
                .filter(entry -> entry.type == RecordingLog.ENTRY_TYPE_SNAPSHOT)
                .toList();
        parts.stream()
                .filter(part -> part.serviceId == REPLICA_SERVICE)
                .forEach(part -> replicaIds.put(part.logPosition, part.recordingId));
        List<Snapshot> snapshots = new ArrayList<>();
        for (RecordingLog.Entry part : parts) {
            Long replicaId = replicaIds.get(part.logPosition);
            if (part.serviceId != REPLICA_SERVICE && replicaId != null) {
                snapshots.add(new Snapshot(
                        part.leadershipTermId,
                        part.termBaseLogPosition,
                        part.logPosition,
                        part.timestamp,
                        replicaId,
                        part.recordingId));
            }
        }
        return snapshots;
    }

    /** Writes it as a new recording log in {@code directory}. */
    void create(File directory) {
        try (RecordingLog log = new RecordingLog(directory, true)) {
            terms.forEach(each -> log.appendTerm(logId, each.term, each.start, each.timestamp));
            for (Snapshot each : snapshots) {
                log.appendSnapshot(
                        each.replicaId, each.term, each.termStart, each.position, each.timestamp, REPLICA_SERVICE);
                log.appendSnapshot(
                        each.consensusId,
                        each.term,
                        each.termStart,
                        each.position,
                        each.timestamp,
                        ConsensusModule.Configuration.SERVICE_ID);
            }
            log.force(1);
        }
    }

    /** The last snapshot, if there is one. */
    List<Snapshot> latest() {
        return snapshots.subList(Math.max(0, snapshots.size() - 1), snapshots.size());
    }

    static LogIndex read(DataInput in) throws IOException {
        LogIndex index = new LogIndex(in.readLong(), in.readLong(), new ArrayList<>(), new ArrayList<>());
        for (int left = in.readInt(); left > 0; left--) {
            index.terms.add(new Term(in.readLong(), in.readLong(), in.readLong()));
        }
        for (int left = in.readInt(); left > 0; left--) {
            index.snapshots.add(new Snapshot(
                    in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong()));
        }
        return index;
    }

    /** For a peer, which has no use for any snapshot but the last. */
    void write(DataOutput out) throws IOException {
        write(out, logId, end);
        out.writeInt(terms.size());
        for (Term each : terms) {
            write(out, each.term, each.start, each.timestamp);
        }
        out.writeInt(latest().size());
        for (Snapshot each : latest()) {
            write(out, each.term, each.termStart, each.position, each.timestamp, each.replicaId, each.consensusId);
        }
    }

    private static void write(DataOutput out, long... numbers) throws IOException {
        for (long number : numbers) {
            out.writeLong(number);
        }
    }
}
