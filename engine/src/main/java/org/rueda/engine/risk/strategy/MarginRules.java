package org.rueda.engine.risk.strategy;

/**
 * The settings that margin depends on.
 *
 * @param maxSteps the most work that the search for butterflies may do on one portfolio. A step is one number read or
 *     written, so the bound gives the same result on every machine.
 */
public record MarginRules(NakedFormula naked, Strategies strategies, long maxSteps) {
    public static final long DEFAULT_MAX_STEPS = 100_000_000;
}
