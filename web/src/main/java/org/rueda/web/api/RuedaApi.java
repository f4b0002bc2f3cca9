package org.rueda.web.api;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.rueda.web.mirror.Commands;
import org.rueda.web.mirror.HistoryQueries;
import org.rueda.web.mirror.Mirror;
import org.rueda.web.route.Route;

/** The routes under {@code /api}, with {@code /health} and {@code /metrics}. */
public final class RuedaApi {
    private RuedaApi() {}

    public static List<Route> routes(
            Mirror mirror, Commands commands, HistoryQueries history, LongSupplier webSockets) {
        return Stream.of(
                        new MarketRoutes(mirror).routes(),
                        new AccountRoutes(mirror).routes(),
                        new OrderRoutes(mirror).routes(),
                        new CommandRoutes(commands).routes(),
                        new ReportRoutes(mirror, history).routes(),
                        new AuditRoutes(history).routes(),
                        new OperationsRoutes(mirror, webSockets).routes())
                .flatMap(List::stream)
                .toList();
    }
}
