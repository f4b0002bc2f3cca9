package org.rueda.engine.risk.pricing;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * How the value of one unit of an option moves.
 *
 * @param delta for a rise of 1 in the underlying
 * @param gamma the move in delta, for the same
 * @param vega for one point more of volatility
 * @param theta for one calendar day less
 */
public record Greeks(BigDecimal delta, BigDecimal gamma, BigDecimal vega, BigDecimal theta) {

    private static final int DECIMALS = 6;
    private static final int GAMMA_DECIMALS = 10;

    /** From small moves either way, so that they agree with the values that margin uses. */
    static Greeks of(Option option, double price, double volatility) {
        Valuer valuer = new Valuer(option, volatility);
        double value = valuer.value(price);
        if (option.days() <= 0) {
            double side = StrictMath.signum(price - option.strikeMicros());
            return rounded((side + (option.isCall() ? 1 : -1)) / 2, 0, 0, 0);
        }
        double deviation = StrictMath.min(1, volatility * StrictMath.sqrt(option.days() / 365.0));
        double move = price * StrictMath.max(1e-5, deviation * (valuer.isApproximate() ? 0.02 : 0.002));
        double up = valuer.value(price + move);
        double down = valuer.value(price - move);
        double shift = volatility / 100;
        double spread = new Valuer(option, volatility + shift).value(price)
                - new Valuer(option, volatility - shift).value(price);
        return rounded(
                (up - down) / (2 * move),
                StrictMath.max(0, up - 2 * value + down) / (move * move) * Option.MILLION,
                spread / (2 * shift) / 100 / Option.MILLION,
                (new Valuer(option.dayLater(), volatility).value(price) - value) / Option.MILLION);
    }

    private static Greeks rounded(double delta, double gamma, double vega, double theta) {
        return new Greeks(
                rounded(StrictMath.max(-1, StrictMath.min(1, delta)), DECIMALS),
                rounded(gamma, GAMMA_DECIMALS),
                rounded(vega, DECIMALS),
                rounded(theta, DECIMALS));
    }

    /** From the double's exact value, since the digits that Java prints for one have changed between versions. */
    private static BigDecimal rounded(double figure, int decimals) {
        return new BigDecimal(figure).setScale(decimals, RoundingMode.HALF_UP);
    }
}
