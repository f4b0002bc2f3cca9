package org.rueda.engine.clearing.ledger;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.rueda.engine.money.Decimals;

/** Amounts by account and asset. One that comes to nothing is dropped. */
final class Balances {
    private final SortedMap<Integer, SortedMap<String, BigDecimal>> byAccount = new TreeMap<>();

    Set<Integer> accounts() {
        return byAccount.keySet();
    }

    /** A copy. */
    SortedMap<String, BigDecimal> of(int account) {
        return new TreeMap<>(byAccount.getOrDefault(account, Collections.emptySortedMap()));
    }

    BigDecimal of(int account, String asset) {
        SortedMap<String, BigDecimal> amounts = byAccount.get(account);
        return amounts == null ? BigDecimal.ZERO : amounts.getOrDefault(asset, BigDecimal.ZERO);
    }

    void add(int account, String asset, BigDecimal amount) {
        SortedMap<String, BigDecimal> amounts = byAccount.computeIfAbsent(account, absent -> new TreeMap<>());
        if (amounts.merge(asset, amount, BigDecimal::add).signum() == 0) {
            amounts.remove(asset);
        }
        if (amounts.isEmpty()) {
            byAccount.remove(account);
        }
    }

    void remove(int account, String asset) {
        add(account, asset, of(account, asset).negate());
    }

    void retain(BiPredicate<Integer, String> kept) {
        byAccount.forEach((account, amounts) -> amounts.keySet().removeIf(asset -> !kept.test(account, asset)));
        byAccount.values().removeIf(Map::isEmpty);
    }

    void clear() {
        byAccount.clear();
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(byAccount.values().stream().mapToInt(Map::size).sum());
        for (Map.Entry<Integer, SortedMap<String, BigDecimal>> account : byAccount.entrySet()) {
            for (Map.Entry<String, BigDecimal> amount : account.getValue().entrySet()) {
                out.writeInt(account.getKey());
                out.writeUTF(amount.getKey());
                out.writeUTF(Decimals.text(amount.getValue()));
            }
        }
    }

    void load(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            add(in.readInt(), in.readUTF(), new BigDecimal(in.readUTF()));
        }
    }
}
