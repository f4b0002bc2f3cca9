package org.rueda.engine.trading.price;

import java.math.BigDecimal;
import org.rueda.engine.market.settings.ModelRules;
import org.rueda.engine.money.Decimals;

/** A series' best bid and offer, which don't cross. */
public record BestQuote(long bidMicros, long bidLots, long offerMicros, long offerLots) {

    /** Rounded half up to the tick. */
    long middleMicros(long tickMicros) {
        return Math.max(1, (bidMicros + offerMicros + tickMicros) / (2 * tickMicros)) * tickMicros;
    }

    /** Whether it is large and narrow enough to set a close. */
    boolean isFirm(ModelRules rules) {
        BigDecimal twiceMiddle = BigDecimal.valueOf(bidMicros + offerMicros);
        BigDecimal widest = Decimals.percent(twiceMiddle, Decimals.pct(rules.widestPpm()));
        return Math.min(bidLots, offerLots) >= rules.minLots()
                && (rules.widestPpm() == 0
                        || BigDecimal.valueOf(2 * (offerMicros - bidMicros)).compareTo(widest) <= 0);
    }
}
