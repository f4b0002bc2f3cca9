package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Rows;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.OrderReport;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** An account's working orders, and what has lately become of its orders. */
final class OrderRoutes {
    private static final int WORKING = 200;
    private static final int MAX_WORKING = 10_000;
    private static final int RECENT = 30;

    /** Both lists are newest first. */
    record Orders(List<Shown> working, boolean truncated, List<Shown> recent) {}

    /**
     * Stop price, display and expire date are given only for a working order that has them.
     *
     * @param lastPrice for a report of a fill, with its lots
     * @param triggeredAt the stop price of a working order that has been set off
     * @param bust for a report that tells of a change to one of the order's trades
     */
    record Shown(
            long order,
            String id,
            @Nullable String time,
            String symbol,
            String side,
            String type,
            String tif,
            @Nullable BigDecimal price,
            long lots,
            long filled,
            BigDecimal average,
            String status,
            String reason,
            @Nullable BigDecimal stopPrice,
            @Nullable Long display,
            @Nullable String expireDate,
            @Nullable Bust bust,
            @Nullable BigDecimal lastPrice,
            long lastLots,
            @Nullable BigDecimal triggeredAt) {}

    /** @param newPrice null if the trade was undone */
    record Bust(long trade, @Nullable BigDecimal newPrice) {}

    private final ReadModel readModel;

    OrderRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/api/orders", Route.ALL, "An account's working orders, and its latest order reports")
                        .needs("account", FieldType.NAME, "")
                        .takes(
                                "limit",
                                FieldType.COUNT,
                                "Of working orders; default " + WORKING + ", at most " + MAX_WORKING)
                        .answersLive(Orders.class, request -> readModel.read(market -> orders(market, request))),
                Route.get("/api/order", Route.ALL, "Where an order stands that is live, or ended today")
                        .needs("order", FieldType.COUNT, "Its number")
                        .answers(Shown.class, request -> readModel.read(market -> order(market, request))));
    }

    private static Shown order(LiveMarket market, Request request) {
        long number = Canonical.parseCount("order", request.text("order"));
        OrderReport report = market.order(request.login(), number);
        if (report == null) {
            throw HttpError.notFound("You have no order " + number + " today");
        }
        return shown(report, null, market.engine().books().order(number));
    }

    private static Orders orders(LiveMarket market, Request request) {
        Account account = Lookup.account(market, request);
        long limit = request.count("limit", WORKING, MAX_WORKING);
        List<Shown> working = market.working(account)
                .limit(limit + 1)
                .map(report -> shown(report, null, market.engine().books().order(report.number())))
                .toList();
        List<Shown> recent = market.orders()
                .of(account)
                .filter(report -> report.status() != OrderReport.Status.CANCEL_DONE)
                .limit(RECENT)
                .map(report -> shown(report, Canonical.time(report.timeNanos()), null))
                .toList();
        return new Orders(working.stream().limit(limit).toList(), working.size() > limit, recent);
    }

    private static Shown shown(OrderReport report, @Nullable String time, @Nullable Order live) {
        OrderReport.Bust bust = report.bust();
        return new Shown(
                report.number(),
                report.id(),
                time,
                report.series().symbol(),
                Rows.word(report.side()),
                Rows.word(report.type()),
                Rows.word(report.tif()),
                Rows.price(report.priceMicros()),
                report.lots(),
                report.filled(),
                report.averagePrice(),
                Rows.word(report.status()),
                report.reason(),
                live == null || !live.isWaiting() ? null : Rows.price(live.stopMicros()),
                live == null || live.display() == 0 ? null : Long.valueOf(live.display()),
                live == null || live.expireDay() == Order.NO_DATE ? null : Canonical.date(live.expireDay()),
                bust == null ? null : new Bust(bust.trade(), Rows.price(bust.newPriceMicros())),
                report.lastLots() == 0 ? null : Rows.price(report.lastMicros()),
                report.lastLots(),
                live == null ? null : Rows.price(live.firedStopMicros()));
    }
}
