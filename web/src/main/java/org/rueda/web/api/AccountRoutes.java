package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.limit.Limits;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Working;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Rows;
import org.rueda.replay.margin.ExplainedCharge;
import org.rueda.replay.margin.ExplainedGroup;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.DayPositions;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Route;

/** An account's clearing and an agent's quota, at the latest prices. */
final class AccountRoutes {
    record Accounts(List<Named> accounts) {}

    /** @param client false for the two that the market opens for each agent */
    record Named(String account, String agent, boolean client) {}

    record Clearing(
            String account,
            String agent,
            List<Held> positions,
            List<Margin> margin,
            List<Guarantee> standing,
            List<Deposit> collateral,
            List<Call> calls,
            List<Due> due) {}

    /** @param gain since the last close, before fees */
    record Held(
            String symbol,
            String kind,
            String underlying,
            String expiry,
            String currency,
            @Nullable BigDecimal strike,
            @Nullable BigDecimal spot,
            BigDecimal units,
            long lots,
            long covered,
            long requested,
            BigDecimal price,
            BigDecimal value,
            BigDecimal gain) {}

    record Margin(String underlying, String currency, BigDecimal margin, List<String> flags, List<Grouped> groups) {}

    /** @param apart what the same lots would need if each stood alone */
    record Grouped(
            String strategy, List<Part> legs, String formula, String clause, BigDecimal margin, BigDecimal apart) {}

    record Part(String symbol, long lots) {}

    record Guarantee(String currency, BigDecimal required, BigDecimal collateral, BigDecimal excess) {}

    record Deposit(String asset, BigDecimal amount, BigDecimal worth) {}

    record Call(String currency, BigDecimal amount, String due) {}

    /** @param amount negative if the account pays or delivers */
    record Due(String date, String asset, BigDecimal amount) {}

    record Quotas(List<Quota> quotas) {}

    record Quota(
            String agent,
            String name,
            BigDecimal used,
            @Nullable BigDecimal limit) {}

    private final ReadModel readModel;

    AccountRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/api/accounts", Route.ALL, "The accounts that the caller reaches")
                        .answers(
                                Accounts.class, request -> readModel.read(market -> accounts(market, request.login()))),
                Route.get(
                                "/api/account",
                                Route.ALL,
                                "An account's positions, margin, collateral and what it has to settle")
                        .needs("account", FieldType.NAME, "")
                        .answersLive(
                                Clearing.class,
                                request -> readModel.read(market -> clearing(market, Lookup.account(market, request)))),
                Route.get("/api/quotas", Route.ALL, "The quotas and limits in use, in pesos")
                        .answersLive(
                                Quotas.class, request -> readModel.read(market -> quotas(market, request.login()))));
    }

    private static Accounts accounts(LiveMarket market, Login login) {
        return new Accounts(market.accounts(login).stream()
                .map(account -> new Named(
                        account.name(),
                        account.agent().name(),
                        !account.isUndistributed()
                                && account.number() != account.agent().own().number()))
                .toList());
    }

    private static Clearing clearing(LiveMarket market, Account account) {
        Engine engine = market.engine();
        return new Clearing(
                account.name(),
                account.agent().name(),
                market.positions().of(account).stream()
                        .map(line -> held(engine, line))
                        .toList(),
                margin(engine, account),
                engine.holdings().standings(account).stream()
                        .map(each -> new Guarantee(
                                each.currency().name(),
                                Figures.money(each.required()),
                                Figures.money(each.collateral()),
                                Figures.money(each.collateral().subtract(each.required()))))
                        .toList(),
                engine.holdings().of(account).entrySet().stream()
                        .map(each -> new Deposit(
                                each.getKey(),
                                each.getValue(),
                                Figures.money(engine.valuation().worth(each.getKey(), each.getValue()))))
                        .toList(),
                engine.calls().open().stream()
                        .filter(call -> call.account().number() == account.number())
                        .map(call -> new Call(call.currency().name(), call.amount(), Canonical.time(call.dueNanos())))
                        .toList(),
                engine.ledger().balances().entrySet().stream()
                        .filter(each -> each.getKey().account() == account.number())
                        .map(each -> new Due(
                                Canonical.date(each.getKey().day()),
                                each.getKey().asset(),
                                each.getValue()))
                        .toList());
    }

    private static Held held(Engine engine, DayPositions.Line line) {
        Series series = line.series();
        Position position = line.position();
        return new Held(
                series.symbol(),
                Rows.word(series.kind()),
                series.underlying().symbol(),
                Canonical.date(series.expiryDay()),
                series.currency().name(),
                series.isOption() ? Rows.price(series.strikeMicros()) : null,
                Rows.price(engine.prices().spot(series.family())),
                series.family().unitsPerLot().stripTrailingZeros(),
                position.lots(),
                position.covered(),
                position.requested(),
                line.mark().stripTrailingZeros(),
                line.value(),
                line.gain());
    }

    private static List<Margin> margin(Engine engine, Account account) {
        List<Margin> margins = new ArrayList<>();
        for (Charge charge : engine.margins().of(account)) {
            ExplainedCharge explained = ExplainedCharge.of(engine, account, charge);
            List<Grouped> groups = IntStream.range(0, charge.groups().size())
                    .mapToObj(i -> grouped(
                            engine.market(),
                            charge.groups().get(i),
                            explained.groups().get(i)))
                    .toList();
            margins.add(new Margin(
                    explained.underlying(), explained.currency(), charge.margin(), explained.flags(), groups));
        }
        return margins;
    }

    private static Grouped grouped(Market market, Group group, ExplainedGroup explained) {
        List<Part> legs = IntStream.range(0, group.legs().size())
                .mapToObj(i ->
                        new Part(market.series(group.legs().get(i).series()).symbol(), Working.lots(group, i)))
                .toList();
        return new Grouped(
                Rows.word(group.strategy()),
                legs,
                explained.formula(),
                explained.clause(),
                Figures.money(group.margin()),
                Figures.money(explained.naked()));
    }

    private static Quotas quotas(LiveMarket market, Login login) {
        return new Quotas(market.engine().quotas().meters().stream()
                .filter(meter -> showsQuota(login, meter.agent().name(), meter.name()))
                .map(meter -> new Quota(
                        meter.agent().name(),
                        meter.name(),
                        Figures.money(Micros.decimal(meter.usedMicros())),
                        meter.limitMicros() == Long.MAX_VALUE
                                ? null
                                : Figures.money(Micros.decimal(meter.limitMicros()))))
                .toList());
    }

    /** A group's limit adds up linked accounts, which may be at several agents. */
    private static boolean showsQuota(Login login, String agent, String name) {
        return !login.role().isOfOneAgent() || (login.reaches(agent) && !Limits.isOnGroup(name));
    }
}
