package org.rueda.engine.market;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Currency;

/**
 * The series whose lots can offset one another: one underlying, currency and lot size.
 *
 * @param future the future that its options are on, if they are on one
 * @param units of the underlying in a lot, which a split may leave with a fraction
 * @param lot the whole units, for the order path
 * @param fractionMicros the rest, likewise
 */
public record Family(
        int number,
        Underlying underlying,
        @Nullable Series future,
        Currency currency,
        BigDecimal units,
        long lot,
        long fractionMicros,
        long quotedPer) {
    static Family of(
            int number,
            Underlying underlying,
            @Nullable Series future,
            Currency currency,
            BigDecimal units,
            long quotedPer) {
        BigDecimal exact = new BigDecimal(Decimals.text(units));
        return new Family(
                number,
                underlying,
                future,
                currency,
                exact,
                exact.longValue(),
                Micros.of(exact.remainder(BigDecimal.ONE)),
                quotedPer);
    }

    /** What a price is multiplied by to give the amount of one lot. Exact, as quotedPer is a power of ten. */
    public BigDecimal unitsPerLot() {
        return units.divide(BigDecimal.valueOf(quotedPer), Micros.SCALE + units.scale(), RoundingMode.UNNECESSARY);
    }

    /** The amount of so many lots at a price, rounded down to the micro. It stops at the largest long. */
    public long amountMicros(long priceMicros, long lots) {
        long gross = Micros.times(priceMicros, Micros.times(lots, lot));
        if (fractionMicros != 0) {
            gross = Micros.plus(gross, Micros.share(Micros.times(priceMicros, lots), fractionMicros, Micros.ONE));
        }
        return quotedPer == 1 || gross == Long.MAX_VALUE ? gross : gross / quotedPer;
    }

    /** Whether a trade of this size is small enough for the order path's arithmetic. */
    public boolean fits(long priceMicros, long lots) {
        return Micros.times(Math.abs(priceMicros), lots) <= maxValueMicros();
    }

    /** The most that price times lots may be. */
    public long maxValueMicros() {
        return Micros.MAX_AMOUNT / (fractionMicros == 0 ? lot : lot + 1);
    }
}
