package org.rueda.engine.market.settings;

/** How long each kind of call lasts, in nanoseconds. At 0 there is none. */
public record CallLengths(long opening, long closing, long reopening) {
    static CallLengths read(Values values) {
        return new CallLengths(
                values.minutes(Setting.OPENING_CALL),
                values.minutes(Setting.CLOSING_CALL),
                values.minutes(Setting.REOPENING_CALL));
    }

    public boolean isAny() {
        return opening + closing + reopening > 0;
    }
}
