package org.rueda.fix.codec;

/** For the ids of messages that no record names. They follow the clock, so a later process doesn't repeat one. */
public final class UniqueNumbers {
    private long last;

    public long next() {
        last = Math.max(last + 1, System.currentTimeMillis() * 1000);
        return last;
    }
}
