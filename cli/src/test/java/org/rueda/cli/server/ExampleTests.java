package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExampleTests extends WebFixture {
    @Test
    void theManualsExampleReadsTheBookBidsAndCancels() throws Exception {
        market.logOn("beta").enter(RawClient.order("b", "B1", 2, 7, "5.5"));
        String source = System.getProperty("rueda.root") + "/examples/quickfixj/src/main/java/Broker.java";
        ProcessBuilder example =
                ServerProcess.java(source, "" + market.address().getPort(), "alfa", "A1", TestMarket.CALL, "5");
        example.environment().put("RUEDA_PASSWORD", TestMarket.PASSWORD);
        Process process = example.start();
        assertThat(process.inputReader().lines())
                .containsExactly("offer 7 at 5.5", "order 2, status 0: Aceptada", "order 2, status 4: Cancelada");
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void theMarketMakerQuotesTheChainFollowsTheUnderlyingAndIsProtected() throws Exception {
        trade(TestMarket.CALL, 100, "5");
        trade(TestMarket.PUT, 100, "4");
        as("oper").command("underlying_price symbol=GGAL price=100").ok();
        String source = System.getProperty("rueda.root") + "/examples/quickfixj/src/main/java/MarketMaker.java";
        ProcessBuilder example =
                ServerProcess.java(source, "" + market.address().getPort(), "alfa2", "A2", "GGAL");
        example.environment().put("RUEDA_PASSWORD", TestMarket.PASSWORD);

        Process process = example.start();
        market.closeLater(process::destroy);
        Iterator<String> lines = process.inputReader().lines().iterator();
        assertThat(List.of(lines.next(), lines.next())).containsExactly("Protection set", "Quoted 2 options");
        as("oper").command("underlying_price symbol=GGAL price=102").ok();
        assertThat(lines.next()).isEqualTo("Quoted 2 options");
        String order = "order account=B1 lots=10 type=market id=";
        as("beta").command(order + "1 side=sell symbol=" + TestMarket.CALL).ok();
        as("beta").command(order + "2 side=buy symbol=" + TestMarket.CALL).ok();
        as("beta").command(order + "3 side=sell symbol=" + TestMarket.PUT).ok();
        assertThat(List.of(lines.next(), lines.next(), lines.next(), lines.next()))
                .containsExactly(
                        "Bought 10 GFGC100AB at 5.82",
                        "Sold 10 GFGC100AB at 6.18",
                        "Bought 10 GFGV100AB at 2.91",
                        "Protection tripped at lots 30, delta 10, vega 10");
        as("oper").command("underlying_price symbol=GGAL price=101").ok();
        assertThat(List.of(lines.next(), lines.next())).containsExactly("Protection set", "Quoted 2 options");
        process.getOutputStream().close();
        assertThat(lines.next()).isEqualTo("Sides cancelled: 4");
        assertThat(process.waitFor()).isZero();
    }
}
