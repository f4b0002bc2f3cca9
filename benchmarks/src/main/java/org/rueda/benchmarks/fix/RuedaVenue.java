package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.rueda.engine.pipeline.Layout;
import org.rueda.gateway.ScratchMarket;
import org.rueda.gateway.Server;
import org.rueda.journal.store.Durability;

/** The whole server, with every rule and limit on but the rate limit. */
final class RuedaVenue implements Venue {
    private final ScratchMarket market;
    private final Server server;

    RuedaVenue(Path folder, Durability durability) throws IOException {
        market = new ScratchMarket(folder);
        server = market.start(durability);
    }

    @Override
    public InetSocketAddress address() {
        return server.fixAddress();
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
