package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.cli.server.ClusterWatch.await;
import static org.rueda.cli.server.RawClient.order;

import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.rueda.cluster.ClusterException;
import org.rueda.cluster.NodeStatus;
import org.rueda.cluster.Secret;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CommitDecoder;
import org.rueda.journal.record.RevealDecoder;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalReader;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.Role;

/** A cluster's founding, its members and its log. */
class ClusterTests extends ClusterFixture {
    @Test
    void aLoneJournalFoundsAClusterWhoseDrawsAndSessionsOutlastItsLeader() throws IOException {
        RawClient alfa;
        try (TestMarket alone = new TestMarket(home(0)).start()) {
            alfa = alone.logOn("alfa");
            alfa.enter(order("alone", "A1", 1, 1, "5"));
            alfa.logout();
        }
        String key = Files.readString(journal(0).resolve("draw.key"));
        servesHttp = true;
        copyLogins();
        start(0, 1, 2);
        int first = watch.leaderOf(0, 1, 2);
        Integer[] rest = {(first + 1) % 3, (first + 2) % 3};
        assertThatThrownBy(() -> connect(rest[0], "alfa")).isInstanceOf(ConnectException.class);
        RawClient beta = connect(first, "beta");
        beta.logon(true);
        beta.enter(order("together", "B1", 2, 1, "5"));
        List<RawClient.Received> reports = changeAStop(beta);

        WebClient operator = WebClient.logIn(servers[first].httpUrl(), "oper");
        WebClient loggedOut = WebClient.logIn(servers[first].httpUrl(), "oper");
        loggedOut.get("/auth/removeToken").ok();
        String deposit = "deposit account=A2 asset=ARS amount=1";
        String answer = operator.withKey("k").command(deposit).ok().toString();

        stop(first);
        int second = watch.leaderOf(rest);
        RawClient back = connect(second, "alfa");
        back.nextNumber = alfa.nextNumber;
        back.logon(false).has("34=4");
        back.expect("34=5|150=F|11=alone");
        assertResent(reports, beta, second);

        int follower = rest[0] == second ? rest[1] : rest[0];
        WebClient again = operator.at(servers[second].httpUrl()).withKey("k");
        await("the new leader's HTTP", () -> again.get("/health").text().contains("\"duty\":\"leader\""));
        assertThat(again.command(deposit)).isEqualTo(new WebClient.Answer(200, answer, true));
        assertTokens(operator, loggedOut, rest);
        exerciseThroughTheLeaderAlone(second, follower);
        markets[second].setTime("2026-02-04 12:00:00");
        markets[second].elapse(Duration.ofSeconds(1));
        await("a snapshot on each", () -> Stream.of(rest).allMatch(this::hasClusterSnapshot));

        // The old leader comes back with nothing, and a follower with its snapshot.
        IoUtil.delete(journal(first).toFile(), false);
        start(first);
        watch.leaderOf(0, 1, 2);
        stop(follower);
        back.send("D", order("meanwhile", "A1", 1, 1, "4")).await("150=0|11=meanwhile");
        start(follower);
        String digest = watch.digestOf(0, 1, 2);

        assertOneHistoryWithoutTheKey(digest, key);
        assertThat(EngineSnapshots.in(journal(second)).list()).isNotEmpty();
    }

    private void assertOneHistoryWithoutTheKey(String digest, String key) {
        for (int node = 0; node < servers.length; node++) {
            assertThat(journal(node).resolve("draw.key")).hasContent(key);
            List<Integer> types = new ArrayList<>();
            try (JournalReader reader = JournalReader.openHashing(journal(node))) {
                reader.drain((number, buffer, offset) -> {
                    types.add(Frame.templateId(buffer, offset));
                    assertThat(buffer.getStringWithoutLengthAscii(offset, Frame.length(buffer, offset)))
                            .doesNotContain(key.strip());
                });
                assertThat(reader.digest()).isEqualTo(digest);
            }
            assertThat(types).containsOnlyOnce(CommitDecoder.TEMPLATE_ID).contains(RevealDecoder.TEMPLATE_ID);
        }
    }

    /** Returns reports that tell of the order as it no longer is. */
    private static List<RawClient.Received> changeAStop(RawClient beta) throws IOException {
        String stop = order("stop", "B2", 1, 1, "4").replace("40=2", "40=4|99=8");
        beta.send("D", stop).await("150=0|11=stop");
        List<RawClient.Received> reports = List.of(
                beta.send("G", "41=stop|99=9").expect("150=5|99=9"),
                beta.send("D", stop).expect("150=8|39=0|99=9"));
        beta.send("G", "41=stop|99=10").expect("150=5|99=10");
        return reports;
    }

    private void assertResent(List<RawClient.Received> reports, RawClient old, int node) throws IOException {
        RawClient again = connect(node, old.user);
        again.nextNumber = old.nextNumber;
        again.logon(false);
        again.send("2", "7=" + reports.get(0).get(34) + "|16=0");
        for (RawClient.Received report : reports) {
            assertThat(again.await("43=Y|34=" + report.get(34)).content()).isEqualTo(report.content());
        }
    }

    /** A cluster with no secret does not replicate them. */
    private void copyLogins() throws IOException {
        for (int node : List.of(1, 2)) {
            Files.copy(home(0).resolve(LoginFile.NAME), home(node).resolve(LoginFile.NAME));
        }
    }

    private void assertTokens(WebClient live, WebClient loggedOut, Integer... nodes) {
        for (int node : nodes) {
            live.at(servers[node].httpUrl()).get("/api/status").ok();
            assertThat(loggedOut.at(servers[node].httpUrl()).get("/api/status").status())
                    .isEqualTo(401);
        }
    }

    private void exerciseThroughTheLeaderAlone(int leader, int follower) {
        String exercise = "exercise account=A1 lots=1 symbol=" + TestMarket.CALL;
        WebClient reader = WebClient.logIn(servers[follower].httpUrl(), "alfa");
        await(
                "the trade",
                () -> reader.get("/api/reports/trades?date=all").text().contains(TestMarket.CALL));
        String leaderUrl = servers[leader].httpUrl().toString();
        await(
                "a pointer",
                () -> leaderUrl.equals(
                        reader.command(exercise).json().path("leader").asText()));
        assertThat(reader.command(exercise).error()).startsWith("503 not_leader");
        markets[leader].setTime("2026-02-03 12:00:00");
        WebClient.logIn(servers[leader].httpUrl(), "alfa").command(exercise).ok();
    }

    @Test
    void nodesThatDifferStayOutAndAMinorityAcknowledgesNothing() throws IOException {
        start(0, 1, 2);
        watch.leaderOf(0, 1, 2);
        stop(2);
        int leader = watch.leaderOf(0, 1);
        int follower = 1 - leader;
        assertThatThrownBy(() -> start(2, Map.of("session.close", "16:00")))
                .isInstanceOf(ClusterException.class)
                .hasMessageContainingAll("refuses to join", "has a different market");

        RawClient alfa = connect(leader, "alfa");
        alfa.logon(true);
        alfa.enter(order("held", "A1", 1, 1, "5"));
        stop(follower);
        alfa.send("D", order("unheld", "A1", 1, 1, "5")).expectEnd();
        assertThat(watch.status(leader).role()).isEqualTo("electing");

        // Someone trades on the follower's journal alone, against the advice.
        assertThatThrownBy(() -> new TestMarket(home(follower)).start())
                .isInstanceOf(JournalException.class)
                .hasMessageContaining("only the cluster may add to it");
        Path log = journal(follower).resolve("cluster");
        Files.move(log, folder.resolve("aside"));
        try (TestMarket alone = new TestMarket(home(follower)).start()) {
            alone.logOn("beta").enter(order("astray", "B1", 2, 1, "5"));
        }
        Files.move(folder.resolve("aside"), log);
        start(follower);
        assertThatThrownBy(servers[follower]::await)
                .isInstanceOf(JournalDamagedException.class)
                .hasMessageContaining("differs from the cluster's");
        assertThat(watch.status(follower).role()).isEqualTo(NodeStatus.UNREACHABLE);
    }

    @Test
    void underASecretLoginsAreSharedAndNodesJoinALogThatIsTrimmed() throws IOException {
        Secret secret = Secret.create(folder.resolve("secret"));
        nodeOptions = options -> options.with(secret).withSnapshotBytes(1 << 20);
        start(0, 1, 2);
        int leader = watch.leaderOf(0, 1, 2);
        int follower = (leader + 1) % 3;
        int away = (leader + 2) % 3;
        awaitTheLoginsOf(leader, follower, away);
        stop(away);

        markets[follower].add("gamma", Role.AGENT, "ALFA");
        markets[leader].logins.remove("beta");
        await("the new login", () -> markets[leader].logins.lines().containsKey("gamma"));
        RawClient gamma = connect(leader, "gamma");
        gamma.logon(true);
        enterOrders(gamma, 20_000);
        await("a snapshot", () -> hasClusterSnapshot(follower));
        enterOrders(gamma, 20_000);
        await(
                "a trimmed log",
                () -> Stream.of(leader, follower)
                        .allMatch(node -> watch.status(node).logStart() > 0));
        assertThat(journal(follower).resolve("cluster/archive/0-0.rec")).doesNotExist();

        // The one that was away is needed for a majority, and its log ends before the survivor's begins.
        stop(leader);
        start(away);
        int next = watch.leaderOf(follower, away);
        awaitTheLoginsOf(follower, away);
        assertThat(markets[away].logins.lines()).containsKey("gamma").doesNotContainKey("beta");

        // The old leader is replaced by a machine with nothing but an old copy of the logins.
        IoUtil.delete(home(leader).toFile(), false);
        start(leader);
        RawClient alfa = connect(next, "alfa");
        alfa.logon(true);
        while (!watch.status(leader).is(NodeStatus.FOLLOWER)) {
            enterOrders(alfa, 10);
        }
        awaitTheLoginsOf(next, leader);
        assertThat(markets[leader].logins.lines()).containsKey("gamma").doesNotContainKey("beta");
        watch.digestOf(0, 1, 2);

        String key = Files.readString(journal(next).resolve("draw.key")).strip();
        assertThat(journal(leader).resolve("draw.key")).hasContent(key);
        for (File file : journal(leader).resolve("cluster/archive").toFile().listFiles()) {
            assertThat(Files.readString(file.toPath(), ISO_8859_1).matches("(?s).*(" + key + "|order-|pbkdf2).*"))
                    .as("%s can be read", file)
                    .isFalse();
        }
    }

    private void awaitTheLoginsOf(int node, int... others) {
        await(
                "the same logins",
                () -> IntStream.of(others)
                        .allMatch(other -> markets[other].logins.lines().equals(markets[node].logins.lines())));
    }

    /** Each is refused or not, as the quotas say; all go through the log. */
    private void enterOrders(RawClient client, int count) throws IOException {
        for (int i = 1; i <= count; i++) {
            String id = "order-" + client.nextNumber;
            client.send("D", order(id, "A1", 1, 1, "5"));
            if (i % 500 == 0 || i == count) {
                client.await("11=" + id);
            }
        }
    }

    private boolean hasClusterSnapshot(int node) {
        // The log is the archive's recording 0, and each snapshot adds two.
        return Files.exists(journal(node).resolve("cluster/archive/2-0.rec"));
    }
}
