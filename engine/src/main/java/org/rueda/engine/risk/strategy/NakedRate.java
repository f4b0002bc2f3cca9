package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.OptionList;

/** What one unit of a written option or of a forward needs alone: a multiple of its price, and at least a floor. */
public record NakedRate(long pricePpm, long floorMicros) {

    /** The rate of a leg, whose own premium or traded price is not read. */
    public static NakedRate of(Leg leg, BigDecimal marginPct, MarginRules rules) {
        return new StrategyRates(new Portfolio(List.of(), marginPct, OptionList.B, BigDecimal.ONE), rules).naked(leg);
    }

    public long micros(long priceMicros) {
        return Math.max(floorMicros, Micros.share(priceMicros, pricePpm, Amount.WHOLE_PPM));
    }
}
