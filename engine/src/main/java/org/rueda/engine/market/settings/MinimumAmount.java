package org.rueda.engine.market.settings;

import java.util.Map;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;

/** Rosario 670 III.2.3: the pesos that it takes to change an option's price. */
public final class MinimumAmount {
    /** What becomes of a smaller trade, which the circular leaves open. */
    public enum Mode {
        OFF,
        MARK,
        RESTRICT
    }

    private final Mode mode;
    private final long[] fromPriceMicros;
    private final long[] amountMicros;
    private final long lateFactor;
    private final long lateNanos;

    MinimumAmount(Values values) {
        Map<String, Long> tiers = values.amounts(Setting.MINIMUM_TIERS);
        String key = Setting.MINIMUM_TIERS.key();
        mode = values.choice(Setting.MINIMUM_MODE, Mode.class);
        fromPriceMicros = tiers.keySet().stream()
                .mapToLong(price -> Decimals.amount(key, price))
                .toArray();
        amountMicros = tiers.values().stream().mapToLong(Long::longValue).toArray();
        lateFactor = values.count(Setting.MINIMUM_LATE_FACTOR, 1000);
        lateNanos = values.minutes(Setting.MINIMUM_LATE_MINUTES);
        Refusal.expect(!tiers.isEmpty() && fromPriceMicros[0] == 0, key + " must start at the price 0");
        for (int i = 1; i < fromPriceMicros.length; i++) {
            Refusal.expect(fromPriceMicros[i - 1] < fromPriceMicros[i], key + " must be in rising order of price");
        }
    }

    public Mode mode() {
        return mode;
    }

    /** The amount needed at a price, so long before the series' close. */
    public long neededMicros(long priceMicros, long nanosToClose) {
        int tier = fromPriceMicros.length - 1;
        while (tier > 0 && priceMicros < fromPriceMicros[tier]) {
            tier--;
        }
        return nanosToClose <= lateNanos ? Micros.times(amountMicros[tier], lateFactor) : amountMicros[tier];
    }
}
