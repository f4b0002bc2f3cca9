package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.risk.limit.Limits;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Request;
import org.rueda.web.route.Route;

/** The controls in force, and how much a new one would touch. */
final class ControlRoutes {
    record InForce(List<Control> controls) {}

    /**
     * One control, with the fields of the command that set it.
     *
     * @param action that command's
     * @param account for extra quota, all that it names, with | between them
     */
    record Control(
            String action,
            @Nullable String agent,
            @Nullable String account,
            @Nullable String symbol,
            @Nullable String group,
            @Nullable BigDecimal percent,
            @Nullable BigDecimal amount,
            @Nullable Long lots,
            @Nullable BigDecimal orderValue,
            @Nullable String until) {
        static Control on(String action, @Nullable String agent, @Nullable String account, @Nullable String symbol) {
            return new Control(action, agent, account, symbol, null, null, null, null, null, null);
        }

        static Control given(
                String action, Agent agent, @Nullable String accounts, long micros, @Nullable String until) {
            return new Control(action, agent.name(), accounts, null, null, null, pesos(micros), null, null, until);
        }
    }

    /**
     * @param accounts those that have any of the orders or positions
     * @param quotes the orders that are a side of a quote
     * @param lots held or written
     */
    record Impact(long series, long accounts, long orders, long quotes, long positions, long lots) {}

    private final ReadModel readModel;

    ControlRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(
                Route.get(
                                "/api/controls",
                                Route.ALL,
                                "The halts, suspensions, kill switches, limits and agents' credit lines in force")
                        .answersLive(
                                InForce.class, request -> readModel.read(market -> inForce(market, request.login()))),
                Route.get("/api/impact", Route.ALL, "Counts the caller's orders and positions that fit every field")
                        .takes("symbol", FieldType.NAME, "A series or an underlying")
                        .takes("agent", FieldType.NAME, "")
                        .takes("account", FieldType.NAME, "")
                        .answers(Impact.class, request -> readModel.read(market -> impact(market, request))));
    }

    private static InForce inForce(LiveMarket market, Login login) {
        Controls controls = market.engine().controls();
        List<Control> all = new ArrayList<>();
        controls.halts().forEach(symbol -> all.add(Control.on("halt", null, null, symbol)));
        market.market().liveSeries().stream()
                .filter(controls::isSuspended)
                .forEach(series -> all.add(Control.on("suspend", null, null, series.symbol())));
        for (Agent agent : market.market().agents()) {
            if (login.reaches(agent.name()) && controls.isSuspended(agent)) {
                all.add(Control.on("suspend", agent.name(), null, null));
            }
            if (login.reaches(agent.name()) && controls.hasKillSwitch(agent)) {
                all.add(Control.on("kill", agent.name(), null, null));
            }
        }
        for (Account account : market.accounts(login)) {
            if (controls.hasKillSwitch(account)) {
                all.add(Control.on("kill", null, account.name(), null));
            }
            BigDecimal extra = market.engine().holdings().extraPct(account);
            if (extra.signum() > 0) {
                all.add(new Control("extra_margin", null, account.name(), null, null, extra, null, null, null, null));
            }
        }
        all.addAll(limits(market.engine(), login));
        return new InForce(all);
    }

    /** An agent is not told of a group's limit, since linked accounts may be at several. */
    private static List<Control> limits(Engine engine, Login login) {
        Predicate<@Nullable Agent> isShown =
                agent -> agent == null ? !login.role().isOfOneAgent() : login.reaches(agent.name());
        List<Control> all = new ArrayList<>();
        engine.limits().inForce().stream()
                .filter(caps -> isShown.test(caps.agent()))
                .forEach(caps -> all.add(limit(caps)));
        engine.limits().grants().stream()
                .filter(grant -> isShown.test(grant.agent()))
                .forEach(grant -> all.add(extraQuota(grant)));
        for (Agent agent : engine.market().agents()) {
            long line = engine.credit().lines().of(agent);
            if (line > 0 && isShown.test(agent)) {
                all.add(Control.given("credit", agent, null, line, null));
            }
        }
        return all;
    }

    private static Control limit(Limits.Caps caps) {
        Agent agent = caps.agent();
        Account account = caps.account();
        return new Control(
                caps.isOwn() ? "agent_limit" : "limit",
                agent == null || account != null ? null : agent.name(),
                account == null ? null : account.name(),
                null,
                caps.group(),
                null,
                pesos(caps.amountMicros()),
                caps.lots() == Long.MAX_VALUE ? null : Long.valueOf(caps.lots()),
                pesos(caps.orderValueMicros()),
                null);
    }

    private static Control extraQuota(Limits.Grant grant) {
        String accounts = grant.accounts().stream().map(Account::name).collect(Collectors.joining("|"));
        return Control.given(
                "extra_quota",
                grant.agent(),
                accounts.isEmpty() ? null : accounts,
                grant.amountMicros(),
                Canonical.date(grant.untilDay()));
    }

    private static @Nullable BigDecimal pesos(long micros) {
        return micros == Long.MAX_VALUE ? null : Figures.money(Micros.decimal(micros));
    }

    private static Impact impact(LiveMarket market, Request request) {
        Engine engine = market.engine();
        String symbol = request.optional("symbol");
        String agent = request.optional("agent");
        Predicate<Series> fits = series -> symbol == null
                || symbol.equals(series.symbol())
                || symbol.equals(series.underlying().symbol());
        List<Account> reached = request.optional("account") == null
                ? market.accounts(request.login())
                : List.of(Lookup.account(market, request));
        long accounts = 0;
        long orders = 0;
        long quotes = 0;
        LongSummaryStatistics lots = new LongSummaryStatistics();
        for (Account account : reached) {
            if (agent == null || agent.equals(account.agent().name())) {
                long before = orders + lots.getCount();
                List<Order> working = engine.books().orders(account).stream()
                        .filter(order -> fits.test(order.series()))
                        .toList();
                orders += working.size();
                quotes += working.stream().filter(Order::isQuote).count();
                engine.positions().of(account, fits).stream()
                        .filter(position -> position.lots() != 0)
                        .forEach(position -> lots.accept(Math.abs(position.lots())));
                accounts += orders + lots.getCount() > before ? 1 : 0;
            }
        }
        long series = engine.market().liveSeries().stream().filter(fits).count();
        return new Impact(series, accounts, orders, quotes, lots.getCount(), lots.getSum());
    }
}
