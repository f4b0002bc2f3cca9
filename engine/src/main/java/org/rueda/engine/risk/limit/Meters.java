package org.rueda.engine.risk.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.settings.QuotaRules;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.AssetClass;

/** Makes the meters that an account's use of an underlying counts toward. Only a limit that exists has one. */
final class Meters {
    private static final long UNLIMITED = Long.MAX_VALUE;

    private final Market market;
    private final Limits limits;
    private final SortedMap<String, Meter> byName = new TreeMap<>();

    Meters(Market market, Limits limits) {
        this.market = market;
        this.limits = limits;
    }

    List<Meter> all() {
        return List.copyOf(byName.values());
    }

    @Nullable
    Meter named(String name) {
        return byName.get(name);
    }

    void clear() {
        byName.clear();
    }

    Meter[] of(Account account, Underlying underlying) {
        List<Meter> meters = new ArrayList<>();
        Agent agent = account.agent();
        QuotaRules rules = market.settings().quotaRules();
        boolean rosario = rules.scheme() == QuotaRules.Scheme.ROSARIO_670;
        String symbol = underlying.symbol();
        if (rules.scheme() == QuotaRules.Scheme.BYMA_3562) {
            // §4, §5 and §7
            long allocation = rules.segments().getOrDefault(agent.segment(), UNLIMITED);
            quota(meters, account, "allocation", Meter.Counts.OPTIONS, allocation);
            quota(
                    meters,
                    account,
                    "quota in " + symbol,
                    Meter.Counts.OPTIONS,
                    underlying.rates().quotaMicros());
            String linked = account.group().isEmpty() ? "account " + account.name() : "group " + account.group();
            long part = allocation == UNLIMITED ? UNLIMITED : Micros.share(allocation, rules.concentrationPct(), 100);
            quota(meters, account, "concentration limit for " + linked, Meter.Counts.OPTIONS, part);
        } else {
            long own = perShare(agent, underlying.rates().quotaMicros());
            quota(meters, account, "quota in " + symbol, Meter.Counts.OPTIONS, own);
        }
        quota(meters, account, "global quota", Meter.Counts.OPTIONS, perShare(agent, rules.global()));
        if (underlying.assetClass() == AssetClass.EQUITY) {
            // Rosario 670 III.5.2, whose quota in puts is for the agent and not for each share.
            long list = rules.quotaLists().getOrDefault("" + underlying.rates().quotaList(), UNLIMITED);
            long puts = rosario ? rules.equityPuts() : perShare(agent, rules.equityPuts());
            quota(meters, account, "quota in calls on " + symbol, Meter.Counts.CALLS, perShare(agent, list));
            quota(meters, account, "quota in share calls", Meter.Counts.CALLS, perShare(agent, rules.equityCalls()));
            quota(meters, account, "quota in share puts", Meter.Counts.PUTS, puts);
        } else if (underlying.assetClass() == AssetClass.BOND) {
            quota(meters, account, "quota in bond options", Meter.Counts.OPTIONS, perShare(agent, rules.bondOptions()));
        } else if (underlying.assetClass() == AssetClass.INDEX) {
            // Rosario 759 §5.3
            quota(meters, account, "quota in index futures", Meter.Counts.INDEX, perShare(agent, rules.indexFutures()));
        }
        for (String cap : List.of(
                Limits.onAgent(agent),
                Limits.ownOnAgent(agent),
                Limits.onAccount(account),
                Limits.ownOnAccount(account),
                Limits.onGroup(account.group()))) {
            if (limits.cap(cap) != UNLIMITED) {
                meters.add(
                        byName.computeIfAbsent(cap, name -> new Meter(name, agent, Meter.Counts.ALL, limits.cap(cap))));
            }
        }
        return meters.toArray(Meter[]::new);
    }

    /** Adds one of the rulebook's quotas, which extra quota lifts. */
    private void quota(List<Meter> meters, Account account, String what, Meter.Counts counts, long limit) {
        if (limit == UNLIMITED) {
            return;
        }
        Agent agent = account.agent();
        String name = agent.name() + "'s " + what;
        List<Limits.Grant> grants = limits.grants(agent);
        long lifted = grants.stream()
                .filter(grant -> grant.accounts().isEmpty())
                .mapToLong(Limits.Grant::amountMicros)
                .reduce(limit, Micros::plus);
        Meter meter = byName.computeIfAbsent(name, absent -> new Meter(name, agent, counts, lifted));
        meters.add(meter);
        for (Limits.Grant grant : grants) {
            if (grant.accounts().contains(account)) {
                String part = name + ", by the accounts granted extra with "
                        + grant.accounts().get(0).name();
                meters.add(byName.computeIfAbsent(part, absent -> {
                    Meter usedByNamed = new Meter(part, agent, counts, UNLIMITED);
                    meter.relieve(new Meter.Relief(usedByNamed, grant.amountMicros()));
                    return usedByNamed;
                }));
            }
        }
    }

    private static long perShare(Agent agent, long limit) {
        return limit == UNLIMITED ? UNLIMITED : Micros.times(limit, agent.shares());
    }
}
