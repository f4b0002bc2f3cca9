package org.rueda.venue.login;

import java.util.LinkedHashMap;
import java.util.Map;

/** Makes whoever keeps failing wait, twice as long each time, up to a minute. */
final class Throttle {
    private static final long FIRST_WAIT_MILLIS = 1_000;
    private static final long LONGEST_WAIT_MILLIS = 60_000;
    private static final long FORGET_MILLIS = 15 * 60_000;
    private static final int MAX_KEYS = 10_000;

    private record Failures(int count, long lastMillis) {}

    private final int freeFailures;
    private final Map<String, Failures> failures = new LinkedHashMap<>();

    Throttle(int freeFailures) {
        this.freeFailures = freeFailures;
    }

    synchronized long waitMillis(String key, long nowMillis) {
        Failures past = failures.get(key);
        if (past == null || past.count() < freeFailures) {
            return 0;
        }
        long wait = Math.min(LONGEST_WAIT_MILLIS, FIRST_WAIT_MILLIS << Math.min(past.count() - freeFailures, 16));
        return Math.max(0, past.lastMillis() + wait - nowMillis);
    }

    synchronized void failed(String key, long nowMillis) {
        Failures past = failures.remove(key);
        boolean forgotten = past == null || nowMillis - past.lastMillis() > FORGET_MILLIS;
        failures.put(key, new Failures(past == null || forgotten ? 1 : past.count() + 1, nowMillis));
        if (failures.size() > MAX_KEYS) {
            failures.remove(failures.keySet().iterator().next());
        }
    }

    synchronized void forget(String key) {
        failures.remove(key);
    }
}
