package org.rueda.engine.risk.pricing;

import org.jspecify.annotations.Nullable;

/** One option at one volatility, to be valued at any price of its underlying. */
public final class Valuer {

    /** How many deviations a drift must outrun for a return to be left out of account. */
    private static final double OUTRUN = 4;

    /** The rate times the years after which a payment is worth nothing today. */
    private static final double WORTHLESS = 12;

    private final Option option;

    /** Null on the expiry date. */
    private final Diffusion.@Nullable Term whole;

    /** Null where exercising early gains nothing. */
    private final @Nullable Early early;

    private record Early(EarlyExercise exercise, Diffusion.Term horizon) {}

    Valuer(Option option, double volatility) {
        this.option = option;
        double rate = option.ratePpm() / Option.MILLION;
        double years = option.days() / 365.0;
        Diffusion diffusion = new Diffusion(rate, option.isOnFuture() ? rate : 0, volatility);
        whole = years > 0 ? diffusion.over(years) : null;
        // With no dividends, a call on a share is worth more held.
        if (years > 0 && rate > 0 && option.isAmerican() && (option.isOnFuture() || !option.isCall())) {
            double horizon = horizon(diffusion, years);
            early = new Early(new EarlyExercise(diffusion, horizon), diffusion.over(horizon));
        } else {
            early = null;
        }
    }

    /** The value of one unit, to the nearest micro. */
    public long valueMicros(long underlyingMicros) {
        return StrictMath.round(value((double) underlyingMicros));
    }

    boolean isApproximate() {
        return early != null;
    }

    double value(double price) {
        double strike = (double) option.strikeMicros();
        double intrinsic = StrictMath.max(0, option.isCall() ? price - strike : strike - price);
        if (whole == null) {
            return intrinsic;
        }
        double european = european(whole, option.isCall(), price, strike);
        if (early == null) {
            return european;
        }
        // A call on a future is a put with the price and the strike exchanged.
        double american = option.isCall() ? americanPut(early, strike, price) : americanPut(early, price, strike);
        return StrictMath.max(american, StrictMath.max(european, intrinsic));
    }

    private static double americanPut(Early early, double price, double strike) {
        double logRatio = StrictMath.log(price / strike);
        if (early.exercise.isDue(logRatio)) {
            return strike - price;
        }
        double value = european(early.horizon, false, price, strike) + early.exercise.premium(price, strike, logRatio);
        return StrictMath.min(value, strike);
    }

    private static double european(Diffusion.Term term, boolean isCall, double price, double strike) {
        double logRatio = StrictMath.log(price / strike);
        double put = isCall ? 0 : 1;
        return StrictMath.max(
                0,
                price * term.payoutDiscount() * (term.shareAbove(logRatio) - put)
                        - strike * term.discount() * (term.chanceAbove(logRatio) - put));
    }

    /** The years that matter to early exercise. Later ones would only spread its few points thin. */
    private static double horizon(Diffusion diffusion, double years) {
        double root = OUTRUN * diffusion.volatility() / diffusion.drift();
        double outrun = diffusion.drift() > 0 ? root * root : years;
        return StrictMath.min(years, StrictMath.min(outrun, WORTHLESS / diffusion.rate()));
    }
}
