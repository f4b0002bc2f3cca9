package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Series;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.login.Login;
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
     */
    record Control(
            String action,
            @Nullable String agent,
            @Nullable String account,
            @Nullable String symbol,
            @Nullable BigDecimal percent) {}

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
                                "The halts, suspensions, kill switches and extra margins in force")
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
        controls.halts().forEach(symbol -> all.add(new Control("halt", null, null, symbol, null)));
        market.market().liveSeries().stream()
                .filter(controls::isSuspended)
                .forEach(series -> all.add(new Control("suspend", null, null, series.symbol(), null)));
        for (Agent agent : market.market().agents()) {
            if (login.reaches(agent.name()) && controls.isSuspended(agent)) {
                all.add(new Control("suspend", agent.name(), null, null, null));
            }
            if (login.reaches(agent.name()) && controls.hasKillSwitch(agent)) {
                all.add(new Control("kill", agent.name(), null, null, null));
            }
        }
        for (Account account : market.accounts(login)) {
            if (controls.hasKillSwitch(account)) {
                all.add(new Control("kill", null, account.name(), null, null));
            }
            BigDecimal extra = market.engine().holdings().extraPct(account);
            if (extra.signum() > 0) {
                all.add(new Control("extra_margin", null, account.name(), null, extra));
            }
        }
        return new InForce(all);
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
