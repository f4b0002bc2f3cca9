package org.rueda.engine.risk.strategy;

/** The work that a search may still do. */
final class Steps {
    private long left;

    Steps(long allowed) {
        left = allowed;
    }

    void spend(long steps) {
        left -= steps;
    }

    boolean areSpent() {
        return left <= 0;
    }
}
