package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.aeron.Aeron;
import io.aeron.RethrowingErrorHandler;
import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.checksum.Checksums;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.NanosecondClusterClock;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.service.ClusterClock;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.File;
import java.util.stream.Collectors;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.rueda.cluster.Members.Member;
import org.rueda.journal.store.Durability;

/** How a node sets up Aeron: its folders, channels and timeouts. */
record AeronSettings(NodeFolder folder, Members members, Member self, Durability durability, Faults faults) {
    static final ClusterClock CLOCK = new NanosecondClusterClock();

    /** A leader that is silent for this long is replaced, and one that hears no majority steps down. */
    private static final long SILENCE_NANOS = MILLISECONDS.toNanos(1500);

    private static final long HEARTBEAT_NANOS = MILLISECONDS.toNanos(100);

    /** With a node missing, a ballot lasts this long, after a random wait of up to half as much. */
    private static final long BALLOT_NANOS = MILLISECONDS.toNanos(500);

    /** Driver and clients live and die in one process, so a silence between them is a pause, and ends by itself. */
    private static final long SAME_PROCESS_NANOS = DAYS.toNanos(1);

    private static final long CALL_NANOS = SECONDS.toNanos(30);
    private static final int SMALL_TERM_BYTES = 1 << 16;
    private static final int SEGMENT_BYTES = 1 << 26;

    /** Commands come only from the leader's own gateways. Aeron insists on a socket too, and gets one on loopback. */
    private static final String UNUSED_INGRESS = "aeron:udp?endpoint=127.0.0.1:0";

    private static final String INGRESS = "aeron:ipc?term-length=2m";

    /** Above the streams that Aeron's own parts use. */
    private static final int FIRST_EGRESS_STREAM = 1000;

    /** Earlier leaders' sessions linger while snapshots come faster than they time out. */
    private static final int MAX_SESSIONS = 1000;

    private String driverFolder() {
        return new File(folder.scratch(), "driver").getPath();
    }

    private int syncLevel() {
        return durability == Durability.SYNC ? 1 : 0;
    }

    private String udp(String parameters) {
        return "aeron:udp?interface=" + self.host() + "|" + parameters;
    }

    private String anyPort() {
        return "aeron:udp?endpoint=" + self.host() + ":0";
    }

    MediaDriver.Context driver() {
        MediaDriver.Context context = new MediaDriver.Context()
                .aeronDirectoryName(driverFolder())
                .dirDeleteOnShutdown(true)
                .threadingMode(ThreadingMode.INVOKER)
                .errorHandler(faults)
                .termBufferSparseFile(true)
                .ipcTermBufferLength(SMALL_TERM_BYTES)
                .publicationTermBufferLength(SMALL_TERM_BYTES)
                .receiverWildcardPortRange((self.port() + Member.PASSING) + " " + (self.port() + Members.PORTS - 1))
                .timerIntervalNs(HEARTBEAT_NANOS)
                .clientLivenessTimeoutNs(SAME_PROCESS_NANOS)
                .publicationUnblockTimeoutNs(2 * SAME_PROCESS_NANOS);
        return context.driverTimeoutMs(SAME_PROCESS_NANOS / 1_000_000);
    }

    Aeron.Context client() {
        return new Aeron.Context()
                .aeronDirectoryName(driverFolder())
                .errorHandler(faults)
                .subscriberErrorHandler(RethrowingErrorHandler.INSTANCE)
                .awaitingIdleStrategy(new SleepingIdleStrategy(MILLISECONDS.toNanos(1)))
                .driverTimeoutMs(SAME_PROCESS_NANOS / 1_000_000);
    }

    Archive.Context archive() {
        return new Archive.Context()
                .archiveDir(folder.archive())
                .markFileDir(folder.scratch())
                .archiveId(self.node())
                .threadingMode(ArchiveThreadingMode.INVOKER)
                .errorHandler(faults)
                .controlChannel("aeron:udp?endpoint=" + self.endpoint(Member.ARCHIVE))
                .replicationChannel(anyPort())
                .recordingEventsEnabled(false)
                .segmentFileLength(SEGMENT_BYTES)
                .recordChecksum(Checksums.crc32())
                .replayChecksum(Checksums.crc32())
                .fileSyncLevel(syncLevel())
                .catalogFileSyncLevel(syncLevel());
    }

    ConsensusModule.Context consensus(IdleStrategy idle) {
        return new ConsensusModule.Context()
                .clusterDir(folder.consensus())
                .markFileDir(folder.scratch())
                .clusterMemberId(self.node())
                .clusterMembers(members.all().stream().map(AeronSettings::entry).collect(Collectors.joining("|")))
                .clusterClock(CLOCK)
                .useAgentInvoker(true)
                .idleStrategySupplier(() -> idle)
                .archiveContext(archiveClient(1).idleStrategy(idle))
                .errorHandler(faults)
                .terminationHook(() -> {})
                .fileSyncLevel(syncLevel())
                .ingressChannel(UNUSED_INGRESS)
                .isIpcIngressAllowed(true)
                .logChannel(udp("term-length=8m"))
                .consensusChannel(udp("term-length=64k"))
                .followerCatchupChannel(udp("alias=catch-up"))
                .leaderArchiveControlChannel(udp("term-length=64k"))
                .replicationChannel(anyPort())
                .maxConcurrentSessions(MAX_SESSIONS)
                .leaderHeartbeatIntervalNs(HEARTBEAT_NANOS)
                .leaderHeartbeatTimeoutNs(SILENCE_NANOS)
                .startupCanvassTimeoutNs(2 * SILENCE_NANOS)
                .electionTimeoutNs(BALLOT_NANOS)
                .electionStatusIntervalNs(HEARTBEAT_NANOS / 2);
    }

    ClusteredServiceContainer.Context service(IdleStrategy idle) {
        return new ClusteredServiceContainer.Context()
                .clusterDir(folder.consensus())
                .markFileDir(folder.scratch())
                .serviceName("rueda-replica")
                .idleStrategySupplier(() -> idle)
                .archiveContext(archiveClient(2).idleStrategy(idle))
                .errorHandler(faults)
                .terminationHook(() -> {})
                .isRespondingService(false);
    }

    /**
     * A new leader greets the sessions of earlier ones again, under correlation ids that other drivers gave and its own
     * may repeat. So each term is answered on its own stream, or a leader could take an old session for its new one.
     */
    AeronCluster.Context ingress(Aeron aeron, long term) {
        return new AeronCluster.Context()
                .aeron(aeron)
                .errorHandler(faults)
                .messageTimeoutNs(CALL_NANOS)
                .ingressChannel(INGRESS)
                .egressChannel(Aeron.Context.IPC_CHANNEL)
                .egressStreamId(Math.toIntExact(FIRST_EGRESS_STREAM + term));
    }

    private static AeronArchive.Context archiveClient(int number) {
        return new AeronArchive.Context()
                .controlRequestChannel(AeronArchive.Configuration.localControlChannel())
                .controlResponseChannel(AeronArchive.Configuration.localControlChannel())
                .controlRequestStreamId(AeronArchive.Configuration.localControlStreamId())
                .controlResponseStreamId(200 + number)
                .messageTimeoutNs(CALL_NANOS);
    }

    /** Aeron's form. It wants an ingress endpoint, which is never opened. */
    private static String entry(Member member) {
        return String.join(
                ",",
                String.valueOf(member.node()),
                member.toString(),
                member.endpoint(Member.CONSENSUS),
                member.endpoint(Member.LOG),
                member.endpoint(Member.CATCH_UP),
                member.endpoint(Member.ARCHIVE));
    }
}
