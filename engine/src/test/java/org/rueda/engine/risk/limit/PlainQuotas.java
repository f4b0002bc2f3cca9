package org.rueda.engine.risk.limit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Family;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Side;

/** The quota that each account uses, worked out from its orders and positions with nothing kept between calls. */
final class PlainQuotas {
    private PlainQuotas() {}

    /** The account's calls and puts in micros, where every underlying has a close and trades in pesos. */
    static long optionsUsed(Engine engine, Account account) {
        Map<Family, List<Position>> families = engine.positions().of(account).stream()
                .filter(position -> !position.series().isCombination())
                .collect(Collectors.groupingBy(position -> position.series().family()));
        long used = 0;
        for (Map.Entry<Family, List<Position>> family : families.entrySet()) {
            long lots = bare(engine, family.getValue(), Kind.CALL) + bare(engine, family.getValue(), Kind.PUT);
            used += family.getKey().amountMicros(engine.prices().spot(family.getKey()), lots);
        }
        return used;
    }

    /** Sets each written lot, latest expiry first, against any held lot that lasts as long, then against forwards. */
    private static long bare(Engine engine, List<Position> positions, Kind kind) {
        boolean offsets = engine.market().settings().quotaRules().offsets();
        List<Integer> written = new ArrayList<>();
        List<Integer> held = new ArrayList<>();
        long forwards = 0;
        for (Position position : positions) {
            long lowest = position.lots() - working(engine, position, Side.SELL);
            if (position.series().kind() == kind) {
                written.addAll(Collections.nCopies(
                        (int) Math.max(0, -lowest - position.deposit()),
                        position.series().expiryDay()));
                held.addAll(Collections.nCopies(
                        (int) Math.max(0, lowest), position.series().expiryDay()));
            } else if (position.series().kind() == Kind.FORWARD) {
                forwards += Math.max(
                        0, kind == Kind.CALL ? lowest : -position.lots() - working(engine, position, Side.BUY));
            }
        }
        written.sort(Comparator.reverseOrder());
        long bare = 0;
        for (int expiry : written) {
            Optional<Integer> hedge =
                    held.stream().filter(day -> offsets && day >= expiry).findFirst();
            hedge.ifPresent(held::remove);
            bare += hedge.isPresent() ? 0 : 1;
        }
        return Math.max(0, bare - (offsets ? forwards : 0));
    }

    private static long working(Engine engine, Position position, Side side) {
        return engine.books().orders(position.account()).stream()
                .filter(order -> order.series().equals(position.series()) && order.side() == side)
                .mapToLong(Order::remaining)
                .sum();
    }
}
