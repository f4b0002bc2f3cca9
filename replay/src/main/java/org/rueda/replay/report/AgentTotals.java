package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.replay.Replay;

/** Adds up accounts' amounts by agent and currency, and gives a row for each as the day ends. */
final class AgentTotals {
    private record Key(String agent, String currency) {}

    private final Replay replay;
    private final SortedMap<Key, BigDecimal[]> totals =
            new TreeMap<>(Comparator.comparing(Key::agent).thenComparing(Key::currency));

    AgentTotals(Replay replay, DatedRows rows) {
        this.replay = replay;
        replay.on(new DayEndedDecoder(), ended -> {
            totals.forEach((key, amounts) -> {
                Stream<BigDecimal> figures = Stream.of(amounts).map(amount -> Entries.figure(key.currency, amount));
                rows.add(
                        replay.market().agent(key.agent),
                        ended.date(),
                        Stream.concat(Stream.of(key.agent, key.currency), figures)
                                .toArray());
            });
            totals.clear();
        });
    }

    void add(int account, Currency currency, BigDecimal... amounts) {
        Key key = new Key(replay.market().account(account).agent().name(), currency.name());
        totals.merge(key, amounts, (sums, more) -> {
            Arrays.setAll(sums, i -> sums[i].add(more[i]));
            return sums;
        });
    }
}
