package org.rueda.engine.clearing.trade;

import java.util.List;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Side;

/** Puts a combination's official price back after a bust. The tape has only legs, so its fills are found by those. */
final class CombinationPrices {
    private final Market market;
    private final Prices prices;
    private final Tape tape;

    CombinationPrices(Market market, Prices prices, Tape tape) {
        this.market = market;
        this.prices = prices;
        this.tape = tape;
    }

    /** For the fill that starts with that trade, while it still stands. */
    void restateWithout(long firstLeg) {
        for (Series combination : market.liveSeries()) {
            SeriesPrices known = prices.of(combination);
            if (combination.isCombination()
                    && known.official() != Micros.NONE
                    && isFill(combination, firstLeg)
                    && latestFill(combination, tape.next()) == firstLeg) {
                long earlier = latestFill(combination, firstLeg);
                known.moveOfficial(earlier < tape.firstToday() ? Micros.NONE : price(combination, earlier));
            }
        }
    }

    /** Its first leg, or a number before today's if there is none. */
    private long latestFill(Series combination, long before) {
        long trade = before - 1;
        while (trade >= tape.firstToday() && !isFill(combination, trade)) {
            trade--;
        }
        return trade;
    }

    private boolean isFill(Series combination, long firstLeg) {
        List<Series.Part> legs = combination.legs();
        long end = firstLeg + legs.size();
        if (end > tape.next() || (end < tape.next() && tape.kind(end).isLaterLeg())) {
            return false;
        }
        Series.Part first = legs.get(0);
        for (int i = 0; i < legs.size(); i++) {
            Series.Part leg = legs.get(i);
            long trade = firstLeg + i;
            if (!(i == 0 ? tape.kind(trade).isFirstLeg() : tape.kind(trade).isLaterLeg())
                    || !tape.series(trade).equals(leg.series())
                    || tape.isOutdated(trade)
                    || tape.lots(trade) * first.size() != tape.lots(firstLeg) * leg.size()
                    || !tape.account(trade, leg.side(Side.BUY)).equals(tape.account(firstLeg, first.side(Side.BUY)))) {
                return false;
            }
        }
        return true;
    }

    private long price(Series combination, long firstLeg) {
        if (combination.kind() == Kind.PACK) {
            return tape.priceMicros(firstLeg);
        } else if (combination.kind() == Kind.SPREAD && market.settings().addToAnchor()) {
            return Micros.NONE; // The legs don't show the price's sign, and no price is safer than a wrong one.
        }
        long sum = 0;
        for (int i = 0; i < combination.legs().size(); i++) {
            sum += combination.legs().get(i).ratio() * tape.priceMicros(firstLeg + i);
        }
        return sum;
    }
}
