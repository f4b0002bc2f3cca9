package org.rueda.engine.market;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Currency;

/**
 * The series whose lots can offset one another: one underlying, currency and lot size.
 *
 * @param future the future that its options are on, if they are on one
 */
public record Family(
        int number, Underlying underlying, @Nullable Series future, Currency currency, long lot, long quotedPer) {
    /** What a price is multiplied by to give the amount of one lot. Exact, as quotedPer is a power of ten. */
    public BigDecimal unitsPerLot() {
        return BigDecimal.valueOf(lot).divide(BigDecimal.valueOf(quotedPer), Micros.SCALE, RoundingMode.UNNECESSARY);
    }

    /** The amount of so many lots at a price, rounded down to the micro. It stops at the largest long. */
    public long amountMicros(long priceMicros, long lots) {
        long gross = Micros.times(priceMicros, Micros.times(lots, lot));
        return quotedPer == 1 || gross == Long.MAX_VALUE ? gross : gross / quotedPer;
    }

    /** Whether a trade of this size is small enough for the order path's arithmetic. */
    public boolean fits(long priceMicros, long lots) {
        return Micros.times(Math.abs(priceMicros), Micros.times(lots, lot)) <= Micros.MAX_AMOUNT;
    }
}
