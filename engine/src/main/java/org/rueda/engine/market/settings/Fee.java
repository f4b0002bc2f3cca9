package org.rueda.engine.market.settings;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.money.Decimals;

/** Rosario 670 III.4: the market's fee and the exchange's, in parts per million of the amount. */
public record Fee(int marketPpm, int exchangePpm) {
    public static final Fee NONE = new Fee(0, 0);

    /** Keeps a rate within 16 bits, and its product with any amount within a long. */
    private static final int MAX_PERCENT = 5;

    static Fee read(Values values, Setting setting) {
        List<String> rates = values.words(setting);
        Refusal.expect(rates.size() == 1 || rates.size() == 2, setting.key() + " must be one rate or two");
        return new Fee(ppm(setting, rates.get(0)), ppm(setting, rates.get(rates.size() - 1)));
    }

    /** One fee, rounded half up to the cent. */
    public static long cents(long amountCents, int ppm) {
        return (amountCents * ppm + 500_000) / 1_000_000;
    }

    public static BigDecimal on(BigDecimal amount, int ppm) {
        return amount.multiply(BigDecimal.valueOf(ppm, 6)).setScale(2, RoundingMode.HALF_UP);
    }

    private static int ppm(Setting setting, String percent) {
        return Decimals.read(setting.key(), percent, MAX_PERCENT, 4)
                .movePointRight(4)
                .intValueExact();
    }
}
