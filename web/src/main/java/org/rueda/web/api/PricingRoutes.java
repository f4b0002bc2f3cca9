package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Greeks;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.engine.trading.price.Close;
import org.rueda.engine.trading.price.UnderlyingPrices;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Rows;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** What the model makes of the day's prices, and the closes that they would give. */
final class PricingRoutes {
    /** Options whose underlying has no price are left out. */
    record Chain(List<Valued> series) {}

    /**
     * @param price the middle of the best bid and offer, else the official price
     * @param volatilityPct what that price implies. If null, the greeks are at the series' own volatility
     */
    record Valued(
            String symbol,
            BigDecimal underlyingPrice,
            @Nullable BigDecimal price,
            @Nullable BigDecimal volatilityPct,
            BigDecimal delta,
            BigDecimal gamma,
            BigDecimal vega,
            BigDecimal theta) {}

    record Closes(List<Closing> series) {}

    /**
     * @param close null, like its source, for a series that would get none
     * @param outlier the close from trades, if that would be set aside
     */
    record Closing(
            String symbol,
            @Nullable BigDecimal previous,
            @Nullable BigDecimal close,
            @Nullable CloseSource source,
            @Nullable BigDecimal outlier) {}

    /** All that valuing an option takes, so that the work can be done while other queries run. */
    private record Inputs(String symbol, Option option, long underlyingMicros, long priceMicros, long volatilityPpm) {
        Valued value() {
            long implied = priceMicros == Micros.NONE
                    ? Option.NO_VOLATILITY
                    : option.impliedVolatilityPpm(underlyingMicros, priceMicros);
            boolean isImplied = implied != Option.NO_VOLATILITY;
            Greeks greeks = option.greeks(underlyingMicros, isImplied ? implied : volatilityPpm);
            return new Valued(
                    symbol,
                    Figures.price(underlyingMicros),
                    Rows.price(priceMicros),
                    isImplied ? Decimals.pct(implied) : null,
                    greeks.delta(),
                    greeks.gamma(),
                    greeks.vega(),
                    greeks.theta());
        }
    }

    private final ReadModel readModel;

    PricingRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/api/greeks", Route.ALL, "The implied volatility and greeks of one expiry's options, now")
                        .needs("underlying", FieldType.NAME, "")
                        .needs("expiry", FieldType.DATE, "")
                        .answersLive(Chain.class, this::chain),
                Route.get("/api/closes", Route.STAFF, "The closes that an underlying's series would get now")
                        .needs("underlying", FieldType.NAME, "")
                        .answersLive(Closes.class, request -> readModel.read(market -> closes(market, request))));
    }

    private Chain chain(Request request) {
        int expiry = Canonical.parseDate("expiry", request.text("expiry"));
        List<Inputs> options = readModel.read(market -> Lookup.underlying(market, request).series().stream()
                .filter(series -> series.isOption() && series.expiryDay() == expiry)
                .map(series -> inputs(market, series))
                .filter(inputs -> inputs.underlyingMicros > 0)
                .toList());
        return new Chain(options.stream().map(Inputs::value).toList());
    }

    private static Inputs inputs(LiveMarket market, Series option) {
        Engine engine = market.engine();
        Series future = option.family().future();
        UnderlyingPrices.Latest today = engine.underlyingPrices().of(option.underlying());
        long underlying = engine.prices().spot(option.family());
        if (future != null) {
            underlying = middleOr(market, future, engine.prices().of(future).current());
        } else if (today != null) {
            underlying = today.priceMicros();
        }
        return new Inputs(
                option.symbol(),
                engine.model().option(option),
                underlying,
                middleOr(market, option, engine.prices().of(option).official()),
                engine.model().volatilityPpm(option));
    }

    private static long middleOr(LiveMarket market, Series series, long otherwise) {
        List<LiveMarket.Quote> bid = market.depth(series, Side.BUY, 1);
        List<LiveMarket.Quote> offer = market.depth(series, Side.SELL, 1);
        return bid.isEmpty() || offer.isEmpty()
                ? otherwise
                : (bid.get(0).priceMicros() + offer.get(0).priceMicros()) / 2;
    }

    private static Closes closes(LiveMarket market, Request request) {
        Underlying underlying = Lookup.underlying(market, request);
        Map<Series, Close> closes =
                market.engine().closesNow().stream().collect(Collectors.toMap(Close::series, close -> close));
        return new Closes(underlying.series().stream()
                .filter(series -> !series.isCombination())
                .map(series -> {
                    Close close = closes.get(series);
                    BigDecimal previous =
                            Rows.price(market.engine().prices().of(series).close());
                    return close == null
                            ? new Closing(series.symbol(), previous, null, null, null)
                            : new Closing(
                                    series.symbol(),
                                    previous,
                                    Rows.price(close.micros()),
                                    close.source(),
                                    Rows.price(close.outlierMicros()));
                })
                .toList());
    }
}
