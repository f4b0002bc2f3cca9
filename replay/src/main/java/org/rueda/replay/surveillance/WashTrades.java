package org.rueda.replay.surveillance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.Long2ObjectHashMap;
import org.rueda.engine.market.settings.AlertThresholds;
import org.rueda.journal.schema.Canonical;

/** Trades within one group, and rings of accounts that pass lots round and end as they began. */
final class WashTrades {
    private static final int MAX_RING = 8;

    /** An account that has traded with more than so many in the window is not trading within a ring. */
    private static final int MAX_COUNTERPARTIES = 32;

    /** One account's trades in one series, within the window. */
    private static final class Turnover {
        final int account;
        final Long2LongHashMap lotsByCounterparty = new Long2LongHashMap(0);
        final Deque<Trade> trades = new ArrayDeque<>(2);
        long bought;
        long sold;

        Turnover(int account) {
            this.account = account;
        }

        /** With a sign of -1, takes the trade out again. */
        void count(Trade trade, int sign) {
            long lots = (long) sign * trade.lots();
            boolean buys = trade.buyer() == account;
            bought += buys ? lots : 0;
            sold += buys ? 0 : lots;
            int other = buys ? trade.seller() : trade.buyer();
            long withOther = lotsByCounterparty.get(other) + lots;
            if (withOther == 0) {
                lotsByCounterparty.remove(other);
            } else {
                lotsByCounterparty.put(other, withOther);
            }
        }

        long lotsOutside(List<Turnover> ring) {
            return bought
                    + sold
                    - ring.stream()
                            .mapToLong(member -> lotsByCounterparty.get(member.account))
                            .sum();
        }
    }

    private final Watch watch;
    private final Long2ObjectHashMap<Turnover> turnovers = new Long2ObjectHashMap<>();
    private final Deque<Trade> window = new ArrayDeque<>();

    WashTrades(Watch watch) {
        this.watch = watch;
    }

    void traded(Trade trade) {
        AlertThresholds.Wash limits = watch.thresholds().wash();
        while (!window.isEmpty() && window.getFirst().timeNanos() < trade.timeNanos() - limits.windowNanos()) {
            Trade old = window.removeFirst();
            drop(old, old.buyer());
            drop(old, old.seller());
        }
        String group = group(trade.buyer());
        if (!group.isEmpty() && group.equals(group(trade.seller()))) {
            raise(trade, List.of(inGroup(trade, trade.buyer(), group), inGroup(trade, trade.seller(), group)));
        }
        if (trade.buyer() == trade.seller()) {
            return;
        }
        window.add(trade);
        Turnover buyer = add(trade, trade.buyer());
        Turnover seller = add(trade, trade.seller());
        if (isFlat(buyer, limits) && isFlat(seller, limits)) {
            List<Turnover> ring = new ArrayList<>(List.of(buyer, seller));
            if (completes(ring, trade.series(), limits)) {
                raiseRing(trade, ring);
            }
        }
    }

    void endDay() {
        turnovers.clear();
        window.clear();
    }

    private Turnover add(Trade trade, int account) {
        Turnover turnover =
                turnovers.computeIfAbsent(Watch.key(account, trade.series()), absent -> new Turnover(account));
        turnover.count(trade, 1);
        turnover.trades.add(trade);
        return turnover;
    }

    /** A trade that was part of a ring is gone already. */
    private void drop(Trade trade, int account) {
        long key = Watch.key(account, trade.series());
        Turnover turnover = turnovers.get(key);
        if (turnover != null && turnover.trades.getFirst().number() == trade.number()) {
            turnover.count(turnover.trades.removeFirst(), -1);
            if (turnover.trades.isEmpty()) {
                turnovers.remove(key);
            }
        }
    }

    private static boolean isFlat(Turnover turnover, AlertThresholds.Wash limits) {
        long most = Math.max(turnover.bought, turnover.sold);
        long least = Math.min(turnover.bought, turnover.sold);
        return least >= limits.lots()
                && isLittle(most - least, most, limits)
                && turnover.lotsByCounterparty.size() <= MAX_COUNTERPARTIES;
    }

    private static boolean isLittle(long part, long whole, AlertThresholds.Wash limits) {
        return part * 100.0 <= (double) whole * limits.otherPct();
    }

    /** Adds the flat accounts that the members traded with, until each member has traded little outside. */
    private boolean completes(List<Turnover> ring, int series, AlertThresholds.Wash limits) {
        for (int i = 0; i < ring.size(); i++) {
            Turnover member = ring.get(i);
            while (!isLittle(member.lotsOutside(ring), member.bought + member.sold, limits)) {
                Turnover next = turnovers.get(Watch.key(largestOutside(member, ring), series));
                if (next == null || !isFlat(next, limits) || ring.size() == MAX_RING) {
                    return false;
                }
                ring.add(next);
            }
        }
        return true;
    }

    private static int largestOutside(Turnover member, List<Turnover> ring) {
        return member.lotsByCounterparty.keySet().stream()
                .filter(other -> ring.stream().noneMatch(each -> each.account == other))
                .max(Comparator.<Long>comparingLong(member.lotsByCounterparty::get)
                        .thenComparing(Comparator.naturalOrder()))
                .orElseThrow()
                .intValue();
    }

    private void raiseRing(Trade last, List<Turnover> ring) {
        ring.forEach(member -> turnovers.remove(Watch.key(member.account, last.series())));
        String group = group(last.buyer());
        if (!group.isEmpty() && ring.stream().allMatch(member -> group.equals(group(member.account)))) {
            return; // Each of its trades has had an alert.
        }
        ring.sort(Comparator.comparingInt(member -> member.account));
        raise(last, ring.stream().map(member -> inRing(member, ring, last)).toList());
    }

    private Alert.Part inRing(Turnover member, List<Turnover> ring, Trade last) {
        Evidence evidence = new Evidence();
        member.trades.forEach(trade -> evidence.add(trade.record(), trade.orderOf(member.account)));
        long outside = member.lotsOutside(ring);
        String why = "bought %d and sold %d within %s, in a ring with %s"
                .formatted(
                        member.bought,
                        member.sold,
                        Watch.seconds(
                                last.timeNanos() - member.trades.getFirst().timeNanos()),
                        ring.stream()
                                .filter(other -> other.account != member.account)
                                .map(other -> watch.replay.account(other.account))
                                .collect(Collectors.joining(", ")));
        return new Alert.Part(
                member.account,
                Alert.Figures.of(member.bought + member.sold - outside, outside, member.trades.size()),
                why,
                evidence);
    }

    private Alert.Part inGroup(Trade trade, int account, String group) {
        boolean buys = trade.buyer() == account;
        String why = "%s %d at %s %s %s, which is also of the group %s"
                .formatted(
                        buys ? "bought" : "sold",
                        trade.lots(),
                        Canonical.price(trade.priceMicros()),
                        buys ? "from" : "to",
                        watch.replay.account(buys ? trade.seller() : trade.buyer()),
                        group);
        return new Alert.Part(
                account,
                Alert.Figures.of(trade.lots(), 0, 1),
                why,
                new Evidence().add(trade.record(), trade.orderOf(account)));
    }

    private void raise(Trade trade, List<Alert.Part> parts) {
        watch.raise(Alert.Kind.WASH, trade.timeNanos(), watch.series(trade.series()), parts);
    }

    private String group(int account) {
        return watch.replay.market().account(account).group();
    }
}
