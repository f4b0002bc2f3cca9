package org.rueda.web.primary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.Rows;
import org.rueda.venue.MarketClock;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.TradeLog;
import org.rueda.web.route.Json;
import org.rueda.web.route.Request;

/** The entries and the depth that a client asks for. An entry with no value keeps its key, as clients index it. */
record MarketData(List<Entry> entries, int depth) {
    private static final int MAX_DEPTH = 5;

    /** Primary's codes. */
    enum Entry {
        BI,
        OF,
        LA,
        OP,
        CL,
        SE,
        HI,
        LO,
        TV,
        OI,
        IV,
        EV,
        NV,
        ACP,
        TC
    }

    /** No entries means all of them. */
    static MarketData of(Stream<String> codes, @Nullable String depth) {
        List<Entry> entries = codes.filter(code -> !code.isBlank())
                .map(MarketData::entry)
                .distinct()
                .toList();
        long levels = Request.count("depth", Dialect.given(depth), 1, Long.MAX_VALUE);
        return new MarketData(entries.isEmpty() ? List.of(Entry.values()) : entries, (int) Math.min(levels, MAX_DEPTH));
    }

    private static Entry entry(String code) {
        return Stream.of(Entry.values())
                .filter(entry -> entry.name().equalsIgnoreCase(code.strip()))
                .findAny()
                .orElseThrow(() -> new FieldException(
                        "entries", FieldException.quote(code) + " is not one of " + Arrays.toString(Entry.values())));
    }

    ObjectNode of(LiveMarket market, Series series) {
        ObjectNode data = Json.object();
        entries.forEach(entry -> data.putPOJO(entry.name(), value(entry, market, series)));
        return data;
    }

    private @Nullable Object value(Entry entry, LiveMarket market, Series series) {
        TradeLog.Totals day = market.trades().totals(series);
        Timetable timetable = market.engine().timetable();
        return switch (entry) {
            case BI, OF ->
                market.depth(series, entry == Entry.BI ? Side.BUY : Side.SELL, depth).stream()
                        .map(quote -> Json.object()
                                .put("price", Figures.price(quote.priceMicros()))
                                .put("size", quote.lots()))
                        .toList();
            case LA -> {
                TradeLog.Print last = market.trades().lastToday(series);
                yield last == null ? null : dated(last.priceMicros(), (long) last.lots(), last.timeNanos());
            }
            case CL, SE -> {
                long close = market.engine().prices().of(series).close();
                int closeDay = market.engine().market().calendar().tradingDayBefore(timetable.today());
                yield close == Micros.NONE ? null : dated(close, null, TimeUnit.DAYS.toNanos(closeDay));
            }
            case OI -> dated(Micros.NONE, market.engine().positions().openInterest(series), timetable.at(0));
            case OP -> Rows.price(day.openMicros);
            case HI -> Rows.price(day.highMicros);
            case LO -> Rows.price(day.lowMicros);
            case TV -> day.volume;
            case NV ->
                series.family().units().multiply(BigDecimal.valueOf(day.volume)).stripTrailingZeros();
            case EV -> Figures.money(Micros.decimal(day.amountMicros));
            case TC -> day.trades;
            case ACP -> {
                LiveMarket.Quote auction = market.auction(series);
                yield auction == null ? null : Figures.price(auction.priceMicros());
            }
            case IV -> null; // Rueda lists no index.
        };
    }

    private static ObjectNode dated(long priceMicros, @Nullable Long size, long timeNanos) {
        return Json.object()
                .put("price", Rows.price(priceMicros))
                .put("size", size)
                .put("date", MarketClock.utcMillis(timeNanos));
    }
}
