package org.rueda.web.primary;

import java.util.List;
import java.util.stream.Stream;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.backend.Commands;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.Route;
import org.rueda.web.route.WebSocketHandler;
import org.rueda.web.route.WebSocketSender;

/** What a program written for Primary calls. */
public final class PrimaryApi {
    private final ReadModel readModel;
    private final HistoryQueries history;
    private final OrderEntry entry;
    private final Spelling spelling;

    public PrimaryApi(ReadModel readModel, Commands commands, HistoryQueries history, boolean asPrimary) {
        this.readModel = readModel;
        this.history = history;
        entry = new OrderEntry(readModel, commands);
        spelling = asPrimary ? Spelling.PRIMARY : Spelling.FIRST_RELEASE;
    }

    public List<Route> routes() {
        return Stream.of(
                        new InstrumentRoutes(readModel).routes(),
                        new MarketDataRoutes(readModel, history).routes(),
                        entry.routes(),
                        new OrderQueries(readModel, spelling).routes(),
                        new RiskRoutes(readModel).routes())
                .flatMap(List::stream)
                .toList();
    }

    public WebSocketHandler connect(WebSocketSender sender) {
        return new Subscriber(readModel, entry, spelling, sender);
    }
}
