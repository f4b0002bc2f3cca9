package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.rueda.cli.server.RawClient.order;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloodTests extends MarketFixture {
    @Override
    void configure(ServerOptions options) {
        options.rateLimit(20);
    }

    /** The flood is forty seconds' worth at that pace, and is all sent before the test's clock moves. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFloodIsHeldToTheRateLimitAndThenLoggedOutWhileOthersTrade(boolean garbled) throws IOException {
        RawClient bystander = market.logOn("beta");
        RawClient flooder = market.logOn("alfa");
        for (int heartbeat = 0; heartbeat < 800; heartbeat++) {
            if (garbled) {
                flooder.write(
                        "8=FIXT.1.1|9=5|35=0|10=000|".replace('|', '\u0001').getBytes(ISO_8859_1));
            } else {
                flooder.send("0", "");
            }
        }
        while (flooder.socket.getInputStream().available() == 0) {
            market.elapse(Duration.ofMillis(200));
            bystander.expectNothing();
        }
        flooder.expect("35=5|58=Over the rate limit of 20 messages a second");
        bystander.enter(order("b1", "B1", 2, 1, "900"));
    }
}
