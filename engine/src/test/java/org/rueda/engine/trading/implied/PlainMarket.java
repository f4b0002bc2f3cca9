package org.rueda.engine.trading.implied;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The plain twin of matching with implied prices: one list of all orders, searched from end to end for each fill. */
final class PlainMarket {
    /** The combination's price is each leg's times its ratio, added up. */
    record Combination(String symbol, String first, int firstRatio, String second, int secondRatio) {}

    /** @param sign 1 to buy and -1 to sell */
    record Terms(int number, String account, String symbol, int sign, long price, int display) {}

    private static final class Entry {
        final Terms terms;
        int left;
        int shown;

        Entry(Terms terms, int left, int shown) {
            this.terms = terms;
            this.left = left;
            this.shown = shown;
        }

        boolean accepts(long price) {
            return terms.sign * price <= terms.sign * terms.price;
        }

        void show() {
            shown = terms.display == 0 ? left : Math.min(terms.display, left);
        }
    }

    /** The combination's order and the legs', of which the incoming one is null, and the prices of the three. */
    private record Implied(Entry[] entries, long[] prices, int incoming) {
        long price() {
            return prices[incoming];
        }
    }

    private final List<Combination> combinations;
    private final Map<String, Long> ticks;
    private final List<String> fills = new ArrayList<>();
    private List<Entry> queue = new ArrayList<>();
    private boolean isOn = true;

    PlainMarket(List<Combination> combinations, Map<String, Long> ticks) {
        this.combinations = combinations;
        this.ticks = ticks;
    }

    /** The fills since it was last asked, as "buy id, sell id, lots, price". */
    List<String> takeFills() {
        List<String> taken = List.copyOf(fills);
        fills.clear();
        return taken;
    }

    void enter(Terms terms, int lots, String kind) {
        Entry order = new Entry(terms, lots, 0);
        order.show();
        if (kind.equals("post_only") && crosses(order)) {
            return;
        }
        List<Entry> before = new ArrayList<>(queue.stream()
                .map(each -> new Entry(each.terms, each.left, each.shown))
                .toList());
        queue.add(order);
        match(order);
        if (kind.equals("fok") && order.left > 0) {
            queue = before;
            fills.clear();
        } else if (kind.equals("ioc")) {
            queue.remove(order);
        }
        uncross();
    }

    void cancel(int number) {
        queue.removeIf(entry -> entry.terms.number == number);
        uncross();
    }

    void turn(boolean on) {
        isOn = on;
        uncross();
    }

    /** Bids and then offers in order of priority, as "id, lots shown, price". */
    List<String> orders(String symbol) {
        return Stream.concat(side(symbol, 1), side(symbol, -1))
                .map(entry -> entry.terms.number + " " + entry.shown + " " + entry.terms.price)
                .toList();
    }

    /** The implied price that an order with that sign would meet, or null. */
    Long impliedPrice(String symbol, int sign) {
        return bestImplied(symbol, sign).map(Implied::price).orElse(null);
    }

    private boolean crosses(Entry order) {
        return best(order.terms.symbol, -order.terms.sign)
                        .filter(real -> order.accepts(real.terms.price))
                        .isPresent()
                || impliedFor(order).isPresent();
    }

    private Optional<Implied> impliedFor(Entry order) {
        return bestImplied(order.terms.symbol, order.terms.sign).filter(implied -> order.accepts(implied.price()));
    }

    private void match(Entry order) {
        while (queue.contains(order) && crosses(order)) {
            Entry real = best(order.terms.symbol, -order.terms.sign).orElse(null);
            Implied implied = impliedFor(order).orElse(null);
            if (implied != null
                    && (real == null || order.terms.sign * implied.price() < order.terms.sign * real.terms.price)) {
                trade(order, implied);
            } else if (isOwn(order, real)) {
                queue.remove(order);
            } else {
                int lots = Math.min(order.left, real.shown);
                tell(order, real, lots, real.terms.price);
                fill(order, lots, true);
                fill(real, lots, false);
            }
        }
    }

    private void trade(Entry order, Implied implied) {
        List<Entry> resting =
                Stream.of(implied.entries).filter(Objects::nonNull).toList();
        Entry[] all = implied.entries.clone();
        all[implied.incoming] = order;
        List<Entry> own =
                Stream.of(all[1], all[2]).filter(leg -> isOwn(leg, all[0])).toList();
        if (own.contains(order) || (!own.isEmpty() && all[0] == order)) {
            queue.remove(order);
        } else if (!own.isEmpty()) {
            queue.remove(Collections.max(resting, Comparator.comparingInt(entry -> entry.terms.number)));
        } else {
            int lots = Math.min(order.left, Math.min(resting.get(0).shown, resting.get(1).shown));
            tell(all[1], all[0], lots, implied.prices[1]);
            tell(all[2], all[0], lots, implied.prices[2]);
            Stream.of(all).forEach(entry -> fill(entry, lots, entry == order));
        }
    }

    private void fill(Entry entry, int lots, boolean isIncoming) {
        entry.left -= lots;
        entry.shown -= lots;
        if (isIncoming) {
            entry.show();
        }
        if (entry.shown == 0 && queue.remove(entry) && entry.left > 0) {
            entry.show();
            queue.add(entry);
        }
    }

    private void uncross() {
        for (Combination each : combinations) {
            List<Entry> crossed = queue.stream()
                    .filter(entry -> entry.terms.symbol.equals(each.symbol)
                            && impliedFor(entry).isPresent())
                    .sorted(Comparator.comparingInt(entry -> entry.terms.number))
                    .toList();
            if (!crossed.isEmpty()) {
                crossed.forEach(this::match);
                uncross();
                return;
            }
        }
    }

    /** Of equal ones, the first. */
    private Optional<Implied> bestImplied(String symbol, int sign) {
        return combinations.stream()
                .filter(each -> isOn)
                .flatMap(each -> implied(each, symbol, sign).stream())
                .reduce((best, next) -> sign * next.price() < sign * best.price() ? next : best);
    }

    private Optional<Implied> implied(Combination of, String symbol, int sign) {
        if (symbol.equals(of.symbol)) {
            return best(of.first, -sign * of.firstRatio)
                    .flatMap(first -> best(of.second, -sign * of.secondRatio).map(second -> {
                        long price = of.firstRatio * first.terms.price + of.secondRatio * second.terms.price;
                        return new Implied(
                                new Entry[] {null, first, second},
                                new long[] {price, first.terms.price, second.terms.price},
                                0);
                    }));
        } else if (symbol.equals(of.first)) {
            return impliedOut(of, sign, 1, of.firstRatio, of.second, of.secondRatio);
        }
        return symbol.equals(of.second)
                ? impliedOut(of, sign, 2, of.secondRatio, of.first, of.firstRatio)
                : Optional.empty();
    }

    private Optional<Implied> impliedOut(
            Combination of, int sign, int leg, int ratio, String otherLeg, int otherRatio) {
        int combinationSign = -sign * ratio;
        return best(of.symbol, combinationSign)
                .flatMap(combination -> best(otherLeg, -combinationSign * otherRatio)
                        .map(other -> {
                            long price = (combination.terms.price - otherRatio * other.terms.price) * ratio;
                            while (price % ticks.get(leg == 1 ? of.first : of.second) != 0) {
                                price += sign;
                            }
                            Entry[] entries = {combination, other, other};
                            long[] prices = {0, other.terms.price, other.terms.price};
                            entries[leg] = null;
                            prices[leg] = price;
                            return new Implied(entries, prices, leg);
                        }))
                .filter(implied -> implied.price() > 0);
    }

    private Optional<Entry> best(String symbol, int sign) {
        return side(symbol, sign).findFirst();
    }

    private Stream<Entry> side(String symbol, int sign) {
        return queue.stream()
                .filter(entry -> entry.terms.symbol.equals(symbol) && entry.terms.sign == sign)
                .sorted(Comparator.comparingLong(entry -> -sign * entry.terms.price));
    }

    private void tell(Entry one, Entry other, int lots, long price) {
        Entry buyer = one.terms.sign > 0 ? one : other;
        fills.add(buyer.terms.number + " " + (buyer == one ? other : one).terms.number + " " + lots + " " + price);
    }

    private static boolean isOwn(Entry one, Entry other) {
        return one.terms.account.equals(other.terms.account);
    }
}
