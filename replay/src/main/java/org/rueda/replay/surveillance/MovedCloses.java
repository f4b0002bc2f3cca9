package org.rueda.replay.surveillance;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.settings.AlertThresholds;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.Kind;
import org.rueda.journal.schema.Canonical;

/** Trades that move a close, by an account whose margin or variation gains far more than they cost. */
final class MovedCloses {
    /** A series' qualifying trades within the closing window, which ends at the last of them. */
    private static final class Window {
        final Deque<Trade> trades = new ArrayDeque<>();
        /** The last to have left the window. */
        @Nullable
        Trade earlier;
    }

    private final Watch watch;
    private final Int2ObjectHashMap<Window> windows = new Int2ObjectHashMap<>();

    MovedCloses(Watch watch) {
        this.watch = watch;
    }

    void traded(Trade trade) {
        Window window = windows.computeIfAbsent(trade.series(), absent -> new Window());
        window.trades.add(trade);
        long oldest = trade.timeNanos() - watch.replay.market().settings().closingWindowNanos();
        while (window.trades.getFirst().timeNanos() < oldest) {
            window.earlier = window.trades.removeFirst();
        }
    }

    void busted(int series, long number, long newPriceMicros) {
        Window window = windows.get(series);
        if (window == null) {
            return;
        }
        UnaryOperator<@Nullable Trade> asItStands = trade -> trade == null || trade.number() != number
                ? trade
                : newPriceMicros == Micros.NONE ? null : trade.at(newPriceMicros);
        List<Trade> standing =
                window.trades.stream().map(asItStands).filter(Objects::nonNull).toList();
        window.trades.clear();
        window.trades.addAll(standing);
        window.earlier = asItStands.apply(window.earlier);
    }

    /** Its trades so far are on other terms. */
    void forget(int series) {
        windows.remove(series);
    }

    void endDay() {
        windows.clear();
    }

    /** Called while the previous close still stands. */
    void closing(ClosePricedDecoder close) {
        Window window = windows.remove(close.series());
        if (window == null || (close.source() != CloseSource.TRADES && close.source() != CloseSource.AUCTION)) {
            return;
        }
        long atClose = 0;
        Map<Integer, Long> netAtClose = new TreeMap<>();
        for (Trade trade : window.trades) {
            if (trade.priceMicros() == close.close()) {
                atClose += trade.lots();
                netAtClose.merge(trade.buyer(), (long) trade.lots(), Long::sum);
                netAtClose.merge(trade.seller(), (long) -trade.lots(), Long::sum);
            }
        }
        for (Map.Entry<Integer, Long> account : netAtClose.entrySet()) {
            if (2 * Math.abs(account.getValue()) >= atClose) {
                weigh(watch.series(close.series()), close.close(), window, account.getKey(), account.getValue() > 0);
            }
        }
    }

    /** The account bought, or sold, at least half of the lots that traded at the close's price. */
    private void weigh(Series series, long closeMicros, Window window, int account, boolean buys) {
        long fairMicros = priceWithout(account, series, window);
        if (fairMicros == Micros.NONE || fairMicros == closeMicros || (closeMicros > fairMicros) != buys) {
            return;
        }
        AlertThresholds.Close limits = watch.thresholds().close();
        BigDecimal move = Micros.decimal(closeMicros - fairMicros);
        if (move.abs().compareTo(Decimals.percent(Micros.decimal(fairMicros), limits.movePct())) < 0) {
            return;
        }
        List<Trade> own =
                window.trades.stream().filter(trade -> trade.isOf(account)).toList();
        long traded = own.stream().mapToLong(trade -> trade.lotsOf(account)).sum();
        BigDecimal units = series.family().unitsPerLot();
        BigDecimal cost = cents(own.stream()
                .map(trade -> Decimals.times(Micros.decimal(trade.priceMicros() - fairMicros), trade.lotsOf(account)))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .multiply(units));
        Account mover = watch.replay.market().account(account);
        long held = watch.replay.engine().positions().of(mover, series::equals).stream()
                .mapToLong(Position::lots)
                .sum();
        BigDecimal gain = cents(
                series.kind() == Kind.FUTURE
                        ? Decimals.times(move.multiply(units), held)
                        : margin(mover, series, fairMicros).subtract(margin(mover, series, closeMicros)));
        if (gain.signum() <= 0
                || gain.compareTo(limits.gain()) < 0
                || gain.compareTo(Decimals.times(cost, limits.ratio())) < 0) {
            return;
        }
        Evidence evidence = new Evidence();
        own.forEach(trade -> evidence.add(trade.record(), trade.orderOf(account)));
        String why = "its trades set the close at %s, against %s without them: its %s gains %s %s, and they cost %s"
                .formatted(
                        Canonical.price(closeMicros),
                        Canonical.price(fairMicros),
                        series.isOption() ? "margin" : "variation",
                        gain.toPlainString(),
                        series.currency().name(),
                        cost.toPlainString());
        Alert.Figures figures = new Alert.Figures(traded, held, null, own.size(), gain, cost);
        watch.raise(
                Alert.Kind.CLOSE,
                own.get(own.size() - 1).timeNanos(),
                series,
                List.of(new Alert.Part(account, figures, why, evidence)));
    }

    /** The mean price of others' trades in the window; else the last price before it; else the previous close. */
    private long priceWithout(int account, Series series, Window window) {
        BigDecimal value = BigDecimal.ZERO;
        long lots = 0;
        for (Trade trade : window.trades) {
            if (!trade.isOf(account)) {
                value = value.add(Decimals.times(Micros.decimal(trade.priceMicros()), trade.lots()));
                lots += trade.lots();
            }
        }
        if (lots > 0) {
            return Micros.of(value.divide(BigDecimal.valueOf(lots), Micros.SCALE, RoundingMode.HALF_EVEN));
        }
        return window.earlier == null
                ? watch.replay.engine().prices().of(series).close()
                : window.earlier.priceMicros();
    }

    /** The margin of the account's options in the series' family, with that price for the series. */
    private BigDecimal margin(Account account, Series series, long premiumMicros) {
        Portfolio held = watch.replay.engine().margins().portfolio(account, series.family());
        List<Leg> legs = held.legs().stream()
                .map(leg -> leg.series() != series.number()
                        ? leg
                        : new Leg(
                                leg.series(),
                                leg.kind(),
                                leg.strikeMicros(),
                                leg.expiryDay(),
                                leg.lots(),
                                premiumMicros,
                                leg.spotMicros()))
                .toList();
        return LeastMargin.quickly(
                        new Portfolio(legs, held.marginPct(), held.list(), held.unitsPerLot()),
                        watch.replay.market().settings().marginRules())
                .margin();
    }

    private static BigDecimal cents(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.HALF_EVEN);
    }
}
