package org.rueda.web.api;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.auction.AuctionPrice;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Rows;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.readmodel.TradeLog;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** What everyone may see of the market. No answer here holds an account or an order's id. */
final class MarketRoutes {
    private static final int LEVELS = 10;
    private static final int PRINTS = 200;

    /** @param halts the symbols that were halted, with an empty one for the whole market */
    record Board(List<Quoted> series, List<String> halts) {}

    /**
     * @param previous the close that stood at the open
     * @param trading whether its phase is open
     * @param underlyingPrice the day's latest price of what {@code spot} is the last close of
     */
    record Quoted(
            String symbol,
            String kind,
            String underlying,
            String expiry,
            @Nullable BigDecimal strike,
            @Nullable BigDecimal spot,
            @Nullable Depth bid,
            @Nullable Depth offer,
            @Nullable BigDecimal official,
            @Nullable BigDecimal previous,
            long volume,
            long openInterest,
            boolean halted,
            boolean trading,
            Phase phase,
            @Nullable Call call,
            @Nullable Band band,
            @Nullable Depth impliedBid,
            @Nullable Depth impliedOffer,
            @Nullable BigDecimal underlyingPrice) {}

    /**
     * What a call would trade if it ended now.
     *
     * @param price null if nothing
     * @param surplus demand less supply at that price
     */
    record Call(Auction auction, String until, @Nullable BigDecimal price, long lots, long surplus) {}

    record Band(BigDecimal low, BigDecimal high) {}

    record Depth(BigDecimal price, long lots) {}

    /** @param aggressor null in an auction or a negotiated trade */
    record Trade(
            String time,
            BigDecimal price,
            long lots,
            @Nullable Side aggressor,
            boolean qualified,
            long trade,
            TradeLog.Origin origin) {}

    /** @param units what a price is multiplied by to give the amount of one lot */
    record Detail(
            Quoted quote,
            String currency,
            BigDecimal tick,
            BigDecimal units,
            long minLots,
            @Nullable BigDecimal open,
            @Nullable BigDecimal high,
            @Nullable BigDecimal low,
            List<Depth> bids,
            List<Depth> offers,
            List<Trade> trades,
            @Nullable BigDecimal last,
            List<Leg> legs) {}

    /** @param ratio the lots that a buyer of one lot of the combination buys, or if negative sells */
    record Leg(String symbol, long ratio) {}

    private final ReadModel readModel;

    MarketRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/api/market", Route.ALL, "Every live series: its phase, best prices and day's figures")
                        .answersLive(Board.class, request -> readModel.read(this::board)),
                Route.get("/api/series", Route.ALL, "A series' terms, depth and latest trades, newest first")
                        .needs("symbol", FieldType.NAME, "")
                        .answersLive(Detail.class, request -> readModel.read(market -> detail(market, request))));
    }

    private Board board(LiveMarket market) {
        return new Board(
                market.engine().market().liveSeries().stream()
                        .map(series -> quoted(market, series))
                        .toList(),
                market.engine().controls().halts());
    }

    private Quoted quoted(LiveMarket market, Series series) {
        Engine engine = market.engine();
        TradeLog.Totals day = market.trades().totals(series);
        Phase phase = SeriesFacts.phase(engine, series);
        SeriesFacts.Band band = SeriesFacts.band(engine, series);
        return new Quoted(
                series.symbol(),
                Rows.word(series.kind()),
                series.underlying().symbol(),
                Canonical.date(series.expiryDay()),
                series.isOption() ? Rows.price(series.strikeMicros()) : null,
                Rows.price(engine.prices().spot(series.family())),
                depth(market, series, Side.BUY, 1).stream().findFirst().orElse(null),
                depth(market, series, Side.SELL, 1).stream().findFirst().orElse(null),
                Rows.price(engine.prices().of(series).official()),
                Rows.price(day.previousCloseMicros),
                day.volume,
                engine.positions().openInterest(series),
                engine.controls().isHalted(series),
                phase == Phase.OPEN,
                phase,
                call(SeriesFacts.call(engine, series)),
                band == null ? null : new Band(Figures.price(band.lowMicros()), Figures.price(band.highMicros())),
                implied(market, series, Side.BUY),
                implied(market, series, Side.SELL),
                Rows.price(underlyingMicros(market, series)));
    }

    private static @Nullable Depth implied(LiveMarket market, Series series, Side side) {
        LiveMarket.Quote best = market.implied(series, side);
        return best == null ? null : new Depth(Figures.price(best.priceMicros()), best.lots());
    }

    private static long underlyingMicros(LiveMarket market, Series series) {
        Series future = series.family().future();
        return future == null
                ? market.priceMicros(series.underlying())
                : market.engine().prices().of(future).official();
    }

    private static @Nullable Call call(SeriesFacts.@Nullable Call call) {
        if (call == null) {
            return null;
        }
        AuctionPrice now = requireNonNullElse(call.indicative(), new AuctionPrice(Micros.NONE, 0, 0));
        return new Call(
                call.auction(),
                Canonical.time(call.untilNanos()),
                Rows.price(now.priceMicros()),
                now.lots(),
                now.surplus());
    }

    private Detail detail(LiveMarket market, Request request) {
        Series series = Lookup.series(market, request);
        TradeLog.Totals day = market.trades().totals(series);
        List<Trade> trades = market.trades()
                .of(series)
                .limit(PRINTS)
                .map(print -> new Trade(
                        Canonical.time(print.timeNanos()),
                        Figures.price(print.priceMicros()),
                        print.lots(),
                        print.aggressor() == Side.NULL_VAL ? null : print.aggressor(),
                        print.isQualified(),
                        print.number(),
                        print.origin()))
                .toList();
        TradeLog.Print last = market.trades().lastToday(series);
        return new Detail(
                quoted(market, series),
                series.currency().name(),
                Figures.price(series.terms().tickMicros()),
                series.family().unitsPerLot().stripTrailingZeros(),
                SeriesFacts.minLots(market.engine().market(), series),
                Rows.price(day.openMicros),
                Rows.price(day.highMicros),
                Rows.price(day.lowMicros),
                depth(market, series, Side.BUY, LEVELS),
                depth(market, series, Side.SELL, LEVELS),
                trades,
                last == null ? null : Figures.price(last.priceMicros()),
                series.legs().stream()
                        .map(leg -> new Leg(leg.series().symbol(), leg.ratio()))
                        .toList());
    }

    private static List<Depth> depth(LiveMarket market, Series series, Side side, int most) {
        return market.depth(series, side, most).stream()
                .map(quote -> new Depth(Figures.price(quote.priceMicros()), quote.lots()))
                .toList();
    }
}
