package org.rueda.engine.risk.pricing;

/**
 * Points and weights for an integral over a stretch of time, taken as 0 to 1. They are Gauss's in θ, where the time is
 * sin²θ, since what is integrated goes as the root of the time from either end.
 */
final class Quadrature {

    final double[] times;
    final double[] weights;

    Quadrature(int points) {
        times = new double[points];
        weights = new double[points];
        for (int point = 0; point < points; point++) {
            // Newton's method, for a root of Legendre's polynomial.
            double root = StrictMath.cos(StrictMath.PI * (point + 0.75) / (points + 0.5));
            double slope = 0;
            for (int round = 0; round < 6; round++) {
                double value = legendre(points, root);
                slope = points * (root * value - legendre(points - 1, root)) / (root * root - 1);
                root -= value / slope;
            }
            double angle = StrictMath.PI / 4 * (1 + root);
            times[point] = StrictMath.sin(angle) * StrictMath.sin(angle);
            weights[point] = StrictMath.PI / 2 * StrictMath.sin(2 * angle) / ((1 - root * root) * slope * slope);
        }
    }

    private static double legendre(int degree, double x) {
        double before = 0;
        double value = 1;
        for (int n = 1; n <= degree; n++) {
            double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
            before = value;
            value = next;
        }
        return value;
    }
}
