package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.rueda.cli.Outcome;

class SimulationTests extends WebFixture {
    @Test
    void theOperatorTakesAClassThroughAnExpiryAndTheJournalSaysSo() throws IOException {
        assertThat(as("oper").post("/api/clock", "{\"speed\":60}").status()).isEqualTo(409);
        trade(TestMarket.CALL, 10, "5");
        market.stop();
        assertThatThrownBy(this::simulate).hasMessageContaining("users have traded in this journal");
        market.settings.put("simulation", "true");
        simulate();

        assertThat(set("{\"time\":\"2026-02-03 12:00:00\",\"speed\":60}")).isEqualTo("2026-02-03 12:00:00 60 true");
        market.elapse(Duration.ofSeconds(2));
        assertThat(clock(as("alfa").get("/api/clock").ok())).isEqualTo("2026-02-03 12:02:00 60 true");
        assertThat(as("oper")
                        .post("/api/clock", "{\"time\":\"2026-02-03 12:01:00\"}")
                        .text())
                .contains("never goes back");
        assertThat(as("oper").post("/api/clock", "{}").status()).isEqualTo(400);
        set("{\"time\":\"2026-04-20 12:00:00\"}");
        market.stop();

        assertThat(Outcome.rueda("events", "--type", "Lapsed", "--journal", market.journal)
                        .out())
                .contains("A1", "B1");
        assertThat(Outcome.rueda("verify", "--journal", market.journal).err()).contains("marked as a simulation");
        simulate();
        assertThat(clock(as("alfa").get("/api/clock").ok())).isEqualTo("2026-04-20 12:00:00 1 true");
    }

    private void simulate() throws IOException {
        Simulations.prepare(market.options, market.definition(), null);
        market.start();
        forgetClients();
    }

    private String set(String changes) {
        return clock(as("oper").post("/api/clock", changes).ok());
    }

    private static String clock(JsonNode answer) {
        return WebClient.pick(answer, "time speed simulation");
    }
}
