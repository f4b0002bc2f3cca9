package org.rueda.engine.risk.strategy;

/** Which groups of lots a rulebook charges together. */
public enum Strategies {
    NONE,
    /** Rosario 670 IV.1.d: only spreads whose held leg expires no earlier, and every underlying as list B. */
    SPREADS,
    /** All of Merval 3512 §4.5. */
    ALL
}
