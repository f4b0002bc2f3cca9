package org.rueda.web.api;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.rueda.engine.clearing.intervention.DefaultFund;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.journal.record.Currency;
import org.rueda.journal.schema.Canonical;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Route;

/** Payments, missed calls and the default fund as they stand. An agent sees its own, and the fund's totals. */
final class DefaultRoutes {
    private static final int ROWS = 1000;

    /**
     * All that is in force.
     *
     * @param date the day whose obligations are being paid
     * @param truncated whether there are more arrears or missed calls than are shown
     */
    record Defaults(
            boolean tracksPayments,
            String date,
            List<AgentPayments> agents,
            List<FundTotal> fund,
            List<AccountArrears> arrears,
            List<ShownMissedCall> missedCalls,
            boolean truncated) {}

    /** Its balances are in pesos, and then in dollars. */
    record AgentPayments(String agent, boolean inDefault, boolean overdue, List<AgentBalance> balances) {}

    /** What is due today leaves out what has been paid. */
    record AgentBalance(String currency, BigDecimal overdue, BigDecimal dueToday, BigDecimal contribution) {}

    record FundTotal(String currency, BigDecimal contributions, BigDecimal capital) {}

    /** The amount is negative if the account owes it. */
    record AccountArrears(String agent, String account, String asset, BigDecimal amount) {}

    record ShownMissedCall(String agent, String account, String currency, BigDecimal amount, String due) {}

    private final ReadModel readModel;

    DefaultRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(Route.get(
                        "/api/defaults",
                        Route.ALL,
                        "What agents have to pay, who is overdue, in default or has missed a call,"
                                + " and the default fund")
                .answersLive(
                        Defaults.class,
                        request -> readModel.read(market -> defaults(market.engine(), request.login()))));
    }

    private static Defaults defaults(Engine engine, Login asker) {
        List<AccountArrears> arrears = engine.arrears().accounts().stream()
                .filter(account -> asker.reaches(account.agent().name()))
                .flatMap(account -> engine.arrears().of(account).entrySet().stream()
                        .map(each -> new AccountArrears(
                                account.agent().name(), account.name(), each.getKey(), each.getValue())))
                .limit(ROWS + 1)
                .toList();
        List<ShownMissedCall> missed = engine.restrictions().missedCalls().stream()
                .filter(call -> asker.reaches(call.account().agent().name()))
                .limit(ROWS + 1)
                .map(call -> new ShownMissedCall(
                        call.account().agent().name(),
                        call.account().name(),
                        call.currency().name(),
                        cents(call.amount()),
                        Canonical.time(call.dueNanos())))
                .toList();
        return new Defaults(
                engine.market().settings().tracksPayments(),
                Calendar.text(engine.timetable().today()),
                agents(engine, asker),
                Ledger.CURRENCIES.stream()
                        .map(currency -> total(engine, currency))
                        .toList(),
                arrears.stream().limit(ROWS).toList(),
                missed.stream().limit(ROWS).toList(),
                Math.max(arrears.size(), missed.size()) > ROWS);
    }

    private static List<AgentPayments> agents(Engine engine, Login asker) {
        Restrictions restrictions = engine.restrictions();
        List<List<BigDecimal>> dueToday =
                Ledger.CURRENCIES.stream().map(engine.payments()::dueToday).toList();
        return engine.market().agents().stream()
                .filter(agent -> asker.reaches(agent.name()))
                .map(agent -> new AgentPayments(
                        agent.name(),
                        restrictions.isInDefault(agent),
                        restrictions.isOverdue(agent),
                        Ledger.CURRENCIES.stream()
                                .map(currency -> new AgentBalance(
                                        currency.name(),
                                        cents(restrictions.overdue(agent, currency)),
                                        cents(dueToday.get(currency.value()).get(agent.number())),
                                        cents(engine.fund().of(agent, currency))))
                                .toList()))
                .toList();
    }

    private static FundTotal total(Engine engine, Currency currency) {
        DefaultFund fund = engine.fund();
        return new FundTotal(
                currency.name(),
                cents(Decimals.sum(engine.market().agents().stream().map(agent -> fund.of(agent, currency)))),
                cents(fund.of(null, currency)));
    }

    private static BigDecimal cents(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.UNNECESSARY);
    }
}
