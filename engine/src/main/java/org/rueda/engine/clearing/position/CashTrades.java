package org.rueda.engine.clearing.position;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.CashTradeDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SettlementPostponedDecoder;
import org.rueda.journal.record.SharesSplitDecoder;
import org.rueda.journal.record.Side;

/** Trades in an underlying that are still to settle, net for each account: the Pc of Merval 3512 §3.5.2. */
public final class CashTrades implements Stateful {
    private static final long MAX_UNITS = 1_000_000_000_000L;

    private final Market market;
    private final Timetable timetable;
    /** Units bought less units sold, by account and underlying and then by due day. */
    private final SortedMap<Long, SortedMap<Integer, Long>> units = new TreeMap<>();

    private BiConsumer<Account, Underlying> watcher = (account, underlying) -> {};

    public CashTrades(Market market, Timetable timetable, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        routes.declaration(new CashTradeDecoder(), Routes.Access.OPERATOR, this::check, this::apply);
        routes.event(
                new SettlementPostponedDecoder(),
                event -> units.values().forEach(byDay -> {
                    Long moved = byDay.remove(event.date());
                    if (moved != null) {
                        byDay.merge(event.due(), moved, Micros::plus);
                    }
                }));
        routes.event(
                new SharesSplitDecoder(),
                event -> units.forEach((key, byDay) -> {
                    if (key.intValue() == event.underlying()) {
                        byDay.replaceAll((day, before) -> Micros.times(before, event.newShares()) / event.oldShares());
                        watcher.accept(market.account((int) (key >> 32)), market.underlying(event.underlying()));
                    }
                }));
        routes.event(new DayEndedDecoder(), event -> {
            units.forEach((key, byDay) -> {
                byDay.headMap(event.date() + 1).clear();
                watcher.accept(market.account((int) (key >> 32)), market.underlying(key.intValue()));
            });
            units.values().removeIf(Map::isEmpty);
        });
    }

    public void watch(BiConsumer<Account, Underlying> watcher) {
        this.watcher = watcher;
    }

    /** The accounts that have trades in an underlying to settle. */
    public List<Account> accounts(Underlying underlying) {
        return units.keySet().stream()
                .filter(key -> key.intValue() == underlying.number())
                .map(key -> market.account((int) (key >> 32)))
                .toList();
    }

    public boolean hasDueOn(int day) {
        return units.values().stream().anyMatch(byDay -> byDay.containsKey(day));
    }

    public long netUnits(Account account, Underlying underlying) {
        Map<Integer, Long> byDay = units.get(key(account, underlying));
        return byDay == null ? 0 : byDay.values().stream().reduce(0L, Micros::plus);
    }

    public void add(Account account, Underlying underlying, int dueDay, long signedUnits) {
        units.computeIfAbsent(key(account, underlying), key -> new TreeMap<>())
                .merge(dueDay, signedUnits, Micros::plus);
        watcher.accept(account, underlying);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(units.size());
        for (Map.Entry<Long, SortedMap<Integer, Long>> entry : units.entrySet()) {
            out.writeLong(entry.getKey());
            out.writeInt(entry.getValue().size());
            for (Map.Entry<Integer, Long> due : entry.getValue().entrySet()) {
                out.writeInt(due.getKey());
                out.writeLong(due.getValue());
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int keys = in.readInt(); keys > 0; keys--) {
            SortedMap<Integer, Long> byDay = new TreeMap<>();
            units.put(in.readLong(), byDay);
            for (int days = in.readInt(); days > 0; days--) {
                byDay.put(in.readInt(), in.readLong());
            }
        }
    }

    private void check(CashTradeDecoder command) {
        command.skipId();
        market.requireAccount(command.account());
        market.requireUnderlying(command.symbol());
        Refusal.expect(command.side() != Side.NULL_VAL, "side is missing");
        Refusal.expect(command.units() > 0 && command.units() <= MAX_UNITS, "units must be from 1 to " + MAX_UNITS);
        Refusal.expect(due(command) >= timetable.today(), "due must not be in the past");
        Refusal.unless(market.calendar().knows(due(command)), Reason.BEYOND_CALENDAR, Calendar.text(due(command)));
    }

    private void apply(CashTradeDecoder command) {
        command.skipId();
        add(
                market.requireAccount(command.account()),
                market.requireUnderlying(command.symbol()),
                due(command),
                command.side() == Side.BUY ? command.units() : -command.units());
    }

    private int due(CashTradeDecoder command) {
        return command.due() == CashTradeDecoder.dueNullValue()
                ? market.calendar()
                        .settlementDay(timetable.today(), market.settings().exerciseDays())
                : command.due();
    }

    private static long key(Account account, Underlying underlying) {
        return (long) account.number() << 32 | underlying.number();
    }
}
