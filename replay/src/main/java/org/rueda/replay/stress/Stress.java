package org.rueda.replay.stress;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Step;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Days;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/** Revalues every account under some scenarios, and finds what its collateral would leave uncovered. */
public final class Stress {
    /** An account's result in one scenario, or the sum of several. */
    private record Result(BigDecimal loss, BigDecimal collateral, BigDecimal uncovered, BigDecimal netValue) {
        /** One client's gain never offsets another's loss. */
        Result withoutGain() {
            return loss.signum() < 0 ? new Result(cents(BigDecimal.ZERO), collateral, uncovered, netValue) : this;
        }

        Result plus(Result other) {
            return new Result(
                    loss.add(other.loss),
                    collateral.add(other.collateral),
                    uncovered.add(other.uncovered),
                    netValue.add(other.netValue));
        }
    }

    private final Engine engine;
    private final int day;
    private final StressRows wanted;
    private final @Nullable BigDecimal dollarRate;
    private final Revaluation now;
    private final WorstRows worst;
    private final List<String> notes = new ArrayList<>();
    private final List<FundCover> covers = new ArrayList<>();

    private Stress(Engine engine, Shocks shocks, StressRows wanted) {
        Timetable timetable = engine.timetable();
        boolean isBetweenDays = !timetable.hasTaken(Step.OPEN) && Calendar.isDate(timetable.lastEndedDay());
        this.engine = engine;
        this.day = isBetweenDays ? timetable.lastEndedDay() : timetable.today();
        this.wanted = wanted;
        long dollarMicros = engine.prices().dollarMicros();
        dollarRate = shocks.dollarRate() != null || dollarMicros == Micros.NONE
                ? shocks.dollarRate()
                : Micros.decimal(dollarMicros);
        now = new Revaluation(engine, day, new Scenario(Map.of(), BigDecimal.ZERO));
        worst = new WorstRows(wanted.limit());
    }

    /**
     * Stresses the market as a day ended or, given null, as it stands at the moment. Throws a {@link Refusal} if
     * something that is named or needed is not there.
     */
    public static Stress of(Path journal, Moment asOf, @Nullable Days date, Shocks shocks, StressRows wanted) {
        Engine engine = date == null ? Replay.stateAt(journal, asOf) : atEndOf(date.first(), journal, asOf);
        Stress stress = new Stress(engine, shocks, wanted);
        stress.run(shocks, asOf.onTheWay());
        return stress;
    }

    /** In epoch days. */
    public int day() {
        return day;
    }

    /** Worst first. */
    public void write(Rows rows) {
        worst.write(rows);
    }

    public boolean isTruncated() {
        return worst.isTruncated();
    }

    /** One for each scenario, worst first. They count every agent, whichever rows were asked for. */
    public List<FundCover> covers() {
        return covers;
    }

    /** What was assumed or left out. */
    public List<String> notes() {
        return notes;
    }

    private static Engine atEndOf(int day, Path journal, Moment asOf) {
        try (Replay replay = Days.only(day).replay(journal, asOf, false)) {
            replay.on(new DayEndedDecoder(), ended -> {
                if (ended.date() == day) {
                    replay.stop();
                }
            });
            replay.run();
            Timetable timetable = replay.engine().timetable();
            Refusal.expect(
                    timetable.lastEndedDay() == day || (timetable.today() == day && timetable.hasTaken(Step.OPEN)),
                    "the journal has no trading day " + Canonical.date(day) + "; 'rueda report days --all' lists them");
            return replay.engine();
        }
    }

    private void run(Shocks shocks, Runnable onTheWay) {
        Map<Exposure, BigDecimal> netValues = new LinkedHashMap<>();
        for (Account account : engine.market().accounts()) {
            Exposure exposure = new Exposure(engine, account, this::inPesos);
            if (!exposure.isEmpty()) {
                netValues.put(exposure, cents(exposure.netValue(now)));
            }
            onTheWay.run();
        }
        Set<Underlying> exposed =
                items(netValues.keySet()).map(Exposure.Item::underlying).collect(Collectors.toSet());
        List<Scenario> scenarios = shocks.scenarios(engine.market(), exposed, notes::add);
        wanted.check(engine.market(), scenarios);
        noteStandIns(netValues.keySet());
        for (Scenario scenario : scenarios) {
            if (wanted.wants(scenario)) {
                run(new Revaluation(engine, day, scenario), netValues, onTheWay);
            }
        }
        covers.sort(Comparator.comparing(FundCover::uncovered).reversed());
    }

    private void run(Revaluation then, Map<Exposure, BigDecimal> netValues, Runnable onTheWay) {
        String name = then.scenario().name();
        Map<Agent, Result> byAgent = new LinkedHashMap<>();
        netValues.forEach((exposure, netValue) -> {
            Account account = exposure.account();
            List<Exposure.Item> changed =
                    exposure.items().stream().filter(then::changes).toList();
            BigDecimal loss = Decimals.sum(changed.stream().map(item -> loss(item, then)));
            BigDecimal collateral = cents(exposure.collateral(then.scenario()));
            BigDecimal uncovered = loss.subtract(collateral).subtract(netValue).max(BigDecimal.ZERO);
            if (!changed.isEmpty() || uncovered.signum() > 0) {
                Result result = new Result(cents(loss), collateral, cents(uncovered), netValue);
                byAgent.merge(account.agent(), result.withoutGain(), Result::plus);
                if (wanted.by() == StressRows.By.ACCOUNT && wanted.wants(account)) {
                    offer(name, account.agent(), account.name(), result);
                } else if (wanted.by() == StressRows.By.POSITION && wanted.wants(account)) {
                    changed.forEach(item -> offer(name, account, item, then));
                }
            }
            onTheWay.run();
        });
        byAgent.forEach((agent, result) -> {
            if (wanted.by() == StressRows.By.AGENT && wanted.wants(agent)) {
                offer(name, agent, null, result);
            }
        });
        covers.add(cover(name, byAgent));
    }

    private BigDecimal loss(Exposure.Item item, Revaluation then) {
        return cents(item.weight().multiply(now.price(item).subtract(then.price(item))));
    }

    private void offer(String scenario, Agent agent, @Nullable String account, Result result) {
        worst.offer(
                result.uncovered,
                result.loss,
                scenario,
                agent.name(),
                account,
                result.loss,
                result.collateral,
                result.uncovered,
                result.netValue);
    }

    private void offer(String scenario, Account account, Exposure.Item item, Revaluation then) {
        BigDecimal loss = loss(item, then);
        worst.offer(
                BigDecimal.ZERO,
                loss,
                scenario,
                account.agent().name(),
                account.name(),
                item.symbol(),
                item.quantity(),
                Rows.price(Micros.of(now.price(item))),
                Rows.price(Micros.of(then.price(item))),
                loss);
    }

    private FundCover cover(String scenario, Map<Agent, Result> byAgent) {
        List<Map.Entry<Agent, Result>> two = byAgent.entrySet().stream()
                .filter(each -> each.getValue().uncovered.signum() > 0)
                .sorted(Map.Entry.comparingByValue(
                        Comparator.comparing(Result::uncovered).reversed()))
                .limit(2)
                .toList();
        BigDecimal uncovered = cents(Decimals.sum(two.stream().map(each -> each.getValue().uncovered)));
        BigDecimal contributions =
                cents(Decimals.sum(engine.market().agents().stream().map(this::inFund)));
        return new FundCover(
                scenario,
                two.stream().map(each -> each.getKey().name()).toList(),
                uncovered,
                contributions,
                cents(inFund(null)),
                contributions.compareTo(uncovered) >= 0);
    }

    private BigDecimal inFund(@Nullable Agent agent) {
        return Decimals.sum(Ledger.CURRENCIES.stream()
                .map(currency -> inPesos(engine.fund().of(agent, currency), currency)));
    }

    private void noteStandIns(Set<Exposure> exposures) {
        SortedSet<String> unpriced = new TreeSet<>();
        boolean hasOptions = false;
        for (Exposure.Item item : items(exposures).toList()) {
            Series series = item.series();
            hasOptions |= series != null && series.isOption();
            if (series == null
                    ? engine.prices().spot(item.underlying()) == Micros.NONE
                    : Revaluation.lacksClose(engine, series)) {
                unpriced.add(item.underlying().symbol());
            }
        }
        if (!unpriced.isEmpty()) {
            notes.add("there is no close of " + String.join(", ", unpriced)
                    + ": an option's strike and a forward's latest"
                    + " price stand in for it, and securities count for nothing; enter it with spot");
        }
        if (hasOptions && !engine.model().setsCloses()) {
            notes.add("closing_price.model is off, so options are valued at their underlying's volatility_pct");
        }
    }

    private BigDecimal inPesos(BigDecimal amount, Currency currency) {
        if (currency == Currency.ARS || amount.signum() == 0) {
            return amount;
        }
        if (dollarRate == null) {
            throw new Refusal(
                    Reason.INVALID,
                    "there are amounts in dollars, and the journal has no dollar_rate by then; give a dollar rate");
        }
        return amount.multiply(dollarRate);
    }

    private static Stream<Exposure.Item> items(Set<Exposure> exposures) {
        return exposures.stream().flatMap(exposure -> exposure.items().stream());
    }

    private static BigDecimal cents(BigDecimal amount) {
        return amount.setScale(2, RoundingMode.HALF_UP);
    }
}
