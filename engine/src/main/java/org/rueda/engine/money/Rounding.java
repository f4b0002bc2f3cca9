package org.rueda.engine.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.UnaryOperator;

/**
 * Rounds a run of amounts by rounding their running total. Each moves by less than one unit, and amounts that add up to
 * nothing still do, which leaves it ready for the next run.
 */
public final class Rounding {
    private final UnaryOperator<BigDecimal> round;
    private BigDecimal total = BigDecimal.ZERO;

    private Rounding(UnaryOperator<BigDecimal> round) {
        this.round = round;
    }

    /** To the nearest. An amount that needs no rounding gets none, whatever came before it. */
    public static Rounding toDecimals(int decimals) {
        BigDecimal half = BigDecimal.valueOf(5, decimals + 1);
        return new Rounding(total -> total.add(half).setScale(decimals, RoundingMode.FLOOR));
    }

    /** To whole units, toward zero. Three thirds, each cut at some decimal, still make one. */
    public static Rounding toWholeUnits() {
        return new Rounding(total -> Decimals.units(total).setScale(0, RoundingMode.DOWN));
    }

    public BigDecimal next(BigDecimal exact) {
        BigDecimal before = round.apply(total);
        total = total.add(exact);
        if (total.signum() == 0) {
            total = BigDecimal.ZERO;
        }
        return round.apply(total).subtract(before);
    }
}
