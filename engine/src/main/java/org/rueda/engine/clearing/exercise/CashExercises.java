package org.rueda.engine.clearing.exercise;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.FinalPrices;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.CashExerciseBookedDecoder;
import org.rueda.journal.record.CashExerciseBookedEncoder;
import org.rueda.journal.record.CashExercisesPricedDecoder;
import org.rueda.journal.record.CashExercisesPricedEncoder;
import org.rueda.journal.record.PostingKind;

/** Exercises of options on an index. Each pays what it is in the money at the index's close of its own day. */
public final class CashExercises implements Stateful {
    private record Key(int series, int priceDay) {}

    /** @param lots negative for a writer */
    private record Side(int date, int account, long lots) {}

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final Ledger ledger;
    private final EventLog log;
    private final SortedMap<Key, List<Side>> unpaid =
            new TreeMap<>(Comparator.comparingInt(Key::series).thenComparingInt(Key::priceDay));

    public CashExercises(
            Market market, Timetable timetable, Positions positions, Prices prices, Ledger ledger, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.ledger = ledger;
        this.log = routes.log();
        routes.event(
                new CashExerciseBookedDecoder(),
                e -> add(new Key(e.series(), e.priceDate()), new Side(e.date(), e.account(), e.lots())));
        routes.event(
                new CashExercisesPricedDecoder(),
                e -> requireNonNull(unpaid.remove(new Key(e.series(), e.priceDate())))
                        .forEach(side -> positions.awaitCash(positions.of(side.account, e.series()), -side.lots)));
    }

    void book(Account account, Series series, long lots, int date) {
        log.emit(log.begin(new CashExerciseBookedEncoder())
                .date(date)
                .priceDate(Math.min(timetable.today(), series.lastTradingDay()))
                .account(account.number())
                .series(series.number())
                .lots(lots));
    }

    /** Pays those whose close is known, and returns what the others wait for. */
    List<FinalPrices.Wait> pay() {
        List<FinalPrices.Wait> waits = new ArrayList<>();
        new TreeMap<>(unpaid).forEach((key, sides) -> {
            Series series = market.series(key.series);
            long spot = prices.spotOn(series.underlying(), key.priceDay);
            if (spot == Micros.NONE) {
                waits.add(new FinalPrices.Wait(series, key.priceDay));
            } else {
                log.emit(log.begin(new CashExercisesPricedEncoder())
                        .priceDate(key.priceDay)
                        .series(key.series)
                        .price(spot));
                sides.forEach(side -> pay(series, side, spot));
            }
        });
        return waits;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(unpaid.values().stream().mapToInt(List::size).sum());
        for (Map.Entry<Key, List<Side>> exercises : unpaid.entrySet()) {
            for (Side side : exercises.getValue()) {
                out.writeInt(exercises.getKey().series);
                out.writeInt(exercises.getKey().priceDay);
                out.writeInt(side.date);
                out.writeInt(side.account);
                out.writeLong(side.lots);
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            add(new Key(in.readInt(), in.readInt()), new Side(in.readInt(), in.readInt(), in.readLong()));
        }
    }

    private void pay(Series series, Side side, long spot) {
        BigDecimal each = Micros.decimal(Math.max(0, series.intrinsicMicros(spot)))
                .multiply(series.family().unitsPerLot());
        int date = Math.max(side.date, timetable.today());
        ledger.post(
                date,
                market.calendar().settlementDay(date, market.settings().exerciseDays()),
                PostingKind.EXERCISE,
                House.CLEARING.number(),
                side.account,
                series.currency().name(),
                Decimals.times(each, side.lots));
    }

    private void add(Key key, Side side) {
        unpaid.computeIfAbsent(key, absent -> new ArrayList<>()).add(side);
        positions.awaitCash(positions.of(side.account, key.series), side.lots);
    }
}
