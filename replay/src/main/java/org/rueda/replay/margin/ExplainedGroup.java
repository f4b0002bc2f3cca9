package org.rueda.replay.margin;

import java.math.BigDecimal;
import java.util.List;

/**
 * One group of a charge, in words and numbers.
 *
 * @param legs each with its signed lots
 * @param formula arithmetic that comes to the margin
 * @param terms where the formula's figures come from
 * @param margin exact
 * @param naked what the same lots would need if each stood alone
 */
public record ExplainedGroup(
        String name,
        long lots,
        List<String> legs,
        String formula,
        List<String> terms,
        String clause,
        BigDecimal margin,
        BigDecimal naked) {

    /** Negative where a list forbids bare lots and the spread that ends one costs more. */
    public BigDecimal saving() {
        return naked.subtract(margin);
    }
}
