package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.collateral.Calls;
import org.rueda.engine.risk.limit.Limits;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.engine.risk.scenario.Scan;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.Working;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Style;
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

    /**
     * @param client false for the two that the market opens for each agent
     * @param group null for an agent, since linked accounts may be at several
     */
    record Named(
            String account,
            String agent,
            boolean client,
            boolean undistributed,
            @Nullable String group) {}

    record Clearing(
            String account,
            String agent,
            List<Held> positions,
            List<Margin> margin,
            List<Guarantee> standing,
            List<Deposit> collateral,
            List<Call> calls,
            List<Due> due,
            List<Missed> missed,
            List<Drawn> drawn,
            BigDecimal extraPct,
            boolean killed) {}

    /**
     * @param gain over the day, before fees; once the day has ended, that day's
     * @param cover the lots that the underlying is deposited for, written or not
     * @param exercisable the lots that may be asked for while a window is open, beyond those requested
     * @param abandoned null unless it is an option's last day, and exercise is automatic
     */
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
            BigDecimal gain,
            long cover,
            long blocked,
            long exercisable,
            boolean coverable,
            @Nullable Long abandoned) {}

    record Margin(String underlying, String currency, BigDecimal margin, List<String> flags, List<Grouped> groups) {}

    /** @param apart what the same lots would need if each stood alone */
    record Grouped(
            String strategy, List<Part> legs, String formula, String clause, BigDecimal margin, BigDecimal apart) {}

    record Part(String symbol, long lots) {}

    record Guarantee(String currency, BigDecimal required, BigDecimal collateral, BigDecimal excess) {}

    record Deposit(String asset, BigDecimal amount, BigDecimal worth, String currency) {}

    record Call(String currency, BigDecimal amount, String due) {}

    record Missed(String date, String currency, BigDecimal amount) {}

    /** @param lots exercised, or if negative assigned */
    record Drawn(String date, String symbol, long lots) {}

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
                        .answersLive(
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
                        isClient(account),
                        account.isUndistributed(),
                        login.role().isOfOneAgent() || account.group().isEmpty() ? null : account.group()))
                .toList());
    }

    static boolean isClient(Account account) {
        return !account.isUndistributed()
                && account.number() != account.agent().own().number();
    }

    private static Clearing clearing(LiveMarket market, Account account) {
        Engine engine = market.engine();
        return new Clearing(
                account.name(),
                account.agent().name(),
                positions(market, account),
                margin(engine, account),
                standing(engine, account),
                engine.holdings().of(account).entrySet().stream()
                        .map(each -> deposit(engine, each.getKey(), each.getValue()))
                        .toList(),
                engine.calls().open().stream()
                        .filter(call -> call.account().number() == account.number())
                        .map(AccountRoutes::call)
                        .toList(),
                engine.ledger().balances().entrySet().stream()
                        .filter(each -> each.getKey().account() == account.number())
                        .map(each -> new Due(
                                Canonical.date(each.getKey().day()),
                                each.getKey().asset(),
                                each.getValue()))
                        .toList(),
                missed(market, account),
                market.results().drawn(account).stream()
                        .map(each -> new Drawn(
                                Canonical.date(each.day()), each.series().symbol(), each.lots()))
                        .toList(),
                engine.holdings().extraPct(account),
                engine.controls().isKilled(account));
    }

    static List<Guarantee> standing(Engine engine, Account account) {
        return engine.holdings().standings(account).stream()
                .map(each -> new Guarantee(
                        each.currency().name(),
                        Figures.money(each.required()),
                        Figures.money(each.collateral()),
                        Figures.money(each.collateral().subtract(each.required()))))
                .toList();
    }

    static Call call(Calls.Call call) {
        return new Call(call.currency().name(), call.amount(), Canonical.time(call.dueNanos()));
    }

    static List<Missed> missed(LiveMarket market, Account account) {
        return market.results().missedCalls(account).stream()
                .map(call ->
                        new Missed(Canonical.date(call.day()), call.currency().name(), call.amount()))
                .toList();
    }

    private static Deposit deposit(Engine engine, String asset, BigDecimal amount) {
        Underlying security = engine.market().underlying(asset);
        boolean isInDollars =
                security == null ? asset.equals(Currency.USD.name()) : security.currency() == Currency.USD;
        return new Deposit(
                asset,
                amount,
                Figures.money(engine.valuation().worth(asset, amount)),
                (isInDollars ? Currency.USD : Currency.ARS).name());
    }

    /** With the series that have no lots left, but have a part in the day's gain. */
    private static List<Held> positions(LiveMarket market, Account account) {
        Map<Series, BigDecimal> gains = new TreeMap<>(Comparator.comparingInt(Series::number));
        market.positions().of(account).forEach(line -> gains.put(line.series(), Figures.money(BigDecimal.ZERO)));
        market.results().gains(account).forEach(gain -> gains.put(gain.series(), gain.amount()));
        return gains.entrySet().stream()
                .filter(each -> market.market().hasSeries(each.getKey().number()))
                .map(each -> held(market.engine(), market.positions().of(account, each.getKey()), each.getValue()))
                .toList();
    }

    private static Held held(Engine engine, DayPositions.Line line, BigDecimal gain) {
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
                gain,
                position.deposit(),
                position.blocked(),
                exercisable(engine.timetable(), position),
                series.kind() == Kind.CALL
                        && series.family().future() == null
                        && !engine.market().settlesInCash(series),
                series.isOption()
                                && engine.timetable().isLastDay(series)
                                && engine.market().settings().automaticExercise()
                        ? Long.valueOf(engine.rounds().abandoned(position))
                        : null);
    }

    private static long exercisable(Timetable timetable, Position holder) {
        Series series = holder.series();
        boolean isLastDay = timetable.isLastDay(series);
        if (!series.isOption() || (!isLastDay && series.style() != Style.AMERICAN)) {
            return 0;
        }
        return Math.max(0, (isLastDay ? holder.held() : holder.settled(timetable.today())) - holder.requested());
    }

    private static List<Margin> margin(Engine engine, Account account) {
        List<Margin> margins = new ArrayList<>();
        for (Charge charge : engine.margins().of(account)) {
            ExplainedCharge explained = ExplainedCharge.of(engine, account, charge);
            Scan scan = charge.scan();
            List<Grouped> groups = scan != null
                    ? List.of(scanned(engine.market(), scan, explained.groups().get(0)))
                    : IntStream.range(0, charge.groups().size())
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

    private static Grouped scanned(Market market, Scan scan, ExplainedGroup explained) {
        List<Part> legs = scan.holdings().stream()
                .map(each -> new Part(
                        market.series(each.leg().series()).symbol(), each.leg().lots()))
                .toList();
        return new Grouped(
                explained.name(),
                legs,
                explained.formula(),
                explained.clause(),
                Figures.money(explained.margin()),
                Figures.money(explained.naked()));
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
