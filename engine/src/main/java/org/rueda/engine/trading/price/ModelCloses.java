package org.rueda.engine.trading.price;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.settings.ModelRules;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.SpotSource;

/** An option's close where a price must be credible to set it. The method is Rueda's reading of Merval 3512 §4.1.4. */
final class ModelCloses {

    private final Market market;
    private final Prices prices;
    private final Model model;

    ModelCloses(Market market, Prices prices, Model model) {
        this.market = market;
        this.prices = prices;
        this.model = model;
    }

    /**
     * The operator's price, else a credible one from trades, else from quotes. Unless that implies a volatility, {@link
     * #complete} must follow.
     */
    Close fromMarket(
            Series option,
            long underlying,
            SpotSource spot,
            ClosingTrades.@Nullable Best traded,
            @Nullable BestQuote quote) {
        ModelRules rules = market.settings().model();
        long settled = prices.of(option).settlement();
        if (settled != Micros.NONE) {
            return implying(new Close(option, settled, CloseSource.OPERATOR, spot), underlying, Micros.NONE);
        }
        if (traded != null
                && traded.lots() >= rules.minLots()
                && model.isCredible(option, underlying, traded.priceMicros())) {
            return implying(new Close(option, traded.priceMicros(), traded.source(), spot), underlying, Micros.NONE);
        }
        long outlier = traded == null ? Micros.NONE : traded.priceMicros();
        if (quote != null && quote.isFirm(rules)) {
            long middle = quote.middleMicros(option.terms().tickMicros());
            if (model.isCredible(option, underlying, middle)) {
                return implying(new Close(option, middle, CloseSource.QUOTES, spot), underlying, outlier);
            }
        }
        return new Close(option, Micros.NONE, CloseSource.MODEL, spot, Option.NO_VOLATILITY, false, outlier);
    }

    /** Gives a close the volatility of its neighbours, and the model's price if it has no other. */
    Close complete(Close close, long underlying, Smiles smiles) {
        Series option = close.series();
        long volatility = smiles.volatilityPpm(option, model.volatilityPpm(option));
        long price = close.source() == CloseSource.MODEL ? model.price(option, underlying, volatility) : close.micros();
        return new Close(option, price, close.source(), close.spot(), volatility, false, close.outlierMicros());
    }

    private Close implying(Close close, long underlying, long outlier) {
        long volatility = model.option(close.series()).impliedVolatilityPpm(underlying, close.micros());
        return new Close(
                close.series(),
                close.micros(),
                close.source(),
                close.spot(),
                volatility,
                volatility != Option.NO_VOLATILITY,
                outlier);
    }
}
