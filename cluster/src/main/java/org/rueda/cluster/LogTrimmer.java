package org.rueda.cluster;

import io.aeron.Aeron;
import io.aeron.archive.client.AeronArchive;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Deletes what lies before a node's last snapshot but one. The stretch between the two lets a node that was away
 * briefly catch up from the log; one that was away longer needs a {@link LogCopy}.
 */
final class LogTrimmer {
    private static final int KEPT_SNAPSHOTS = 2;

    private record Recording(long start, int termBytes, int segmentBytes) {}

    private final NodeFolder folder;
    private long trimmedIndexBytes = -1;
    private volatile long start;

    LogTrimmer(NodeFolder folder) {
        this.folder = folder;
    }

    /** For any thread: the position of the first entry that the node is known to have. */
    long start() {
        return start;
    }

    /** Does nothing unless there has been a snapshot or an election since it last succeeded. */
    void trim(Consensus consensus) {
        long indexBytes = folder.recordingLog().length();
        if (indexBytes == trimmedIndexBytes) {
            return;
        }
        LogIndex index = LogIndex.of(folder, 0);
        try (AeronArchive archive = consensus.connectToArchive()) {
            Map<Long, Recording> recordings = recordings(archive);
            Recording log = recordings.get(index.logId());
            start = log == null ? 0 : log.start;
            int firstKept = index.snapshots().size() - KEPT_SNAPSHOTS;
            if (log != null && firstKept >= 0) {
                for (LogIndex.Snapshot old : index.snapshots().subList(0, firstKept)) {
                    LongStream.of(old.replicaId(), old.consensusId())
                            .filter(recordings::containsKey)
                            .forEach(archive::purgeRecording);
                }
                long kept = index.snapshots().get(firstKept).position();
                long segment = AeronArchive.segmentFileBasePosition(log.start, kept, log.termBytes, log.segmentBytes);
                if (segment > log.start) {
                    archive.purgeSegments(index.logId(), segment);
                    start = segment;
                }
            }
        }
        trimmedIndexBytes = indexBytes;
    }

    /** The position after the last entry that the node has. */
    long end(Consensus consensus) {
        long logId = LogIndex.of(folder, 0).logId();
        try (AeronArchive archive = consensus.connectToArchive()) {
            return logId == Aeron.NULL_VALUE ? 0 : archive.getMaxRecordedPosition(logId);
        }
    }

    private static Map<Long, Recording> recordings(AeronArchive archive) {
        Map<Long, Recording> recordings = new HashMap<>();
        archive.listRecordings(
                0,
                Integer.MAX_VALUE,
                (session, call, id, from, to, start, stop, first, segment, term, mtu, image, stream, a, b, source) ->
                        recordings.put(id, new Recording(start, term, segment)));
        return recordings;
    }
}
