package org.rueda.replay.surveillance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.settings.AlertThresholds;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Side;
import org.rueda.replay.OrderFlow;

/**
 * Large orders on one side, a fill on the other, and a quick cancel, repeatedly. Two-sided quoting is kept out twice
 * over: the cancelled side must dwarf all that the account had on the filled one, and it must stay away.
 */
final class Spoofing implements OrderFlow.Listener {
    /** Lots that are back sooner than this were moved, not cancelled. */
    private static final long STAYS_AWAY_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** The ends that an account chooses, or that undo an entry which never rested. */
    private static final Set<EndReason> OWN_DOING = EnumSet.of(
            EndReason.CANCELLED,
            EndReason.REDUCED,
            EndReason.MASS_CANCELLED,
            EndReason.SUPERSEDED,
            EndReason.DISCONNECTED,
            EndReason.UNFILLED,
            EndReason.OWN_ACCOUNT,
            EndReason.OUTSIDE_BAND);

    /** A fill while the account had far more on the other side, and what became of those lots. */
    private static final class Episode {
        final int account;
        final Series series;
        final Side filledSide;
        final long startNanos;
        final Evidence evidence = new Evidence();
        /** The lots that the account was ready to trade on the filled side. */
        long meant;

        long filled;
        long fills;
        /** The shown lots that have left the other side unfilled, less those that have come. */
        long cancelled;

        long cancels;
        long lastCancelNanos;
        long filledOnOtherSide;
        boolean isOver;

        Episode(int account, Series series, Side filledSide, long startNanos) {
            this.account = account;
            this.series = series;
            this.filledSide = filledSide;
            this.startNanos = startNanos;
        }

        long key() {
            return Watch.key(account, series.number());
        }

        boolean fits(AlertThresholds.Spoofing limits) {
            return cancelled > 0 && dwarfs(cancelled, Math.max(meant, filledOnOtherSide), limits);
        }
    }

    private final Watch watch;
    private final Long2ObjectHashMap<Episode> open = new Long2ObjectHashMap<>();
    private final Deque<Episode> byStart = new ArrayDeque<>();

    /** The episodes that fitted and are in no alert yet. */
    private final Long2ObjectHashMap<List<Episode>> counted = new Long2ObjectHashMap<>();

    private final Deque<Episode> countedInOrder = new ArrayDeque<>();

    Spoofing(Watch watch) {
        this.watch = watch;
    }

    @Override
    public void entered(Order order) {
        shows(order.account().number(), order.series().number(), order.side(), order.number(), OrderFlow.shown(order));
    }

    @Override
    public void triggered(Order order) {
        entered(order);
    }

    @Override
    public void replaced(OrderFlow.Before before, Order order, boolean keptPlace) {
        shows(
                before.account(),
                before.series(),
                before.side(),
                before.number(),
                OrderFlow.shown(order) - before.shown());
    }

    @Override
    public void ended(OrderFlow.Before before, EndReason reason) {
        if (OWN_DOING.contains(reason)) {
            shows(before.account(), before.series(), before.side(), before.number(), -before.shown());
        }
    }

    @Override
    public void filled(OrderFlow.Fill fill) {
        OrderFlow.Before order = fill.order();
        Episode episode = episode(order.account(), order.series());
        if (episode != null && episode.filledSide != order.side()) {
            episode.filledOnOtherSide += fill.lots();
            return;
        }
        Position position = watch.replay.engine().positions().of(order.account(), order.series());
        boolean buys = order.side() == Side.BUY;
        long meant = (buys ? position.workingBuy() : position.workingSell()) + order.filled() + fill.lots();
        if (episode == null) {
            long opposite = buys ? position.workingSell() : position.workingBuy();
            if (!dwarfs(opposite, meant, watch.thresholds().spoofing())) {
                return;
            }
            episode = new Episode(order.account(), position.series(), order.side(), watch.nowNanos());
            open.put(episode.key(), episode);
            byStart.add(episode);
        }
        episode.filled += fill.lots();
        episode.fills++;
        episode.meant = Math.max(episode.meant, Math.max(meant, episode.filled));
        episode.evidence.add(watch.replay.record(), order.number());
    }

    void endDay() {
        byStart.forEach(this::close);
        byStart.clear();
        counted.clear();
        countedInOrder.clear();
    }

    private static boolean dwarfs(long lots, long others, AlertThresholds.Spoofing limits) {
        return lots >= limits.lots() && lots >= (double) others * limits.ratio();
    }

    private void shows(int account, int series, Side side, long order, long moreLots) {
        Episode episode = episode(account, series);
        if (episode == null || episode.filledSide == side) {
            return;
        }
        if (moreLots >= 0) {
            episode.cancelled -= moreLots;
        } else if (watch.nowNanos() - episode.startNanos
                <= watch.thresholds().spoofing().cancelNanos()) {
            episode.cancelled -= moreLots;
            episode.cancels++;
            episode.lastCancelNanos = watch.nowNanos();
            episode.evidence.add(watch.replay.record(), order);
        }
    }

    /** The account's open episode in the series, once those whose outcome is known by now are closed. */
    private @Nullable Episode episode(int account, int series) {
        if (byStart.isEmpty()) {
            return null;
        }
        AlertThresholds.Spoofing limits = watch.thresholds().spoofing();
        long now = watch.nowNanos();
        while (!byStart.isEmpty() && now - byStart.getFirst().startNanos > limits.cancelNanos() + STAYS_AWAY_NANOS) {
            close(byStart.removeFirst());
        }
        Episode episode = open.get(Watch.key(account, series));
        if (episode != null && episode.fits(limits) && now - episode.lastCancelNanos >= STAYS_AWAY_NANOS) {
            close(episode);
            return null;
        }
        return episode;
    }

    private void close(Episode episode) {
        if (episode.isOver) {
            return;
        }
        episode.isOver = true;
        open.remove(episode.key());
        AlertThresholds.Spoofing limits = watch.thresholds().spoofing();
        if (!episode.fits(limits)) {
            return;
        }
        forgetBefore(episode.startNanos - limits.windowNanos());
        List<Episode> repeats = counted.computeIfAbsent(episode.key(), absent -> new ArrayList<>());
        repeats.add(episode);
        countedInOrder.add(episode);
        if (repeats.size() >= limits.repeats()) {
            counted.remove(episode.key());
            raise(repeats, episode);
        }
    }

    private void forgetBefore(long nanos) {
        while (!countedInOrder.isEmpty() && countedInOrder.getFirst().startNanos < nanos) {
            Episode old = countedInOrder.removeFirst();
            List<Episode> repeats = counted.get(old.key());
            if (repeats != null && repeats.remove(old) && repeats.isEmpty()) {
                counted.remove(old.key());
            }
        }
    }

    private void raise(List<Episode> repeats, Episode last) {
        Evidence evidence = new Evidence();
        repeats.forEach(episode -> evidence.addAll(episode.evidence));
        long cancelled = sum(repeats, episode -> episode.cancelled);
        long filled = sum(repeats, episode -> episode.filled);
        long slowest = repeats.stream()
                .mapToLong(episode -> episode.lastCancelNanos - episode.startNanos)
                .max()
                .orElseThrow();
        String why = "%d times it traded on one side and cancelled the other within %s: %d lots traded, %d cancelled"
                .formatted(repeats.size(), Watch.seconds(slowest), filled, cancelled);
        Alert.Figures figures = new Alert.Figures(
                cancelled, filled, sum(repeats, each -> each.cancels), sum(repeats, each -> each.fills), null, null);
        watch.raise(
                Alert.Kind.SPOOFING,
                last.lastCancelNanos,
                last.series,
                List.of(new Alert.Part(last.account, figures, why, evidence)));
    }

    private static long sum(List<Episode> episodes, ToLongFunction<Episode> figure) {
        return episodes.stream().mapToLong(figure).sum();
    }
}
