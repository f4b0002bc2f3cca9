package org.rueda.cli.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;

/** Gives each test a market of its own, with HTTP. */
abstract class WebFixture extends MarketFixture {
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final Map<String, WebClient> clients = new HashMap<>();
    private int orders;

    @Override
    void configure(ServerOptions options) throws Exception {
        options.httpAddress(ANY_PORT);
    }

    WebClient as(String user) {
        return clients.computeIfAbsent(user, absent -> WebClient.logIn(market.url(), user));
    }

    WebListener listen(String user, String path) {
        return market.closeLater(new WebListener(as(user), path));
    }

    /** Alfa's account A1 writes, and beta's B1 buys. Their orders' ids start with their users' names. */
    void trade(String symbol, int lots, String price) {
        String terms = ++orders + " symbol=" + symbol + " lots=" + lots + " price=" + price;
        as("alfa").command("order account=A1 side=sell id=alfa-" + terms).ok();
        as("beta").command("order account=B1 side=buy id=beta-" + terms).ok();
    }

    void advanceTo(String time) {
        market.setTime(time);
        as("oper").command("clock").ok();
    }

    /** Two days, with a trade, a close, margin and a call on the first, and a draw of 3 lots in 10 on the second. */
    void tradeAndDraw() {
        trade(TestMarket.CALL, 10, "5");
        as("oper").command("spot symbol=GGAL price=104").ok();
        advanceTo("2026-02-03 12:30:00");
        as("beta")
                .command("exercise account=B1 lots=3 symbol=" + TestMarket.CALL)
                .ok();
        advanceTo("2026-02-03 15:30:00");
    }

    void restart() throws IOException {
        market.stop();
        market.start();
        forgetClients();
    }

    /** For a server that has started again, on another port. */
    void forgetClients() {
        clients.clear();
    }
}
