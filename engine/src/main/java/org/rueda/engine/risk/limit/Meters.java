package org.rueda.engine.risk.limit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.settings.QuotaRules;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.AssetClass;

/** Makes the meters that an account's use of an underlying counts toward. Only a limit that exists has one. */
final class Meters {
    private static final long UNLIMITED = Long.MAX_VALUE;

    /**
     * One of the rulebook's quotas, with any extra that is granted to all the agent's accounts.
     *
     * @param isLinked whether each group of linked accounts has one of its own
     */
    private record Quota(String name, Meter.Counts counts, long limitMicros, boolean isLinked) {}

    private record Subject(Agent agent, Underlying underlying) {}

    private final Market market;
    private final Limits limits;
    private final Map<String, Meter> byName = new HashMap<>();
    private final Set<String> lifted = new HashSet<>();
    private final Map<Subject, List<Quota>> quotas = new HashMap<>();

    Meters(Market market, Limits limits) {
        this.market = market;
        this.limits = limits;
    }

    /** By name. A lifted cap's is left out, as a restart would not make it again. */
    List<Meter> all() {
        return byName.values().stream()
                .filter(meter -> !lifted.contains(meter.name()))
                .sorted(Comparator.comparing(Meter::name))
                .toList();
    }

    void clear() {
        byName.clear();
        lifted.clear();
        quotas.clear();
    }

    /** Has {@link #of} read the quotas again, and give their meters the limits that they have now. */
    void forgetQuotas() {
        quotas.clear();
    }

    /** Gives a cap's meter its new limit, and returns whether it had one. */
    boolean recap(String name) {
        Meter meter = byName.get(name);
        if (limits.cap(name) == UNLIMITED) {
            lifted.add(name);
        } else {
            lifted.remove(name);
        }
        if (meter != null) {
            meter.limit(limits.cap(name));
        }
        return meter != null;
    }

    /** A cap keeps its meter once it is lifted, so that setting it again costs nothing. */
    void openCap(String name, Agent agent) {
        if (!Limits.isOnGroup(name)) {
            meter(name, agent, Meter.Counts.ALL, limits.cap(name));
        }
    }

    Meter[] of(Account account, Underlying underlying) {
        List<Meter> meters = new ArrayList<>();
        Agent agent = account.agent();
        Limits.Grant named = limits.grantNaming(account);
        for (Quota quota : quotas.computeIfAbsent(new Subject(agent, underlying), this::quotas)) {
            String name = !quota.isLinked
                    ? quota.name
                    : quota.name
                            + (account.group().isEmpty() ? "account " + account.name() : "group " + account.group());
            Meter meter = meter(name, agent, quota.counts, quota.limitMicros);
            meters.add(meter);
            if (named != null) {
                String part = name + ", by the accounts granted extra with "
                        + named.accounts().get(0).name();
                Meter usedByNamed = meter(part, agent, quota.counts, UNLIMITED);
                meter.relieve(new Meter.Relief(usedByNamed, named.amountMicros()));
                meters.add(usedByNamed);
            }
        }
        for (String cap : Limits.over(account)) {
            if (limits.cap(cap) != UNLIMITED || (byName.containsKey(cap) && market.applies(Correction.BOUNDED_WORK))) {
                meters.add(meter(cap, agent, Meter.Counts.ALL, limits.cap(cap)));
            }
        }
        return meters.toArray(Meter[]::new);
    }

    private Meter meter(String name, Agent agent, Meter.Counts counts, long limitMicros) {
        Meter meter = byName.computeIfAbsent(name, absent -> new Meter(name, agent, counts, limitMicros));
        meter.limit(limitMicros);
        return meter;
    }

    private List<Quota> quotas(Subject subject) {
        List<Quota> all = new ArrayList<>();
        Agent agent = subject.agent;
        Underlying underlying = subject.underlying;
        QuotaRules rules = market.settings().quotaRules();
        String symbol = underlying.symbol();
        long own = underlying.rates().quotaMicros();
        if (rules.scheme() == QuotaRules.Scheme.BYMA_3562) {
            // §4, §5 and §7
            long allocation = rules.segments().getOrDefault(agent.segment(), UNLIMITED);
            long part = allocation == UNLIMITED ? UNLIMITED : Micros.share(allocation, rules.concentrationPct(), 100);
            all.add(quota("allocation", Meter.Counts.OPTIONS, allocation));
            all.add(quota("quota in " + symbol, Meter.Counts.OPTIONS, own));
            all.add(new Quota("concentration limit for ", Meter.Counts.OPTIONS, part, true));
        } else {
            all.add(quota("quota in " + symbol, Meter.Counts.OPTIONS, perShare(agent, own)));
        }
        all.add(quota("global quota", Meter.Counts.OPTIONS, perShare(agent, rules.global())));
        if (underlying.assetClass() == AssetClass.EQUITY) {
            // Rosario 670 III.5.2, whose quota in puts is for the agent and not for each share.
            boolean rosario = rules.scheme() == QuotaRules.Scheme.ROSARIO_670;
            long list = rules.quotaLists().getOrDefault("" + underlying.rates().quotaList(), UNLIMITED);
            long puts = rosario ? rules.equityPuts() : perShare(agent, rules.equityPuts());
            all.add(quota("quota in calls on " + symbol, Meter.Counts.CALLS, perShare(agent, list)));
            all.add(quota("quota in share calls", Meter.Counts.CALLS, perShare(agent, rules.equityCalls())));
            all.add(quota("quota in share puts", Meter.Counts.PUTS, puts));
        } else if (underlying.assetClass() == AssetClass.BOND) {
            all.add(quota("quota in bond options", Meter.Counts.OPTIONS, perShare(agent, rules.bondOptions())));
        } else if (underlying.assetClass() == AssetClass.INDEX) {
            // Rosario 759 §5.3
            all.add(quota("quota in index futures", Meter.Counts.INDEX, perShare(agent, rules.indexFutures())));
        }
        long extra = limits.extraForAll(agent);
        return all.stream()
                .filter(each -> each.limitMicros != UNLIMITED)
                .map(each -> new Quota(
                        agent.name() + "'s " + each.name,
                        each.counts,
                        Micros.plus(each.limitMicros, extra),
                        each.isLinked))
                .toList();
    }

    private static Quota quota(String name, Meter.Counts counts, long limitMicros) {
        return new Quota(name, counts, limitMicros, false);
    }

    private static long perShare(Agent agent, long limit) {
        return limit == UNLIMITED ? UNLIMITED : Micros.times(limit, agent.shares());
    }
}
