package org.rueda.gateway.http.primary;

import java.util.List;
import java.util.stream.Stream;
import org.rueda.gateway.http.mirror.Archive;
import org.rueda.gateway.http.mirror.Commands;
import org.rueda.gateway.http.mirror.Mirror;
import org.rueda.gateway.http.route.Conversation;
import org.rueda.gateway.http.route.Outlet;
import org.rueda.gateway.http.route.Route;

/** What a program written for Primary calls. */
public final class PrimaryApi {
    private final Mirror mirror;
    private final Archive archive;
    private final OrderEntry entry;

    public PrimaryApi(Mirror mirror, Commands commands, Archive archive) {
        this.mirror = mirror;
        this.archive = archive;
        entry = new OrderEntry(mirror, commands);
    }

    public List<Route> routes() {
        return Stream.of(
                        new InstrumentRoutes(mirror).routes(),
                        new MarketDataRoutes(mirror, archive).routes(),
                        entry.routes(),
                        new OrderQueries(mirror).routes(),
                        new RiskRoutes(mirror).routes())
                .flatMap(List::stream)
                .toList();
    }

    public Conversation converse(Outlet outlet) {
        return new Subscriber(mirror, entry, outlet);
    }
}
