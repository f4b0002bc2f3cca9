package org.rueda.engine;

/** How long an order may wait. For one that lasts to a date, send a {@link Command}. */
public enum TimeInForce {
    /** Until the close. */
    DAY,
    /** Until it is cancelled, or its series stops trading. */
    GTC,
    /** What can't trade at once is cancelled. */
    IOC,
    /** All of it trades at once, or none. */
    FOK
}
