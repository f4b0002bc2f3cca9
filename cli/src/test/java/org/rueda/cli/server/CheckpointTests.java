package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;
import static org.rueda.cli.server.ClusterWatch.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.rueda.cli.Outcome;
import org.rueda.cli.witness.CheckpointFile;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.venue.CheckpointSigner;

/** One server that signs, and those who keep and check what it signed. */
class CheckpointTests extends WebFixture {
    private Path key;
    private Path published;
    private Path kept;

    @Override
    void configure(ServerOptions options) throws Exception {
        super.configure(options);
        key = folder.resolve("signing.key");
        kept = folder.resolve("checkpoints.csv");
        published = Files.writeString(
                folder.resolve("exchange.pub"), done("signing-key", key).out());
        options.signing(new CheckpointSigner.Options(key, false));
    }

    @Test
    void aRewrittenDayPassesAloneAndIsCaughtByAWitnessesFile() throws IOException {
        awaitCheckpoint(1);
        done("witness", "--url", market.url(), "--to", kept, "--key", published, "--once");
        market.stop();
        Path before = folder.resolve("before");
        done("backup", "--journal", market.journal, "--to", before);
        restartOn(null);
        trade(TestMarket.CALL, 10, "5");
        trade(TestMarket.CALL, 7, "6");
        advanceTo("2026-02-02 22:00:00");
        long endOfDay = Long.parseLong(
                as("audit").get("/api/reports/days").ok().at("/rows/0/records").asText());
        await("the end of the day to be signed", () -> latest().records() >= endOfDay);
        assertThat(witness().exitCode()).isZero();
        assertThat(done("verify", "--journal", market.journal, "--checkpoints", kept)
                        .out())
                .contains("it agrees with all " + latest().sequence() + " checkpoints");
        assertThat(rueda("verify", "--journal", before, "--checkpoints", kept).err())
                .contains("contradicts checkpoint 2", "a copy made before then");

        // The operator, who has the key, trades the day again without the second trade.
        market.stop();
        market.setTime(TestMarket.START);
        restartOn(before);
        assertThat(witness()).extracting(Outcome::exitCode).isEqualTo(1);
        trade(TestMarket.CALL, 10, "5");
        advanceTo("2026-02-02 22:00:00");
        IntStream.range(0, 20).forEach(i -> as("oper").command("clock").ok());
        market.elapse(Duration.ofSeconds(30));
        await("the new day to be signed", () -> latest().records() > endOfDay);

        done("verify", "--journal", market.journal);
        Outcome caught = rueda("verify", "--journal", market.journal, "--checkpoints", kept);
        Checkpoint second = CheckpointFile.read(kept).get(1);
        assertThat(caught.exitCode()).isEqualTo(1);
        assertThat(caught.err()).contains("contradicts " + second, "It agrees up to checkpoint 1", second.line());
        assertThat(witness().err()).contains("It is kept in " + kept + ".conflict");
        assertThat(CheckpointFile.read(Path.of(kept + ".conflict"))).isNotEmpty();
    }

    @Test
    void brokersGetThemOverFixAndTheManualsRecipeChecksThem() throws Exception {
        awaitCheckpoint(1);
        QuickFixClient broker = market.closeLater(new QuickFixClient(market.address(), "alfa", "FIX.4.4"));
        broker.awaitLogon().sendOwnType("UC", Map.of(263, "1"));
        String first = broker.await("35=B|148=Checkpoint 1").get(58);
        trade(TestMarket.CALL, 10, "5");
        market.elapse(Duration.ofSeconds(30));
        String second = broker.await("35=B|148=Checkpoint 2").get(58);
        assertThat(Checkpoint.parse(second)).isEqualTo(latest());
        assertThat(broker.sendOwnType("UC", Map.of(263, "0", 1182, "1"))
                        .await("35=B")
                        .get(58))
                .isEqualTo(first);

        Files.write(kept, List.of(first, second));
        done("verify", "--journal", market.journal, "--checkpoints", kept);
        assertThat(recipe()).containsExactly("Signature Verified Successfully", "It follows the one before");

        Files.write(kept, List.of(first.replace("12:00", "11:00"), second.replace("12:00", "11:00")));
        assertThat(recipe()).contains("Signature Verification Failure").doesNotContain("It follows the one before");
        Outcome forged = rueda("verify", "--journal", market.journal, "--checkpoints", kept);
        assertThat(forged.exitCode()).isEqualTo(2);
        assertThat(forged.err()).contains("checkpoints.csv", "proves nothing");
    }

    @Test
    void aKeyHandsOverToTheNextAndALostOneStopsTheWitness() throws IOException {
        awaitCheckpoint(1);
        assertThat(witness().exitCode()).isZero();
        String replacement = done("signing-key", key, "--replace").out();
        awaitCheckpoint(3);
        assertThat(witness().exitCode()).isZero();
        assertThat(replacement).contains(latest().key()).isNotEqualTo(Files.readString(published));

        market.stop();
        Files.delete(key);
        Files.writeString(published, done("signing-key", key).out());
        restartOn(null);
        await("a warning", () -> market.log.stream().anyMatch(line -> line.contains("--replace-lost-key")));
        assertThat(latest().sequence()).isEqualTo(3);
        market.stop();
        market.options.signing(new CheckpointSigner.Options(key, true));
        restartOn(null);
        awaitCheckpoint(4);

        assertThat(witness().err()).contains("never handed over");
        done("witness", "--url", market.url(), "--to", kept, "--key", published, "--once");
        assertThat(done("verify", "--journal", market.journal, "--checkpoints", kept)
                        .err())
                .contains("replaced with no word from the key before: 1");
        assertThat(done("report", "operator", "--journal", market.journal, "--all", "--format", "csv")
                        .out()
                        .lines()
                        .filter(row -> row.contains(",Checkpoint,"))
                        .map(row -> row.replaceAll(".*sequence=(\\d+).*", "$1")))
                .containsExactly("1", "2", "4");
    }

    private void restartOn(Path backup) throws IOException {
        if (backup != null) {
            IoUtil.delete(market.journal.toFile(), false);
            Files.move(backup, market.journal);
        }
        market.start();
        forgetClients();
    }

    private List<String> recipe() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("rueda.root"), "docs", "checkpoints.md"));
        Process shell = new ProcessBuilder(
                        "sh", "-c", manual.split("```sh\n", -1)[2].split("```", -1)[0])
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        return new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toList();
    }

    private Outcome witness() {
        return rueda("witness", "--url", market.url(), "--to", kept, "--once");
    }

    private void awaitCheckpoint(long sequence) {
        await("checkpoint " + sequence, () -> latest() != null && latest().sequence() >= sequence);
    }

    private Checkpoint latest() {
        return latest(market.url());
    }

    static Checkpoint latest(URI url) {
        JsonNode line = new WebClient(url, null).get("/api/checkpoints").ok().path("latest");
        return line.isTextual() ? Checkpoint.parse(line.asText()) : null;
    }

    static Outcome done(Object... arguments) {
        Outcome outcome = rueda(arguments);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return outcome;
    }
}
