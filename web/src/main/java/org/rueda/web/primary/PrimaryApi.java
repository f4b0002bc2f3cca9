package org.rueda.web.primary;

import java.util.List;
import java.util.stream.Stream;
import org.rueda.web.mirror.Commands;
import org.rueda.web.mirror.HistoryQueries;
import org.rueda.web.mirror.Mirror;
import org.rueda.web.route.Route;
import org.rueda.web.route.WebSocketHandler;
import org.rueda.web.route.WebSocketSender;

/** What a program written for Primary calls. */
public final class PrimaryApi {
    private final Mirror mirror;
    private final HistoryQueries history;
    private final OrderEntry entry;

    public PrimaryApi(Mirror mirror, Commands commands, HistoryQueries history) {
        this.mirror = mirror;
        this.history = history;
        entry = new OrderEntry(mirror, commands);
    }

    public List<Route> routes() {
        return Stream.of(
                        new InstrumentRoutes(mirror).routes(),
                        new MarketDataRoutes(mirror, history).routes(),
                        entry.routes(),
                        new OrderQueries(mirror).routes(),
                        new RiskRoutes(mirror).routes())
                .flatMap(List::stream)
                .toList();
    }

    public WebSocketHandler connect(WebSocketSender sender) {
        return new Subscriber(mirror, entry, sender);
    }
}
