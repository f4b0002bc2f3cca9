package org.rueda.web.primary;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.journal.schema.FieldException;
import org.rueda.venue.MarketClock;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.OrderLog;
import org.rueda.venue.readmodel.OrderReport;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.request.Outcome;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;
import org.rueda.web.route.Route;
import org.rueda.web.route.WebSocketHandler;
import org.rueda.web.route.WebSocketSender;

/**
 * A WebSocket in Primary's dialect, which acknowledges nothing. A slow client's market data is conflated. Its order
 * reports wait in the day's log, and it is closed if it falls behind that.
 */
final class Subscriber implements WebSocketHandler {
    private static final int MAX_PRODUCTS = 2000;
    private static final int MAX_TAGS = 4096;

    /** Reports that one round looks at, so that it holds the read model only briefly. */
    private static final int REPORTS_PER_ROUND = 20_000;

    private static final Map<String, String> REST_NAMES =
            Map.of("orderQty", "quantity", "displayQty", "displayQuantity");

    private static final class Product {
        final Series series;
        final MarketData asked;
        long seenRecord = -1;
        String sent = "";

        Product(Series series, MarketData asked) {
            this.series = series;
            this.asked = asked;
        }
    }

    private final ReadModel readModel;
    private final OrderEntry entry;
    private final Spelling spelling;
    private final WebSocketSender sender;

    /** The client's own tag, or nothing, for each order of this socket that has yet to be reported. */
    private final Map<String, String> tags = Collections.synchronizedMap(new LinkedHashMap<>());

    // These are touched only inside ReadModel.read, and so under its lock.
    private final Map<Integer, Product> products = new LinkedHashMap<>();
    private final Set<Account> accounts = new HashSet<>();
    private final Queue<OrderReport> snapshot = new ArrayDeque<>();
    private boolean hasAllAccounts;
    private long nextReport = -1;

    Subscriber(ReadModel readModel, OrderEntry entry, Spelling spelling, WebSocketSender sender) {
        this.readModel = readModel;
        this.entry = entry;
        this.spelling = spelling;
        this.sender = sender;
    }

    @Override
    public void receive(JsonNode message) {
        String type = requireNonNullElse(Json.text(message, "type"), "");
        switch (type.toLowerCase(Locale.ROOT)) {
            case "smd" -> readModel.read(market -> watchProducts(market, message));
            case "os" -> readModel.read(market -> watchOrders(market, message));
            case "no" -> send(message, call -> enter(call, message));
            case "co" ->
                send(message, call -> entry.cancel(call, requireNonNullElse(Json.text(message, "clientId"), "")));
            default -> throw new FieldException("type", FieldException.quote(type) + " is not one of smd, os, no, co");
        }
    }

    private boolean watchProducts(LiveMarket market, JsonNode message) {
        MarketData asked = MarketData.of(
                message.path("entries").valueStream().map(JsonNode::asText),
                Dialect.given(Json.text(message, "depth")));
        Map<Integer, Product> wanted = new LinkedHashMap<>(products);
        for (JsonNode product : message.path("products")) {
            Series series = Dialect.series(market, Json.text(product, "symbol"), Json.text(product, "marketId"));
            wanted.put(series.number(), new Product(series, asked));
        }
        if (message.path("products").isEmpty() || wanted.size() > MAX_PRODUCTS) {
            throw new FieldException("products", "a WebSocket may watch from 1 to " + MAX_PRODUCTS);
        }
        products.putAll(wanted);
        return publish(market);
    }

    private boolean watchOrders(LiveMarket market, JsonNode message) {
        List<Account> named = Stream.concat(
                        Stream.of(message.path("account")),
                        message.path("accounts").valueStream())
                .filter(each -> !each.isMissingNode() && !each.isNull())
                .map(each -> Dialect.account(
                        market, sender.login(), each.isObject() ? Json.text(each, "id") : each.asText()))
                .toList();
        boolean onlyActive = Boolean.parseBoolean(Json.text(message, "snapshotOnlyActive"));
        List<OrderReport> newestFirst = (named.isEmpty() ? market.accounts(sender.login()) : named)
                .stream()
                        .flatMap(account -> onlyActive ? market.working(account) : OrderQueries.all(market, account))
                        .limit(OrderQueries.MAX_ORDERS + 1)
                        .toList();
        if (snapshot.size() + newestFirst.size() > OrderQueries.MAX_ORDERS) {
            throw HttpError.badRequest("The opening snapshot would have over " + OrderQueries.MAX_ORDERS
                    + " orders; subscribe to one account at a time, with snapshotOnlyActive");
        }
        for (int i = newestFirst.size() - 1; i >= 0; i--) {
            snapshot.add(newestFirst.get(i));
        }
        accounts.addAll(named);
        hasAllAccounts |= named.isEmpty();
        nextReport = nextReport < 0 ? market.orders().end() : nextReport;
        return publish(market);
    }

    /** A request that never reaches the rules gets no report, so its error carries the client's tag. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(JsonNode message, Function<OrderEntry.Call, CompletableFuture<Outcome>> request) {
        String tag = tag(message);
        CompletableFuture<Outcome> outcome;
        try {
            outcome = request.apply(new OrderEntry.Call(trader(), entry.nextId(), null));
        } catch (RuntimeException e) {
            outcome = CompletableFuture.failedFuture(e);
        }
        outcome.whenComplete((done, failure) -> {
            if (failure != null) {
                ObjectNode error = sender.error(failure);
                sender.send(Json.write(tag.isEmpty() ? error : error.put("wsClOrdId", tag)));
            }
        });
    }

    private static String tag(JsonNode message) {
        return requireNonNullElse(Dialect.given(Json.text(message, "wsClOrdId")), "");
    }

    private CompletableFuture<Outcome> enter(OrderEntry.Call call, JsonNode message) {
        String tag = tag(message);
        if (tag.length() > Texts.MAX_NAME_BYTES) {
            throw new FieldException("wsClOrdId", "it may have " + Texts.MAX_NAME_BYTES + " characters at most");
        }
        synchronized (tags) {
            tags.put(call.id(), tag);
            if (tags.size() > MAX_TAGS) {
                tags.remove(tags.keySet().iterator().next());
            }
        }
        return entry.enter(
                call,
                name -> name.equals("symbol") || name.equals("marketId")
                        ? Json.text(message.path("product"), name)
                        : Json.text(message, REST_NAMES.getOrDefault(name, name)));
    }

    private Login trader() {
        if (!Route.TRADERS.contains(sender.login().role())) {
            throw new HttpError(403, "forbidden", "Access denied: this login changes nothing");
        }
        return sender.login();
    }

    @Override
    public void publish() {
        readModel.read(this::publish);
    }

    private boolean publish(LiveMarket market) {
        long nowMillis = MarketClock.utcMillis(readModel.nowNanos(market));
        while (!snapshot.isEmpty() && sender.hasRoom()) {
            send(Dialect.order(snapshot.remove(), spelling), nowMillis);
        }
        if (nextReport >= 0 && snapshot.isEmpty()) {
            publishReports(market.orders(), nowMillis);
        }
        for (Product product : products.values()) {
            if (sender.hasRoom() && market.changedAt(product.series) > product.seenRecord) {
                product.seenRecord = market.records();
                publish(product, product.asked.of(market, product.series), nowMillis);
            }
        }
        return true;
    }

    private void publishReports(OrderLog log, long nowMillis) {
        if (nextReport < log.first()) {
            throw HttpError.busy("Order reports were not read fast enough; connect and subscribe again");
        }
        long end = Math.min(log.end(), nextReport + REPORTS_PER_ROUND);
        for (; nextReport < end && sender.hasRoom(); nextReport++) {
            Account account = log.accountAt(nextReport);
            if (accounts.contains(account)
                    || (hasAllAccounts && sender.login().reaches(account.agent().name()))) {
                publish(log.at(nextReport), nowMillis);
            }
        }
    }

    /** An order sent on this socket is first reported as pending or rejected, and only that report has its tag. */
    private void publish(OrderReport report, long nowMillis) {
        ObjectNode order = Dialect.order(report, spelling);
        String tag = tags.remove(report.id());
        if (tag != null) {
            boolean isRefused = report.status() == OrderReport.Status.REFUSED;
            ObjectNode first = isRefused
                    ? order
                    : Dialect.status(order.deepCopy().putNull("orderId").putNull("execId"), "PENDING_NEW", "Enviada");
            if (!tag.isEmpty()) {
                first.put("wsClOrdId", tag);
            }
            if (!isRefused) {
                send(first, nowMillis);
            }
        }
        send(order, nowMillis);
    }

    private void publish(Product product, ObjectNode data, long nowMillis) {
        String text = Json.write(data);
        if (!text.equals(product.sent)) {
            product.sent = text;
            ObjectNode message =
                    Json.object().put("type", spelling.marketDataType()).put("timestamp", nowMillis);
            message.set("instrumentId", Dialect.id(product.series));
            sender.send(Json.write(message.set("marketData", data)));
        }
    }

    private void send(ObjectNode order, long nowMillis) {
        sender.send(Json.write(
                Json.object().put("type", "or").put("timestamp", nowMillis).set("orderReport", order)));
    }
}
