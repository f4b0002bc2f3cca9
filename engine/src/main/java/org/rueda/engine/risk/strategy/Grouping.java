package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.util.List;

/**
 * How a portfolio is charged. Held lots that help nothing are in no group.
 *
 * @param margin exact and unrounded
 * @param bareLots written lots left naked where the underlying's list forbids it, so always 0 on list B
 * @param searchCut whether a bound stopped the search, so that a cheaper grouping may exist
 */
public record Grouping(List<Group> groups, BigDecimal margin, long bareLots, boolean searchCut) {}
