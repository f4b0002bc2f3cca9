package org.rueda.web.api;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.MinimumAmount;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Rows;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** Rosario 670 III.2.3: what it takes to move an option's official price. */
final class MinimumRoutes {
    private static final int LEVELS = 200;

    /**
     * What a trade at that price must come to, now, to move the official price.
     *
     * @param price null for a series with no price and no orders, whose amount is then the least that any price takes
     * @param order only if a side and lots were given
     */
    record Minimum(
            String mode,
            @Nullable BigDecimal price,
            BigDecimal amount,
            @Nullable Long lots,
            boolean late,
            @Nullable Trial order) {}

    /**
     * What an order would do against the lots that the book shows.
     *
     * @param trades the lots that would trade at once
     * @param movesTo the official price that it would leave, or null if it would set none
     * @param refused whether the mode restrict would refuse it
     */
    record Trial(long trades, @Nullable BigDecimal movesTo, boolean refused) {}

    private final ReadModel readModel;

    MinimumRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(Route.get(
                        "/api/minimum", Route.ALL, "The amount that it takes now to move a series' official price")
                .needs("symbol", FieldType.NAME, "")
                .takes(
                        "price",
                        FieldType.PRICE,
                        "Default: its official price, else its best offer or bid, else its close")
                .with(List.of(new Field(
                        "side",
                        FieldType.ENUM,
                        false,
                        List.of("buy", "sell"),
                        "Tries an order against the book, with the price as its limit, or at market")))
                .takes("lots", FieldType.COUNT, "Of that order; default 1")
                .answersLive(Minimum.class, request -> readModel.read(market -> minimum(market, request))));
    }

    private Minimum minimum(LiveMarket market, Request request) {
        Series series = Lookup.series(market, request);
        String asked = request.optional("price");
        long limit = asked == null ? Micros.NONE : Canonical.parseMicros("price", asked);
        long price = asked == null ? likelyPrice(market, series) : limit;
        MinimumAmount amounts = market.market().settings().minimumAmount();
        if (amounts.mode() == MinimumAmount.Mode.OFF || !series.isOption()) {
            return new Minimum(Rows.word(MinimumAmount.Mode.OFF), Rows.price(price), BigDecimal.ZERO, 0L, false, null);
        } else if (asked != null && !Micros.isPrice(price)) {
            throw new FieldException("price", "it must be above zero and at most " + Micros.text(Micros.MAX_PRICE));
        }
        Timetable timetable = market.engine().timetable();
        long toClose = timetable.isOpen() ? timetable.closeNanos(series) - readModel.nowNanos(market) : Long.MAX_VALUE;
        Rule rule = new Rule(amounts, series, toClose);
        if (request.optional("side") == null) {
            return rule.at(price, null);
        }
        long lots = request.count("lots", 1, Series.MAX_LOTS);
        List<LiveMarket.Quote> fills = fills(market, series, side(request), lots, limit);
        long movesTo = fills.stream()
                .filter(fill -> fill.lots() >= rule.lots(fill.priceMicros()))
                .mapToLong(LiveMarket.Quote::priceMicros)
                .reduce(Micros.NONE, (earlier, later) -> later);
        boolean isRefused = amounts.mode() == MinimumAmount.Mode.RESTRICT
                && asked != null
                && limit != market.engine().prices().of(series).official()
                && lots < rule.lots(limit);
        long trades = fills.stream().mapToLong(LiveMarket.Quote::lots).sum();
        return rule.at(
                fills.isEmpty() || isRefused ? price : fills.get(0).priceMicros(),
                new Trial(trades, Rows.price(movesTo), isRefused));
    }

    private static Side side(Request request) {
        return switch (request.text("side")) {
            case "buy" -> Side.BUY;
            case "sell" -> Side.SELL;
            default -> throw new FieldException("side", "it must be buy or sell");
        };
    }

    /** A theoretical close is often a single tick, at which nobody would trade. */
    private static long likelyPrice(LiveMarket market, Series series) {
        SeriesPrices prices = market.engine().prices().of(series);
        if (prices.official() != Micros.NONE) {
            return prices.official();
        }
        return Stream.of(Side.SELL, Side.BUY)
                .flatMap(side -> market.depth(series, side, 1).stream())
                .mapToLong(LiveMarket.Quote::priceMicros)
                .findFirst()
                .orElse(prices.source() == CloseSource.THEORETICAL ? Micros.NONE : prices.current());
    }

    /** The lots that an order would take at each price. */
    private static List<LiveMarket.Quote> fills(LiveMarket market, Series series, Side side, long lots, long limit) {
        List<LiveMarket.Quote> fills = new ArrayList<>();
        long left = lots;
        for (LiveMarket.Quote level : market.depth(series, side == Side.BUY ? Side.SELL : Side.BUY, LEVELS)) {
            boolean isBeyond = limit != Micros.NONE
                    && (side == Side.BUY ? level.priceMicros() > limit : level.priceMicros() < limit);
            if (left == 0 || isBeyond) {
                break;
            }
            fills.add(new LiveMarket.Quote(level.priceMicros(), Math.min(left, level.lots())));
            left -= Math.min(left, level.lots());
        }
        return fills;
    }

    /** The rule for one series, at one time. */
    private record Rule(MinimumAmount amounts, Series series, long nanosToClose) {
        long lots(long price) {
            BigDecimal oneLot = Micros.decimal(price).multiply(series.family().unitsPerLot());
            return Micros.decimal(amounts.neededMicros(price, nanosToClose))
                    .divide(oneLot, 0, RoundingMode.CEILING)
                    .longValue();
        }

        Minimum at(long price, @Nullable Trial order) {
            long tier = price == Micros.NONE ? 0 : price;
            long needed = amounts.neededMicros(tier, nanosToClose);
            return new Minimum(
                    Rows.word(amounts.mode()),
                    Rows.price(price),
                    Figures.price(needed),
                    price == Micros.NONE ? null : Long.valueOf(lots(price)),
                    needed > amounts.neededMicros(tier, Long.MAX_VALUE),
                    order);
        }
    }
}
