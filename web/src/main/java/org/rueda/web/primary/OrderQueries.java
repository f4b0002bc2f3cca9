package org.rueda.web.primary;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.rueda.engine.market.Account;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.OrderReport;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** The state of orders, by request, by order or by account. */
final class OrderQueries {
    /** An answer holds the newest of them. */
    static final int MAX_ORDERS = 10_000;

    private final ReadModel readModel;
    private final Spelling spelling;

    OrderQueries(ReadModel readModel, Spelling spelling) {
        this.readModel = readModel;
        this.spelling = spelling;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/rest/order/id", Route.ALL, "The last state of a request")
                        .needs("clOrdId", FieldType.NAME, "")
                        .answers(
                                JsonNode.class,
                                request -> Dialect.ok()
                                        .set(
                                                "order",
                                                Dialect.order(
                                                        readModel.read(market -> last(market, request)), spelling))),
                list("allById", "clOrdId", "Every state of a request", (market, request) -> {
                    OrderReport last = last(market, request);
                    return last.execId().isEmpty()
                            ? Stream.of(last)
                            : market.orders()
                                    .withId(request.login(), last.id())
                                    .filter(each -> each.login() == last.login());
                }),
                list(
                        "byOrderId",
                        "orderId",
                        "The last state of an order",
                        (market, request) -> Stream.ofNullable(market.order(
                                request.login(), Canonical.parseCount("orderId", request.text("orderId"))))),
                list("byExecId", "execId", "The reports with that id", (market, request) -> {
                    String id = request.text("execId");
                    return market.orders()
                            .ofRecord(request.login(), Canonical.parseCount("execId", id.substring(1)))
                            .filter(report -> report.execId().equals(id));
                }),
                list(
                        "all",
                        "accountId",
                        "The last state of each of an account's requests",
                        (market, request) -> all(market, account(market, request))),
                list(
                        "actives",
                        "accountId",
                        "An account's working orders",
                        (market, request) -> market.working(account(market, request))),
                list(
                        "filleds",
                        "accountId",
                        "An account's orders that traded today",
                        (market, request) -> all(market, account(market, request))
                                .filter(report ->
                                        report.filled() > 0 && report.status().isOfTheOrder())));
    }

    /** The last report of each request of the day, newest first, and then the working orders that have none. */
    static Stream<OrderReport> all(LiveMarket market, Account account) {
        Set<List<Object>> seen = new HashSet<>();
        return Stream.concat(market.orders().of(account), market.working(account))
                .filter(report -> seen.add(List.of(report.login(), report.id(), report.number())));
    }

    private Route list(
            String name,
            String field,
            String summary,
            BiFunction<LiveMarket, Request, Stream<OrderReport>> newestFirst) {
        return Route.get("/rest/order/" + name, Route.ALL, summary)
                .needs(field, FieldType.NAME, "")
                .answers(JsonNode.class, request -> {
                    List<OrderReport> found = readModel.read(market -> newestFirst
                            .apply(market, request)
                            .limit(MAX_ORDERS + 1)
                            .toList());
                    ObjectNode answer = Dialect.ok().put("truncated", found.size() > MAX_ORDERS);
                    ArrayNode orders = answer.putArray("orders");
                    for (int i = Math.min(found.size(), MAX_ORDERS) - 1; i >= 0; i--) {
                        orders.add(Dialect.order(found.get(i), spelling));
                    }
                    return answer;
                });
    }

    private static OrderReport last(LiveMarket market, Request request) {
        OrderReport report = market.request(request.login(), request.text("clOrdId"));
        if (report == null) {
            throw Dialect.noOrder(request.text("clOrdId"));
        }
        return report;
    }

    private static Account account(LiveMarket market, Request request) {
        return Dialect.account(market, request.login(), request.text("accountId"));
    }
}
