package org.rueda.benchmarks.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.web.Visitor;
import org.rueda.cli.server.ScratchMarket;
import org.rueda.cli.server.Server;
import org.rueda.cli.server.ServerOptions;
import org.rueda.cli.server.WarmUp;
import org.rueda.engine.pipeline.Layout;
import org.rueda.journal.store.Durability;

/** The whole server, with every rule and limit on but the rate limit. */
final class RuedaAcceptor implements Acceptor {
    private final ScratchMarket market;
    private final Server server;

    /**
     * Parameters: {@code layout}; {@code connections}; {@code series}; {@code guests}, how many more logins; {@code
     * http}, {@code credit} and {@code warmed}, 1 for yes.
     */
    RuedaAcceptor(Setup setup, Durability durability) throws IOException {
        market = new ScratchMarket(setup.scratch());
        for (int i = 0; i < setup.number("guests", 0); i++) {
            market.addBroker(guest(i));
        }
        for (int i = 1; i < setup.number("connections", 1); i++) {
            market.addOperator(OrderStream.user(i));
        }

        ServerOptions options =
                market.options().durability(durability).layout(Layout.valueOf(setup.text("layout", "ADAPTIVE")));
        if (setup.number("http", 0) == 1) {
            options.httpAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        }
        server = market.start(options, ScratchMarket.symbols(setup.number("series", ScratchMarket.SYMBOLS.size())));
        if (setup.number("credit", 0) == 1) {
            checkCredit(new Visitor(requireNonNull(server.httpUrl()), market.password()));
        }
        if (setup.number("warmed", 0) == 1) {
            WarmUp.run();
        }
    }

    /** Under scenarios, against lines that no run uses up. */
    private static void checkCredit(Visitor operator) throws IOException {
        operator.send("configure", "{\"settings\":\"limits.credit=true|closing_price.model=true\"}");
        operator.send("underlying", "{\"symbol\":\"GGAL\",\"margin_method\":\"scenarios\"}");
        for (String broker : ScratchMarket.BROKERS) {
            operator.send("credit", "{\"agent\":\"" + broker + "\",\"amount\":100000000000}");
            operator.send("credit", "{\"account\":\"" + broker + "\",\"amount\":100000000000}");
        }
    }

    static String guest(int number) {
        return "guest" + number;
    }

    @Override
    public InetSocketAddress address() {
        return server.fixAddress();
    }

    @Override
    public @Nullable URI httpUrl() {
        return server.httpUrl();
    }

    @Override
    public String password() {
        return market.password();
    }

    @Override
    public void close() {
        server.close();
    }
}
