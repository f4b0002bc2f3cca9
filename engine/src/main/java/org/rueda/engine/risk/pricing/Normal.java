package org.rueda.engine.risk.pricing;

/** The standard normal distribution, to about 14 decimals: a table, and Taylor's series from its nearest entry. */
final class Normal {

    private static final int STEPS_PER_UNIT = 64;

    /** Past this many deviations a tail is too thin to count. */
    private static final int REACH = 8;

    private static final double[] DENSITIES = new double[2 * REACH * STEPS_PER_UNIT + 1];
    private static final double[] AREAS = new double[DENSITIES.length];

    static {
        for (int entry = 0; entry < AREAS.length; entry++) {
            double x = place(entry);
            DENSITIES[entry] = StrictMath.exp(-x * x / 2) / StrictMath.sqrt(2 * StrictMath.PI);
            AREAS[entry] = 0.5 + DENSITIES[entry] * series(x);
        }
    }

    private Normal() {}

    /** The chance of a draw below x. */
    static double below(double x) {
        if (StrictMath.abs(x) >= REACH) {
            return x > 0 ? 1 : 0;
        }
        int entry = (int) ((x + REACH) * STEPS_PER_UNIT + 0.5);
        double near = place(entry);
        double gap = x - near;
        double square = near * near;
        double fifth = (square * (square - 6) + 3) * (1.0 / 120);
        double fourth = near * (3 - square) * (1.0 / 24);
        double third = (square - 1) * (1.0 / 6);
        return AREAS[entry]
                + DENSITIES[entry] * gap * (1 + gap * (-near / 2 + gap * (third + gap * (fourth + gap * fifth))));
    }

    private static double place(int entry) {
        return (double) entry / STEPS_PER_UNIT - REACH;
    }

    /** x + x³/3 + x⁵/15 + …, which is the area from 0 to x over the density at x. */
    private static double series(double x) {
        double sum = 0;
        double term = x;
        for (int odd = 3; sum + term != sum; odd += 2) {
            sum += term;
            term *= x * x / odd;
        }
        return sum;
    }
}
