package org.rueda.engine.risk.margin;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rueda.engine.clearing.position.OpenLots;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Strategy;

/** Rosario 759 §7.1 and §7.2: a figure for each lot, and less for a lot bought in one month and sold in another. */
final class FuturesMargin {
    /** The lots of one parcel that are still to be grouped. */
    private static final class Open {
        final Series series;
        final OpenLots.Parcel parcel;
        long left;

        Open(Series series, OpenLots.Parcel parcel) {
            this.series = series;
            this.parcel = parcel;
            this.left = Math.abs(parcel.lots());
        }

        Leg leg() {
            return new Leg(series.number(), Kind.FUTURE, parcel.priceMicros(), series.expiryDay(), parcel.lots(), 0, 0);
        }

        BigDecimal figure() {
            return Micros.decimal(series.terms().marginMicros());
        }
    }

    private FuturesMargin() {}

    /** Groups an account's futures of one family, pairing the oldest lots first. */
    static List<Group> of(List<Position> futures) {
        List<Open> all = new ArrayList<>();
        for (Position position : futures) {
            requireNonNull(position.openLots()).parcels().forEach(p -> all.add(new Open(position.series(), p)));
        }
        all.sort(Comparator.comparingLong(open -> open.parcel.trade()));
        Deque<Open> bought = new ArrayDeque<>();
        Deque<Open> sold = new ArrayDeque<>();
        all.forEach(open -> (open.parcel.lots() > 0 ? bought : sold).add(open));
        List<Group> groups = new ArrayList<>();
        while (!bought.isEmpty() && !sold.isEmpty()) {
            groups.add(pair(bought.element(), sold.element()));
            for (Deque<Open> side : List.of(bought, sold)) {
                if (side.element().left == 0) {
                    side.remove();
                }
            }
        }
        Map<Series, Open> single = new LinkedHashMap<>();
        for (Open open : bought.isEmpty() ? sold : bought) {
            single.merge(open.series, open, (first, later) -> {
                first.left += later.left;
                return first;
            });
        }
        single.values()
                .forEach(open -> groups.add(new Group(
                        Strategy.FUTURE, open.left, List.of(open.leg()), Decimals.times(open.figure(), open.left))));
        return groups;
    }

    private static Group pair(Open bought, Open sold) {
        long lots = Math.min(bought.left, sold.left);
        bought.left -= lots;
        sold.left -= lots;
        BigDecimal figure = bought.figure().max(sold.figure());
        BigDecimal difference = Micros.decimal(Math.abs(bought.parcel.priceMicros() - sold.parcel.priceMicros()))
                .multiply(bought.series.family().unitsPerLot());
        BigDecimal each = difference.max(figure).min(figure.add(figure));
        return new Group(Strategy.FUTURE_PAIR, lots, List.of(bought.leg(), sold.leg()), Decimals.times(each, lots));
    }
}
