package org.rueda.engine.risk.limit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;

/**
 * The pre-trade check of the caps on open lots and on an order's value, which bind every product. A position's open
 * lots are those that it would have if all the orders on its worse side filled. The totals are derived, and are kept
 * only while some cap is set.
 */
public final class SizeCaps {

    /** The open lots of an account, an agent or a group. */
    private static final class Total {
        long lots;
        /** What the order being tried adds. */
        long tried;
    }

    private record Cap(DirectBuffer name, Total total, long lots, long orderMicros, boolean isOnGroup) {}

    private static final class Holder {
        final Total own = new Total();
        Total agent = own;
        Total group = own;
        List<Cap> caps = List.of();
        /** When the caps were read, by {@link Limits#sizeChanges}. */
        long readAt = -1;

        void add(long lots, long tried) {
            own.lots += lots;
            agent.lots += lots;
            group.lots += lots;
            own.tried += tried;
            agent.tried += tried;
            group.tried += tried;
        }
    }

    private static final class Part {
        @Nullable
        Position tried;

        long open;
        long triedLots;
        long triedBids;
        long triedOffers;
        long triedOpen;
    }

    private final Market market;
    private final Logins logins;
    private final Positions positions;
    private final Prices prices;
    private final Limits limits;
    private final Refusals refusals;
    private final Table<Part> parts = new Table<>(Part::new);
    private final Table<Holder> holders = new Table<>(Holder::new);
    private final Table<Total> agents = new Table<>(Total::new);
    private final Map<String, Total> groups = new HashMap<>();
    private final List<Part> tried = new ArrayList<>();
    private boolean isCurrent;

    public SizeCaps(Market market, Logins logins, Positions positions, Prices prices, Limits limits, Routes routes) {
        this.market = market;
        this.logins = logins;
        this.positions = positions;
        this.prices = prices;
        this.limits = limits;
        refusals = new Refusals(routes.log());
        routes.event(new DeclareAccountDecoder(), command -> {
            command.skipId();
            if (isCurrent) {
                regroup(market.requireAccount(command.account()));
            }
        });
    }

    public boolean isOn() {
        return limits.capsSizes() && market.settings().quotaRules().enabled();
    }

    /** Works the totals out afresh if they need it, which the open does so that no order has to. */
    public void refresh() {
        if (!isCurrent && isOn()) {
            parts.clear();
            holders.clear();
            agents.clear();
            groups.clear();
            isCurrent = true;
            market.accounts().forEach(account -> positions.of(account).forEach(this::changed));
        }
    }

    public void changed(Position position) {
        isCurrent = isCurrent && isOn();
        if (isCurrent && !position.series().isCombination()) {
            Part part = parts.get(position.index());
            long open = open(position, part);
            holder(position.account()).add(open - part.open, 0);
            part.open = open;
        }
    }

    /** Whether one order may be so large. If not, refuses it. With no price, it counts at the latest. */
    public boolean allowValue(Position position, long lots, long priceMicros) {
        refresh();
        List<Cap> caps = caps(position.account());
        long value = caps.isEmpty() ? 0 : value(position.series(), lots, priceMicros);
        for (int i = 0; i < caps.size(); i++) {
            Cap cap = caps.get(i);
            if (value > cap.orderMicros) {
                return refusals.refuse(Reason.OVER_VALUE, cap.orderMicros, Refusals.NONE, value, cap.name);
            }
        }
        return true;
    }

    public void supposeWorking(Position position, Side side, long lots) {
        Part part = touch(position);
        part.triedBids += side == Side.BUY ? lots : 0;
        part.triedOffers += side == Side.BUY ? 0 : lots;
    }

    public void supposeFilled(Position position, long signedLots) {
        touch(position).triedLots += signedLots;
    }

    /** Whether the lots supposed are within every cap, or raise no total that is over one. If not, refuses them. */
    public boolean allow() {
        for (int i = 0; i < tried.size(); i++) {
            Part part = tried.get(i);
            Position position = requireNonNull(part.tried);
            part.triedOpen = open(position, part) - part.open;
            holder(position.account()).add(0, part.triedOpen);
        }
        boolean allowed = true;
        for (int i = 0; allowed && i < tried.size(); i++) {
            allowed = isWithin(caps(requireNonNull(tried.get(i).tried).account()));
        }
        dropTrial();
        return allowed;
    }

    public void dropTrial() {
        for (int i = 0; i < tried.size(); i++) {
            Part part = tried.get(i);
            holder(requireNonNull(part.tried).account()).add(0, -part.triedOpen);
            part.tried = null;
            part.triedLots = 0;
            part.triedBids = 0;
            part.triedOffers = 0;
            part.triedOpen = 0;
        }
        tried.clear();
    }

    private boolean isWithin(List<Cap> caps) {
        for (int i = 0; i < caps.size(); i++) {
            Cap cap = caps.get(i);
            if (cap.total.tried > 0 && cap.total.lots + cap.total.tried > cap.lots) {
                // A group may hold other agents' accounts.
                long shown = cap.isOnGroup && logins.agent() != null ? Refusals.NONE : cap.total.lots;
                return refusals.refuse(Reason.OVER_LOTS, cap.lots, shown, cap.total.tried, cap.name);
            }
        }
        return true;
    }

    private static long open(Position position, Part part) {
        long lots = position.lots() + part.triedLots;
        return Math.max(
                lots + position.workingBuy() + part.triedBids, position.workingSell() + part.triedOffers - lots);
    }

    /** In pesos. A combination of futures is worth its legs, since its own price is only their difference. */
    private long value(Series series, long lots, long priceMicros) {
        long price = priceMicros == Micros.NONE ? Math.max(0, prices.of(series).current()) : Math.abs(priceMicros);
        long micros = series.family().amountMicros(price, lots);
        long legs = 0;
        for (int i = 0; i < series.legs().size(); i++) {
            Series.Part leg = series.legs().get(i);
            legs = leg.series().isOption()
                    ? legs
                    : Micros.plus(legs, value(leg.series(), lots * leg.size(), Micros.NONE));
        }
        boolean inDollars = series.currency() == Currency.USD && prices.dollarMicros() != Micros.NONE;
        return Math.max(legs, inDollars ? Micros.at(micros, prices.dollarMicros()) : micros);
    }

    private Part touch(Position position) {
        refresh();
        Part part = parts.get(position.index());
        if (part.tried == null) {
            part.tried = position;
            tried.add(part);
        }
        return part;
    }

    private Holder holder(Account account) {
        Holder holder = holders.get(account.number());
        if (holder.agent.equals(holder.own)) {
            holder.agent = agents.get(account.agent().number());
            holder.group = group(account);
        }
        return holder;
    }

    private Total group(Account account) {
        return groups.computeIfAbsent(account.group(), name -> new Total());
    }

    private void regroup(Account account) {
        Holder holder = holder(account);
        holder.group.lots -= holder.own.lots;
        holder.group = group(account);
        holder.group.lots += holder.own.lots;
        holder.readAt = -1;
    }

    private List<Cap> caps(Account account) {
        Holder holder = holder(account);
        if (holder.readAt != limits.sizeChanges()) {
            holder.readAt = limits.sizeChanges();
            holder.caps = Stream.of(
                            cap(Limits.onAgent(account.agent()), holder.agent),
                            cap(Limits.ownOnAgent(account.agent()), holder.agent),
                            cap(Limits.onAccount(account), holder.own),
                            cap(Limits.ownOnAccount(account), holder.own),
                            cap(Limits.onGroup(account.group()), holder.group))
                    .filter(cap -> cap.lots != Long.MAX_VALUE || cap.orderMicros != Long.MAX_VALUE)
                    .toList();
        }
        return holder.caps;
    }

    private Cap cap(String name, Total total) {
        return new Cap(Texts.of(name), total, limits.lotCap(name), limits.valueCap(name), Limits.isOnGroup(name));
    }
}
