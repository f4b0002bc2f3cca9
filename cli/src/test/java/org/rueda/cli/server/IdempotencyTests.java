package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.WebClient.pick;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cli.server.WebClient.Answer;
import org.rueda.journal.Frame;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.JournalWriter;

/** A command that is sent again with its key acts once, and is answered alike. */
@Timeout(120)
final class IdempotencyTests extends WebFixture {
    private static final String DEPOSIT = "deposit account=A1 asset=ARS amount=1";

    @Test
    void acceptancesRefusalsAndWarningsAreRepeatedAcrossRestartsAndDays() throws IOException {
        as("oper").command("spot symbol=GGAL price=100").ok();
        List<String> commands = List.of(
                DEPOSIT,
                "spot symbol=GGAL price=1000",
                "withdraw account=A1 asset=ARS amount=5",
                "order id=a account=A2 side=buy lots=1 price=1 symbol=" + CALL);
        List<Answer> first = commands.stream()
                .map(line -> as("oper").withKey(line).command(line))
                .toList();
        assertThat(first).extracting(Answer::status).containsExactly(200, 200, 422, 200);
        assertThat(first).noneMatch(Answer::isRepeat);
        assertThat(first.get(1).text()).contains("far_price");
        as("oper").command("deposit account=A1 asset=ARS amount=10").ok();

        List<Answer> repeats = first.stream()
                .map(answer -> new Answer(answer.status(), answer.text(), true))
                .toList();
        for (int round = 0; round < 3; round++) {
            assertThat(commands.stream().map(line -> as("oper").withKey(line).command(line)))
                    .isEqualTo(repeats);
            advanceTo("2026-02-0" + (3 + 2 * round) + " 12:00:00");
            market.stop();
            if (round == 1) {
                IoUtil.delete(market.journal.resolve("snapshots").toFile(), false);
            }
            market.start();
            forgetClients();
        }
        assertThat(deposited(as("oper"))).isEqualTo("11");

        advanceTo("2026-02-10 12:00:00");
        assertThat(as("oper").withKey(DEPOSIT).command(DEPOSIT).isRepeat()).isFalse();
    }

    @Test
    void aKeyIsOneUsersAndForOneRequest() {
        WebClient keyed = as("oper").withKey("k");
        assertThat(keyed.command("deposit account=A1 asset=ARS amount=x").status())
                .isEqualTo(400);
        keyed.command(DEPOSIT).ok();

        assertThat(keyed.post(
                                "/api/commands/deposit",
                                "{\"amount\":1,\"id\":null,\"asset\":\"ARS\",\"account\":\"A1\"}")
                        .isRepeat())
                .isTrue();
        assertThat(keyed.command(DEPOSIT + "0").error()).startsWith("409 key_reused");
        assertThat(keyed.command(DEPOSIT.replace("deposit", "withdraw")).error())
                .startsWith("409 key_reused");
        assertThat(keyed.get("/rest/order/cancelById?clOrdId=1").error()).startsWith("409 key_reused");
        assertThat(as("oper").withKey("k".repeat(256)).command(DEPOSIT).error()).startsWith("400 bad_request");
        assertThat(as("alfa").withKey("k").command("cancel_all").isRepeat()).isFalse();
        assertThat(deposited(as("oper"))).isEqualTo("1");
    }

    @Test
    void primarysRequestsKeepTheirIdsEvenOnceTheOrderIsGone() {
        String order = "/rest/order/newSingleOrder?account=A1&side=buy&orderQty=1&price=1&symbol=" + CALL;
        JsonNode entered = as("alfa").withKey("o").get(order).ok();
        String cancel = "/rest/order/cancelById?clOrdId=" + pick(entered, "order/clientId");
        JsonNode cancelled = as("alfa").withKey("c").get(cancel).ok();
        advanceTo("2026-02-03 12:00:00");

        assertThat(as("alfa").withKey("o").get(order).ok()).isEqualTo(entered);
        assertThat(as("alfa").withKey("c").get(cancel).ok()).isEqualTo(cancelled);
        assertThat(as("alfa").get("/rest/order/all?accountId=A1").ok().get("orders"))
                .isEmpty();
    }

    @Test
    void keysSentManyTimesAtOnceThroughAKillActOnce(@TempDir Path home) throws Exception {
        int keys = 150;
        Map<Integer, String> answers = new ConcurrentHashMap<>();
        WebClient operator;
        try (ServerProcess victim = new ServerProcess(ServerProcess.withHttp(home))) {
            operator = WebClient.logIn(
                    URI.create("http://127.0.0.1:" + victim.address().getPort()), "oper");
            sendEachFourTimes(operator, keys, answers, () -> {
                if (answers.size() >= keys / 3) {
                    victim.kill();
                }
            });
        }
        assertThat(answers.size()).isBetween(keys / 3, keys - 1);

        try (TestMarket next = new TestMarket(home)) {
            next.options.httpAddress(ANY_PORT);
            WebClient back = operator.at(next.start().url());
            sendEachFourTimes(back, keys, answers, () -> {});
            assertThat(answers.values()).hasSize(keys).doesNotHaveDuplicates();
            assertThat(deposited(back)).isEqualTo(Integer.toString(keys));
        }
    }

    @Test
    void aKeyWhoseCommandACrashLostIsNotTakenForTheNextCommands(@TempDir Path home) throws IOException {
        long lost = as("oper").withKey("k").command(DEPOSIT).ok().get("record").asLong();
        market.stop();
        Files.copy(market.logins.path(), home.resolve(market.logins.path().getFileName()));
        try (JournalReader reader = JournalReader.open(market.journal);
                JournalWriter writer =
                        JournalWriter.open(home.resolve("journal"), Durability.OS, (n, record, at) -> {})) {
            ExpandableArrayBuffer kept = new ExpandableArrayBuffer();
            int length = 0;
            while (reader.next() && reader.records() < lost) {
                kept.putBytes(length, reader.buffer(), reader.offset(), Frame.length(reader.buffer(), reader.offset()));
                length += Frame.length(reader.buffer(), reader.offset());
            }
            writer.append(kept, 0, length);
        }

        try (TestMarket next = new TestMarket(home)) {
            next.options.httpAddress(ANY_PORT);
            WebClient back = as("oper").at(next.start().url());
            back.command(DEPOSIT).ok();
            assertThat(back.withKey("k").command(DEPOSIT).isRepeat()).isFalse();
            assertThat(deposited(back)).isEqualTo("2");
        }
    }

    /** Every answer that comes must be its key's first. A call that the kill cuts off gets none. */
    private static void sendEachFourTimes(WebClient client, int keys, Map<Integer, String> answers, Runnable after)
            throws Exception {
        List<Callable<Object>> calls = IntStream.range(0, 4 * keys)
                .mapToObj(call -> Executors.callable(() -> {
                    try {
                        String answer = client.withKey("k" + call / 4)
                                .command(DEPOSIT)
                                .ok()
                                .toString();
                        assertThat(answers.computeIfAbsent(call / 4, first -> answer))
                                .isEqualTo(answer);
                        after.run();
                    } catch (CompletionException e) {
                        assertThat(e).hasCauseInstanceOf(IOException.class);
                    }
                }))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(16);
        try {
            for (Future<Object> call : threads.invokeAll(calls)) {
                call.get();
            }
        } finally {
            threads.shutdown();
        }
    }

    private static String deposited(WebClient client) {
        return pick(client.get("/api/account?account=A1").ok(), "collateral/0/amount");
    }
}
