package org.rueda.web;

import java.util.HashMap;
import java.util.Map;

/** So many places, of which no one caller may hold more than its share. For any thread. */
final class Places {
    private final int inAll;
    private final int share;
    private final Map<String, Integer> byCaller = new HashMap<>();
    private int taken;

    Places(int inAll, int share) {
        this.inAll = inAll;
        this.share = share;
    }

    synchronized boolean take(String caller) {
        if (taken == inAll || byCaller.getOrDefault(caller, 0) == share) {
            return false;
        }
        taken++;
        byCaller.merge(caller, 1, Integer::sum);
        return true;
    }

    synchronized void release(String caller) {
        taken--;
        byCaller.compute(caller, (same, held) -> held == null || held == 1 ? null : held - 1);
    }
}
