package org.rueda.engine.risk.scenario;

import java.math.BigDecimal;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.journal.record.Kind;

/**
 * An account's lots in one series, or in a forward at one price, with covered lots left out.
 *
 * @param leg its premium is the close that an option counts at, and its spot is the underlying's, even for an option on
 *     a future
 * @param unitsPerLot what a price is multiplied by to give the amount of a lot
 */
public record Holding(Leg leg, BigDecimal unitsPerLot, RiskArray array) {

    /** What it adds to a scenario's total. */
    public BigDecimal loss(int scenario) {
        return Scenarios.weighed(scenario, amount(array.lossMicros(scenario)));
    }

    public boolean isOption() {
        return leg.kind() == Kind.CALL || leg.kind() == Kind.PUT;
    }

    /** Negative if its lots are. */
    BigDecimal amount(long priceMicros) {
        return Decimals.times(Micros.decimal(priceMicros), leg.lots()).multiply(unitsPerLot);
    }
}
