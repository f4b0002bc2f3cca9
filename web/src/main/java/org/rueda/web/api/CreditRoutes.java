package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.credit.Credit;
import org.rueda.journal.schema.FieldType;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Route;

/** What an account can still commit before its orders are refused. */
final class CreditRoutes {
    /**
     * @param balances empty if the market doesn't check credit
     * @param agentLine in pesos, like what the agent has given its accounts out of it
     */
    record Standing(List<Balance> balances, BigDecimal agentLine, BigDecimal agentGiven) {}

    /** @param has with the line */
    record Balance(String currency, BigDecimal line, BigDecimal has, BigDecimal needs, BigDecimal left) {}

    private final ReadModel readModel;

    CreditRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(Route.get("/api/credit", Route.ALL, "The credit that an account has, needs and has left")
                .needs("account", FieldType.NAME, "")
                .answersLive(
                        Standing.class,
                        request -> readModel.read(
                                market -> standing(market.engine().credit(), Lookup.account(market, request)))));
    }

    private static Standing standing(Credit credit, Account account) {
        List<Credit.Balance> balances = credit.isOn() ? credit.of(account) : List.of();
        return new Standing(
                balances.stream()
                        .map(each ->
                                new Balance(each.currency().name(), each.line(), each.has(), each.needs(), each.left()))
                        .toList(),
                Figures.money(Micros.decimal(credit.lines().of(account.agent()))),
                Figures.money(Micros.decimal(credit.lines().givenBy(account.agent()))));
    }
}
