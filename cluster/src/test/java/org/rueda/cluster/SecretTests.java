package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aeron.Aeron;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.security.AuthenticationException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.store.Durability;
import org.rueda.venue.login.LoginFile;

/** A cluster of one node, and what its ports give with its secret and without. */
@Timeout(120)
@EnabledOnOs(OS.LINUX) // Elsewhere 127.0.0.2 is not loopback, and there is no /proc.
class SecretTests {
    private static final MarketDefinition MARKET = new MarketDefinition("byma-2017", Map.of(), List.of());

    @TempDir
    Path folder;

    private final Members members =
            Members.parse("127.0.0.2:" + ClusterPorts.free().member(0).port());
    private final List<String> log = new CopyOnWriteArrayList<>();

    @Test
    void onlyAHolderOfTheSecretGetsTheJournalOrTheArchiveAndNobodyASession() throws IOException {
        Secret secret = Secret.create(folder.resolve("secret"));
        try (ClusterNode node = start(secret);
                LeaderTerm term = lead(node);
                Aeron aeron = Aeron.connect(new Aeron.Context()
                        .aeronDirectoryName(
                                folder.resolve("journal/cluster/run/driver").toString()));
                TestNode copy = new TestNode(folder.resolve("copy"), secret, List.of())) {
            for (Secret wrong : List.of(Secret.NONE, Secret.create(folder.resolve("other")))) {
                PeerClient stranger = new PeerClient(members.member(0), wrong);
                assertThatThrownBy(() -> stranger.copyJournal(copy.journal, () -> false))
                        .isInstanceOf(IOException.class);
                assertThatThrownBy(stranger::logIndex).isInstanceOf(IOException.class);
                assertThatThrownBy(() -> archive(aeron, wrong)).hasMessageContaining("authentication rejected");
            }
            assertThat(copy.journal.head().records()).isZero();
            assertThat(Replica.hasKey(copy.directory)).isFalse();
            assertThatThrownBy(() -> AeronCluster.connect(new AeronCluster.Context()
                            .aeron(aeron)
                            .credentialsSupplier(new AeronAccess(secret).peerCredentials())
                            .ingressChannel("aeron:ipc?term-length=64k")
                            .egressChannel("aeron:ipc?term-length=64k")))
                    .isInstanceOf(AuthenticationException.class);
            term.keep();

            PeerClient peer = new PeerClient(members.member(0), Secret.read(folder.resolve("secret")));
            peer.copyJournal(copy.journal, () -> false);
            assertThat(copy.digest()).isEqualTo(node.digest());
            long logId = peer.logIndex().logId();
            try (AeronArchive archive = archive(aeron, secret)) {
                assertThat(archive.getRecordingPosition(logId)).isPositive();
                assertThatThrownBy(() -> archive.purgeRecording(logId)).hasMessageContaining("unauthorised");
            }
        }
        assertThat(log).noneMatch(line -> line.contains("no secret"));
        assertThatThrownBy(() -> start(Secret.NONE))
                .hasMessageContainingAll(secret.fingerprint(), "this node has no secret", "--cluster-secret");
    }

    @Test
    void withoutASecretANodeStartsWithAWarningAndBindsOnlyItsOwnAddress() throws IOException {
        try (ClusterNode node = start(Secret.NONE);
                LeaderTerm term = lead(node)) {
            assertThat(term.isIdle()).isTrue();
            assertThat(log).anyMatch(line -> line.contains("rueda cluster secret FILE"));
            assertThat(udpAddressesOfThisProcess()).isNotEmpty().allMatch(address -> address.endsWith("0200007F"));
        }
    }

    @Test
    void aFileThatIsNoSecretIsRefusedAndASecretIsNeverOverwritten() throws IOException {
        Path file = folder.resolve("secret");
        Secret.create(file);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThatThrownBy(() -> Secret.create(file)).hasMessageContaining("exists already");
        for (String text : List.of("", "hunter2", "0".repeat(64), "a".repeat(65))) {
            Files.writeString(file, text);
            assertThatThrownBy(() -> Secret.read(file))
                    .hasMessageContainingAll(file.toString(), "rueda cluster secret");
        }
    }

    private AeronArchive archive(Aeron aeron, Secret secret) {
        return AeronArchive.connect(new AeronArchive.Context()
                .aeron(aeron)
                .credentialsSupplier(new AeronAccess(secret).peerCredentials())
                .controlRequestChannel(AeronSettings.archiveChannel(members.member(0)))
                .controlResponseChannel("aeron:udp?endpoint=127.0.0.2:0"));
    }

    private ClusterNode start(Secret secret) throws IOException {
        return new ClusterNode(
                new NodeOptions(members, 0).with(secret),
                PipelineOptions.in(folder.resolve("journal")).with(Durability.OS),
                MARKET,
                new LoginFile(folder),
                () -> SampleMarket.START,
                log::add);
    }

    private static LeaderTerm lead(ClusterNode node) throws IOException {
        RecordHandler ignored = (number, buffer, offset) -> {};
        while (!node.isElected() && !Thread.currentThread().isInterrupted()) {
            node.follow(ignored);
            LockSupport.parkNanos(MILLISECONDS.toNanos(10));
        }
        return node.lead(ignored);
    }

    /** As the kernel writes them, in hexadecimal. */
    private static List<String> udpAddressesOfThisProcess() throws IOException {
        Set<String> sockets = new HashSet<>();
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            try {
                sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            } catch (NoSuchFileException closed) {
                continue;
            }
        }
        List<String> addresses = new ArrayList<>();
        for (Path table : List.of(Path.of("/proc/self/net/udp"), Path.of("/proc/self/net/udp6"))) {
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] cells = line.strip().split(" +");
                if (sockets.contains("socket:[" + cells[9] + "]")) {
                    addresses.add(cells[1].split(":")[0]);
                }
            }
        }
        return addresses;
    }
}
