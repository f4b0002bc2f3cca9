package org.rueda.engine.market.listing;

import java.util.List;
import java.util.stream.LongStream;

/** A ladder of strikes. The circulars leave strikes to the exchange, so the usual step is ours. */
public final class Strikes {
    private static final int STEPS_IN_THE_SPOT = 25;

    private Strikes() {}

    /** The largest of 1, 2 or 5 times a power of ten that is at most 4% of the spot. */
    public static long usualStepMicros(long spotMicros) {
        long most = Math.max(1, spotMicros / STEPS_IN_THE_SPOT);
        long power = 1;
        while (power <= most / 10) {
            power *= 10;
        }
        return power * (most / power >= 5 ? 5 : most / power >= 2 ? 2 : 1);
    }

    /** The multiple of the step nearest to the spot and so many on each side, rising, but for any not above zero. */
    public static List<Long> around(long spotMicros, long stepMicros, int eachSide) {
        long nearest = Math.addExact(spotMicros, stepMicros / 2) / stepMicros;
        return LongStream.rangeClosed(Math.max(1, nearest - eachSide), Math.max(1, nearest + eachSide))
                .map(steps -> Math.multiplyExact(steps, stepMicros))
                .boxed()
                .toList();
    }
}
