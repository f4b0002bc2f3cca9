package org.rueda.engine;

import java.math.BigDecimal;
import java.util.Locale;

/** What the exchange's model makes of an option at one moment, for one unit of its underlying. Immutable. */
public final class Greeks {
    private final BigDecimal price;
    private final BigDecimal volatilityPct;
    private final BigDecimal delta;
    private final BigDecimal gamma;
    private final BigDecimal vega;
    private final BigDecimal theta;

    Greeks(BigDecimal price, BigDecimal volatilityPct, org.rueda.engine.risk.pricing.Greeks model) {
        this.price = price;
        this.volatilityPct = volatilityPct;
        delta = model.delta();
        gamma = model.gamma();
        vega = model.vega();
        theta = model.theta();
    }

    /** {@return the model's value, to the tick and at least a tick} */
    public BigDecimal price() {
        return price;
    }

    /** {@return the volatility, in percent a year: that of the option's last close, or else its underlying's} */
    public BigDecimal volatilityPct() {
        return volatilityPct;
    }

    /** {@return the change in price for a rise of 1 in the underlying} */
    public BigDecimal delta() {
        return delta;
    }

    /** {@return the change in delta for the same} */
    public BigDecimal gamma() {
        return gamma;
    }

    /** {@return the change in price for one point more of volatility} */
    public BigDecimal vega() {
        return vega;
    }

    /** {@return the change in price for one calendar day less} */
    public BigDecimal theta() {
        return theta;
    }

    /** {@return each figure with its name, on one line} */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "price=%s volatility_pct=%s delta=%f gamma=%.10f vega=%f theta=%f",
                price.toPlainString(),
                volatilityPct.toPlainString(),
                delta,
                gamma,
                vega,
                theta);
    }
}
