package org.rueda.web.primary;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Market;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.Schema;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.OrderReport;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.request.Outcome;
import org.rueda.venue.request.RequestKey;
import org.rueda.venue.state.OrderView;
import org.rueda.web.backend.Commands;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** Primary's orders, cancels and replaces as the engine's commands. In this API the exchange chooses each one's id. */
final class OrderEntry {
    private static final Map<String, String> REPLACE_NAMES = Map.of(
            "orderQty", "lots",
            "price", "price",
            "stopPx", "stop_price",
            "timeInForce", "tif",
            "ordType", "type",
            "side", "side",
            "account", "account",
            "symbol", "symbol");

    /** Who asks, and the id that the request is given. */
    record Call(Login login, String id, @Nullable RequestKey key) {}

    private final ReadModel readModel;
    private final Commands commands;

    /** It follows the clock, so that a later process repeats none. */
    private final AtomicLong ids = new AtomicLong();

    OrderEntry(ReadModel readModel, Commands commands) {
        this.readModel = readModel;
        this.commands = commands;
    }

    List<Route> routes() {
        return List.of(
                Route.get(
                                "/rest/order/newSingleOrder",
                                Route.TRADERS,
                                "Enters an order. If the rules refuse it, its status is REJECTED")
                        .needs("symbol", FieldType.NAME, "")
                        .takes("marketId", FieldType.NAME, "")
                        .needs("account", FieldType.NAME, "")
                        .needs("side", FieldType.NAME, "buy or sell")
                        .needs("orderQty", FieldType.COUNT, "")
                        .takes("ordType", FieldType.NAME, "limit, market or market_to_limit")
                        .takes("price", FieldType.PRICE, "For a limit order")
                        .takes("timeInForce", FieldType.NAME, "Day, GTC, IOC, FOK or GTD")
                        .takes("expireDate", FieldType.NAME, "YYYYMMDD, for GTD")
                        .takes("cancelPrevious", FieldType.NAME, "True or False")
                        .takes("postOnly", FieldType.NAME, "True has it refused if it would trade at once")
                        .takes("iceberg", FieldType.NAME, "True or False")
                        .takes("displayQty", FieldType.COUNT, "For an iceberg")
                        .answers(JsonNode.class, request -> await(request, call -> enter(call, request::optional))),
                Route.get("/rest/order/cancelById", Route.TRADERS, "Cancels an order, and gives the id of the request")
                        .needs("clOrdId", FieldType.NAME, "")
                        .answers(
                                JsonNode.class,
                                request -> await(request, call -> cancel(call, request.text("clOrdId")))),
                Route.get(
                                "/rest/order/replaceById",
                                Route.TRADERS,
                                "Changes an order, and gives it a new id. What is left out stays")
                        .needs("clOrdId", FieldType.NAME, "")
                        .takes("orderQty", FieldType.COUNT, "The new total, with what is filled")
                        .takes("price", FieldType.PRICE, "")
                        .takes("stopPx", FieldType.PRICE, "For a stop that has not fired")
                        .takes("displayQty", FieldType.COUNT, "The lots shown at a time")
                        .takes("iceberg", FieldType.NAME, "False shows them all")
                        .takes("timeInForce", FieldType.NAME, "Day, GTC or GTD")
                        .takes("expireDate", FieldType.NAME, "YYYYMMDD, for GTD")
                        .answers(JsonNode.class, request -> await(request, call -> replace(call, request))));
    }

    String nextId() {
        return Long.toString(ids.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis() * 1000)));
    }

    /** The values go by the names that they have in a REST call. */
    CompletableFuture<Outcome> enter(Call call, Function<String, @Nullable String> sent) {
        Function<String, @Nullable String> given = name -> Dialect.given(sent.apply(name));
        Map<String, @Nullable String> values = new HashMap<>();
        values.put("id", call.id);
        String account = given.apply("account");
        String symbol = given.apply("symbol");
        String marketId = given.apply("marketId");
        values.putAll(commands.lookUp(state -> {
            Market market = state.directory().market();
            return Map.of(
                    "account", Dialect.account(market, call.login, account).name(),
                    "symbol", Dialect.series(market, symbol, marketId).symbol());
        }));
        values.put("side", given.apply("side"));
        values.put("lots", given.apply("orderQty"));
        String type = requireNonNullElse(given.apply("ordType"), "limit");
        values.put("type", type);
        values.put("price", type.equalsIgnoreCase("limit") ? given.apply("price") : null);
        values.put("tif", given.apply("timeInForce"));
        values.put("expire_date", date(given.apply("expireDate")));
        values.put("instructions", instructions(given));
        if (isTrue("iceberg", given)) {
            values.put("display", requireNonNullElse(given.apply("displayQty"), "0"));
        }
        if (isTrue("allOrNone", given)) {
            // As in FIX. No order rests on such terms.
            values.put("tif", "fok");
        }
        return commands.submit(call.login, action("order"), values::get, call.key);
    }

    private static @Nullable String instructions(Function<String, @Nullable String> given) {
        StringJoiner words = new StringJoiner("|");
        if (isTrue("cancelPrevious", given)) {
            words.add("cancel_previous");
        }
        if (isTrue("postOnly", given)) {
            words.add("post_only");
        }
        return Dialect.given(words.toString());
    }

    CompletableFuture<Outcome> cancel(Call call, String orderId) {
        Map<String, String> values = Map.of("order", number(call.login, orderId), "request_id", call.id);
        return commands.submit(call.login, action("cancel"), values::get, call.key);
    }

    /** What can't change is passed on too, for the rules to refuse if it differs. */
    private CompletableFuture<Outcome> replace(Call call, Request request) {
        Function<String, @Nullable String> given = name -> Dialect.given(request.optional(name));
        for (String name : List.of("cancelPrevious", "postOnly", "allOrNone")) {
            if (isTrue(name, given)) {
                throw new FieldException(name, "a replace can't ask for it; cancel the order and enter another");
            }
        }
        Map<String, @Nullable String> values = new HashMap<>();
        REPLACE_NAMES.forEach((primarys, field) -> values.put(field, given.apply(primarys)));
        values.put("display", shownAfterReplace(given));
        values.put("expire_date", date(given.apply("expireDate")));
        values.put("order", number(call.login, request.text("clOrdId")));
        values.put("request_id", call.id);
        return commands.submit(call.login, action("replace"), values::get, call.key);
    }

    private static @Nullable String shownAfterReplace(Function<String, @Nullable String> given) {
        String shown = given.apply("displayQty");
        if (given.apply("iceberg") == null) {
            return shown;
        } else if (isTrue("iceberg", given) == (shown == null || shown.equals("0"))) {
            throw new FieldException("displayQty", "give it with iceberg=True, and leave it out with iceberg=False");
        }
        return requireNonNullElse(shown, "0");
    }

    private static @Nullable String date(@Nullable String primarys) {
        return primarys == null ? null : primarys.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
    }

    /** The venue knows the login's own orders by their present ids. Only another id needs the read model. */
    private String number(Login login, String id) {
        long own = commands.lookUp(state -> {
            OrderView found = new OrderView();
            int loginNumber = state.directory().loginNumber(login);
            return state.orders().find(login, loginNumber, Texts.of(id), 0, found) ? found.state.number() : 0;
        });
        if (own != 0) {
            return Long.toString(own);
        }
        OrderReport order = readModel.read(market -> market.request(login, id));
        if (order == null || order.number() == 0) {
            throw Dialect.noOrder(id);
        }
        return Long.toString(order.number());
    }

    /** Answers only once the request is durable, so that its status can be asked for at once. */
    private JsonNode await(Request request, Function<Call, CompletableFuture<Outcome>> send) {
        String id = nextId();
        RequestKey key = request.idempotency().key(id);
        // Before anything is looked up: by the time of a repeat, the order that it names may be long gone.
        Outcome outcome = key == null ? null : commands.recall(request.login(), key);
        try {
            outcome = outcome == null
                    ? send.apply(new Call(request.login(), id, key)).join()
                    : outcome;
        } catch (CompletionException e) {
            throw key == null && e.getCause() instanceof HttpError error && error.status() == 504
                    ? new HttpError(504, "unconfirmed", error.getMessage() + ". Its clientId is " + id)
                    : e;
        }
        request.idempotency().answerWith(outcome);
        RequestKey first = outcome.repeated();
        ObjectNode answer = Dialect.ok();
        answer.putObject("order")
                .put("clientId", first == null ? id : first.id())
                .put("proprietary", Dialect.PROPRIETARY);
        return answer;
    }

    private static boolean isTrue(String name, Function<String, @Nullable String> given) {
        String value = requireNonNullElse(given.apply(name), "false");
        if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
            throw new FieldException(name, FieldException.quote(value) + " is neither True nor False");
        }
        return value.equalsIgnoreCase("true");
    }

    private static Action action(String name) {
        return requireNonNull(Schema.get().action(name));
    }
}
