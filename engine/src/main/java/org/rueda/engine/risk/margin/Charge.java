package org.rueda.engine.risk.margin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.risk.scenario.Scan;
import org.rueda.engine.risk.scenario.Scenarios;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;

/**
 * An account's margin on one underlying in one currency.
 *
 * @param groups empty under scenarios
 * @param scan null under strategies
 * @param margin rounded up to the cent
 */
public record Charge(
        Underlying underlying,
        Currency currency,
        List<Group> groups,
        @Nullable Scan scan,
        Set<Flag> flags,
        BigDecimal margin) {

    /** What a reader of the figure should know. The schema's MarginFlags describes each. */
    public enum Flag {
        THEORETICAL_CLOSE,
        STALE_SPOT,
        NO_SPOT,
        BARE,
        SEARCH_CUT,
        SCENARIOS
    }

    /** Whether there is anything to charge, even if it comes to nothing. */
    boolean isLiable() {
        return scan == null ? !groups.isEmpty() : scan.isLiable();
    }

    public boolean hasFutures() {
        for (Group group : groups) {
            if (group.legs().get(0).kind() == Kind.FUTURE) {
                return true;
            }
        }
        return scan != null && scan.has(holding -> holding.leg().kind() == Kind.FUTURE);
    }

    /** The part that is for futures. Scenarios have no parts, so it is all or nothing. */
    public BigDecimal forFutures() {
        return part(leg -> leg.kind() == Kind.FUTURE, group -> true, false);
    }

    public BigDecimal forFuturesSold() {
        return part(
                leg -> leg.kind() == Kind.FUTURE && leg.lots() < 0,
                group -> group.legs().size() == 1,
                true);
    }

    public BigDecimal forCallsWritten() {
        return part(leg -> leg.kind() == Kind.CALL && leg.lots() < 0, group -> true, true);
    }

    /** @param againstRise whether shares are to stand for it, which are no guarantee against their own fall */
    private BigDecimal part(Predicate<Leg> leg, Predicate<Group> group, boolean againstRise) {
        if (scan != null) {
            boolean applies =
                    scan.has(holding -> leg.test(holding.leg())) && (!againstRise || Scenarios.rises(scan.worst()));
            return applies ? margin : BigDecimal.ZERO;
        }
        return groups.stream()
                .filter(group.and(each -> each.legs().stream().anyMatch(leg)))
                .map(Group::margin)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
