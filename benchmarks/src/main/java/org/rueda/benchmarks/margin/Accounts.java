package org.rueda.benchmarks.margin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;

/**
 * Random accounts in the options of one share on list B. Each holds or writes, with even odds, so many series out of a
 * chain of 320 with evenly spaced strikes.
 */
final class Accounts {
    static final int MARGIN_PCT = 25;
    static final int LOT = 100;

    private static final int CHAIN = 320;
    private static final long PESO = 1_000_000;
    private static final long SPOT = 7_510;
    /** An account is priced afresh, again and again, until this has passed. */
    private static final long MIN_TIMED_NANOS = 20_000_000;

    private final Map<Integer, List<Portfolio>> bySize = new LinkedHashMap<>();

    /** {@code series} lists the sizes, {@code accounts} is how many of each, and {@code lots} the most in a series. */
    Accounts(Setup setup) {
        Random random = new Random(setup.number("seed", 1));
        int[] sizes = Arrays.stream(setup.text("series", "10,20,50,100,200").split(",", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        for (int size : sizes) {
            List<Portfolio> accounts = new ArrayList<>();
            while (accounts.size() < setup.number("accounts", 10)) {
                List<Leg> chain = chain(random, setup.number("expiries", 4), setup.number("lots", 100));
                Collections.shuffle(chain, random);
                accounts.add(new Portfolio(
                        List.copyOf(chain.subList(0, size)),
                        BigDecimal.valueOf(MARGIN_PCT),
                        OptionList.B,
                        BigDecimal.valueOf(LOT)));
            }
            bySize.put(size, accounts);
        }
    }

    /**
     * The figure is accounts a second over them all, which the hardest few decide. So each size's geometric mean is
     * given too. The proof is a hash of all the answers.
     */
    Sample price(ToLongFunction<Portfolio> marginCents) {
        Map<String, Double> details = new LinkedHashMap<>();
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        long proof = 0;
        for (Map.Entry<Integer, List<Portfolio>> size : bySize.entrySet()) {
            DoubleSummaryStatistics ofSize = new DoubleSummaryStatistics();
            for (Portfolio account : size.getValue()) {
                long start = System.nanoTime();
                long answer;
                long nanos;
                int times = 0;
                do {
                    answer = marginCents.applyAsLong(account);
                    times++;
                    nanos = System.nanoTime() - start;
                } while (nanos < MIN_TIMED_NANOS);
                double millis = (double) nanos / times / 1e6;
                proof = 31 * proof + answer;
                ofSize.accept(Math.log(millis));
                all.accept(millis);
            }
            details.put("ms for " + size.getKey() + " series", Math.exp(ofSize.getAverage()));
        }
        details.put("ms for the slowest", all.getMax());
        return new Sample(1000 / all.getAverage(), proof, details);
    }

    /** Premiums are the intrinsic value, and a time value that falls away from the money. */
    private static List<Leg> chain(Random random, int expiries, int maxLots) {
        int strikes = CHAIN / 2 / expiries;
        List<Leg> chain = new ArrayList<>();
        for (int expiry = 0; expiry < expiries; expiry++) {
            for (int step = 0; step < 2 * strikes; step++) {
                Kind kind = step % 2 == 0 ? Kind.CALL : Kind.PUT;
                long strike = 4_400 + (long) (step / 2) * (6_400 / strikes);
                long intrinsic = Math.max(0, kind == Kind.CALL ? SPOT - strike : strike - SPOT);
                long premium = intrinsic + (400 + 200L * expiry) * 1_000 / (1_000 + Math.abs(SPOT - strike));
                long lots = (1L + random.nextInt(maxLots)) * (random.nextBoolean() ? 1 : -1);
                chain.add(new Leg(chain.size(), kind, strike * PESO, 60 * expiry, lots, premium * PESO, SPOT * PESO));
            }
        }
        return chain;
    }
}
