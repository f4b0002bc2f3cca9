package org.rueda.engine.market.settings;

import java.math.BigDecimal;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.AssetClass;

/** What the market and the exchange charge. */
public record Fees(
        Fee equityPremium,
        Fee bondPremium,
        Fee otherPremium,
        Fee equityExercise,
        Fee bondExercise,
        Fee futures,
        BigDecimal listing) {
    static Fees read(Values values) {
        return new Fees(
                Fee.read(values, Setting.EQUITY_PREMIUM_FEE),
                Fee.read(values, Setting.BOND_PREMIUM_FEE),
                Fee.read(values, Setting.OTHER_PREMIUM_FEE),
                Fee.read(values, Setting.EQUITY_EXERCISE_FEE),
                Fee.read(values, Setting.BOND_EXERCISE_FEE),
                Fee.read(values, Setting.FUTURES_FEE),
                Decimals.read(Setting.LISTING_FEE.key(), values.text(Setting.LISTING_FEE), 1_000_000_000, 2));
    }

    public Fee onPremium(AssetClass assetClass) {
        if (assetClass == AssetClass.EQUITY) {
            return equityPremium;
        }
        return assetClass == AssetClass.BOND ? bondPremium : otherPremium;
    }

    public Fee onExercise(AssetClass assetClass) {
        if (assetClass == AssetClass.EQUITY) {
            return equityExercise;
        }
        return assetClass == AssetClass.BOND ? bondExercise : Fee.NONE;
    }
}
