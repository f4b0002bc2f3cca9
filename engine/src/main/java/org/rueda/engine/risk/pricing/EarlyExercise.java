package org.rueda.engine.risk.pricing;

/**
 * What the right to exercise early adds to a put. It is the interest gained while the price is under a boundary, and
 * the boundary is found by the fixed point of Andersen, Lake and Offengelden (2016). One boundary serves every price
 * and strike, which is what makes scenarios cheap.
 */
final class EarlyExercise {

    private static final int NODES = 6;
    private static final int ROUNDS = 10;
    private static final Quadrature TO_NODE = new Quadrature(8);
    private static final Quadrature TO_EXPIRY = new Quadrature(32);

    /**
     * Chebyshev's points in the root of the time left, as a part of the whole. At expiry the boundary is the strike.
     */
    private static final double[] ROOTS = new double[NODES];

    /** How the boundary at each point of each integral follows from that at the nodes. */
    private static final double[][][] NODE_BLENDS = new double[NODES][][];

    private static final double[][] EXPIRY_BLENDS;

    static {
        for (int node = 0; node < NODES; node++) {
            ROOTS[node] = (1 + StrictMath.cos(StrictMath.PI * node / NODES)) / 2;
        }
        for (int node = 0; node < NODES; node++) {
            NODE_BLENDS[node] = blends(TO_NODE, ROOTS[node]);
        }
        EXPIRY_BLENDS = blends(TO_EXPIRY, 1);
    }

    private final Diffusion diffusion;
    private final double years;

    /** At each node, the logarithm of the strike over the boundary. */
    private final double[] depths = new double[NODES];

    private final Diffusion.Term[] terms;
    private final double[] depthsAhead = new double[EXPIRY_BLENDS.length];

    /** @param diffusion has a rate above zero */
    EarlyExercise(Diffusion diffusion, double years) {
        this.diffusion = diffusion;
        this.years = years;
        Diffusion.Term[] toExpiry = new Diffusion.Term[NODES];
        Diffusion.Term[][] between = new Diffusion.Term[NODES][];
        double deepest = perpetualDepth();
        for (int node = 0; node < NODES; node++) {
            double left = years * ROOTS[node] * ROOTS[node];
            toExpiry[node] = diffusion.over(left);
            between[node] = terms(TO_NODE, left);
            depths[node] = deepest * -StrictMath.expm1(-2 * toExpiry[node].deviation() / deepest);
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (int node = NODES - 1; node >= 0; node--) {
                depths[node] = StrictMath.min(deepest, improved(node, toExpiry[node], between[node], deepest));
            }
        }
        terms = terms(TO_EXPIRY, years);
        for (int point = 0; point < terms.length; point++) {
            depthsAhead[point] = depth(EXPIRY_BLENDS[point]);
        }
    }

    /** Whether the put is to be exercised now, given the logarithm of the price over the strike. */
    boolean isDue(double logRatio) {
        return logRatio + depths[0] <= 0;
    }

    double premium(double price, double strike, double logRatio) {
        double sum = 0;
        for (int point = 0; point < terms.length; point++) {
            Diffusion.Term term = terms[point];
            double above = logRatio + depthsAhead[point];
            double gain = diffusion.rate() * strike * (1 - term.chanceAbove(above));
            if (diffusion.payout() != 0) {
                gain -= diffusion.payout() * price * (1 - term.shareAbove(above));
            }
            sum += TO_EXPIRY.weights[point] * term.discount() * gain;
        }
        return sum * years;
    }

    /** The depth at which holding is worth as much as exercising, if the rest of the boundary is right. */
    private double improved(int node, Diffusion.Term toExpiry, Diffusion.Term[] between, double deepest) {
        double left = years * ROOTS[node] * ROOTS[node];
        double strikes = toExpiry.discount() * toExpiry.chanceAbove(-depths[node]);
        double prices = toExpiry.payoutDiscount() * toExpiry.shareAbove(-depths[node]);
        for (int point = 0; point < between.length; point++) {
            Diffusion.Term term = between[point];
            double above = depth(NODE_BLENDS[node][point]) - depths[node];
            double weight = TO_NODE.weights[point] * left * term.discount();
            strikes += diffusion.rate() * weight * term.chanceAbove(above);
            if (diffusion.payout() != 0) {
                prices += diffusion.payout() * weight * term.shareAbove(above);
            }
        }
        return strikes <= 0 ? deepest : prices <= strikes ? depths[node] / 2 : StrictMath.log(prices / strikes);
    }

    /** The depth of a put that never expires, which no other's exceeds. */
    private double perpetualDepth() {
        double variance = diffusion.volatility() * diffusion.volatility();
        double drift = diffusion.drift();
        return StrictMath.log1p(
                (StrictMath.sqrt(drift * drift + 2 * diffusion.rate() * variance) - drift) / (2 * diffusion.rate()));
    }

    /** The squares of the depths are near a polynomial, where the depths themselves are not. */
    private double depth(double[] blend) {
        double square = 0;
        for (int node = 0; node < NODES; node++) {
            square += blend[node] * depths[node] * depths[node];
        }
        return square > 0 ? StrictMath.sqrt(square) : 0;
    }

    private Diffusion.Term[] terms(Quadrature quadrature, double whole) {
        Diffusion.Term[] all = new Diffusion.Term[quadrature.times.length];
        for (int point = 0; point < all.length; point++) {
            all[point] = diffusion.over(whole * quadrature.times[point]);
        }
        return all;
    }

    /** Lagrange's weights for each point of an integral that starts at that root of the time left. */
    private static double[][] blends(Quadrature quadrature, double start) {
        double[][] blends = new double[quadrature.times.length][NODES];
        for (int point = 0; point < blends.length; point++) {
            double root = start * StrictMath.sqrt(1 - quadrature.times[point]);
            for (int node = 0; node < NODES; node++) {
                double weight = root / ROOTS[node];
                for (int other = 0; other < NODES; other++) {
                    weight *= other == node ? 1 : (root - ROOTS[other]) / (ROOTS[node] - ROOTS[other]);
                }
                blends[point][node] = weight;
            }
        }
        return blends;
    }
}
