package org.rueda.benchmarks.flow;

import org.rueda.benchmarks.harness.Setup;

/**
 * The dimensions of a flow.
 *
 * @param commands how many are timed
 * @param resting the orders that the books are kept near, over all series
 * @param spanTicks how far from the market an order may be placed; 0 for the mix's own
 * @param driftPct how far the drifting mix's price runs over the flow
 */
record Shape(int commands, int resting, int accounts, int series, int spanTicks, int driftPct) {
    static Shape of(Setup setup) {
        return new Shape(
                setup.number("commands", 3_000_000),
                setup.number("resting", 1000),
                setup.number("accounts", 1000),
                setup.number("series", 1),
                setup.number("span", 0),
                setup.number("drift", 6));
    }

    int spanTicksOr(int usual) {
        return spanTicks == 0 ? usual : spanTicks;
    }
}
