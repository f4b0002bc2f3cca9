package org.rueda.engine.risk.pricing;

/**
 * An option as the model sees it on one day: Black and Scholes with no dividends, or Black for one on a future. Prices
 * are in micros and above zero. Rates and volatilities are for a year, in millionths, so 400,000 is 40%.
 *
 * @param days calendar days to the expiry date. With none left, it is worth what exercising it would gain
 * @param ratePpm continuous, and not below zero
 */
public record Option(
        boolean isCall, boolean isAmerican, boolean isOnFuture, long strikeMicros, int days, long ratePpm) {

    /** What a price implies if no volatility gives it, or many do. It is also the schema's null. */
    public static final long NO_VOLATILITY = Long.MIN_VALUE;

    public static final long MIN_VOLATILITY_PPM = 1_000;
    public static final long MAX_VOLATILITY_PPM = 10_000_000;

    static final double MILLION = 1e6;

    private static final int MAX_ROUNDS = 120;

    /** Keep the result to value at several prices: for an American option this is where the work is. */
    public Valuer at(long volatilityPpm) {
        return new Valuer(this, StrictMath.max(1, volatilityPpm) / MILLION);
    }

    public Greeks greeks(long underlyingMicros, long volatilityPpm) {
        return Greeks.of(this, (double) underlyingMicros, StrictMath.max(1, volatilityPpm) / MILLION);
    }

    /** The one volatility from 0.1% to 1,000% that gives this price, or {@link #NO_VOLATILITY}. */
    public long impliedVolatilityPpm(long underlyingMicros, long priceMicros) {
        if (priceMicros <= at(MIN_VOLATILITY_PPM).valueMicros(underlyingMicros)
                || priceMicros >= at(MAX_VOLATILITY_PPM).valueMicros(underlyingMicros)) {
            return NO_VOLATILITY;
        }
        double low = MIN_VOLATILITY_PPM / MILLION;
        double high = MAX_VOLATILITY_PPM / MILLION;
        double last = 0;
        double lastExcess = 0;
        double tried = 0.5;
        for (int round = 0; round < MAX_ROUNDS && StrictMath.abs(tried - last) * MILLION > 0.1; round++) {
            double excess = new Valuer(this, tried).value((double) underlyingMicros) - (double) priceMicros;
            low = excess < 0 ? tried : low;
            high = excess < 0 ? high : tried;
            double secant = round == 0
                    ? tried * (excess < 0 ? 1.2 : 0.8)
                    : tried - excess * (tried - last) / (excess - lastExcess);
            last = tried;
            lastExcess = excess;
            // Where the value is flat the secant crawls or leaves the bracket, so the bracket is halved instead.
            boolean isSlow = round > 8 && round % 2 == 0;
            tried = secant >= low && secant <= high && !isSlow ? secant : StrictMath.sqrt(low * high);
        }
        return StrictMath.round(tried * MILLION);
    }

    Option dayLater() {
        return new Option(isCall, isAmerican, isOnFuture, strikeMicros, days - 1, ratePpm);
    }
}
