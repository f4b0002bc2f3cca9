package org.rueda.engine.risk.credit;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.MarginChargedDecoder;
import org.rueda.journal.record.MarginGroupedDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.Strategy;

/**
 * The strategies that each account's lots were grouped in at the last end of day. Credit counts every lot alone and
 * takes off what these save, so that no order waits for a search.
 */
public final class NightGroups implements Stateful {

    /** @param series its legs, in the order of {@link Group#legs} */
    record Key(Strategy strategy, List<Integer> series) {}

    /** @param margin the most that one of the lots needed, in micros */
    record Lots(long count, long margin) {}

    private static final int NEVER = Integer.MIN_VALUE;
    private static final Set<Strategy> KEPT = EnumSet.of(
            Strategy.SPREAD, Strategy.REVERSE_CALENDAR, Strategy.BUTTERFLY, Strategy.STRADDLE, Strategy.FUTURE_PAIR);

    private final SortedMap<Integer, Map<Key, Lots>> byAccount = new TreeMap<>();
    private int day = NEVER;
    /** The account whose groups come next, in the transaction that charged it. */
    private int charged;

    public NightGroups(Market market, Positions positions, Routes routes) {
        routes.event(new MarginChargedDecoder(), event -> {
            keepOnly(event.date());
            charged = event.account();
        });
        routes.event(new MarginGroupedDecoder(), event -> {
            if (market.settings().checksCredit() && KEPT.contains(event.strategy())) {
                add(event);
            }
        });
        routes.event(new DayEndedDecoder(), event -> keepOnly(event.date()));
        routes.event(new SeriesAdjustedDecoder(), event -> {
            int adjusted = event.series();
            positions.in(market.series(adjusted)).stream()
                    .map(position -> byAccount.get(position.accountNumber()))
                    .filter(Objects::nonNull)
                    .forEach(groups -> groups.keySet().removeIf(key -> key.series.contains(adjusted)));
        });
    }

    /** In the order that they were charged. */
    Map<Key, Lots> of(Account account) {
        return byAccount.getOrDefault(account.number(), Map.of());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(byAccount.isEmpty() ? NEVER : day);
        out.writeInt(byAccount.size());
        for (Map.Entry<Integer, Map<Key, Lots>> account : byAccount.entrySet()) {
            out.writeInt(account.getKey());
            out.writeInt(account.getValue().size());
            for (Map.Entry<Key, Lots> group : account.getValue().entrySet()) {
                out.writeByte(group.getKey().strategy.value());
                out.writeByte(group.getKey().series.size());
                for (int series : group.getKey().series) {
                    out.writeInt(series);
                }
                out.writeLong(group.getValue().count);
                out.writeLong(group.getValue().margin);
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        day = in.readInt();
        for (int accounts = in.readInt(); accounts > 0; accounts--) {
            Map<Key, Lots> groups = groups(in.readInt());
            for (int left = in.readInt(); left > 0; left--) {
                Strategy strategy = Strategy.get((short) in.readUnsignedByte());
                List<Integer> series = new ArrayList<>();
                for (int legs = in.readUnsignedByte(); legs > 0; legs--) {
                    series.add(in.readInt());
                }
                groups.put(new Key(strategy, series), new Lots(in.readLong(), in.readLong()));
            }
        }
    }

    private void keepOnly(int date) {
        if (date != day) {
            byAccount.clear();
            day = date;
        }
    }

    private void add(MarginGroupedDecoder event) {
        List<Integer> series = Stream.of(event.first(), event.second(), event.third())
                .filter(number -> number != MarginGroupedDecoder.thirdNullValue())
                .toList();
        BigDecimal each =
                new BigDecimal(event.margin()).divide(BigDecimal.valueOf(event.lots()), Micros.SCALE, RoundingMode.UP);
        groups(charged)
                .merge(
                        new Key(event.strategy(), series),
                        new Lots(event.lots(), Micros.of(each)),
                        (some, more) -> new Lots(some.count + more.count, Math.max(some.margin, more.margin)));
    }

    private Map<Key, Lots> groups(int account) {
        return byAccount.computeIfAbsent(account, number -> new LinkedHashMap<>());
    }
}
