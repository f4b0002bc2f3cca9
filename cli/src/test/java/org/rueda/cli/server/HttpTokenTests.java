package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.WebClient.pick;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.rueda.journal.Frame;
import org.rueda.journal.store.JournalReader;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;

/** Which tokens outlive a server, and which must not. */
final class HttpTokenTests extends WebFixture {
    @Test
    void aRestartKeepsTheLiveTokensAndBringsNoneBack() throws Exception {
        market.add("gone", Role.AUDITOR, "");
        WebClient removed = WebClient.logIn(market.url(), "alfa");
        List<WebClient> clients = List.of(as("alfa"), removed, as("alfa2"), as("beta"), as("audit"), as("gone"));
        removed.get("/auth/removeToken").ok();
        assertThat(pick(
                        as("oper")
                                .post("/api/sessions/drop", "{\"user\":\"ALFA2\"}")
                                .ok(),
                        "tokens"))
                .isEqualTo("1");
        market.logins.changePassword("beta", PasswordHash.of(TestMarket.PASSWORD, 1));
        market.logins.remove("gone");
        market.logins.remove("audit");
        market.add("audit", Role.AUDITOR, "");

        restart();
        assertThat(statuses(clients)).containsExactly(200, 401, 401, 401, 401, 401);
        market.stop();
        IoUtil.delete(market.journal.resolve("snapshots").toFile(), false);
        market.start();
        assertThat(statuses(clients)).containsExactly(200, 401, 401, 401, 401, 401);

        WebListener socket = market.closeLater(new WebListener(clients.get(0).at(market.url()), "/"));
        assertThat(pick(socket.send("{}").next(), "code")).isEqualTo("bad_request");
        market.elapse(Duration.ofHours(24));
        restart();
        assertThat(statuses(clients)).containsOnly(401);
    }

    @Test
    void aUsersOldestTokenMakesWayAndNoneIsInTheJournal() throws IOException {
        List<WebClient> clients = Stream.generate(() -> WebClient.logIn(market.url(), "alfa"))
                .limit(101)
                .toList();
        restart();

        assertThat(statuses(clients.subList(0, 2))).containsExactly(401, 200);
        try (JournalReader reader = JournalReader.open(market.journal)) {
            reader.drain((number, buffer, offset) -> assertThat(
                            buffer.getStringWithoutLengthAscii(offset, Frame.length(buffer, offset)))
                    .doesNotContain(clients.get(100).token, "pbkdf2"));
        }
    }

    @Test
    void aServerThatOnlyReadsTakesItsOwnTokensAndNoOthers() throws IOException {
        WebClient leaders = as("audit");
        try (ReadOnlyServer copy = new ReadOnlyServer(market.options)) {
            WebClient own = WebClient.logIn(copy.url(), "audit");
            own.get("/api/status").ok();
            assertThat(leaders.at(copy.url()).get("/api/status").status()).isEqualTo(401);
            own.post("/auth/removeToken?", "").ok();
            assertThat(own.get("/api/status").status()).isEqualTo(401);
        }
    }

    private List<Integer> statuses(List<WebClient> clients) {
        return clients.stream()
                .map(client -> client.at(market.url()).get("/api/status").status())
                .toList();
    }
}
