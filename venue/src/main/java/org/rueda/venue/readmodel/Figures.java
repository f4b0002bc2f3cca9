package org.rueda.venue.readmodel;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;

/** Figures as they are shown. Nothing here decides anything. */
public final class Figures {
    private Figures() {}

    /** To the nearest millionth; zero for no lots. */
    public static BigDecimal average(BigDecimal value, long lots) {
        return lots == 0
                ? BigDecimal.ZERO
                : value.divide(BigDecimal.valueOf(lots), Micros.SCALE, RoundingMode.HALF_UP)
                        .stripTrailingZeros();
    }

    public static BigDecimal price(long micros) {
        return Micros.decimal(micros).stripTrailingZeros();
    }

    public static BigDecimal money(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.HALF_UP);
    }

    /** What lots at a price come to, given the product of the two. */
    public static BigDecimal amount(Series series, BigDecimal priceTimesLots) {
        return money(priceTimesLots.multiply(series.family().unitsPerLot()));
    }
}
