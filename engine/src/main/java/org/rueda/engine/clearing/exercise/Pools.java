package org.rueda.engine.clearing.exercise;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Series;

/** A series' writers in the byte order of their names, with the lots that each has in the draw. Puts have no cover. */
public final class Pools {
    private final List<Position> writers;
    private final long[] covered;
    private final long[] uncovered;

    public Pools(Positions positions, Series series) {
        writers = positions.in(series).stream()
                .filter(position -> position.written() > 0)
                .sorted(Comparator.comparing(Position::account, Account.BY_NAME))
                .toList();
        covered = new long[writers.size()];
        uncovered = new long[writers.size()];
        // Merval 3512 §2.18: a block holds only while the purchases behind it do, so enough writers always remain.
        Map<Agent, Long> purchases = new HashMap<>();
        for (int i = 0; i < writers.size(); i++) {
            Position writer = writers.get(i);
            Agent agent = writer.account().agent();
            long behind = purchases.computeIfAbsent(
                    agent, a -> positions.of(a.undistributed(), series).held());
            long blocked = Math.min(behind, Math.min(writer.blocked(), writer.written()));
            purchases.put(agent, behind - blocked);
            covered[i] = Math.min(writer.covered(), writer.written() - blocked);
            uncovered[i] = writer.written() - blocked - covered[i];
        }
    }

    public List<Position> writers() {
        return writers;
    }

    public long[] covered() {
        return covered.clone();
    }

    public long[] uncovered() {
        return uncovered.clone();
    }
}
