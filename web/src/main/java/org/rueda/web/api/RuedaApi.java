package org.rueda.web.api;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.backend.Commands;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.Route;

/** The routes under {@code /api}, with {@code /health} and {@code /metrics}. */
public final class RuedaApi {
    private RuedaApi() {}

    public static List<Route> routes(
            ReadModel readModel, Commands commands, HistoryQueries history, LongSupplier webSockets) {
        return Stream.of(
                        new MarketRoutes(readModel).routes(),
                        new MinimumRoutes(readModel).routes(),
                        new PricingRoutes(readModel).routes(),
                        new ReferenceRoutes(readModel).routes(),
                        new ControlRoutes(readModel).routes(),
                        new AccountRoutes(readModel).routes(),
                        new CreditRoutes(readModel).routes(),
                        new OverviewRoutes(readModel).routes(),
                        new OrderRoutes(readModel).routes(),
                        new WaitingRoutes(readModel).routes(),
                        new DefaultRoutes(readModel).routes(),
                        new StressRoutes(history).routes(),
                        new TradeRoutes(readModel).routes(),
                        new ClockRoutes(readModel, commands).routes(),
                        new CommandRoutes(commands).routes(),
                        new ReportRoutes(readModel, history).routes(),
                        new AuditRoutes(readModel, history).routes(),
                        new CheckpointRoutes(readModel, history).routes(),
                        new OperationsRoutes(readModel, webSockets).routes())
                .flatMap(List::stream)
                .toList();
    }
}
