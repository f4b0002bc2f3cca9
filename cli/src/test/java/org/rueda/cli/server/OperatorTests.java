package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What an operator's commands do to the log and to what FIX clients are told. */
class OperatorTests extends WebFixture {
    @Test
    void aWarningIsLoggedWhenItIsGivenAndNotAgainAtARestart() throws IOException {
        as("oper").command("spot symbol=GGAL price=2000").ok();
        as("oper").command("spot symbol=GGAL price=200").ok();
        restart();
        market.stop();

        assertThat(market.log)
                .filteredOn(line -> line.contains("far from"))
                .containsExactly("Warning: 200 for GGAL is far from its last price, 2000");
    }

    @Test
    void theContractMultiplierKeepsTheFractionThatASplitLeaves() throws IOException {
        as("oper").command("split symbol=GGAL old_shares=40 new_shares=1").ok();

        assertThat(market.logOn("alfa")
                        .send("x", "320=all|559=4")
                        .expect("35=y")
                        .all(231))
                .contains("2.5")
                .doesNotContain("2");
    }
}
