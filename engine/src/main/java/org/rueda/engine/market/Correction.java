package org.rueda.engine.market;

import java.util.Arrays;

/**
 * Every change to what the rules decide, with the revision that brought it. A command is decided under the revision in
 * force at its place in the journal, so old journals verify for ever. The uses of a constant are all that is left of
 * the behaviour before it.
 */
public enum Correction {
    /** A blank field of a declaration keeps its value. Before, it took the default. */
    PARTIAL_CHANGES(1),
    /** An expiry waits for its own day's price. Before, it took the last one known. */
    FINAL_PRICES(1),
    /** A future that only exercises have opened closes at the spot. Before, at the strike. */
    EXERCISED_FUTURES(1),
    /** Withdrawals and calls during the day count debts and the day's prices. Before, margin at the last trades. */
    KNOWN_LOSSES(1),
    /** A corporate action keeps fractions, and restates deliveries and terms. Before, it cut lots to whole units. */
    EXACT_ADJUSTMENTS(1),
    /** Options and forwards on an index settle in cash. Before, they delivered units of it. */
    CASH_SETTLEMENT(1),
    /** A likely slip gets a warning. */
    WARNINGS(1),
    /** Only the operator lifts the operator's kill switch. Before, the agent could. */
    OPERATOR_KILL_SWITCH(1),
    /** Money is due in whole cents. Before, variation and exercises kept fractions. */
    WHOLE_CENTS(1),
    /** A late holiday moves what was due on it. Before, it stayed. */
    POSTPONEMENT(1),
    /** A draw's record gives the open interest. */
    OPEN_INTEREST_IN_DRAWS(1),
    /** A replace may leave out the lots, and may reduce an order during a halt. Before, either was refused. */
    WIDER_REPLACE(1),
    /** Each agent has a share of the capacity. Before, one could use it all. */
    CAPACITY_SHARES(1),
    /** The work of a command has a bound, and long jobs go in slices. Before, one command could take minutes. */
    BOUNDED_WORK(1),
    /** A series is forgotten a month after it expires. Before, it was kept, and counted toward the bound on series. */
    FORGETTING(1),
    /** Enough is kept of a day's trades to undo one. Before, none could be. */
    BUSTS(1),
    /** A close-out trades only within a stated price. Before, it took whatever the book had. */
    BOUNDED_CLOSE_OUT(1);

    /** The revision that an exchange puts in force when it starts. The first release decided under revision 0. */
    public static final int LATEST_REVISION =
            Arrays.stream(values()).mapToInt(Correction::revision).max().orElseThrow();

    private final int revision;

    Correction(int revision) {
        this.revision = revision;
    }

    public int revision() {
        return revision;
    }
}
