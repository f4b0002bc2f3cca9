package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.journal.record.Strategy;

/**
 * Lots that are charged together.
 *
 * @param lots how many of each leg; a butterfly takes twice as many of its written one
 * @param legs as the portfolio gave them. Spreads: written, held. Butterflies: written, lower wing, upper wing.
 *     Straddles: call, put. Crossed positions: forward, option.
 * @param margin exact, for all the lots
 */
public record Group(Strategy strategy, long lots, List<Leg> legs, BigDecimal margin) {}
