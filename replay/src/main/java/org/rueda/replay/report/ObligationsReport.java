package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.SettlementPostponedDecoder;
import org.rueda.replay.Replay;

/** Its date is the due day. A day is final once it has ended; until then, more may fall due on it. */
final class ObligationsReport implements Report {
    private record Key(int due, String agent, String currency) {}

    private static final Comparator<Key> ORDER =
            Comparator.comparingInt(Key::due).thenComparing(Key::agent).thenComparing(Key::currency);

    @Override
    public String name() {
        return "obligations";
    }

    @Override
    public String description() {
        return "what each agent pays (negative) or receives, net, by due day and currency";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "agent", "currency", "amount", "status");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        SortedMap<Key, BigDecimal> net = new TreeMap<>(ORDER);
        // A replay that starts at a snapshot finds there what earlier days left to settle.
        replay.engine().ledger().balances().forEach((due, amount) -> {
            if (due.account() >= 0 && Entries.isMoney(due.asset())) {
                String agent = replay.market().account(due.account()).agent().name();
                net.merge(new Key(due.day(), agent, due.asset()), amount, BigDecimal::add);
            }
        });
        Entries.listen(replay, entry -> {
            if (entry.isMoney()) {
                net.merge(
                        new Key(entry.due(), entry.account().agent().name(), entry.asset()),
                        entry.amount(),
                        BigDecimal::add);
            }
        });
        // What was due on a late holiday is posted back to nothing, and the day has no rows.
        Set<Integer> holidays = new HashSet<>();
        replay.on(new SettlementPostponedDecoder(), postponed -> holidays.add(postponed.date()));
        replay.on(
                new DayEndedDecoder(),
                ended -> drain(replay, net.headMap(new Key(ended.date() + 1, "", "")), holidays, "final", rows));
        replay.atEnd(() -> drain(replay, net, holidays, "open", rows));
    }

    private static void drain(
            Replay replay, SortedMap<Key, BigDecimal> net, Set<Integer> holidays, String status, DatedRows rows) {
        net.entrySet()
                .removeIf(sum ->
                        holidays.contains(sum.getKey().due()) && sum.getValue().signum() == 0);
        net.forEach((key, amount) -> rows.add(
                replay.market().agent(key.agent()),
                key.due(),
                key.agent(),
                key.currency(),
                Entries.figure(key.currency(), amount),
                status.equals("final") && stands(replay, key) ? "unpaid" : status));
        net.clear();
    }

    /** Whether the amount has gone into arrears: the agent didn't pay it, or the house held it back. */
    private static boolean stands(Replay replay, Key key) {
        Arrears arrears = replay.engine().arrears();
        return arrears.accounts(replay.market().requireAgent(key.agent())).stream()
                .anyMatch(account -> arrears.of(account).containsKey(key.currency()));
    }
}
