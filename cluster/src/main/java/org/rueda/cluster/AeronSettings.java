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
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.driver.media.PortManager;
import io.aeron.driver.media.UdpChannel;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.stream.Collectors;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.rueda.cluster.Members.Member;
import org.rueda.journal.store.Durability;

/** How a node sets up Aeron: its folders, channels, clocks and timeouts. */
record AeronSettings(NodeFolder folder, NodeOptions options, Durability durability, AeronAccess access, Faults faults) {
    /** A leader that is silent for this long is replaced, and one that hears no majority steps down. */
    private static final long SILENCE_NANOS = MILLISECONDS.toNanos(1500);

    private static final long HEARTBEAT_NANOS = MILLISECONDS.toNanos(100);

    /** With a node missing, a ballot lasts this long, after a random wait of up to half as much. */
    private static final long BALLOT_NANOS = MILLISECONDS.toNanos(500);

    private static final long SLOW_BALLOT_NANOS = SECONDS.toNanos(3);

    /** Driver and clients live and die in one process, so a silence between them is a pause, and ends by itself. */
    private static final long SAME_PROCESS_NANOS = DAYS.toNanos(1);

    private static final long CALL_NANOS = SECONDS.toNanos(30);
    private static final int SMALL_TERM_BYTES = 1 << 16;
    private static final int MAX_LOG_TERM_BYTES = 1 << 23;
    /** An entry takes up to an eighth of a term. */
    private static final int MIN_SEGMENT_BYTES = 1 << 20;

    private static final int MAX_SEGMENT_BYTES = 1 << 26;

    /** Commands come only from the leader's own venue. Aeron insists on a UDP channel too; this one has no socket. */
    private static final String UNUSED_INGRESS = "aeron:udp?control-mode=manual";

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

    private Member self() {
        return options.self();
    }

    /** The log is trimmed by whole segments, so they are a fraction of what lies between two snapshots. */
    private int segmentBytes() {
        long quarter = Long.highestOneBit(options.snapshotBytes() / 4);
        return (int) Math.max(MIN_SEGMENT_BYTES, Math.min(MAX_SEGMENT_BYTES, quarter));
    }

    static String archiveChannel(Member member) {
        return "aeron:udp?term-length=64k|endpoint=" + member.endpoint(Member.ARCHIVE);
    }

    private String anyPort() {
        return "aeron:udp?endpoint=" + self().host() + ":0";
    }

    /** These sizes are for a new log. One that exists keeps its own. */
    private String logChannel() {
        return "aeron:udp?term-length=" + Math.min(MAX_LOG_TERM_BYTES, segmentBytes()) + "|mtu="
                + Network.packetBytes(self().address(0).getAddress());
    }

    MediaDriver.Context driver() {
        int receiveBytes = Network.receiveBufferBytes();
        MediaDriver.Context context = new MediaDriver.Context()
                .aeronDirectoryName(driverFolder())
                .dirDeleteOnShutdown(true)
                .threadingMode(ThreadingMode.INVOKER)
                .errorHandler(faults)
                .termBufferSparseFile(true)
                .socketRcvbufLength(receiveBytes)
                .initialWindowLength(receiveBytes)
                .ipcTermBufferLength(SMALL_TERM_BYTES)
                .publicationTermBufferLength(SMALL_TERM_BYTES)
                .receiverWildcardPortRange((self().port() + Member.PASSING) + " " + (self().port() + Members.PORTS - 1))
                .senderPortManager(new OwnAddress(self().address(0).getAddress()))
                .epochClock(SteadyClock.MILLIS)
                .timerIntervalNs(HEARTBEAT_NANOS)
                .clientLivenessTimeoutNs(SAME_PROCESS_NANOS)
                .publicationUnblockTimeoutNs(2 * SAME_PROCESS_NANOS);
        return context.driverTimeoutMs(SAME_PROCESS_NANOS / 1_000_000);
    }

    Aeron.Context client() {
        return new Aeron.Context()
                .aeronDirectoryName(driverFolder())
                .errorHandler(faults)
                .epochClock(SteadyClock.MILLIS)
                .subscriberErrorHandler(RethrowingErrorHandler.INSTANCE)
                .awaitingIdleStrategy(new SleepingIdleStrategy(MILLISECONDS.toNanos(1)))
                .driverTimeoutMs(SAME_PROCESS_NANOS / 1_000_000);
    }

    Archive.Context archive() {
        return new Archive.Context()
                .archiveDir(folder.archive())
                .markFileDir(folder.scratch())
                .archiveId(self().node())
                .threadingMode(ArchiveThreadingMode.INVOKER)
                .errorHandler(faults)
                .controlChannel("aeron:udp?endpoint=" + self().endpoint(Member.ARCHIVE))
                .replicationChannel(anyPort())
                .epochClock(SteadyClock.MILLIS)
                .authenticatorSupplier(access::forArchive)
                .authorisationServiceSupplier(() -> AeronAccess::mayAskArchive)
                .archiveClientContext(new AeronArchive.Context().credentialsSupplier(access.peerCredentials()))
                .recordingEventsEnabled(false)
                .segmentFileLength(segmentBytes())
                .recordChecksum(Checksums.crc32())
                .replayChecksum(Checksums.crc32())
                .fileSyncLevel(syncLevel())
                .catalogFileSyncLevel(syncLevel());
    }

    /** @param isSlow whether an earlier election came to nothing, so that ballots get more time */
    ConsensusModule.Context consensus(IdleStrategy idle, boolean isSlow) {
        return new ConsensusModule.Context()
                .clusterDir(folder.consensus())
                .markFileDir(folder.scratch())
                .clusterMemberId(self().node())
                .clusterMembers(options.members().all().stream()
                        .map(AeronSettings::entry)
                        .collect(Collectors.joining("|")))
                .clusterClock(SteadyClock.INSTANCE)
                .epochClock(SteadyClock.MILLIS)
                .authenticatorSupplier(access::forConsensus)
                .useAgentInvoker(true)
                .idleStrategySupplier(() -> idle)
                .archiveContext(archiveClient(1).idleStrategy(idle))
                .errorHandler(faults)
                .terminationHook(() -> {})
                .fileSyncLevel(syncLevel())
                .ingressChannel(UNUSED_INGRESS)
                .isIpcIngressAllowed(true)
                .logChannel(logChannel())
                .consensusChannel("aeron:udp?term-length=64k")
                .followerCatchupChannel("aeron:udp?alias=catch-up")
                .leaderArchiveControlChannel("aeron:udp?term-length=64k")
                .replicationChannel(anyPort())
                .maxConcurrentSessions(MAX_SESSIONS)
                .leaderHeartbeatIntervalNs(HEARTBEAT_NANOS)
                .leaderHeartbeatTimeoutNs(SILENCE_NANOS)
                .startupCanvassTimeoutNs(2 * SILENCE_NANOS)
                .electionTimeoutNs(isSlow ? SLOW_BALLOT_NANOS : BALLOT_NANOS)
                .electionStatusIntervalNs(HEARTBEAT_NANOS / 2);
    }

    ClusteredServiceContainer.Context service(IdleStrategy idle) {
        return new ClusteredServiceContainer.Context()
                .clusterDir(folder.consensus())
                .markFileDir(folder.scratch())
                .epochClock(SteadyClock.MILLIS)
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
                .credentialsSupplier(access.ownCredentials())
                .ingressChannel(INGRESS)
                .egressChannel(Aeron.Context.IPC_CHANNEL)
                .egressStreamId(Math.toIntExact(FIRST_EGRESS_STREAM + term));
    }

    /** For the node's own upkeep of its archive. */
    AeronArchive.Context archiveClient(Aeron aeron) {
        return archiveClient(3).aeron(aeron).idleStrategy(new SleepingIdleStrategy(MILLISECONDS.toNanos(1)));
    }

    private AeronArchive.Context archiveClient(int number) {
        return new AeronArchive.Context()
                .credentialsSupplier(access.ownCredentials())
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

    /** Has each socket that Aeron sends from bound to the node's address, where it would be bound to all. */
    private record OwnAddress(InetAddress address) implements PortManager {
        @Override
        public InetSocketAddress getManagedPort(UdpChannel channel, InetSocketAddress wanted) {
            return new InetSocketAddress(address, wanted.getPort());
        }

        @Override
        public void freeManagedPort(InetSocketAddress bound) {}
    }
}
