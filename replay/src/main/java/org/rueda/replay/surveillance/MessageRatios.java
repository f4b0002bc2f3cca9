package org.rueda.replay.surveillance;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.settings.AlertThresholds;
import org.rueda.engine.trading.book.Order;
import org.rueda.replay.OrderFlow;

/** An extreme ratio of orders and replaces to trades, by one account in one series. */
final class MessageRatios implements OrderFlow.Listener {
    /** It starts with an order, and lasts the window. */
    private static final class Span {
        final int account;
        final Series series;
        final long startNanos;
        final AlertThresholds.Messages limits;
        final Evidence evidence = new Evidence();
        long lastNanos;
        long orders;
        long quoteSides;
        long trades;

        Span(int account, Series series, long startNanos, AlertThresholds.Messages limits) {
            this.limits = limits;
            this.account = account;
            this.series = series;
            this.startNanos = startNanos;
        }
    }

    private static final int EXAMPLES = 5;

    private final Watch watch;
    private final Long2ObjectHashMap<Span> open = new Long2ObjectHashMap<>();
    private final Deque<Span> byStart = new ArrayDeque<>();

    MessageRatios(Watch watch) {
        this.watch = watch;
    }

    @Override
    public void entered(Order order) {
        closeOld();
        long key = Watch.key(order.account().number(), order.series().number());
        Span span = open.get(key);
        if (span == null) {
            span = new Span(
                    order.account().number(),
                    order.series(),
                    watch.nowNanos(),
                    watch.thresholds().messages());
            open.put(key, span);
            byStart.add(span);
        }
        span.orders += order.isQuote() ? 0 : 1;
        span.quoteSides += order.isQuote() ? 1 : 0;
        if (span.orders + span.quoteSides <= EXAMPLES) {
            span.evidence.add(watch.replay.record(), order.number());
        }
        span.lastNanos = watch.nowNanos();
    }

    @Override
    public void replaced(OrderFlow.Before before, Order order, boolean keptPlace) {
        entered(order);
    }

    @Override
    public void filled(OrderFlow.Fill fill) {
        closeOld();
        Span span = open.get(Watch.key(fill.order().account(), fill.order().series()));
        if (span != null) {
            span.trades++;
        }
    }

    void endDay() {
        while (!byStart.isEmpty()) {
            close(byStart.removeFirst());
        }
    }

    private void closeOld() {
        long oldest = watch.nowNanos() - watch.thresholds().messages().windowNanos();
        while (!byStart.isEmpty() && byStart.getFirst().startNanos < oldest) {
            close(byStart.removeFirst());
        }
    }

    private void close(Span span) {
        open.remove(Watch.key(span.account, span.series.number()));
        AlertThresholds.Messages limits = span.limits;
        long orders = span.orders + span.quoteSides * limits.quotePct() / 100;
        if (orders >= limits.orders() && orders >= Math.max(1, span.trades) * limits.ratio()) {
            String why = "%d orders and replaces%s, and %d trades, in %s"
                    .formatted(
                            span.orders,
                            span.quoteSides == 0 ? "" : ", " + span.quoteSides + " sides of quotes",
                            span.trades,
                            Watch.seconds(span.lastNanos - span.startNanos));
            Alert.Figures figures = new Alert.Figures(null, null, orders, span.trades, null, null);
            watch.raise(
                    Alert.Kind.MESSAGES,
                    span.lastNanos,
                    span.series,
                    List.of(new Alert.Part(span.account, figures, why, span.evidence)));
        }
    }
}
