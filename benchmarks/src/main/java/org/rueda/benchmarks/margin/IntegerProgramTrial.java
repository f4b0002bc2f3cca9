package org.rueda.benchmarks.margin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.risk.strategy.Leg;
import org.rueda.engine.risk.strategy.Portfolio;
import org.rueda.journal.record.Kind;

/**
 * The same accounts as an integer program: a variable for each group that saves something, and a constraint for each
 * leg. It shares no formula with Rueda. Only butterflies are declared whole, which is quicker and still exact: once
 * they are fixed, the pairs are a transport problem.
 */
public final class IntegerProgramTrial implements Trial {
    private static final double MICROS = 1e6;
    private static final long LIMIT_MILLIS = 1000;

    private final Accounts accounts;
    private final boolean experimental;
    private final Map<Portfolio, Long> known = new HashMap<>();
    private int stopped;

    public IntegerProgramTrial(Setup setup) {
        System.setProperty("shut.up.ojAlgo", "true");
        experimental = setup.text("simplex", "classic").equals("experimental");
        accounts = new Accounts(setup);
    }

    @Override
    public Sample round() {
        stopped = 0;
        Sample sample = accounts.price(this::marginCents);
        return sample.with("accounts not proved least", stopped);
    }

    private long marginCents(Portfolio portfolio) {
        List<Leg> legs = portfolio.legs();
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        configure(model.options);
        List<Expression> lots = new ArrayList<>();
        legs.forEach(leg -> lots.add(model.addExpression().upper(Math.abs(leg.lots()))));
        double allNaked = 0;
        for (int w = 0; w < legs.size(); w++) {
            if (legs.get(w).lots() < 0) {
                allNaked -= (double) legs.get(w).lots() * naked(legs.get(w));
                addGroups(model, legs, lots, w);
            }
        }
        if (model.countVariables() == 0) {
            return cents(allNaked);
        }
        Optimisation.Result result = model.maximise();
        if (result.getState().isOptimal()) {
            return cents(allNaked - result.getValue());
        }
        // Stopped by the limit, whose time it is charged. The best that it found must not beat Rueda's least.
        stopped++;
        long least = known.computeIfAbsent(
                portfolio, same -> LeastMarginTrial.cents(LeastMargin.of(same, LeastMarginTrial.RULES)));
        return result.getState().isFeasible() ? Math.min(least, cents(allNaked - result.getValue())) : least;
    }

    /** Dense tableaux on one thread are its quickest here. The usual tolerance would leave cents unproved. */
    private void configure(Optimisation.Options options) {
        options.integer(IntegerStrategy.newConfigurable()
                .withGapTolerance(NumberContext.of(12, 8))
                .withParallelism(() -> 1));
        options.sparse = false;
        options.experimental = experimental;
        options.time_abort = LIMIT_MILLIS;
        options.time_suffice = LIMIT_MILLIS;
    }

    private static long cents(double perUnit) {
        return Math.round(perUnit * Accounts.LOT * 100);
    }

    /** Those of one written leg. */
    private static void addGroups(ExpressionsBasedModel model, List<Leg> legs, List<Expression> lots, int w) {
        Leg written = legs.get(w);
        List<Variable> butterflies = new ArrayList<>();
        for (int o = 0; o < legs.size(); o++) {
            Leg other = legs.get(o);
            double saving = saving(written, other);
            if (saving > 0) {
                Variable pair = model.addVariable().lower(0).weight(saving);
                lots.get(w).set(pair, 1);
                lots.get(o).set(pair, 1);
            }
            if (!isWing(written, other) || other.strikeMicros() >= written.strikeMicros()) {
                continue;
            }
            for (int u = 0; u < legs.size(); u++) {
                if (isWing(written, legs.get(u))
                        && other.strikeMicros() + legs.get(u).strikeMicros() == 2 * written.strikeMicros()) {
                    Variable butterfly = model.addVariable().lower(0).integer().weight(2 * naked(written));
                    lots.get(w).set(butterfly, 2);
                    lots.get(o).set(butterfly, 1);
                    lots.get(u).set(butterfly, 1);
                    butterflies.add(butterfly);
                }
            }
        }
        // An odd lot makes no half of a butterfly. Saying so spares the solver most of its branching.
        if (written.lots() % 2 != 0 && !butterflies.isEmpty()) {
            Expression bodies = model.addExpression().upper(-written.lots() / 2);
            butterflies.forEach(butterfly -> bodies.set(butterfly, 1));
        }
    }

    private static boolean isWing(Leg body, Leg leg) {
        return leg.lots() > 0 && leg.kind() == body.kind() && leg.expiryDay() == body.expiryDay();
    }

    /** What one unit of a spread or a straddle needs less than its legs alone. */
    private static double saving(Leg written, Leg other) {
        double rise = (double) (other.strikeMicros() - written.strikeMicros()) / MICROS;
        boolean call = written.kind() == Kind.CALL;
        if (other.lots() > 0 && other.kind() == written.kind()) {
            double gap = Math.max(0, call ? rise : -rise);
            return naked(written) / (other.expiryDay() >= written.expiryDay() ? 1 : 2) - gap;
        }
        if (call && other.lots() < 0 && other.kind() == Kind.PUT && other.expiryDay() == written.expiryDay()) {
            double lesser = Math.min(naked(written), naked(other));
            return rise < Math.max(naked(written), naked(other)) ? lesser : 2 * lesser - rise;
        }
        return 0;
    }

    /** Merval 3512 §4.2.2. */
    private static double naked(Leg leg) {
        boolean call = leg.kind() == Kind.CALL;
        double strike = (double) leg.strikeMicros() / MICROS;
        double spot = (double) leg.spotMicros() / MICROS;
        double premium = (double) leg.premiumMicros() / MICROS;
        double out = call ? strike - spot : spot - strike;
        if (out <= -0.10 * spot) {
            return Math.max(premium, -out + (call ? spot : strike) * Accounts.MARGIN_PCT / 100);
        }
        double rate = out >= 0.15 * spot ? 0.02 : out > 0.10 * spot ? 0.05 : 0.10;
        return Math.max(2 * premium, rate * ((out >= 0) == call ? spot : strike));
    }
}
