package org.rueda.web.primary;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Days;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;
import org.rueda.replay.report.BustsAhead;
import org.rueda.venue.MarketClock;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.backend.HistoryQueries;
import org.rueda.web.route.Reply;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;
import org.rueda.web.route.RowStream;

/** An instrument's market data now, and its past trades. */
final class MarketDataRoutes {
    private static final List<String> COLUMNS = List.of("symbol", "servertime", "size", "price", "datetime");
    private static final DateTimeFormatter MILLIS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS").withZone(ZoneOffset.UTC);

    private final ReadModel readModel;
    private final HistoryQueries history;

    MarketDataRoutes(ReadModel readModel, HistoryQueries history) {
        this.readModel = readModel;
        this.history = history;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/rest/marketdata/get", Route.ALL, "An instrument's market data")
                        .needs("symbol", FieldType.NAME, "")
                        .takes("marketId", FieldType.NAME, "")
                        .takes("entries", FieldType.TEXT, "Such as BI,OF,LA; default all")
                        .takes("depth", FieldType.COUNT, "1 to 5")
                        .answers(JsonNode.class, this::now),
                Route.get(
                                "/rest/data/getTrades",
                                Route.ALL,
                                "An instrument's trades that stand, from one day to another")
                        .needs("symbol", FieldType.NAME, "")
                        .takes("marketId", FieldType.NAME, "")
                        .takes("date", FieldType.DATE, "One day, in place of the next two")
                        .takes("dateFrom", FieldType.DATE, "")
                        .takes("dateTo", FieldType.DATE, "")
                        .replies(JsonNode.class, this::trades));
    }

    private JsonNode now(Request request) {
        String codes = requireNonNullElse(Dialect.given(request.optional("entries")), "");
        MarketData asked = MarketData.of(Stream.of(codes.split(",", -1)), Dialect.given(request.optional("depth")));
        ObjectNode answer = Dialect.ok().put("depth", asked.depth()).put("aggregated", true);
        return answer.set("marketData", readModel.read(market -> asked.of(market, Dialect.series(market, request))));
    }

    private Reply trades(Request request) {
        Series series = readModel.read(market -> Dialect.series(market, request));
        Days days = new Days(day(request, "dateFrom"), day(request, "dateTo"));
        ObjectNode heading = Dialect.ok().put("symbol", series.symbol()).put("market", Dialect.MARKET);
        return context -> history.read(request.login(), Long.MAX_VALUE, (journal, asOf) -> {
            try (Replay replay = days.replay(journal, asOf, false)) {
                RowStream.send(
                        context, heading, "trades", COLUMNS, Long.MAX_VALUE, rows -> write(replay, series, days, rows));
            }
            return true;
        });
    }

    private static int day(Request request, String end) {
        String name = Dialect.given(request.optional(end)) == null ? "date" : end;
        String text = Dialect.given(request.optional(name));
        if (text == null) {
            throw new FieldException(end, "a value is required, unless date is given");
        }
        return Canonical.parseDate(name, text);
    }

    private static void write(Replay replay, Series series, Days days, Rows rows) {
        BustsAhead busts = new BustsAhead(replay);
        replay.on(new MatchedDecoder(), match -> {
            if (match.buy().series() == series.number() && days.contains(replay.date())) {
                // Its trade is booked next. A combination's legs are busted together, and never repriced.
                long price = busts.standingPrice(replay.engine().tape().next(), match.price());
                add(rows, series, replay.timeNanos(), match.lots(), price);
            }
        });
        replay.on(new TradedDecoder(), trade -> {
            if (trade.negotiated() == YesNo.YES && trade.series() == series.number() && days.contains(replay.date())) {
                add(rows, series, replay.timeNanos(), trade.lots(), busts.standingPrice(trade.trade(), trade.price()));
            }
        });
        replay.run();
    }

    private static void add(Rows rows, Series series, long timeNanos, int lots, long priceMicros) {
        if (priceMicros != Micros.NONE) {
            long millis = MarketClock.utcMillis(timeNanos);
            rows.add(
                    series.symbol(),
                    millis,
                    lots,
                    Rows.price(priceMicros),
                    MILLIS.format(Instant.ofEpochMilli(millis)));
        }
    }
}
