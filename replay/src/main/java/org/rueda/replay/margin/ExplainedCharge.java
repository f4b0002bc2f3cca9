package org.rueda.replay.margin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.Working;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Strategy;
import org.rueda.replay.Rows;

/** An account's margin on one underlying in one currency, with its working. */
public record ExplainedCharge(
        String underlying, String currency, BigDecimal margin, List<String> flags, List<ExplainedGroup> groups) {

    /** The account's charges at the engine's latest prices. */
    public static List<ExplainedCharge> of(Engine engine, Account account) {
        return engine.margins().of(account).stream()
                .map(charge -> of(engine, account, charge))
                .toList();
    }

    public static ExplainedCharge of(Engine engine, Account account, Charge charge) {
        Market market = engine.market();
        Map<Family, Working> workings = new HashMap<>();
        List<ExplainedGroup> groups = new ArrayList<>();
        if (charge.scan() != null) {
            groups.add(ExplainedScan.of(charge.scan(), leg -> name(market, leg)));
        }
        for (Group group : charge.groups()) {
            Series series = market.series(group.legs().get(0).series());
            if (series.kind() == Kind.FUTURE) {
                groups.add(futures(market, group));
            } else {
                Working working = workings.computeIfAbsent(
                        series.family(),
                        family -> new Working(
                                engine.margins().portfolio(account, family),
                                market.settings().marginRules()));
                groups.add(ExplainedGroup.of(working, group, leg -> name(market, leg)));
            }
        }
        List<String> flags = charge.flags().stream().map(Rows::word).toList();
        return new ExplainedCharge(
                charge.underlying().symbol(), charge.currency().name(), charge.margin(), flags, groups);
    }

    private static ExplainedGroup futures(Market market, Group group) {
        List<Leg> legs = group.legs();
        List<String> names = ExplainedGroup.legs(group, leg -> name(market, leg));
        long[] figures = legs.stream()
                .mapToLong(leg -> market.series(leg.series()).terms().marginMicros())
                .toArray();
        String figure = Micros.text(Arrays.stream(figures).max().orElseThrow());
        BigDecimal naked = Decimals.times(Micros.decimal(Arrays.stream(figures).sum()), group.lots());
        if (group.strategy() == Strategy.FUTURE) {
            String symbol = market.series(legs.get(0).series()).symbol();
            return new ExplainedGroup(
                    "future",
                    group.lots(),
                    ExplainedGroup.legs(group, leg -> symbol),
                    figure + " x " + group.lots(),
                    List.of(),
                    "Rosario 759 7.1",
                    group.margin(),
                    naked);
        }
        long bought = legs.get(0).strikeMicros();
        long sold = legs.get(1).strikeMicros();
        String formula = "min(max((%s - %s) x %s, %s), 2 x %s) x %d"
                .formatted(
                        Micros.text(Math.max(bought, sold)),
                        Micros.text(Math.min(bought, sold)),
                        Decimals.text(
                                market.series(legs.get(0).series()).family().unitsPerLot()),
                        figure,
                        figure,
                        group.lots());
        return new ExplainedGroup(
                "futures of two months",
                group.lots(),
                names,
                formula,
                List.of(),
                "Rosario 759 7.2",
                group.margin(),
                naked);
    }

    private static String name(Market market, Leg leg) {
        Series series = market.series(leg.series());
        String price = Micros.text(leg.strikeMicros() == 0 ? leg.spotMicros() : leg.strikeMicros());
        return series.symbol()
                + (series.isOption() ? " (" + Rows.word(leg.kind()) + " " + price + ")" : " at " + price);
    }
}
