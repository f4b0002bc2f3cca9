package org.rueda.engine.risk.limit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.settings.QuotaRules;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareAgentDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.record.DollarRateDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.ReviseDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.SpotAdjustedDecoder;
import org.rueda.journal.record.SpotDecoder;

/**
 * What every position counts toward each limit. It is derived, so it is neither journaled nor saved. It follows each
 * change, at a cost that follows what the change touches; only a start or a corporate action works it all out afresh.
 */
final class Totals {
    private final Market market;
    private final Positions positions;
    private final CashTrades cashTrades;
    private final Prices prices;
    private final Meters meters;

    /** By the position's index. */
    private @Nullable PositionExposure[] parts = {};

    private final Long2ObjectHashMap<Exposure> exposures = new Long2ObjectHashMap<>();
    private final Table<List<Exposure>> byUnderlying = new Table<>(ArrayList::new);
    private final Table<List<Exposure>> byAccount = new Table<>(ArrayList::new);
    private boolean isCurrent;
    private QuotaRules rules;

    Totals(Market market, Positions positions, CashTrades cashTrades, Prices prices, Limits limits, Routes routes) {
        this.market = market;
        this.positions = positions;
        this.cashTrades = cashTrades;
        this.prices = prices;
        meters = new Meters(market, limits);
        rules = market.settings().quotaRules();

        cashTrades.watch(this::revalue);
        limits.watch(this::recap, agent -> follow(() -> remeter(agent)));
        followPrices(routes);
        followDeclarations(routes);
        routes.event(new ReviseDecoder(), command -> isCurrent = false);
        routes.event(new SpotAdjustedDecoder(), event -> isCurrent = false);
        routes.event(new SeriesAdjustedDecoder(), event -> isCurrent = false);
        routes.event(
                new DayEndedDecoder(),
                event -> follow(() -> {
                    exposures.values().removeIf(Exposure::isUnused);
                    byUnderlying.forEach(all -> all.removeIf(Exposure::isUnused));
                }));
    }

    private void followPrices(Routes routes) {
        routes.event(new SpotDecoder(), command -> {
            command.skipId();
            revalue(market.requireUnderlying(command.symbol()), family -> true);
        });
        routes.event(
                new DollarRateDecoder(),
                command -> follow(() -> market.underlyings()
                        .forEach(each -> revalue(each, family -> family.currency() == Currency.USD))));
        routes.event(new ClosePricedDecoder(), event -> follow(() -> closed(market.series(event.series()))));
    }

    private void followDeclarations(Routes routes) {
        routes.event(new ConfigureDecoder(), command -> follow(this::reconfigure));
        routes.event(
                new DeclareUnderlyingDecoder(),
                command -> follow(() -> {
                    command.skipId();
                    Underlying underlying = market.requireUnderlying(command.symbol());
                    remeter(byUnderlying.get(underlying.number()));
                    revalue(underlying, family -> true);
                }));
        routes.event(
                new DeclareAgentDecoder(),
                command -> follow(() -> {
                    command.skipId();
                    remeter(market.requireAgent(command.agent()));
                }));
        routes.event(new DeclareAccountDecoder(), command -> {
            command.skipId();
            List<Exposure> own =
                    byAccount.get(market.requireAccount(command.account()).number());
            if (!own.isEmpty()) {
                follow(() -> own.forEach(this::meter));
            }
        });
        routes.event(new DeclareSeriesDecoder(), command -> {
            command.skipId();
            // A new option may change which contract is the standard one.
            Series listed = requireNonNull(market.series(command.symbol()));
            if (listed.isOption()) {
                cashTrades
                        .accounts(listed.underlying())
                        .forEach(account -> byAccount.get(account.number()).forEach(this::revalue));
            }
        });
    }

    List<Meter> meters() {
        return meters.all();
    }

    /** Works the totals out afresh if they need it, and returns whether limits are checked at all. */
    boolean refresh() {
        if (!isCurrent && market.settings().quotaRules().enabled()) {
            parts = new PositionExposure[0];
            exposures.clear();
            byAccount.clear();
            byUnderlying.clear();
            meters.clear();
            rules = market.settings().quotaRules();
            isCurrent = true;
            market.accounts().forEach(account -> positions.of(account).forEach(position -> changed(position, false)));
        }
        return isCurrent;
    }

    PositionExposure of(Position position) {
        PositionExposure part = position.index() < parts.length ? parts[position.index()] : null;
        return part == null ? open(position) : part;
    }

    void update(PositionExposure part) {
        if (part.update(rules.offsets())) {
            part.exposure().measure(rules.offsets());
        }
    }

    /** Makes a change in place. Earlier revisions started afresh, which also set right a cap that had missed some. */
    private void follow(Runnable change) {
        isCurrent &= market.applies(Correction.BOUNDED_WORK);
        if (isCurrent) {
            change.run();
        }
    }

    void changed(Position position, boolean onlyItsBids) {
        if (isCurrent
                && !position.series().isCombination()
                && (!onlyItsBids || PositionExposure.countsBids(position.series()))) {
            update(of(position));
        }
    }

    void forget(Position position) {
        PositionExposure part = position.index() < parts.length ? parts[position.index()] : null;
        if (part != null) {
            parts[position.index()] = null;
            part.close();
            byAccount.get(position.accountNumber()).removeIf(Exposure::isUnused);
        }
    }

    private PositionExposure open(Position position) {
        if (position.index() >= parts.length) {
            parts = Arrays.copyOf(parts, 2 * position.index() + 1);
        }
        Series series = position.series();
        PositionExposure part =
                new PositionExposure(position, exposure(position.account(), series.family()), prices.of(series));
        parts[position.index()] = part;
        return part;
    }

    private Exposure exposure(Account account, Family family) {
        Exposure exposure = exposures.get(key(account, family));
        if (exposure == null) {
            exposure = new Exposure(account, family);
            exposures.put(key(account, family), exposure);
            byAccount.get(account.number()).add(exposure);
            byUnderlying.get(family.underlying().number()).add(exposure);
            meter(exposure);
            revalue(exposure);
        }
        return exposure;
    }

    private void closed(Series series) {
        if (PositionExposure.isOnIndex(series)) {
            positions.in(series).forEach(position -> changed(position, false));
        }
        if (series.kind() == Kind.FUTURE) {
            revalue(series.underlying(), family -> series.equals(family.future()));
        }
    }

    private void reconfigure() {
        QuotaRules next = market.settings().quotaRules();
        if (!next.enabled() || next.offsets() != rules.offsets()) {
            isCurrent = false;
        } else if (!next.equals(rules)) {
            rules = next;
            meters.forgetQuotas();
            byUnderlying.forEach(all -> all.forEach(this::meter));
        }
    }

    private void recap(String name, List<Account> accounts) {
        if (!meters.recap(name)) {
            follow(() -> {
                meters.openCap(name, accounts.get(0).agent());
                accounts.forEach(account -> byAccount.get(account.number()).forEach(this::meter));
            });
        }
    }

    private void remeter(Agent agent) {
        meters.forgetQuotas();
        agent.accounts().forEach(account -> byAccount.get(account.number()).forEach(this::meter));
    }

    private void remeter(List<Exposure> some) {
        meters.forgetQuotas();
        some.forEach(this::meter);
    }

    private void meter(Exposure exposure) {
        exposure.countToward(meters.of(exposure.account(), exposure.family().underlying()));
    }

    private void revalue(Underlying underlying, Predicate<Family> which) {
        for (Exposure exposure : byUnderlying.get(underlying.number())) {
            if (which.test(exposure.family())) {
                revalue(exposure);
            }
        }
    }

    private void revalue(Account account, Underlying underlying) {
        Family standard = underlying.standardFamily();
        Exposure exposure = standard == null ? null : exposures.get(key(account, standard));
        if (exposure != null) {
            revalue(exposure);
        }
    }

    private void revalue(Exposure exposure) {
        if (isCurrent) {
            Family family = exposure.family();
            exposure.value(
                    prices.spot(family),
                    prices.dollarMicros(),
                    cashTrades.netUnits(exposure.account(), family.underlying()));
            exposure.measure(rules.offsets());
        }
    }

    private static long key(Account account, Family family) {
        return (long) account.number() << 32 | family.number();
    }
}
