package org.rueda.engine.trading.price;

import java.util.List;

/** How a trade came about, as the tape keeps it. A constant's code is saved in snapshots. */
public enum TradeKind {
    /** Booked before the tape kept this. */
    UNKNOWN(0),
    MATCHED(1),
    CLOSING_AUCTION(2),
    FIRST_LEG(3),
    LATER_LEG(4),
    NEGOTIATED(5),
    FORCED(6),
    BUSTED(7),
    FIRST_IMPLIED_LEG(8),
    SECOND_IMPLIED_LEG(9);

    private static final List<TradeKind> BY_CODE = List.of(values());

    final long code;

    TradeKind(int code) {
        this.code = code;
    }

    static TradeKind of(long code) {
        return BY_CODE.get((int) code);
    }

    /** Whether it counts as made by two orders in the series itself. */
    public boolean isOutright() {
        return this == MATCHED || this == CLOSING_AUCTION || this == FIRST_IMPLIED_LEG || this == SECOND_IMPLIED_LEG;
    }

    /** Whether it starts the fill of a combination. */
    public boolean isFirstLeg() {
        return this == FIRST_LEG || this == FIRST_IMPLIED_LEG;
    }

    /** Whether it belongs to the same fill as the trade before it. */
    public boolean isLaterLeg() {
        return this == LATER_LEG || this == SECOND_IMPLIED_LEG;
    }
}
