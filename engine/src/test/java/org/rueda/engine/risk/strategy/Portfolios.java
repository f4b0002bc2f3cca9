package org.rueda.engine.risk.strategy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;

/** Random portfolios on even ladders of strikes, where butterflies compete with the other groups. */
final class Portfolios {
    static final long PESO = 1_000_000;

    private Portfolios() {}

    static MarginRules rules(Random random) {
        Strategies strategies = random.nextInt(4) > 0 ? Strategies.ALL : pick(random, Strategies.values());
        return new MarginRules(pick(random, NakedFormula.values()), strategies, MarginRules.DEFAULT_MAX_STEPS);
    }

    /** Few enough lots for brute force. One in four has prices and a rate as large and as fine as they may be. */
    static Portfolio small(Random random) {
        boolean extreme = random.nextInt(4) == 0;
        long unit = extreme ? 7_000_000 * PESO + random.nextInt(1_000_000) : PESO;
        boolean oneChain = random.nextBoolean();
        List<Leg> legs = new ArrayList<>();
        for (int series = random.nextInt(9); series >= 0; series--) {
            Kind kind = oneChain ? Kind.CALL : pick(random, Kind.CALL, Kind.CALL, Kind.PUT, Kind.PUT, Kind.FORWARD);
            long strike = (oneChain ? 85 + 5 * series : 80 + 5 * random.nextInt(9)) * unit;
            long lots = (1 + random.nextInt(oneChain ? 5 : 3)) * (random.nextBoolean() ? 1 : -1);
            long premium = extreme ? random.nextLong(20 * unit) : random.nextInt(40) * unit / 2;
            legs.add(new Leg(series, kind, strike, oneChain ? 0 : random.nextInt(2), lots, premium, 100 * unit));
        }
        BigDecimal pct = extreme ? BigDecimal.valueOf(random.nextInt(10_000_001), 4) : BigDecimal.valueOf(25);
        OptionList list = pick(random, OptionList.B, OptionList.B, OptionList.A, OptionList.NONE);
        return new Portfolio(legs, pct, list, pick(random, BigDecimal.valueOf(100), new BigDecimal("0.125")));
    }

    /** So many series out of a chain of calls and puts, with premiums that fall away from the money. */
    static Portfolio large(Random random, int series, int expiries, int maxLots, OptionList list) {
        int strikes = Math.max(8, series * 5 / 8 / expiries);
        long spot = 7_510 * PESO;
        List<Leg> chain = new ArrayList<>();
        for (int expiry = 0; expiry < expiries; expiry++) {
            for (int step = 0; step < 2 * strikes; step++) {
                Kind kind = step % 2 == 0 ? Kind.CALL : Kind.PUT;
                long strike = 4_500 * PESO + step / 2 * (6_000 / strikes) * PESO;
                long inside = Math.max(0, kind == Kind.CALL ? spot - strike : strike - spot);
                long time = (400 + 200L * expiry) * 1_000 * PESO / (1_000 + Math.abs(spot - strike) / PESO);
                long lots = (1 + random.nextInt(maxLots)) * (random.nextBoolean() ? 1 : -1);
                chain.add(new Leg(chain.size(), kind, strike, 60 * expiry, lots, (inside + time) / 1000 * 1000, spot));
            }
        }
        Collections.shuffle(chain, random);
        return new Portfolio(chain.subList(0, series), BigDecimal.valueOf(25), list, BigDecimal.valueOf(100));
    }

    static Portfolio with(Portfolio portfolio, List<Leg> legs) {
        return new Portfolio(legs, portfolio.marginPct(), portfolio.list(), portfolio.unitsPerLot());
    }

    static Portfolio times(Portfolio portfolio, long copies) {
        return with(
                portfolio,
                portfolio.legs().stream()
                        .map(leg -> withLots(leg, leg.lots() * copies))
                        .toList());
    }

    static Leg withLots(Leg leg, long lots) {
        return new Leg(
                leg.series(),
                leg.kind(),
                leg.strikeMicros(),
                leg.expiryDay(),
                lots,
                leg.premiumMicros(),
                leg.spotMicros());
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
