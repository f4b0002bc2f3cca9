package org.rueda.engine.risk.collateral;

import java.math.BigDecimal;
import org.rueda.journal.record.Currency;

/** What an account must guarantee in one currency, and what its collateral counts for there. */
public record Standing(Currency currency, BigDecimal required, BigDecimal collateral) {
    public BigDecimal shortfall() {
        return required.subtract(collateral).max(BigDecimal.ZERO);
    }
}
