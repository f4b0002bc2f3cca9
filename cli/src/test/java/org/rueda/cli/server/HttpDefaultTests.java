package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.WebClient.each;
import static org.rueda.cli.server.WebClient.pick;

import org.junit.jupiter.api.Test;

final class HttpDefaultTests extends WebFixture {
    @Test
    void anOperatorFindsTheWeakAgentAndSeesItsDefaultThrough() {
        as("oper").command("configure settings=settlement.track_payments=true").ok();
        as("oper").command("fund agent=ALFA amount=900000").ok();
        trade(TestMarket.NEAR, 2, "100");

        String stress = "/api/stress?move=RFX=-10&by=";
        assertThat(pick(as("audit").get(stress + "agent").ok(), "rows/0/agent fund/agents/0 fund/covered"))
                .isEqualTo("BETA BETA true");
        assertThat(each(as("oper").get(stress + "position&account=B1").ok().get("rows"), "lots price stressed_price"))
                .containsExactly("2 100 90");
        assertThat(as("oper").get("/api/stress?move=RFX=-101").error())
                .contains("400")
                .contains("from -100 to 1000");

        as("oper").command("adjustment from=B1 to=A1 amount=500 reason=typo").ok();
        advanceTo("2026-02-04 11:30:00");
        as("oper").command("payment agent=BETA amount=100").ok();
        assertThat(each(as("beta").get("/api/defaults").ok().get("agents"), "agent overdue in_default"))
                .containsExactly("BETA true false");
        assertThat(as("beta")
                        .command("order id=x account=B1 side=buy lots=1 price=100 symbol=" + TestMarket.NEAR)
                        .error())
                .startsWith("422 overdue");
        as("oper").command("default agent=BETA").ok();
        as("alfa")
                .command("order id=bid account=A1 side=buy lots=2 price=100 symbol=" + TestMarket.NEAR)
                .ok();
        as("oper").command("close_out agent=BETA").ok();
        as("oper").command("settle_default agent=BETA").ok();

        assertThat(each(as("alfa").get("/api/reports/waterfall").ok().get("rows"), "agent layer contributor amount"))
                .containsExactly("BETA other_contributions ALFA 400");
        as("oper").command("default agent=BETA active=no").ok();
    }
}
