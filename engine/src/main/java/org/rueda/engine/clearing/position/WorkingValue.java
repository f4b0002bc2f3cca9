package org.rueda.engine.clearing.position;

import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;

/** What the working orders on one side of a future would come to if they filled. */
public final class WorkingValue {
    private final Sum priced = new Sum();
    private long unpricedLots;

    /** Price times lots, with {@code fallbackMicros} for lots that have no price of their own, such as legs. */
    public long micros(long fallbackMicros) {
        return Micros.plus(priced.capped(), Micros.times(fallbackMicros, unpricedLots));
    }

    void add(long priceMicros, long lots) {
        if (priceMicros == Micros.NONE) {
            unpricedLots += lots;
        } else {
            priced.addProduct(priceMicros, lots);
        }
    }
}
