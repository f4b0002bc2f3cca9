package org.rueda.engine.risk.credit;

/** One account's {@link Scan} of one underlying, kept up to date, with each position at its worst in each scenario. */
final class ScenarioTotals {

    private final long[] totals = new long[LotRisk.OUTCOMES];
    private long minimum;
    private long futuresHeld;
    private long futuresSold;
    private int liable;
    private long margin;

    /** Counts a position as it is now in place of as it was, and returns what that adds to the margin. */
    long replace(Outcomes was, Outcomes is, LotRisk.Scanned lot, boolean isOption) {
        long[] losses = lot.losses();
        long scan = Long.MIN_VALUE;
        for (int i = 0; i < totals.length; i++) {
            totals[i] += is.worst(losses[i]) - was.worst(losses[i]);
            scan = Math.max(scan, totals[i]);
        }
        minimum += is.worstWritten(lot.minimum()) - was.worstWritten(lot.minimum());
        futuresHeld += (Math.max(0, is.highest) - Math.max(0, was.highest)) * lot.calendar();
        futuresSold += (Math.min(0, was.lowest) - Math.min(0, is.lowest)) * lot.calendar();
        liable += liable(is, isOption) - liable(was, isOption);
        long before = margin;
        margin = liable == 0 ? 0 : Math.max(0, Math.max(scan + Math.min(futuresHeld, futuresSold), minimum));
        return margin - before;
    }

    private static int liable(Outcomes outcomes, boolean isOption) {
        return outcomes.lowest < 0 || (!isOption && outcomes.highest > 0) ? 1 : 0;
    }
}
