package org.rueda.engine.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Shares an amount out in proportion, to the cent. */
public final class ProRata {
    private static final BigDecimal CENT = new BigDecimal("0.01");

    private ProRata() {}

    /**
     * The shares add up to the amount, or to the weights if those are less, and none is above its weight. The odd cents
     * go to the largest remainders, and among equals to the first.
     *
     * @param weights whole cents, none negative
     */
    public static List<BigDecimal> shares(BigDecimal amount, List<BigDecimal> weights) {
        BigDecimal total = Decimals.sum(weights.stream());
        if (amount.compareTo(total) >= 0) {
            return weights;
        }
        List<BigDecimal> shares = new ArrayList<>();
        List<BigDecimal> remainders = new ArrayList<>();
        for (BigDecimal weight : weights) {
            BigDecimal exact = amount.multiply(weight);
            BigDecimal share = exact.divide(total, 2, RoundingMode.DOWN);
            shares.add(share);
            remainders.add(exact.subtract(share.multiply(total)));
        }
        long oddCents =
                amount.subtract(Decimals.sum(shares.stream())).movePointRight(2).longValueExact();
        IntStream.range(0, weights.size())
                .boxed()
                .sorted(Comparator.comparing(remainders::get, Comparator.reverseOrder()))
                .limit(oddCents)
                .forEachOrdered(i -> shares.set(i, shares.get(i).add(CENT)));
        return shares;
    }
}
