package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.WebClient.each;

import org.junit.jupiter.api.Test;

final class HttpClosesTests extends WebFixture {
    /** At the money, with 74 days, 40% and no interest, the call is worth 7.1755, and its delta is 0.535878. */
    @Test
    void aStrayTradeIsFlaggedAndTheModelGivesTheCloseAndTheGreeks() {
        as("oper").command("configure settings=closing_price.model=true").ok();
        as("oper").command("spot symbol=GGAL price=100").ok();
        trade(TestMarket.CALL, 10, "0.5");
        advanceTo("2026-02-03 11:30:00");

        assertThat(each(
                        as("beta")
                                .get("/api/reports/prices?date=2026-02-02")
                                .ok()
                                .get("rows"),
                        "symbol close source flags"))
                .contains(TestMarket.CALL + " 7.18 model outlier");
        assertThat(each(
                        as("beta")
                                .get("/api/reports/greeks?date=2026-02-02")
                                .ok()
                                .get("rows"),
                        "symbol volatility_pct delta"))
                .anyMatch(row -> row.startsWith(TestMarket.CALL + " 40 0.53587"));
    }
}
