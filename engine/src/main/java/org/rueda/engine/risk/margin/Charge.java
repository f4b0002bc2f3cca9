package org.rueda.engine.risk.margin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.journal.record.Currency;

/**
 * An account's margin on one underlying in one currency.
 *
 * @param margin the sum of the groups, rounded up to the cent
 */
public record Charge(Underlying underlying, Currency currency, List<Group> groups, Set<Flag> flags, BigDecimal margin) {
    /** Why the figure deserves a second look. The schema's MarginFlags describes each. */
    public enum Flag {
        THEORETICAL_CLOSE,
        STALE_SPOT,
        NO_SPOT,
        BARE,
        SEARCH_CUT
    }

    /** The part that is for groups of that description. */
    public BigDecimal part(Predicate<Group> which) {
        return groups.stream().filter(which).map(Group::margin).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
