package org.rueda.benchmarks.margin;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.pipeline.Rulebook;
import org.rueda.engine.risk.strategy.Grouping;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.risk.strategy.MarginRules;
import org.rueda.engine.risk.strategy.Portfolio;

/** Rueda's side: from an account's legs to its groups and margin, under Merval 3512. */
public final class LeastMarginTrial implements Trial {
    static final MarginRules RULES =
            Settings.of(Rulebook.settings("merval-2006")).marginRules();

    private final Accounts accounts;

    public LeastMarginTrial(Setup setup) {
        accounts = new Accounts(setup);
    }

    @Override
    public Sample round() {
        Set<Portfolio> cut = Collections.newSetFromMap(new IdentityHashMap<>());
        Sample sample = accounts.price(portfolio -> {
            Grouping grouping = LeastMargin.of(portfolio, RULES);
            if (grouping.searchCut()) {
                cut.add(portfolio);
            }
            return cents(grouping);
        });
        return sample.with("accounts not proved least", cut.size());
    }

    static long cents(Grouping grouping) {
        return grouping.margin().movePointRight(2).longValueExact();
    }
}
