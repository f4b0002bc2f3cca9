package org.rueda.engine.risk.scenario;

/**
 * The settings of scenario margin, each in millionths.
 *
 * @param volatilityRangePpm of the volatility
 * @param calendarPpm of the range of prices
 * @param shortMinimumPpm of the spot
 */
public record ScenarioRules(long volatilityRangePpm, long calendarPpm, long shortMinimumPpm) {}
