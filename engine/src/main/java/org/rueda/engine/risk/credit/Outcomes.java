package org.rueda.engine.risk.credit;

/**
 * A position's lots, and what they need outside the scenarios, in each way that its working orders could end: with none
 * filled, with all its bids, or with all its offers. Covered lots are left out.
 */
final class Outcomes {

    long lots;
    long highest;
    long lowest;
    long asItIs;
    long ifBought;
    long ifSold;

    /** The worst of the three, when a lot held loses that much. */
    long worst(long lossMicros) {
        return Math.max(
                asItIs + lots * lossMicros, Math.max(ifBought + highest * lossMicros, ifSold + lowest * lossMicros));
    }

    /** The same, when each lot written needs that much. */
    long worstWritten(long minimum) {
        return Math.max(
                asItIs - Math.min(0, lots) * minimum,
                Math.max(ifBought - Math.min(0, highest) * minimum, ifSold - Math.min(0, lowest) * minimum));
    }

    boolean isSameAs(Outcomes other) {
        return lots == other.lots
                && highest == other.highest
                && lowest == other.lowest
                && asItIs == other.asItIs
                && ifBought == other.ifBought
                && ifSold == other.ifSold;
    }

    void copy(Outcomes other) {
        lots = other.lots;
        highest = other.highest;
        lowest = other.lowest;
        asItIs = other.asItIs;
        ifBought = other.ifBought;
        ifSold = other.ifSold;
    }
}
