package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.aeron.Aeron;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.ArchivingMediaDriver;
import io.aeron.archive.client.AeronArchive;
import io.aeron.archive.client.ReplicationParams;
import io.aeron.archive.codecs.RecordingSignal;
import io.aeron.driver.ThreadingMode;
import io.aeron.exceptions.AeronException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.rueda.cluster.Members.Member;

/**
 * Gives a node a peer's last snapshot, and the log as far as that peer knows it to be committed. The node is then like
 * one that stopped at that moment. It runs an archive of its own, while the node takes no part in the cluster.
 */
final class LogCopy {
    private static final long STALL_NANOS = SECONDS.toNanos(15);
    private static final long POLL_NANOS = MILLISECONDS.toNanos(2);

    private final AeronSettings settings;
    private final Member peer;
    private final BooleanSupplier isStopping;
    private final Set<RecordingSignal> signals = EnumSet.noneOf(RecordingSignal.class);
    private long copyId;

    LogCopy(AeronSettings settings, Member peer, BooleanSupplier isStopping) {
        this.settings = settings;
        this.peer = peer;
        this.isStopping = isStopping;
    }

    /** The node's own log stays as it was unless the whole copy is made. */
    void run() throws IOException {
        NodeFolder folder = settings.folder();
        File draft = folder.beginCopy();
        try (ArchivingMediaDriver driver = ArchivingMediaDriver.launch(
                        settings.driver().threadingMode(ThreadingMode.SHARED),
                        settings.archive()
                                .archiveDir(NodeFolder.archiveIn(draft))
                                .threadingMode(ArchiveThreadingMode.SHARED));
                Aeron aeron = Aeron.connect(settings.client()
                        .aeronDirectoryName(driver.mediaDriver().aeronDirectoryName()));
                AeronArchive archive =
                        AeronArchive.connect(settings.archiveClient(aeron).recordingSignalConsumer(this::onSignal))) {
            copy(archive, new PeerClient(peer, settings.options().secret()).logIndex())
                    .create(draft);
        } catch (AeronException e) {
            throw new IOException(e.getMessage(), e);
        }
        folder.commitCopy();
    }

    private LogIndex copy(AeronArchive archive, LogIndex source) throws IOException {
        if (source.terms().isEmpty()) {
            throw new IOException("it has no log yet");
        }
        List<LogIndex.Snapshot> snapshots = new ArrayList<>();
        for (LogIndex.Snapshot each : source.latest()) {
            snapshots.add(new LogIndex.Snapshot(
                    each.term(),
                    each.termStart(),
                    each.position(),
                    each.timestamp(),
                    replicate(archive, each.replicaId(), AeronArchive.NULL_POSITION),
                    replicate(archive, each.consensusId(), AeronArchive.NULL_POSITION)));
        }
        long logId = replicate(archive, source.logId(), source.end());
        long needed = snapshots.isEmpty() ? 0 : snapshots.get(0).position();
        if (archive.getStartPosition(logId) > needed || archive.getStopPosition(logId) != source.end()) {
            throw new IOException("its log was trimmed meanwhile");
        }
        return new LogIndex(logId, source.end(), source.terms(), snapshots);
    }

    /** Returns the copy's id. */
    private long replicate(AeronArchive archive, long recordingId, long stopPosition) throws IOException {
        signals.clear();
        copyId = Aeron.NULL_VALUE;
        archive.replicate(
                recordingId,
                AeronArchive.Configuration.controlStreamId(),
                AeronSettings.archiveChannel(peer),
                new ReplicationParams().stopPosition(stopPosition));
        long position = AeronArchive.NULL_POSITION;
        long deadlineNanos = System.nanoTime() + STALL_NANOS;
        while (!signals.contains(RecordingSignal.REPLICATE_END) || !signals.contains(RecordingSignal.STOP)) {
            if (isStopping.getAsBoolean()) {
                throw new IOException("this node is stopping");
            } else if (System.nanoTime() - deadlineNanos > 0) {
                long reached = copyId == Aeron.NULL_VALUE ? position : archive.getMaxRecordedPosition(copyId);
                if (reached == position) {
                    throw new IOException("nothing more came");
                }
                position = reached;
                deadlineNanos = System.nanoTime() + STALL_NANOS;
            } else if (archive.pollForRecordingSignals() == 0) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
        if (stopPosition == AeronArchive.NULL_POSITION && !signals.contains(RecordingSignal.SYNC)) {
            throw new IOException("a snapshot was cut short");
        }
        return copyId;
    }

    private void onSignal(long session, long call, long id, long subscription, long position, RecordingSignal signal) {
        signals.add(signal);
        copyId = id == Aeron.NULL_VALUE ? copyId : id;
    }
}
