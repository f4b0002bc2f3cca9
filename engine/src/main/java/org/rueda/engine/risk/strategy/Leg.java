package org.rueda.engine.risk.strategy;

import org.rueda.journal.record.Kind;

/**
 * An account's net lots in one option series, or its lots of a forward at one price.
 *
 * @param kind a call, a put or a forward
 * @param strikeMicros for a forward, its traded price
 * @param lots negative if written or sold; covered lots are left out
 * @param premiumMicros the series' close, read only on written lots
 * @param spotMicros the underlying's close; each leg has its own, as the strike stands in where there never was one
 */
public record Leg(
        int series, Kind kind, long strikeMicros, int expiryDay, long lots, long premiumMicros, long spotMicros) {

    public boolean isWrittenOption() {
        return lots < 0 && kind != Kind.FORWARD;
    }

    /** Whether it gains as the underlying rises. Every pair joins such a leg to one that gains as it falls. */
    boolean isBullish() {
        return (lots > 0) != (kind == Kind.PUT);
    }
}
