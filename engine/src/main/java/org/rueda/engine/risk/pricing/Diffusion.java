package org.rueda.engine.risk.pricing;

/**
 * How a price wanders under Black and Scholes. Each figure is for a year.
 *
 * @param payout what holding the underlying forgoes of the rate: nothing for a share, and all of it for a future
 */
record Diffusion(double rate, double payout, double volatility) {

    /** The figures that valuing anything due in so many years needs. */
    record Term(double drift, double deviation, double discount, double payoutDiscount) {

        /** The chance that a price ends above a level, given the logarithm of the one over the other. */
        double chanceAbove(double logRatio) {
            return Normal.below((logRatio + drift) / deviation);
        }

        /** The same, with each outcome weighed by its price. */
        double shareAbove(double logRatio) {
            return Normal.below((logRatio + drift) / deviation + deviation);
        }
    }

    /** The mean change in the logarithm of the price. */
    double drift() {
        return rate - payout - volatility * volatility / 2;
    }

    Term over(double years) {
        double discount = StrictMath.exp(-rate * years);
        return new Term(drift() * years, volatility * StrictMath.sqrt(years), discount, payout == 0 ? 1 : discount);
    }
}
