package org.rueda.engine.risk.scenario;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.journal.record.Kind;

/**
 * The scenario margin of one account's positions in one underlying and currency, with its working. All is exact.
 *
 * @param totals the loss in each scenario, after its weight
 * @param offsetFutures the lesser of the values of the futures held and of those sold
 * @param writtenUnderlying the value of the underlying of the options written
 * @param value of the options and forwards, net
 */
public record Scan(
        Scenarios scenarios,
        List<Holding> holdings,
        List<BigDecimal> totals,
        BigDecimal offsetFutures,
        BigDecimal writtenUnderlying,
        BigDecimal value) {

    public static Scan of(Scenarios scenarios, List<Holding> holdings) {
        BigDecimal held = BigDecimal.ZERO;
        BigDecimal sold = BigDecimal.ZERO;
        BigDecimal written = BigDecimal.ZERO;
        BigDecimal value = BigDecimal.ZERO;
        for (Holding holding : holdings) {
            Leg leg = holding.leg();
            if (holding.isOption()) {
                value = value.add(holding.amount(leg.premiumMicros()));
                written = leg.lots() < 0 ? written.subtract(holding.amount(leg.spotMicros())) : written;
            } else if (leg.kind() == Kind.FORWARD) {
                value = value.add(holding.amount(holding.array().valueMicros() - leg.strikeMicros()));
            } else if (leg.lots() > 0) {
                held = held.add(holding.amount(holding.array().valueMicros()));
            } else {
                sold = sold.subtract(holding.amount(holding.array().valueMicros()));
            }
        }
        return new Scan(scenarios, holdings, totals(holdings), held.min(sold), written, value);
    }

    /** The scenario with the greatest loss, or the first of them. */
    public int worst() {
        int worst = 0;
        for (int scenario = 1; scenario < totals.size(); scenario++) {
            worst = totals.get(scenario).compareTo(totals.get(worst)) > 0 ? scenario : worst;
        }
        return worst;
    }

    public BigDecimal scan() {
        return totals.get(worst()).max(BigDecimal.ZERO);
    }

    public BigDecimal calendar() {
        return scenarios.calendar(offsetFutures);
    }

    public BigDecimal minimum() {
        return scenarios.minimum(writtenUnderlying);
    }

    /** Whether it can come to owe anything, which one who only holds options can't. */
    public boolean isLiable() {
        return has(
                each -> each.leg().lots() < 0 || (!each.isOption() && each.leg().lots() > 0));
    }

    public boolean has(Predicate<Holding> wanted) {
        for (Holding holding : holdings) {
            if (wanted.test(holding)) {
                return true;
            }
        }
        return false;
    }

    /** Not yet rounded. */
    public BigDecimal margin() {
        return isLiable()
                ? scan().add(calendar()).max(minimum()).subtract(value).max(BigDecimal.ZERO)
                : BigDecimal.ZERO;
    }

    /** Whole numbers are added up for as long as the size of a lot stays the same. */
    private static List<BigDecimal> totals(List<Holding> holdings) {
        BigDecimal[] totals = new BigDecimal[Scenarios.COUNT];
        Arrays.fill(totals, BigDecimal.ZERO);
        Sum[] micros = new Sum[totals.length];
        Arrays.setAll(micros, scenario -> new Sum());
        for (int i = 0; i < holdings.size(); i++) {
            Holding holding = holdings.get(i);
            long lots = holding.leg().lots();
            for (int scenario = 0; scenario < totals.length; scenario++) {
                micros[scenario].addProduct(lots, holding.array().lossMicros(scenario));
            }
            if (i + 1 == holdings.size() || holdings.get(i + 1).unitsPerLot().compareTo(holding.unitsPerLot()) != 0) {
                for (int scenario = 0; scenario < totals.length; scenario++) {
                    BigDecimal loss = micros[scenario].decimal(Micros.SCALE).multiply(holding.unitsPerLot());
                    loss = Scenarios.weighed(scenario, loss);
                    totals[scenario] = totals[scenario].signum() == 0 ? loss : totals[scenario].add(loss);
                    micros[scenario].clear();
                }
            }
        }
        return List.of(totals);
    }
}
