package org.rueda.engine.trading.book;

import org.rueda.engine.money.Micros;

/** What only stop, iceberg and gtd orders have. It is kept apart so that the other orders stay small. */
final class Conditions {
    /** Shared by all plain orders, and never changed. */
    static final Conditions NONE = new Conditions();

    long stopMicros = Micros.NONE;
    int display;
    int expireDay = Order.NO_DATE;
    long firedStopMicros = Micros.NONE;

    /** The lots that its level counts as hidden. */
    int hidden;
}
