package org.rueda.engine.risk.credit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.record.Strategy;

/** One of {@link NightGroups}' groups, and what it saves for as long as its legs stand. */
final class KeptGroup {

    /**
     * @param ratio the lots that one of the group takes, negative if written or sold
     * @param taken the position's lots that are in groups before this one
     */
    private record Member(int series, int ratio, long taken) {}

    private final List<Member> members = new ArrayList<>();
    /** By member. One that the account has no position in is null. */
    private final @Nullable PositionNeed[] positions;

    private final NightGroups.Lots lots;
    private final Strategy strategy;

    private long saving;

    private KeptGroup(NightGroups.Key key, NightGroups.Lots lots, Map<Integer, Long> taken) {
        this.lots = lots;
        strategy = key.strategy();
        positions = new PositionNeed[key.series().size()];
        for (int series : key.series()) {
            int ratio = ratio(key.strategy(), members.size());
            members.add(new Member(series, ratio, taken.getOrDefault(series, 0L)));
            taken.merge(series, lots.count() * Math.abs(ratio), Long::sum);
        }
    }

    /** An account's groups under the number of each of their legs' series. */
    static Map<Integer, List<KeptGroup>> bySeries(Map<NightGroups.Key, NightGroups.Lots> groups) {
        Map<Integer, List<KeptGroup>> bySeries = new HashMap<>();
        Map<Integer, Long> taken = new HashMap<>();
        groups.forEach((key, lots) -> {
            KeptGroup group = new KeptGroup(key, lots, taken);
            key.series()
                    .forEach(series -> bySeries.computeIfAbsent(series, none -> new ArrayList<>())
                            .add(group));
        });
        return bySeries;
    }

    void join(PositionNeed leg) {
        for (int i = 0; i < members.size(); i++) {
            positions[i] = members.get(i).series == leg.position.series().number() ? leg : positions[i];
        }
    }

    /** Returns how much more it saves than it did. */
    long remeasure() {
        long standing = lots.count();
        long apart = 0;
        long together = lots.margin();
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            PositionNeed leg = positions[i];
            if (leg == null) {
                return 0;
            }
            boolean isHeld = member.ratio > 0;
            long alone = isHeld ? leg.lot.held : leg.lot.written;
            standing = Math.min(standing, (leg.standing(isHeld) - member.taken) / Math.abs(member.ratio));
            apart += alone * Math.abs(member.ratio);
            together = Math.max(together, least(alone));
        }
        long before = saving;
        saving = Math.max(0, standing) * Math.max(0, apart - together);
        return saving - before;
    }

    /** What the group needs at least, when a leg alone needs that much. The others' losses don't move with prices. */
    private long least(long alone) {
        return strategy == Strategy.STRADDLE ? alone : strategy == Strategy.REVERSE_CALENDAR ? alone / 2 : 0;
    }

    private static int ratio(Strategy strategy, int leg) {
        return switch (strategy) {
            case FUTURE_PAIR -> leg == 0 ? 1 : -1;
            case BUTTERFLY -> leg == 0 ? -2 : 1;
            case STRADDLE -> -1;
            default -> leg == 0 ? -1 : 1;
        };
    }
}
