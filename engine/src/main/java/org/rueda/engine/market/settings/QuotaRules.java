package org.rueda.engine.market.settings;

import java.util.Map;

/** The rulebook's quotas, in micros. One that the circulars don't print is the largest long until a market sets it. */
public record QuotaRules(
        boolean enabled,
        Scheme scheme,
        long global,
        long equityCalls,
        long equityPuts,
        long bondOptions,
        Map<String, Long> quotaLists,
        Map<String, Long> segments,
        int concentrationPct,
        long indexFutures) {
    /** Whose way of counting applies. */
    public enum Scheme {
        ROSARIO_670,
        MERVAL_3512,
        BYMA_3562
    }

    static QuotaRules read(Values values) {
        return new QuotaRules(
                values.flag(Setting.LIMITS_ENABLED),
                values.choice(Setting.QUOTA_SCHEME, Scheme.class),
                values.limit(Setting.GLOBAL_QUOTA),
                values.limit(Setting.EQUITY_CALLS),
                values.limit(Setting.EQUITY_PUTS),
                values.limit(Setting.BOND_OPTIONS),
                values.amounts(Setting.QUOTA_LISTS),
                values.amounts(Setting.SEGMENTS),
                values.count(Setting.CONCENTRATION, 100),
                values.limit(Setting.INDEX_FUTURES));
    }

    /** Merval 3512 §3.5.2 deducts hedged lots, and §3.1.2 has lists. Rosario 670 has neither. */
    public boolean offsets() {
        return scheme != Scheme.ROSARIO_670;
    }
}
