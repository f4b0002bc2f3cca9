package org.rueda.web.primary;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.risk.collateral.Standing;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Rows;
import org.rueda.venue.MarketClock;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.DayPositions;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Json;
import org.rueda.web.route.Route;

/** Positions and balances. Totals are in pesos. */
final class RiskRoutes {
    private final ReadModel readModel;

    RiskRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/rest/accounts", Route.ALL, "The accounts that the caller reaches")
                        .answers(
                                JsonNode.class, request -> readModel.read(market -> accounts(market, request.login()))),
                Route.get("/rest/risk/currency/getAll", Route.ALL, "Each currency's worth in pesos")
                        .answers(JsonNode.class, request -> readModel.read(RiskRoutes::currencies)),
                route("position/getPositions", "positions", "An account's positions", RiskRoutes::positions),
                route(
                        "detailedPosition",
                        "detailedPosition",
                        "An account's positions, by kind of contract",
                        this::detailed),
                route(
                        "accountReport",
                        "accountData",
                        "An account's collateral, margin and cash to settle",
                        this::balances));
    }

    private Route route(String path, String key, String summary, BiFunction<LiveMarket, Account, JsonNode> shape) {
        return Route.get("/rest/risk/" + path + "/{account}", Route.ALL, summary)
                .needs("account", FieldType.NAME, "")
                .answers(
                        JsonNode.class,
                        request -> readModel.read(market -> Dialect.ok()
                                .set(
                                        key,
                                        shape.apply(
                                                market,
                                                Dialect.account(market, request.login(), request.text("account"))))));
    }

    /** Clients' accounts come first, as a program may simply take the first. Its name is what other calls take. */
    private static JsonNode accounts(LiveMarket market, Login login) {
        ObjectNode answer = Dialect.ok();
        ArrayNode list = answer.putArray("accounts");
        market.accounts(login).stream()
                .sorted(Comparator.comparing(account -> account.isUndistributed()
                        || account.number() == account.agent().own().number()))
                .forEach(account -> list.addObject()
                        .put("id", account.number())
                        .put("name", account.name())
                        .put("brokerId", account.agent().number())
                        .put("status", true));
        return answer;
    }

    private static JsonNode currencies(LiveMarket market) {
        ObjectNode answer = Dialect.ok();
        ArrayNode list = answer.putArray("currencies");
        for (Currency currency : List.of(Currency.ARS, Currency.USD)) {
            BigDecimal rate = rate(market, currency);
            list.addObject().put("currency", currency.name()).put("rate", rate.signum() == 0 ? null : rate);
        }
        return answer;
    }

    private static JsonNode positions(LiveMarket market, Account account) {
        ArrayNode positions = Json.object().arrayNode();
        for (DayPositions.Line line : market.positions().of(account)) {
            String symbol = line.series().symbol();
            ObjectNode position = positions.addObject().put("symbol", symbol).put("tradingSymbol", symbol);
            position.putObject("instrument").put("symbolReference", symbol);
            DayPositions.Line opened = market.positions().sinceOpened(line);
            DayPositions.Leg bought = line.side(Side.BUY);
            DayPositions.Leg sold = line.side(Side.SELL);
            position.put("buySize", bought.lots())
                    .put("buyPrice", bought.price())
                    .put("originalBuyPrice", opened.side(Side.BUY).price());
            position.put("sellSize", sold.lots())
                    .put("sellPrice", sold.price())
                    .put("originalSellPrice", opened.side(Side.SELL).price());
            position.put("totalDailyDiff", line.gain()).put("totalDiff", opened.gain());
        }
        return positions;
    }

    private JsonNode detailed(LiveMarket market, Account account) {
        List<DayPositions.Line> lines = market.positions().of(account);
        ObjectNode detailed = Json.object().put("account", account.name()).put("lastCalculation", nowMillis(market));
        detailed.put("totalDailyDiffPlain", total(market, lines, DayPositions.Line::gain));
        detailed.put("totalMarketValue", total(market, lines, RiskRoutes::marketValue));
        ObjectNode report = detailed.putObject("report");
        for (DayPositions.Line line : lines) {
            ObjectNode instrument = report.withObjectProperty(contractType(line.series()))
                    .putObject(line.series().symbol());
            sizes(instrument, "instrument", line.carried(), line.position().lots());
            instrument.putArray("detailedPositions").add(item(market, line));
        }
        return detailed;
    }

    private static ObjectNode item(LiveMarket market, DayPositions.Line line) {
        Series series = line.series();
        BigDecimal rate = rate(market, series.currency());
        ObjectNode item =
                Json.object().put("symbolReference", series.symbol()).put("contractType", contractType(series));
        item.put(
                "priceConversionFactor",
                BigDecimal.ONE.divide(BigDecimal.valueOf(series.family().quotedPer())));
        item.put("contractSize", series.family().units())
                .put("contractMultiplier", 1)
                .put("marketPrice", line.mark());
        item.put("currency", series.currency().name()).put("exchangeRate", rate);
        sizes(item, "total", line.carried(), line.position().lots());
        ObjectNode diff = item.putObject("detailedDailyDiff");
        diff.put("totalDailyDiff", line.gain())
                .put("totalDailyDiffPlain", Figures.money(line.gain().multiply(rate)));
        for (Side side : List.of(Side.BUY, Side.SELL)) {
            String name = Rows.word(side);
            DayPositions.Leg all = line.side(side);
            DayPositions.Leg filled = side == Side.BUY ? line.bought() : line.sold();
            sizes(item, name, all.lots() - filled.lots(), all.lots());
            item.put(name + "InitialPrice", all.lots() == filled.lots() ? BigDecimal.ZERO : line.close());
            item.put(name + "FilledPrice", filled.price());
            diff.put(name + "PricePPPDiff", all.price());
            diff.put(name + "DailyDiff", line.gain(side))
                    .put(name + "DailyDiffPlain", Figures.money(line.gain(side).multiply(rate)));
        }
        return item;
    }

    private JsonNode balances(LiveMarket market, Account account) {
        List<DayPositions.Line> lines = market.positions().of(account);
        ObjectNode data = Json.object().put("accountName", account.name()).put("lastCalculation", nowMillis(market));
        data.put("marketMember", account.agent().name())
                .put("marketMemberIdentity", account.agent().name());
        ObjectNode report = data.putObject("detailedAccountReports").putObject("0");
        report.put(
                "settlementDate",
                MarketClock.utcMillis(market.engine().timetable().at(0)));
        ObjectNode currencies = report.putObject("currencyBalance").putObject("detailedCurrencyBalance");
        ObjectNode available = report.putObject("availableToOperate");
        ObjectNode cash = available.putObject("cash");
        Map<String, BigDecimal> pesos = new HashMap<>();
        for (Standing standing : market.engine().holdings().standings(account)) {
            String currency = standing.currency().name();
            BigDecimal deposited = market.engine().holdings().of(account).getOrDefault(currency, BigDecimal.ZERO);
            currencies
                    .putObject(currency)
                    .put("consumed", standing.required())
                    .put("available", standing.collateral().subtract(standing.required()));
            cash.withObjectProperty("detailedCash").put(currency, deposited);
            BigDecimal rate = rate(market, standing.currency());
            Map.of(
                            "collateral",
                            standing.collateral(),
                            "margin",
                            standing.required(),
                            "uncoveredMargin",
                            standing.shortfall(),
                            "availableToCollateral",
                            standing.collateral().subtract(standing.required()),
                            "currentCash",
                            deposited,
                            "pending",
                            toSettle(market, account, currency))
                    .forEach(
                            (name, amount) -> pesos.merge(name, Figures.money(amount.multiply(rate)), BigDecimal::add));
        }
        BigDecimal pending = requireNonNull(pesos.remove("pending"));
        BigDecimal totalCash = requireNonNull(pesos.get("currentCash"));
        cash.put("totalCash", totalCash);
        available
                .put("movements", 0)
                .putNull("credit")
                .put("pendingMovements", pending)
                .put("total", totalCash.add(pending));
        pesos.forEach(data::put);
        data.put("portfolio", total(market, lines, RiskRoutes::marketValue))
                .put("dailyDiff", total(market, lines, DayPositions.Line::gain));
        // Working orders use quota, and need no margin.
        return data.put("ordersMargin", 0).put("hasError", false).putNull("errorDetail");
    }

    private static BigDecimal toSettle(LiveMarket market, Account account, String currency) {
        return market.engine().ledger().balances().entrySet().stream()
                .filter(due -> due.getKey().account() == account.number()
                        && due.getKey().asset().equals(currency))
                .map(Map.Entry::getValue)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static void sizes(ObjectNode into, String prefix, long initial, long current) {
        into.put(prefix + "InitialSize", initial)
                .put(prefix + "FilledSize", current - initial)
                .put(prefix + "CurrentSize", current);
    }

    /** A future or forward is worth its gain, not its price. */
    private static BigDecimal marketValue(DayPositions.Line line) {
        return line.series().isOption() ? line.value() : line.gain();
    }

    private static BigDecimal total(
            LiveMarket market, List<DayPositions.Line> lines, Function<DayPositions.Line, BigDecimal> figure) {
        return Figures.money(lines.stream()
                .map(line ->
                        figure.apply(line).multiply(rate(market, line.series().currency())))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** Dollars count for nothing in a total until the operator gives their rate. */
    private static BigDecimal rate(LiveMarket market, Currency currency) {
        return currency == Currency.ARS
                ? BigDecimal.ONE
                : Figures.price(Math.max(0, market.engine().prices().dollarMicros()));
    }

    private static String contractType(Series series) {
        String kind = series.kind().name();
        return series.isOption() ? (series.family().future() == null ? "OPTION_" : "FUTURE_OPTION_") + kind : kind;
    }

    private long nowMillis(LiveMarket market) {
        return MarketClock.utcMillis(readModel.nowNanos(market));
    }
}
