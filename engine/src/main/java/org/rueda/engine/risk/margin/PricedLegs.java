package org.rueda.engine.risk.margin;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.SpotSource;

/** Positions at their latest prices, as either calculator takes them. */
final class PricedLegs {

    private final Timetable timetable;
    private final Prices prices;
    private final CurrentPrices current;

    PricedLegs(Timetable timetable, Prices prices, CurrentPrices current) {
        this.timetable = timetable;
        this.prices = prices;
        this.current = current;
    }

    /** One leg, or for a forward one for each traded price. Covered lots are left out. */
    List<Leg> of(Position position) {
        Series series = position.series();
        if (series.kind() == Kind.FORWARD) {
            SortedMap<Long, Long> byPrice = new TreeMap<>();
            requireNonNull(position.openLots())
                    .parcels()
                    .forEach(p -> byPrice.merge(p.priceMicros(), p.lots(), Long::sum));
            return byPrice.entrySet().stream()
                    .map(atPrice -> of(series, atPrice.getValue(), atPrice.getKey()))
                    .toList();
        }
        long lots = position.lots() + position.covered() + position.awaitingCash();
        return lots == 0 ? List.of() : List.of(of(series, lots, 0));
    }

    /** A future's own price stands as its spot. */
    Leg of(Series series, long lots, long forwardPriceMicros) {
        if (!series.isOption()) {
            long spot = series.kind() == Kind.FUTURE ? current.of(series) : prices.spot(series.family());
            return new Leg(
                    series.number(),
                    series.kind(),
                    forwardPriceMicros,
                    series.expiryDay(),
                    lots,
                    0,
                    spot == Micros.NONE ? forwardPriceMicros : spot);
        }
        long spot = current.underlyingOf(series);
        long premium = current.of(series);
        if (premium == Micros.NONE) {
            premium = Math.max(series.intrinsicMicros(spot), series.terms().tickMicros());
        }
        return new Leg(series.number(), series.kind(), series.strikeMicros(), series.expiryDay(), lots, premium, spot);
    }

    /** Adds the flags of the prices that written options are charged by. */
    void flag(Set<Charge.Flag> flags, List<Position> held) {
        for (Position position : held) {
            Series series = position.series();
            if (series.isOption() && (position.written() > position.covered() || position.awaitingCash() < 0)) {
                SpotSource spot = prices.spotSource(series.family(), timetable.today());
                if (spot != SpotSource.TODAY) {
                    flags.add(spot == SpotSource.STALE ? Charge.Flag.STALE_SPOT : Charge.Flag.NO_SPOT);
                }
                if (prices.of(series).source() == CloseSource.THEORETICAL) {
                    flags.add(Charge.Flag.THEORETICAL_CLOSE);
                }
            }
        }
    }
}
