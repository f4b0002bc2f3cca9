package org.rueda.engine.clearing.position;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.journal.record.Kind;

/** Finds positions, empty ones included, and gives each its index. Its lists are its own, and in no stated order. */
final class PositionTable {

    private final Long2ObjectHashMap<Position> byKey = new Long2ObjectHashMap<>();
    private final List<Position> all = new ArrayList<>();
    private final IntArrayList freeIndexes = new IntArrayList();
    private final Table<List<Position>> bySeries = new Table<>(ArrayList::new);
    private final Table<List<Position>> byAccount = new Table<>(ArrayList::new);

    static long key(int owner, Series series) {
        return (long) owner << 32 | series.number();
    }

    @Nullable
    Position find(Account account, Series series) {
        return byKey.get(key(account.number(), series));
    }

    List<Position> all() {
        return all;
    }

    List<Position> in(Series series) {
        return bySeries.get(series.number());
    }

    List<Position> of(Account account) {
        return byAccount.get(account.number());
    }

    Position open(Account account, Series series) {
        boolean byPrice = series.kind() == Kind.FUTURE || series.kind() == Kind.FORWARD;
        Position position = new Position(account, series, byPrice ? new OpenLots() : null);
        position.index(freeIndexes.isEmpty() ? all.size() : freeIndexes.removeAt(freeIndexes.size() - 1));
        all.add(position);
        byKey.put(key(account.number(), series), position);
        in(series).add(position);
        of(account).add(position);
        return position;
    }

    void removeIf(Predicate<Position> hasEnded, Consumer<Position> onRemoved) {
        BitSet accounts = new BitSet();
        BitSet series = new BitSet();
        for (Position position : all) {
            if (hasEnded.test(position)) {
                onRemoved.accept(position);
                byKey.remove(key(position.accountNumber(), position.series()));
                freeIndexes.addInt(position.index());
                accounts.set(position.accountNumber());
                series.set(position.series().number());
            }
        }
        if (!accounts.isEmpty()) {
            all.removeIf(hasEnded);
            accounts.stream().forEach(account -> byAccount.get(account).removeIf(hasEnded));
            series.stream().forEach(listed -> bySeries.get(listed).removeIf(hasEnded));
        }
    }

    void forget(Series series) {
        bySeries.remove(series.number());
    }
}
