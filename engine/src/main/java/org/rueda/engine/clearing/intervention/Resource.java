package org.rueda.engine.clearing.intervention;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Registry;

/**
 * So much of an asset that may pay for a default.
 *
 * @param account whose credit or collateral it is; null for the fund and the capital
 * @param contributor whose contribution it is
 */
record Resource(
        Place place, @Nullable Account account, @Nullable Agent contributor, String asset, BigDecimal units) {
    /** Where it is kept. */
    enum Place {
        /** Owed to the account, and held back. */
        CREDIT,
        COLLATERAL,
        FUND,
        CAPITAL
    }

    /** The fewest units that pay an amount, given what all of them are worth. Securities go whole. */
    BigDecimal unitsFor(BigDecimal amount, BigDecimal worthOfAll) {
        return units.multiply(amount)
                .divide(worthOfAll, Registry.isMoney(asset) ? 2 : 0, RoundingMode.CEILING)
                .min(units);
    }
}
