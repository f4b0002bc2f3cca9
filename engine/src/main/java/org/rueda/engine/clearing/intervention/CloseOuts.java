package org.rueda.engine.clearing.intervention;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.collateral.CollateralRequests;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.engine.trading.entry.OrderEntry;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.CloseOutDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Warning;

/** Merval 3512 §4.6.2: closes the positions of an account that has defaulted, in the book and never beyond a price. */
public final class CloseOuts {
    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    private final Positions positions;
    private final CurrentPrices prices;
    private final Restrictions restrictions;
    private final OrderEntry orders;
    private final MassCancels massCancels;
    private final CollateralRequests collateral;
    private final Warnings warnings;
    private final Routes routes;

    public CloseOuts(
            Market market,
            Timetable timetable,
            Logins logins,
            Positions positions,
            CurrentPrices prices,
            Restrictions restrictions,
            OrderEntry orders,
            MassCancels massCancels,
            CollateralRequests collateral,
            Warnings warnings,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.positions = positions;
        this.prices = prices;
        this.restrictions = restrictions;
        this.orders = orders;
        this.massCancels = massCancels;
        this.collateral = collateral;
        this.warnings = warnings;
        this.routes = routes;
        routes.command(new CloseOutDecoder(), Routes.Access.AGENT, this::closeOut);
    }

    private void closeOut(CloseOutDecoder command) {
        command.skipId();
        String accountName = command.account();
        String symbol = command.symbol();
        String percent = command.percent();
        List<Account> accounts = accounts(accountName, command.agent());
        Series only = symbol.isEmpty() ? null : market.requireSeries(symbol);
        Refusal.expect(only == null || !only.isCombination(), "close out a combination's legs");
        Bound bound = bound(only, command.price(), percent);
        Refusal.unless(timetable.isOpen(), Reason.MARKET_CLOSED, "");
        routes.accept();
        accounts.forEach(account -> massCancels.endAll(account, EndReason.KILLED));
        orders.beginCloseOut();
        List<String> left = new ArrayList<>();
        for (Account account : accounts) {
            List<Position> all = positions.of(account, series -> only == null || series.equals(only));
            close(all, bound);
            all.stream().filter(p -> p.lots() != 0).map(p -> describe(p, bound)).forEach(left::add);
            // In a default it is the waterfall that takes collateral.
            if (!restrictions.isInDefault(account.agent())) {
                collateral.applyToDebts(account);
            }
        }
        warnings.warn(
                Warning.LOTS_LEFT,
                left.isEmpty()
                        ? null
                        : "still open: " + Warnings.few(left)
                                + ". Send close_out again, if need be with a wider percent" + " or a symbol and price");
    }

    private List<Account> accounts(String accountName, String agentName) {
        if (agentName.isEmpty()) {
            Refusal.expect(!accountName.isEmpty(), "name an account, or an agent in default");
            return List.of(logins.requireAccount(accountName));
        }
        Refusal.expect(accountName.isEmpty(), "name either an account or an agent");
        Agent agent = logins.requireAgent(agentName);
        Refusal.unless(restrictions.isInDefault(agent), Reason.NOT_IN_DEFAULT, agent.name());
        return agent.accounts();
    }

    private Bound bound(@Nullable Series only, long priceMicros, String percent) {
        if (priceMicros != Micros.NONE) {
            Refusal.expect(only != null, "a price needs the symbol that it is for");
            Refusal.expect(percent.isEmpty(), "give either a price or a percent");
            Prices.checkPrice(priceMicros);
        }
        boolean isStated = priceMicros != Micros.NONE || !percent.isEmpty();
        return new Bound(
                isStated || market.applies(Correction.BOUNDED_CLOSE_OUT),
                priceMicros,
                percent.isEmpty() ? market.settings().closeOutPct() : Decimals.read("percent", percent, 1000, 4));
    }

    private void close(List<Position> all, Bound bound) {
        all.stream().filter(CloseOuts::isWrittenOption).forEach(position -> close(position, bound));
        // What hedges a written lot stays while that lot could not be bought back.
        Set<Family> stillWritten = all.stream()
                .filter(position -> isWrittenOption(position) && position.written() > position.covered())
                .map(position -> position.series().family())
                .collect(Collectors.toSet());
        all.stream()
                .filter(position -> !isWrittenOption(position))
                .filter(p -> p.series().kind() == Kind.FUTURE
                        || !stillWritten.contains(p.series().family()))
                .forEach(position -> close(position, bound));
    }

    private void close(Position position, Bound bound) {
        if (!bound.applies) {
            orders.closeOut(position, Micros.NONE);
        } else if (bound.limit(position) != Micros.NONE) {
            orders.closeOut(position, bound.limit(position));
        }
    }

    private String describe(Position position, Bound bound) {
        long limit = bound.limit(position);
        return Math.abs(position.lots()) + " " + position.series().symbol() + " of "
                + position.account().name()
                + (limit == Micros.NONE
                        ? " (no price to go by)"
                        : (position.lots() > 0 ? " (not sold under " : " (not bought over ") + Micros.text(limit)
                                + ")");
    }

    private static boolean isWrittenOption(Position position) {
        return position.series().isOption() && position.lots() < 0;
    }

    /** The worst prices of one command. */
    private final class Bound {
        private final boolean applies;
        private final long priceMicros;
        private final BigDecimal percent;
        /** Each series' price before the command, so that one account's fills don't widen the next one's bound. */
        private final Map<Series, Long> references = new HashMap<>();

        Bound(boolean applies, long priceMicros, BigDecimal percent) {
            this.applies = applies;
            this.priceMicros = priceMicros;
            this.percent = percent;
        }

        /** The worst price for the position, or {@link Micros#NONE} if its series has none to measure from. */
        long limit(Position position) {
            long reference = references.computeIfAbsent(position.series(), prices::of);
            if (priceMicros != Micros.NONE || reference == Micros.NONE) {
                return priceMicros;
            }
            BigDecimal price = Micros.decimal(reference);
            BigDecimal width = Decimals.percent(price, percent);
            return Micros.price(position.lots() > 0 ? price.subtract(width) : price.add(width));
        }
    }
}
