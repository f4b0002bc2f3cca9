package org.rueda.engine.clearing.exercise;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.rueda.engine.clearing.corporate.CouponProceeds;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.engine.risk.strategy.Group;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.trading.price.FinalPrices;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.LapsedEncoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.SeriesExpiredEncoder;
import org.rueda.journal.record.Strategy;

/**
 * Ends the series whose last day it is: options lapse, forwards are delivered, and futures have been paid in full. One
 * that needs a price which is still missing stays, with its positions and their margin.
 */
public final class Expiry {
    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final FinalPrices finals;
    private final CashExercises cashExercises;
    private final Margins margins;
    private final ExerciseRequests requests;
    private final Abandons abandons;
    private final CouponProceeds coupons;
    private final Ledger ledger;
    private final EventLog log;

    public Expiry(
            Market market,
            Timetable timetable,
            Positions positions,
            FinalPrices finals,
            CashExercises cashExercises,
            Margins margins,
            ExerciseRequests requests,
            Abandons abandons,
            CouponProceeds coupons,
            Ledger ledger,
            EventLog log) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.finals = finals;
        this.cashExercises = cashExercises;
        this.margins = margins;
        this.requests = requests;
        this.abandons = abandons;
        this.coupons = coupons;
        this.ledger = ledger;
        this.log = log;
    }

    public void expireDue() {
        Set<FinalPrices.Wait> waits = new LinkedHashSet<>(cashExercises.pay());
        Set<Series> held = waits.stream().map(FinalPrices.Wait::series).collect(Collectors.toCollection(HashSet::new));
        List<Series> due = new ArrayList<>(
                market.liveSeries().stream().filter(timetable::isLastDay).toList());
        // Options first, so that a forward covers only calls that outlive it.
        due.sort(Comparator.comparing(series -> !series.isOption()));
        for (Series series : due) {
            if (held.contains(series) || isUndecided(series)) {
                waits.add(new FinalPrices.Wait(series, series.lastTradingDay()));
                // An exercise may yet open positions in the future that it is on.
                held.add(Objects.requireNonNullElse(series.family().future(), series));
            } else {
                expire(series);
            }
        }
        finals.announce(List.copyOf(waits));
    }

    private boolean isUndecided(Series series) {
        if (!market.applies(Correction.FINAL_PRICES) || positions.openInterest(series) == 0) {
            return false;
        }
        if (series.isOption()) {
            return market.settings().automaticExercise()
                    && positions.in(series).stream().anyMatch(holder -> abandons.kept(holder) > 0)
                    && (finals.of(series) == Micros.NONE || series.intrinsicMicros(finals.of(series)) > 0);
        }
        return finals.endsAtSpot(series) && finals.of(series) == Micros.NONE;
    }

    private void expire(Series series) {
        for (Position position : positions.in(series)) {
            if (series.kind() == Kind.FORWARD) {
                deliver(position);
            }
            requests.moveCover(position, -position.deposit(), 1);
            log.emit(log.begin(new LapsedEncoder())
                    .account(position.account().number())
                    .series(series.number())
                    .lots(position.lots()));
        }
        coupons.releaseAll(series);
        log.emit(log.begin(new SeriesExpiredEncoder()).series(series.number()));
    }

    /** Each of a forward's trades becomes a cash trade at its price, and they are posted net. */
    private void deliver(Position position) {
        Series forward = position.series();
        Account account = position.account();
        int lag = market.settings().exerciseDays();
        int clearing = House.CLEARING.number();
        BigDecimal cost = requireNonNull(position.openLots())
                .carried()
                .multiply(forward.family().unitsPerLot());
        if (market.settlesInCash(forward)) {
            BigDecimal price = Micros.decimal(position.lots() == 0 ? 0 : finals.of(forward));
            BigDecimal worth = Decimals.times(price, position.lots())
                    .multiply(forward.family().unitsPerLot());
            ledger.postToday(
                    lag,
                    PostingKind.FORWARD,
                    clearing,
                    account.number(),
                    forward.currency().name(),
                    worth.subtract(cost));
            return;
        }
        ledger.postToday(
                lag,
                PostingKind.FORWARD,
                account.number(),
                clearing,
                forward.currency().name(),
                cost);
        ledger.postToday(
                lag,
                PostingKind.FORWARD,
                clearing,
                account.number(),
                forward.underlying().symbol(),
                forward.units(position.lots()));
        if (position.lots() <= 0) {
            return;
        }
        // Merval 3512 §4.5.1.1.c.1: the shares stay as cover for the calls that the forward was crossed with.
        for (Group group : LeastMargin.of(
                        margins.portfolio(account, forward.family()),
                        market.settings().marginRules())
                .groups()) {
            if (group.strategy() == Strategy.FORWARD_WRITTEN
                    && group.legs().get(0).series() == forward.number()) {
                requests.cover(
                        positions.of(account.number(), group.legs().get(1).series()), group.lots(), "", lag);
            }
        }
    }
}
