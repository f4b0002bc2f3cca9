package org.rueda.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cli.Outcome;
import org.rueda.engine.ReleaseFixture;

/** This build takes over from a release's server, or its cluster, and the brokers notice only a restart. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReleasedSessionsTests {
    /** When each fixture's {@code session.txt} starts the release again, to record what it sends next. */
    private static final String RESTART = "2026-05-05 16:00:00";

    @TempDir
    Path folder;

    @Test
    void aKilledServersSessionsGoOn() throws Exception {
        fixSessionsGoOn("fix-killed");
    }

    @Test
    void aKilledClusterGoesOn() throws Exception {
        aClusterGoesOnFromItsLog("cluster-killed");
    }

    @Test
    @Tag("long")
    void aStoppedServersSessionsGoOn() throws Exception {
        fixSessionsGoOn("fix-stopped");
    }

    @Test
    @Tag("long")
    void aStoppedClusterGoesOn() throws Exception {
        aClusterGoesOnFromItsLog("cluster-stopped");
    }

    private void fixSessionsGoOn(String name) throws Exception {
        ReleaseFixture.of("0.1.0", name).unpack(folder);

        try (Venue venue = new Venue(Installation.ofThisBuild(), folder)) {
            venue.serve(RESTART);
            resumeAndTrade(venue);
            venue.stop();
        }

        verifiedDigest(Venue.journal(folder, 0));
    }

    private void aClusterGoesOnFromItsLog(String name) throws Exception {
        ReleaseFixture.of("0.1.0", name).unpack(folder);

        try (Venue venue = new Venue(Installation.ofThisBuild(), folder)) {
            venue.serveCluster(RESTART);
            venue.awaitAgreement();
            resumeAndTrade(venue);
            venue.awaitAgreement();
        }

        String digest = verifiedDigest(Venue.journal(folder, 0));
        assertThat(verifiedDigest(Venue.journal(folder, 1))).isEqualTo(digest);
        assertThat(verifiedDigest(Venue.journal(folder, 2))).isEqualTo(digest);
    }

    @Test
    void loginsKeepTheirPasswordsAndRoles() throws Exception {
        ReleaseFixture.of("0.1.0", "fix-stopped").unpack(folder);
        String order = """
                {"id":"h1","account":"ines","symbol":"PAMC300","side":"buy","lots":1,"price":10}""";

        try (Venue venue = new Venue(Installation.ofThisBuild(), folder)) {
            venue.serve(RESTART);

            assertThat(venue.logIn("norte", "another password").statusCode()).isEqualTo(401);
            assertThat(venue.send("norte", "order", order).statusCode()).isEqualTo(200);
            assertThat(venue.send("sur", "order", order).body()).contains("unknown_account");
            assertThat(venue.send("auditor", "order", order).statusCode()).isEqualTo(403);
            assertThat(venue.send("norte", "halt", "{}").statusCode()).isIn(403, 422);
            assertThat(venue.send("operator", "halt", "{}").statusCode()).isEqualTo(200);
        }
    }

    private void resumeAndTrade(Venue venue) throws Exception {
        try (Broker norte = new Broker(folder, venue.fixPorts(), "norte", "FIXT.1.1");
                Broker sur = new Broker(folder, venue.fixPorts(), "sur", "FIX.4.4");
                Broker auditor = new Broker(folder, venue.fixPorts(), "auditor", "FIXT.1.1")) {
            for (Map.Entry<String, Broker> user :
                    Map.of("norte", norte, "sur", sur, "auditor", auditor).entrySet()) {
                List<FixMessage> sent = transcript(user.getKey() + ".fix");
                assertWaitingReportsArrive(user.getValue(), sent, transcript(user.getKey() + ".next"));
                assertResends(user.getValue(), reports(sent));
            }

            norte.send("35=D|11=n1|1=ines|55=PAMC300|54=1|38=1|40=2|44=14");
            norte.await("11=n1|150=8");
            sur.send("35=D|11=s4|1=omar|55=PAMC300|54=2|38=5|40=2|44=14.5");
            sur.await("11=s4|150=F|32=5");
            FixMessage last = norte.await("11=n2|150=F|39=2|32=5|14=12");
            auditor.await("17=" + last.get(17));

            assertThat(last.get(37))
                    .isEqualTo(reports(transcript("norte.fix")).get(0).get(37));
            assertThat(reports(auditor.received()).stream()
                            .map(report -> report.get(17))
                            .filter(id -> !id.isEmpty()))
                    .as("ExecIDs")
                    .doesNotHaveDuplicates();
            for (Broker broker : List.of(norte, sur, auditor)) {
                assertThat(broker.sentTypes()).doesNotContain("3", "5");
                assertThat(broker.received()).noneMatch(message -> message.has("35=3") || message.has("141=Y"));
            }
        }
    }

    /** Just those that the release sent when it was started again, in their order, and numbered past all before. */
    private void assertWaitingReportsArrive(Broker broker, List<FixMessage> sent, List<FixMessage> sentNext)
            throws Exception {
        List<FixMessage> waiting = reports(sentNext);
        long stored = Long.parseLong(released().get("records"));
        assertThat(waiting).isNotEmpty();
        for (FixMessage report : waiting) {
            broker.await(String.join("|", report.content(stored)));
        }
        broker.ping();

        List<FixMessage> arrived = reports(broker.received());
        assertThat(arrived).hasSameSizeAs(waiting);
        for (int i = 0; i < waiting.size(); i++) {
            assertThat(arrived.get(i).fields()).containsAll(waiting.get(i).content(stored));
            assertThat(arrived.get(i).get(97)).isEqualTo(waiting.get(i).get(97));
        }
        int lastSent = sent.stream().mapToInt(FixMessage::number).max().orElseThrow();
        assertThat(broker.await("35=A").number()).isGreaterThan(lastSent);
    }

    /** Each comes under the number that it had, and no other report comes under a number from then. */
    private static void assertResends(Broker broker, List<FixMessage> reports) throws InterruptedException {
        int logon = broker.await("35=A").number();
        broker.send("35=2|7=1|16=0");
        for (FixMessage report : reports) {
            FixMessage again = broker.await("43=Y|34=" + report.number() + "|35=" + report.get(35));
            assertThat(again.fields()).containsAll(report.content(Long.MAX_VALUE));
        }
        broker.ping();

        assertThat(reports(broker.received()).stream().map(FixMessage::number).filter(number -> number < logon))
                .containsExactlyElementsOf(
                        reports.stream().map(FixMessage::number).toList());
    }

    private String verifiedDigest(Path journal) throws IOException {
        Outcome verified =
                rueda("verify", "--journal", journal, "--digest", released().get("digest"), "--format", "csv");
        assertThat(verified.exitCode()).as(verified.err()).isZero();
        assertThat(verified.err()).doesNotContain("never used", "secrets replaced");
        try (Stream<Path> snapshots = Files.list(journal.resolve("snapshots"))) {
            assertThat(snapshots).noneMatch(file -> file.toString().endsWith(".bad"));
        }
        return Printout.rows(verified.out()).get(0).get("digest");
    }

    private Map<String, String> released() throws IOException {
        return Printout.rows(Files.readString(folder.resolve("printed/verify.csv")))
                .get(0);
    }

    private List<FixMessage> transcript(String file) throws IOException {
        return Broker.read(folder.resolve("brokers").resolve(file));
    }

    /** The reports among some messages, by number, each as it first came. */
    private static List<FixMessage> reports(List<FixMessage> messages) {
        Map<Integer, FixMessage> byNumber = new TreeMap<>();
        messages.stream().filter(FixMessage::isReport).forEach(report -> byNumber.putIfAbsent(report.number(), report));
        return List.copyOf(byNumber.values());
    }
}
