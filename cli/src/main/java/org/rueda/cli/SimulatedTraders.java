package org.rueda.cli;

import static java.util.Objects.requireNonNull;
import static org.rueda.cli.market.TodaysMarket.CUSTOMER;
import static org.rueda.cli.market.TodaysMarket.MAKER;
import static org.rueda.cli.market.TodaysMarket.SECOND_MAKER;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.DemoView.Listed;
import org.rueda.cli.market.SampleSeries;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.settings.Hours;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Phase;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Schema;
import org.rueda.venue.Venue;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;
import org.rueda.venue.readmodel.ReadModel;

/**
 * The served demo's cast. An operator moves the underlyings and keeps one series going through auctions, two makers
 * quote around them, and a customer trades. Their commands go in as those over HTTP do, under logins of their own.
 */
final class SimulatedTraders {
    private static final Login OPERATOR = new Login("demo", Role.OPERATOR, "");
    private static final Login FIRST = new Login("demo-centro", Role.AGENT, "CENTRO");
    private static final Login SECOND = new Login("demo-oeste", Role.AGENT, "OESTE");

    private static final long PAUSE_MILLIS = 500;
    private static final int TURNS_A_MOVE = 4;
    private static final int TURNS_BETWEEN_AUCTIONS = 40;

    /** At the usual speed prices move as they would in so many times the time, or they would seem to stand still. */
    private static final int LIVELINESS = 30;

    private static final long HOUR_NANOS = TimeUnit.HOURS.toNanos(1);

    private final ReadModel readModel;
    private final Venue venue;
    private final SplittableRandom random = new SplittableRandom();
    private final Map<String, Double> spots = new HashMap<>();
    private final Map<String, Long> fair = new HashMap<>();
    /** By account and symbol, the last quote sent today. */
    private final Map<String, Map<String, Object>> standing = new HashMap<>();

    private final List<CompletableFuture<?>> sent = new ArrayList<>();
    private long turns;
    private long movedNanos;
    private int day;
    private int turnsOpen = TURNS_BETWEEN_AUCTIONS;

    /** Returns once every series has its quotes, and the first auction has begun. */
    SimulatedTraders(ReadModel readModel) {
        this.readModel = readModel;
        venue = requireNonNull(readModel.role().venue());
        turn();
    }

    /** Trades until the exchange stops, which is thrown. */
    void trade() throws InterruptedException {
        while (true) {
            Thread.sleep(PAUSE_MILLIS);
            turn();
        }
    }

    private void turn() {
        DemoView view = readModel.read(market -> DemoView.of(market.engine(), readModel.nowNanos(market)));
        if (view.nowNanos() >= view.endNanos()) {
            // The clock has jumped, and the market has yet to catch up.
            return;
        } else if (view.day() != day) {
            day = view.day();
            standing.clear();
        }
        if (turns % TURNS_A_MOVE == 0) {
            view.underlyings().forEach(each -> move(view, each));
            movedNanos = view.nowNanos();
            view.series().forEach(each -> quote(each.series()));
        }
        List<Listed> quoted = view.series().stream()
                .filter(each -> fair.containsKey(each.series().symbol()))
                .toList();
        if (!quoted.isEmpty()) {
            Listed busiest = view.atTheMoney(true);
            take(
                    busiest != null && quoted.contains(busiest) && random.nextInt(3) == 0
                            ? busiest
                            : quoted.get(random.nextInt(quoted.size())));
            keepAuctioning(view.atTheMoney(false));
        }
        turns++;
        sent.forEach(CompletableFuture::join);
        sent.clear();
    }

    /** A random walk on the market's clock. It also enters the day's close, and any that an expiry awaits. */
    private void move(DemoView view, DemoView.Underlying underlying) {
        String symbol = underlying.symbol();
        long elapsed = movedNanos == 0 ? 0 : view.nowNanos() - movedNanos;
        long felt = Math.min(Hours.DAY, Math.max(elapsed, Math.min(elapsed * LIVELINESS, HOUR_NANOS / 60)));
        double deviation = underlying.volatility() * Math.sqrt(felt / (365.0 * Hours.DAY));
        double spot = spots.getOrDefault(symbol, (double) underlying.priceMicros())
                * Math.exp(deviation * random.nextGaussian());
        spots.put(symbol, spot);
        BigDecimal price = BigDecimal.valueOf(Math.round(spot * 10 / Micros.ONE), 1);
        send(OPERATOR, Map.of("action", "underlying_price", "symbol", symbol, "price", price));
        if (view.endNanos() - view.nowNanos() < Math.max(HOUR_NANOS, 2 * Math.min(elapsed, Hours.DAY / 4))) {
            send(OPERATOR, Map.of("action", "spot", "symbol", symbol, "price", price));
        }
        for (int awaited : underlying.awaitedDays()) {
            send(OPERATOR, Map.of("action", "spot", "symbol", symbol, "price", price, "date", Calendar.text(awaited)));
        }
    }

    /** The second maker is wider and slower. Combinations get no quotes, as their legs imply prices for them. */
    private void quote(SampleSeries series) {
        long value = series.fairMicros(Math.round(requireNonNull(spots.get(series.underlying()))));
        fair.put(series.symbol(), value);
        if (!series.isCombination()) {
            if (!standing.containsKey(SECOND_MAKER + series.symbol()) || random.nextInt(5) == 0) {
                requote(SECOND, SECOND_MAKER, series.quote(SECOND_MAKER, value, 3, 100));
            }
            requote(FIRST, MAKER, series.quote(MAKER, value, 1, 40));
        }
    }

    /** Now and then it repeats a quote, as its lots may have been taken. */
    private void requote(Login login, String account, Map<String, Object> quote) {
        if (!quote.equals(standing.put(account + quote.get("symbol"), quote)) || random.nextInt(10) == 0) {
            send(login, quote);
        }
    }

    /** It leans against its position. Outside a call, what it can't trade at once is cancelled. */
    private void take(Listed listed) {
        SampleSeries series = listed.series();
        if (!listed.takesOrders()) {
            return;
        }
        long lots = random.nextLong(1, 10) + (series.isCombination() ? 20 : 0);
        boolean buys = listed.phase() == Phase.CALL
                ? listed.customersLots() <= 0
                : random.nextInt(-40, 41) > listed.customersLots();
        long value = requireNonNull(fair.get(series.symbol()));
        String id = Long.toString(random.nextLong() >>> 1, Character.MAX_RADIX);
        Map<String, Object> order = new HashMap<>(series.order(id, CUSTOMER, buys ? lots : -lots, value));
        if (series.isCombination()) {
            order.put("price", series.price(value, buys ? 4 : -4));
        }
        order.put("tif", listed.phase() == Phase.CALL ? "day" : "ioc");
        send(SECOND, order);
    }

    /** A halt and a resume put a series in a call. The customer's orders in it give a price to watch. */
    private void keepAuctioning(@Nullable Listed listed) {
        if (listed == null || !fair.containsKey(listed.series().symbol())) {
            return;
        }
        String symbol = listed.series().symbol();
        if (listed.phase() == Phase.OPEN && ++turnsOpen > TURNS_BETWEEN_AUCTIONS) {
            turnsOpen = 0;
            send(SECOND, Map.of("action", "cancel_all", "account", CUSTOMER));
            send(OPERATOR, Map.of("action", "halt", "symbol", symbol));
            send(OPERATOR, Map.of("action", "resume", "symbol", symbol));
            take(new Listed(listed.series(), Phase.CALL, true, listed.customersLots()));
        } else if (listed.phase() == Phase.CALL && random.nextInt(20) == 0) {
            take(listed);
        }
    }

    private void send(Login login, Map<String, Object> fields) {
        Action action = requireNonNull(Schema.get().action(String.valueOf(fields.get("action"))));
        byte[] command = action.encode(0, 0, name -> fields.containsKey(name) ? text(fields.get(name)) : null);
        sent.add(venue.ingress().submit(login, command, null));
    }

    private static String text(Object cell) {
        return cell instanceof BigDecimal number ? number.toPlainString() : cell.toString();
    }
}
