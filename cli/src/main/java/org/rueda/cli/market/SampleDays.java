package org.rueda.cli.market;

import static org.rueda.cli.market.TodaysMarket.DOLLAR;
import static org.rueda.cli.market.TodaysMarket.MAKER;
import static org.rueda.cli.market.TodaysMarket.SHARE;
import static org.rueda.cli.market.TodaysMarket.SOY;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;

/**
 * The commands file of {@link TodaysMarket}. Each day a maker quotes every series, which gives them all a close. The
 * first has an opening auction and trades in each product, and the last a spread and an exercise.
 */
final class SampleDays {
    static final List<String> COLUMNS =
            List.of("time,action,id,account,symbol,side,lots,price,bid,bid_lots,offer,offer_lots,asset,amount,agent"
                    .split(",", -1));

    private static final List<String> UNDERLYINGS = List.of(SHARE, DOLLAR, SOY);

    /** In thousandths, how far the share closes from its usual price, counting back from the last day. */
    private static final int[] MOVES = {6, -4, 11, -9, -15, 3, -8};

    /** The symbols that the clients trade. */
    record Cast(String call, String put, String dollarSpread, String soyCall) {}

    private final Engine engine;
    private final Cast cast;
    private final List<Map<String, Object>> rows = new ArrayList<>();
    private int day;
    private int daysLeft;

    SampleDays(Engine engine, Cast cast) {
        this.engine = engine;
        this.cast = cast;
    }

    List<Map<String, Object>> rows(List<String> accounts, List<Integer> days) {
        for (int i = 0; i < days.size(); i++) {
            day = days.get(i);
            daysLeft = days.size() - 1 - i;
            if (i == 0) {
                open(accounts);
            }
            quote();
            if (i == 0) {
                takePositions();
            } else if (daysLeft == 0) {
                rollAndExercise();
            }
            UNDERLYINGS.forEach(each -> add("17:30", Map.of("action", "spot", "symbol", each, "price", price(each))));
        }
        add("21:00", Map.of("action", "clock"));
        return rows;
    }

    /** Every account gets collateral, as its orders need, and one a line too. The two orders meet in the auction. */
    private void open(List<String> accounts) {
        for (String account : accounts) {
            long scale = List.of("ANA", "BRUNO", "CARLA", "DIEGO").contains(account) ? 1 : 1000;
            add("09:00", Map.of("action", "deposit", "account", account, "asset", "ARS", "amount", 50_000_000 * scale));
            add("09:00", Map.of("action", "deposit", "account", account, "asset", "USD", "amount", 50_000 * scale));
        }
        add("09:00", Map.of("action", "dollar_rate", "price", price(DOLLAR)));
        add("09:00", Map.of("action", "credit", "agent", "NORTE", "amount", 100_000_000));
        add("09:00", Map.of("action", "credit", "account", "BRUNO", "amount", 20_000_000));
        UNDERLYINGS.forEach(
                each -> add("09:00", Map.of("action", "underlying_price", "symbol", each, "price", price(each))));
        add("10:05", Map.of("action", "cover", "id", "a1", "account", "ANA", "symbol", cast.call, "lots", 5));
        trade("10:10", "a2", "ANA", cast.call, -20);
        trade("10:15", "c1", "CARLA", cast.call, 20);
    }

    private void quote() {
        UNDERLYINGS.forEach(
                each -> add("11:00", Map.of("action", "underlying_price", "symbol", each, "price", price(each))));
        for (Series series : engine.market().liveSeries()) {
            if (!series.isCombination() && series.lastTradingDay() >= day) {
                SampleSeries quoted = SampleSeries.of(engine, series, day);
                add("11:05", quoted.quote(MAKER, fair(quoted), 1, 50));
            }
        }
    }

    private void takePositions() {
        trade("11:30", "b1", "BRUNO", cast.call, -15);
        trade("11:40", "c2", "CARLA", cast.call, 10);
        trade("12:00", "d1", "DIEGO", cast.put, 10);
        trade("12:30", "d2", "DIEGO", nearDollar(), 25);
        trade("13:00", "b2", "BRUNO", cast.soyCall, -5);
    }

    /** The spread trades with the legs' quotes, at their implied price. */
    private void rollAndExercise() {
        SampleSeries spread = series(cast.dollarSpread);
        Map<String, Object> roll = new HashMap<>(spread.order("d3", "DIEGO", 25, fair(spread)));
        roll.put("price", spread.price(fair(spread), 3));
        add("12:00", roll);
        add("12:30", Map.of("action", "exercise", "id", "c3", "account", "CARLA", "symbol", cast.call, "lots", 10));
    }

    private String nearDollar() {
        return series(cast.dollarSpread).legs().get(0).series().symbol();
    }

    private void trade(String time, String id, String account, String symbol, long signedLots) {
        SampleSeries series = series(symbol);
        add(time, series.order(id, account, signedLots, fair(series)));
    }

    private SampleSeries series(String symbol) {
        return SampleSeries.of(engine, engine.market().requireSeries(symbol), day);
    }

    private long fair(SampleSeries series) {
        return series.fairMicros(Micros.of(price(series.underlying())));
    }

    /** The dollar and soy move a quarter as much as the share. */
    private BigDecimal price(String underlying) {
        BigDecimal move = BigDecimal.valueOf(MOVES[daysLeft] * (underlying.equals(SHARE) ? 100L : 25L), 5);
        return TodaysMarket.usualPrice(underlying)
                .multiply(BigDecimal.ONE.add(move))
                .setScale(underlying.equals(SHARE) ? 0 : 1, RoundingMode.HALF_UP);
    }

    private void add(String time, Map<String, Object> fields) {
        Map<String, Object> row = new HashMap<>(fields);
        row.put("time", Calendar.text(day) + " " + time + ":00");
        rows.add(row);
    }
}
