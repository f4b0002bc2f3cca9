package org.rueda.engine.risk.limit;

import java.util.Arrays;
import java.util.Comparator;
import org.rueda.engine.money.Sum;

/** An account's calls, or its puts, in one family: the lots written and held in each expiry, latest first. */
final class Offsets {
    /** The lots of one expiry. */
    static final class Expiry {
        final int day;
        long written;
        long held;
        int positions = 1;

        Expiry(int day) {
            this.day = day;
        }
    }

    private final Sum writtenStrikes = new Sum();
    private Expiry[] expiries = new Expiry[0];
    /** The Pd of Merval 3512 §3.5.2: uncovered written lots. */
    private long written;

    long written() {
        return written;
    }

    /** The lots of that expiry, for one more position. */
    Expiry expiry(int day) {
        for (Expiry expiry : expiries) {
            if (expiry.day == day) {
                expiry.positions++;
                return expiry;
            }
        }
        Expiry added = new Expiry(day);
        expiries = Arrays.copyOf(expiries, expiries.length + 1);
        expiries[expiries.length - 1] = added;
        Arrays.sort(expiries, Comparator.comparingInt(expiry -> -expiry.day));
        return added;
    }

    void release(Expiry expiry) {
        if (--expiry.positions == 0) {
            expiries =
                    Arrays.stream(expiries).filter(each -> each.positions > 0).toArray(Expiry[]::new);
        }
    }

    void add(Expiry expiry, long moreWritten, long moreHeld, long strikeMicros) {
        expiry.written += moreWritten;
        expiry.held += moreHeld;
        written += moreWritten;
        writtenStrikes.addProduct(strikeMicros, moreWritten);
    }

    /** Pd less Po and Pt: the written lots that no held lot expiring as late can be set against. */
    long unhedged() {
        long spare = 0;
        long unhedged = 0;
        for (Expiry expiry : expiries) {
            spare += expiry.held - expiry.written;
            unhedged += Math.max(0, -spare);
            spare = Math.max(0, spare);
        }
        return unhedged;
    }

    /** What stands in for an underlying that never had a close. */
    long averageStrikeMicros() {
        return written == 0 ? 0 : writtenStrikes.capped() / written;
    }
}
