package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExampleTests extends MarketFixture {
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
}
