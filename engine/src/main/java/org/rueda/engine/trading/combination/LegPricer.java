package org.rueda.engine.trading.combination;

import java.util.Arrays;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Bands;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.Kind;

/** Splits a combination's price among its legs, so that their signed sum is that price (a pack's is each leg's). */
public final class LegPricer {
    private final Market market;
    private final Prices prices;
    private final Positions positions;
    private final Bands bands;
    private final long[] legMicros = new long[Series.MAX_LEGS];
    private final long[] referenceMicros = new long[Series.MAX_LEGS];
    private boolean secondAnchors;

    public LegPricer(Market market, Prices prices, Positions positions) {
        this.market = market;
        this.prices = prices;
        this.positions = positions;
        bands = new Bands(market, prices);
    }

    /** The price that the last successful {@link #price} gave a leg. */
    public long legMicros(int leg) {
        return legMicros[leg];
    }

    /** Takes the legs' references as the market stands now, and chooses the leg of a spread that trades at its own. */
    public void anchor(Series combination) {
        for (int i = 0; i < combination.legs().size(); i++) {
            referenceMicros[i] = prices.of(leg(combination, i)).reference();
        }
        if (combination.kind() != Kind.SPREAD) {
            return;
        }
        Series first = leg(combination, 0);
        Series second = leg(combination, 1);
        if (isFarm(first) || isFarm(second)) {
            // §2.a.iv and §2.c.ii
            secondAnchors =
                    prices.of(second).lastTradeNumberToday() > prices.of(first).lastTradeNumberToday();
        } else {
            // §2.a.iii and §2.c.i
            secondAnchors = !first.underlying().equals(second.underlying())
                    && positions.openInterest(second) > positions.openInterest(first);
        }
    }

    /**
     * Prices the legs for so many lots, or returns false if one has no reference, or would not be a valid trade inside
     * its band.
     */
    public boolean price(Series combination, long priceMicros, long lots) {
        boolean priced = switch (combination.kind()) {
            case SPREAD -> spread(combination, priceMicros);
            case PACK -> pack(priceMicros);
            case CUSTOM -> custom(combination, priceMicros);
            default -> options(combination, priceMicros);
        };
        for (int i = 0; priced && i < combination.legs().size(); i++) {
            Series.Part part = combination.legs().get(i);
            priced = Micros.isPrice(legMicros[i])
                    && bands.contains(part.series(), legMicros[i])
                    && lots * part.size() <= Series.MAX_LOTS
                    && part.series().family().fits(legMicros[i], lots * part.size());
        }
        return priced;
    }

    private boolean spread(Series spread, long price) {
        long reference = referenceMicros[secondAnchors ? 1 : 0];
        if (reference == Micros.NONE) {
            return false;
        }
        if (secondAnchors) {
            // Read literally, §2.c.i adds the price whichever leg anchors.
            boolean literal = market.settings().addToAnchor() && !isFarm(leg(spread, 0)) && !isFarm(leg(spread, 1));
            legMicros[0] = literal ? reference + price : reference - price;
            legMicros[1] = reference;
        } else {
            legMicros[0] = reference;
            legMicros[1] = reference + price;
        }
        return true;
    }

    // §2.d.ii
    private boolean pack(long price) {
        Arrays.fill(legMicros, price);
        return true;
    }

    /** The first leg takes its reference and the second the rest, unless that leaves it under a tick. */
    private boolean options(Series combination, long price) {
        long sign = combination.legs().get(1).ratio();
        long tick = leg(combination, 1).terms().tickMicros();
        legMicros[0] = referenceOrTick(combination, 0);
        legMicros[1] = sign * (price - legMicros[0]);
        if (legMicros[1] < tick) {
            legMicros[1] = tick;
            legMicros[0] = price - sign * tick;
        }
        return true;
    }

    /** §5. One leg takes what the others leave at their references: the last one for which that is a valid price. */
    private boolean custom(Series combination, long price) {
        int legs = combination.legs().size();
        for (int rest = legs - 1; rest >= 0; rest--) {
            long left = price;
            for (int i = 0; i < legs; i++) {
                legMicros[i] = referenceOrTick(combination, i);
                left = i == rest
                        ? left
                        : Micros.plus(left, -combination.legs().get(i).ratio() * legMicros[i]);
            }
            if (Math.abs(left) < Long.MAX_VALUE / 2 && takeRest(combination, rest, left)) {
                return true;
            }
        }
        return false;
    }

    /** Where the rest doesn't divide by the leg's ratio, a neighbour gives a few millionths until it does. */
    private boolean takeRest(Series combination, int rest, long left) {
        int neighbour = rest == 0 ? 1 : rest - 1;
        Series.Part part = combination.legs().get(rest);
        for (long nudge = 0; nudge < part.size(); nudge++) {
            long share = left - nudge * combination.legs().get(neighbour).ratio();
            if (share % part.ratio() == 0) {
                legMicros[neighbour] += nudge;
                legMicros[rest] = share / part.ratio();
                return Micros.isPrice(legMicros[rest]);
            }
        }
        return false;
    }

    private long referenceOrTick(Series combination, int leg) {
        return referenceMicros[leg] == Micros.NONE
                ? leg(combination, leg).terms().tickMicros()
                : referenceMicros[leg];
    }

    private static boolean isFarm(Series series) {
        return series.underlying().assetClass() == AssetClass.FARM;
    }

    private static Series leg(Series combination, int position) {
        return combination.legs().get(position).series();
    }
}
