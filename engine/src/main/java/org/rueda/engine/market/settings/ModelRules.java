package org.rueda.engine.market.settings;

import org.rueda.journal.record.Currency;

/**
 * The settings of model closes.
 *
 * @param widestPpm millionths of a quote's middle, or 0 for any width
 */
public record ModelRules(boolean setsCloses, int minLots, long widestPpm, long pesoRatePpm, long dollarRatePpm) {

    static ModelRules read(Values values) {
        return new ModelRules(
                values.flag(Setting.MODEL_CLOSES),
                values.count(Setting.CLOSING_LOTS, 1_000_000_000),
                values.ppm(Setting.CLOSING_WIDEST, 200),
                values.ppm(Setting.PESO_RATE, 1000),
                values.ppm(Setting.DOLLAR_RATE, 1000));
    }

    public long ratePpm(Currency currency) {
        return currency == Currency.USD ? dollarRatePpm : pesoRatePpm;
    }
}
