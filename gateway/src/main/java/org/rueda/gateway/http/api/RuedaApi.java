package org.rueda.gateway.http.api;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.rueda.gateway.http.mirror.Archive;
import org.rueda.gateway.http.mirror.Commands;
import org.rueda.gateway.http.mirror.Mirror;
import org.rueda.gateway.http.route.Route;

/** The routes under {@code /api}, with {@code /health} and {@code /metrics}. */
public final class RuedaApi {
    private RuedaApi() {}

    public static List<Route> routes(Mirror mirror, Commands commands, Archive archive, LongSupplier webSockets) {
        return Stream.of(
                        new MarketRoutes(mirror).routes(),
                        new AccountRoutes(mirror).routes(),
                        new OrderRoutes(mirror).routes(),
                        new CommandRoutes(commands).routes(),
                        new ReportRoutes(mirror, archive).routes(),
                        new AuditRoutes(archive).routes(),
                        new OperationsRoutes(mirror, webSockets).routes())
                .flatMap(List::stream)
                .toList();
    }
}
