package org.rueda.benchmarks.clearing;

import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.MarginChargedDecoder;

/**
 * An exchange under scenario margin, with 200 American options on each of 25 shares. Each account has twenty positions,
 * spread evenly over a few shares. Every day the shares move, and four series in five are quoted on a smile.
 */
final class ScenarioMarket implements AutoCloseable {
    static final int MARGIN_PCT = 25;
    static final int LOT = 100;

    /** The accounts whose positions and charges are kept, for a baseline to work on. */
    static final int SAMPLE = 1000;

    private static final int RATE_PCT = 25;
    private static final int POSITIONS = 20;
    private static final int SERIES_OF_A_SHARE = 200;
    private static final long TICK_MICROS = 10_000;

    /** Its number is its place in the order of listing. */
    record Listed(int number, int share, boolean isCall, int strike, LocalDate expiry) {
        String symbol() {
            return "O" + number;
        }

        Option on(LocalDate day) {
            int days = (int) ChronoUnit.DAYS.between(day, expiry);
            return new Option(isCall, true, false, strike * Micros.ONE, days, RATE_PCT * 10_000L);
        }
    }

    record Held(Listed series, int lots) {}

    record Closed(long micros, long volatilityPpm, CloseSource source) {}

    record Charged(int account, int share) {}

    /** Each sampled account's positions, by the share that they are on. */
    final Map<Charged, List<Held>> sample = new HashMap<>();

    /** These two are the latest day's, as journaled. */
    final Map<Integer, Closed> closes = new HashMap<>();

    final Map<Charged, String> margins = new HashMap<>();

    private final List<Listed> listed = new ArrayList<>();
    private final ClosePricedDecoder close = new ClosePricedDecoder();
    private final MarginChargedDecoder charge = new MarginChargedDecoder();
    private final Random random = new Random(1);
    private final long[] spotsMicros;
    private final int maker;
    private final Exchange exchange;

    ScenarioMarket(Setup setup, int accounts) throws IOException {
        maker = accounts;
        spotsMicros = new long[setup.number("underlyings", 25)];
        exchange = new Exchange(
                setup.emptyDirectory("journal"),
                accounts + 1,
                Map.of("closing_price.model", "true", "rates.ars_pct", "" + RATE_PCT),
                this::onRecord);
        for (int share = 0; share < spotsMicros.length; share++) {
            list(share);
        }
        List<Integer> shares =
                new ArrayList<>(IntStream.range(0, spotsMicros.length).boxed().toList());
        int each = setup.number("shares", 4);
        for (int pair = 0; pair < accounts; pair += 2) {
            Collections.shuffle(shares, random);
            for (int share : shares.subList(0, each)) {
                trade(pair, share, POSITIONS / each);
            }
        }
    }

    Exchange exchange() {
        return exchange;
    }

    long spotMicros(int share) {
        return spotsMicros[share];
    }

    /** Moves the shares by up to 3%, quotes the options, and takes every step before the day's end. */
    void approachEndOfDay() {
        for (int share = 0; share < spotsMicros.length; share++) {
            spotsMicros[share] = (970 + random.nextInt(61)) * Micros.ONE;
            exchange.send("spot", "symbol", "S" + share, "price", Micros.text(spotsMicros[share]));
        }
        for (Listed series : listed) {
            if (random.nextInt(5) > 0) {
                long volatilityPpm = 400_000 + 300L * Math.abs(series.strike - 1000) + random.nextInt(20_000);
                long value = series.on(exchange.today()).at(volatilityPpm).valueMicros(spotsMicros[series.share]);
                long bid = Math.max(1, value / TICK_MICROS) * TICK_MICROS;
                exchange.order(maker, series.symbol(), "buy", 10, Micros.text(bid));
                exchange.order(maker, series.symbol(), "sell", 10, Micros.text(bid + 2 * TICK_MICROS));
            }
        }
        exchange.approachEndOfDay();
        margins.clear();
    }

    @Override
    public void close() {
        exchange.close();
    }

    private void list(int share) {
        String name = "S" + share;
        exchange.send(
                "underlying",
                "symbol",
                name,
                "margin_pct",
                MARGIN_PCT,
                "quota",
                1_000_000,
                "margin_method",
                "scenarios");
        for (int i = 0; i < SERIES_OF_A_SHARE; i++) {
            LocalDate expiry = Exchange.FIRST_DAY.plusMonths(2 + 2 * (i / 50));
            Listed series = new Listed(listed.size(), share, i % 2 == 0, 760 + 20 * (i % 50 / 2), expiry);
            listed.add(series);
            String kind = series.isCall ? "call" : "put";
            exchange.send(
                    "list",
                    "symbol",
                    series.symbol(),
                    "kind",
                    kind,
                    "underlying",
                    name,
                    "strike",
                    series.strike,
                    "expiry",
                    expiry);
        }
    }

    private void trade(int pair, int share, int positions) {
        for (int pick :
                random.ints(0, SERIES_OF_A_SHARE).distinct().limit(positions).toArray()) {
            Listed series = listed.get(share * SERIES_OF_A_SHARE + pick);
            int buyer = random.nextInt(2);
            int lots = 1 + random.nextInt(20);
            exchange.trade(pair + buyer, pair + 1 - buyer, series.symbol(), lots, 50);
            if (pair < SAMPLE) {
                keep(pair + buyer, new Held(series, lots));
                keep(pair + 1 - buyer, new Held(series, -lots));
            }
        }
    }

    private void keep(int account, Held held) {
        sample.computeIfAbsent(new Charged(account, held.series.share), first -> new ArrayList<>())
                .add(held);
    }

    private void onRecord(long number, DirectBuffer buffer, int offset) {
        int kind = Frame.templateId(buffer, offset);
        if (kind == ClosePricedDecoder.TEMPLATE_ID) {
            Frame.read(close, buffer, offset);
            closes.put(close.series(), new Closed(close.close(), close.volatilityPpm(), close.source()));
        } else if (kind == MarginChargedDecoder.TEMPLATE_ID) {
            int account = Frame.read(charge, buffer, offset).account() - Exchange.FIRST_ACCOUNT;
            if (account < SAMPLE) {
                // The exchange's own share is underlying 0.
                margins.put(new Charged(account, charge.underlying() - 1), charge.margin());
            }
        }
    }
}
