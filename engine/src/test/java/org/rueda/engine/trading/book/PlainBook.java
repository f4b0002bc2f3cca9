package org.rueda.engine.trading.book;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The book's plain twin: one list in order of time, searched from end to end for each fill. */
final class PlainBook {
    private static final class Entry {
        String id;
        String account;
        boolean buys;
        long price;
        int lots;
        int filled;
        int display;
        int shown;

        void show() {
            shown = display == 0 ? lots - filled : Math.min(display, lots - filled);
        }

        Entry copy() {
            Entry copy = entry(id, account, buys, price, lots, display);
            copy.filled = filled;
            copy.shown = shown;
            return copy;
        }
    }

    private final Set<String> used = new HashSet<>();
    private List<Entry> queue = new ArrayList<>();

    /** Returns the fills, as "buy id, sell id, lots, price". */
    List<String> enter(String id, String account, boolean buys, long price, int lots, int display, String tif) {
        if (!used.add(id)) {
            return List.of();
        }
        Entry order = entry(id, account, buys, price, lots, display);
        List<Entry> before = new ArrayList<>(queue.stream().map(Entry::copy).toList());
        List<String> fills = match(order, tif.equals("day"));
        if (tif.equals("fok") && order.filled < lots) {
            queue = before;
            return List.of();
        }
        return fills;
    }

    void cancel(String id) {
        queue.removeIf(entry -> entry.id.equals(id));
    }

    List<String> replace(String id, long price, int lots) {
        Entry order =
                queue.stream().filter(entry -> entry.id.equals(id)).findFirst().orElse(null);
        if (order == null) {
            return List.of();
        }
        boolean keepsPlace = price == order.price && lots <= order.lots && lots > order.filled;
        order.price = price;
        order.lots = lots;
        order.shown = Math.min(order.shown, lots - order.filled);
        if (keepsPlace) {
            return List.of();
        }
        queue.remove(order);
        return match(order, true);
    }

    /** Bids and then offers in order of priority, as "id, lots shown, price". */
    List<String> orders() {
        return queue.stream()
                .sorted(Comparator.comparing((Entry entry) -> !entry.buys).thenComparingLong(PlainBook::rank))
                .map(entry -> entry.id + " " + entry.shown + " " + entry.price)
                .toList();
    }

    private List<String> match(Entry order, boolean rests) {
        List<String> fills = new ArrayList<>();
        while (order.filled < order.lots) {
            Entry best = queue.stream()
                    .filter(entry -> entry.buys != order.buys
                            && (order.buys ? entry.price <= order.price : entry.price >= order.price))
                    .min(Comparator.comparingLong(PlainBook::rank))
                    .orElse(null);
            if (best == null && rests) {
                order.show();
                queue.add(order);
            }
            if (best == null || best.account.equals(order.account)) {
                break;
            }
            int lots = Math.min(best.shown, order.lots - order.filled);
            fills.add(
                    (order.buys ? order.id + " " + best.id : best.id + " " + order.id) + " " + lots + " " + best.price);
            order.filled += lots;
            best.filled += lots;
            best.shown -= lots;
            if (best.shown == 0 && queue.remove(best) && best.filled < best.lots) {
                best.show();
                queue.add(best);
            }
        }
        return fills;
    }

    private static long rank(Entry entry) {
        return entry.buys ? -entry.price : entry.price;
    }

    private static Entry entry(String id, String account, boolean buys, long price, int lots, int display) {
        Entry entry = new Entry();
        entry.id = id;
        entry.account = account;
        entry.buys = buys;
        entry.price = price;
        entry.lots = lots;
        entry.display = display;
        return entry;
    }
}
