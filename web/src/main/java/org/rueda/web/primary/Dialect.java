package org.rueda.web.primary;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Rows;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.OrderReport;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Json;
import org.rueda.web.route.Request;

/** Primary's names and ways of writing things. */
final class Dialect {
    static final String MARKET = "ROFX";
    static final String SEGMENT = "DDF";

    /** Primary tells its order routers apart by this. Rueda has one, and takes any name for it. */
    static final String PROPRIETARY = "PBCP";

    private Dialect() {}

    static ObjectNode ok() {
        return Json.object().put("status", "OK");
    }

    /** pyRofex and jsRofex send a value that their caller left out as their languages print it. */
    static @Nullable String given(@Nullable String value) {
        return value == null || value.isEmpty() || value.equals("None") || value.equals("null") ? null : value;
    }

    static ObjectNode id(Series series) {
        return Json.object().put("marketId", MARKET).put("symbol", series.symbol());
    }

    static Series series(LiveMarket market, Request request) {
        return series(market, request.text("symbol"), request.optional("marketId"));
    }

    static Series series(LiveMarket market, @Nullable String symbol, @Nullable String marketId) {
        return series(market.market(), symbol, marketId);
    }

    static Series series(Market market, @Nullable String symbol, @Nullable String marketId) {
        Series series = symbol == null ? null : market.series(Canonical.name(symbol));
        String asked = requireNonNullElse(given(marketId), MARKET);
        if (series == null || !asked.equalsIgnoreCase(MARKET)) {
            throw HttpError.notFound("Product " + symbol + ":" + asked + " doesn't exist");
        }
        return series;
    }

    static Account account(LiveMarket market, Login login, @Nullable String name) {
        return account(market.market(), login, name);
    }

    static Account account(Market market, Login login, @Nullable String name) {
        Account account =
                name == null ? null : market.account(market.account(name) == null ? Canonical.name(name) : name);
        if (account == null || !login.reaches(account.agent().name())) {
            throw new HttpError(403, "forbidden", "No tiene acceso a la cuenta " + name);
        }
        return account;
    }

    static HttpError noOrder(String id) {
        return HttpError.notFound("Order " + id + ":" + PROPRIETARY + " doesn't exist");
    }

    static ObjectNode order(OrderReport report, Spelling spelling) {
        ObjectNode order = Json.object().put("orderId", report.number() == 0 ? null : Long.toString(report.number()));
        order.put("clOrdId", report.id()).put("proprietary", PROPRIETARY);
        order.put("execId", report.execId().isEmpty() ? null : report.execId());
        order.putObject("accountId").put("id", report.account().name());
        order.set("instrumentId", id(report.series()));
        order.put("price", Rows.price(report.priceMicros())).put("orderQty", report.lots());
        order.put("ordType", (report.type() == OrderType.QUOTE ? OrderType.LIMIT : report.type()).name())
                .put("side", report.side().name())
                .put("timeInForce", report.tif().name());
        order.put("transactTime", spelling.transactTime(report.timeNanos()));
        order.put("avgPx", report.averagePrice())
                .put("lastPx", Figures.price(report.lastMicros()))
                .put("lastQty", report.lastLots());
        order.put("cumQty", report.filled()).put("leavesQty", report.openLots());
        OrderReport.Bust bust = report.bust();
        return bust == null ? status(order, report) : status(order, report).put("text", text(bust));
    }

    /** Primary has no status for it. */
    private static String text(OrderReport.Bust bust) {
        return "Operación " + bust.trade()
                + (bust.newPriceMicros() == Micros.NONE
                        ? " anulada"
                        : " corregida a " + Micros.text(bust.newPriceMicros()));
    }

    private static ObjectNode status(ObjectNode order, OrderReport report) {
        boolean isOutsideBand = report.reason().equals(Rows.word(EndReason.OUTSIDE_BAND));
        return switch (report.status()) {
            case WORKING ->
                report.filled() == 0 ? status(order, "NEW", "Aceptada") : status(order, "PARTIALLY_FILLED", "Operada");
            case FILLED -> status(order, "FILLED", "Operada");
            case CANCELLED, CANCEL_DONE ->
                status(order, "CANCELLED", isOutsideBand ? "Cancelada: fuera de banda" : "Cancelada");
            case REPLACED -> status(order, "CANCELLED", "Reemplazada");
            case REFUSED -> status(order, "REJECTED", report.reason());
        };
    }

    static ObjectNode status(ObjectNode order, String status, String text) {
        return order.put("status", status).put("text", text);
    }
}
