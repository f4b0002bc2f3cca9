package org.rueda.web.primary;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Rows;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Json;
import org.rueda.web.route.Route;

/** The list of instruments. Rueda's whole market is one segment. */
final class InstrumentRoutes {
    private final ReadModel readModel;

    InstrumentRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/rest/segment/all", Route.ALL, "The segments").answers(JsonNode.class, request -> {
                    ObjectNode answer = Dialect.ok();
                    answer.putArray("segments").add(segment());
                    return answer;
                }),
                Route.get("/rest/instruments/all", Route.ALL, "Every instrument's id and CFI code")
                        .answers(JsonNode.class, request -> list(series -> true, (market, series) -> brief(series))),
                Route.get("/rest/instruments/details", Route.ALL, "Every instrument's terms")
                        .answers(JsonNode.class, request -> list(series -> true, InstrumentRoutes::detail)),
                Route.get("/rest/instruments/detail", Route.ALL, "An instrument's terms")
                        .needs("symbol", FieldType.NAME, "")
                        .takes("marketId", FieldType.NAME, "")
                        .answers(
                                JsonNode.class,
                                request -> readModel.read(market -> Dialect.ok()
                                        .set("instrument", detail(market, Dialect.series(market, request))))),
                Route.get("/rest/instruments/byCFICode", Route.ALL, "The instruments with a CFI code")
                        .needs("CFICode", FieldType.NAME, "")
                        .answers(JsonNode.class, request -> {
                            String code = request.text("CFICode");
                            return list(
                                    series -> SeriesFacts.cfi(series).equalsIgnoreCase(code),
                                    (market, series) -> Dialect.id(series));
                        }),
                Route.get("/rest/instruments/bySegment", Route.ALL, "The instruments of a segment")
                        .needs("MarketSegmentID", FieldType.NAME, "")
                        .takes("MarketID", FieldType.NAME, "")
                        .answers(JsonNode.class, request -> {
                            boolean isOurs = request.text("MarketSegmentID").equalsIgnoreCase(Dialect.SEGMENT);
                            return list(series -> isOurs, (market, series) -> Dialect.id(series));
                        }));
    }

    private JsonNode list(Predicate<Series> wanted, BiFunction<LiveMarket, Series, JsonNode> shape) {
        return readModel.read(market -> {
            ObjectNode answer = Dialect.ok();
            ArrayNode list = answer.putArray("instruments");
            market.engine().market().liveSeries().stream()
                    .filter(wanted)
                    .forEach(series -> list.add(shape.apply(market, series)));
            return answer;
        });
    }

    private static ObjectNode segment() {
        return Json.object().put("marketSegmentId", Dialect.SEGMENT).put("marketId", Dialect.MARKET);
    }

    private static ObjectNode brief(Series series) {
        return Json.object()
                .<ObjectNode>set("instrumentId", Dialect.id(series))
                .put("cficode", SeriesFacts.cfi(series));
    }

    private static ObjectNode detail(LiveMarket market, Series series) {
        Series.Terms terms = series.terms();
        BigDecimal tick = Figures.price(terms.tickMicros());
        ObjectNode detail = brief(series).set("segment", segment());
        detail.put("securityDescription", series.symbol())
                .put("currency", series.currency().name());
        detail.put("maturityDate", Canonical.date(series.expiryDay()).replace("-", ""));
        SeriesFacts.Band band = SeriesFacts.band(market.engine(), series);
        detail.put(
                "lowLimitPrice",
                limit(band == null ? terms.lowMicros() : Math.max(terms.lowMicros(), band.lowMicros())));
        detail.put(
                "highLimitPrice",
                limit(band == null ? terms.highMicros() : Math.min(terms.highMicros(), band.highMicros())));
        detail.put("minPriceIncrement", tick).put("tickSize", 1).put("roundLot", 1);
        detail.put("minTradeVol", SeriesFacts.minLots(market.engine().market(), series))
                .put("maxTradeVol", terms.maxLots());
        detail.put("contractMultiplier", series.family().units());
        detail.put(
                "priceConvertionFactor",
                BigDecimal.ONE.divide(BigDecimal.valueOf(series.family().quotedPer())));
        detail.put("instrumentPricePrecision", Math.max(0, tick.scale())).put("instrumentSizePrecision", 0);
        detail.put("underlying", series.underlying().symbol())
                .put("strike", series.isOption() ? Rows.price(series.strikeMicros()) : null);
        detail.putArray("orderTypes").add("LIMIT").add("MARKET").add("MARKET_TO_LIMIT");
        Stream.of("DAY", "GTC", "IOC", "FOK", "GTD").forEach(detail.putArray("timesInForce")::add);
        detail.putObject("tickPriceRanges")
                .putObject("0")
                .put("lowerLimit", 0)
                .putNull("upperLimit")
                .put("tick", tick);
        Stream.of("symbol", "securityType", "settlType", "securityId", "securityIdSource")
                .forEach(detail::putNull);
        return detail;
    }

    private static @Nullable BigDecimal limit(long micros) {
        return micros > -Micros.MAX_PRICE && micros < Micros.MAX_PRICE ? Figures.price(micros) : null;
    }
}
