package org.rueda.engine.clearing.corporate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.CouponProceedsPaidDecoder;
import org.rueda.journal.record.CouponProceedsPaidEncoder;
import org.rueda.journal.record.CouponSaleDecoder;
import org.rueda.journal.record.CouponsSoldDecoder;
import org.rueda.journal.record.CouponsSoldEncoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SeriesExpiredDecoder;
import org.rueda.journal.record.Step;

/**
 * Rosario 670 VI: nothing splits. Once it is too late to exercise for the rights, the market sells the coupons of the
 * deposited shares. The proceeds go with the shares if the call is exercised, and to the writer if it isn't.
 */
public final class CouponProceeds implements Stateful {
    /** An exercise gets the rights only if it settles this many days before the subscription ends. */
    private static final int DAYS_BEFORE_END = 5;

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Ledger ledger;
    private final Routes routes;
    /** The last day of each subscription whose coupons are unsold, by underlying. */
    private final SortedMap<Integer, Integer> endDays = new TreeMap<>();
    /** What an exercise of one lot carries, by series. */
    private final SortedMap<Long, BigDecimal> perLot = new TreeMap<>();
    /** What the house holds for each covered writer, by series and account. */
    private final SortedMap<Long, BigDecimal> held = new TreeMap<>();

    public CouponProceeds(Market market, Timetable timetable, Positions positions, Ledger ledger, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.ledger = ledger;
        this.routes = routes;
        routes.command(new CouponSaleDecoder(), Routes.Access.OPERATOR, this::sell);
        routes.event(new CouponSaleDecoder(), command -> {
            command.skipId();
            endDays.remove(market.requireUnderlying(command.symbol()).number());
        });
        routes.event(new CouponsSoldDecoder(), this::sold);
        routes.event(new CouponProceedsPaidDecoder(), event -> held.remove(key(event.series(), event.account())));
        routes.event(new SeriesExpiredDecoder(), event -> perLot.remove((long) event.series()));
    }

    /**
     * Posts the proceeds that an exercise carries: {@code lots} is positive for the holder, negative for the writer.
     */
    public void passOn(Account account, Series series, long lots, int date, int due) {
        BigDecimal each = perLot.getOrDefault((long) series.number(), BigDecimal.ZERO);
        ledger.post(
                date,
                due,
                PostingKind.CORPORATE,
                House.CLEARING.number(),
                account.number(),
                series.currency().name(),
                Decimals.times(each, lots));
    }

    /** Pays a writer what is held for it, as it has been drawn and must pass its part on. */
    public void release(Account account, Series series, int date, int due) {
        BigDecimal amount = held.get(key(series.number(), account.number()));
        if (amount != null) {
            EventLog log = routes.log();
            log.emit(log.begin(new CouponProceedsPaidEncoder())
                    .account(account.number())
                    .series(series.number()));
            ledger.post(
                    date,
                    due,
                    PostingKind.CORPORATE,
                    House.CUSTODY.number(),
                    account.number(),
                    series.currency().name(),
                    amount);
        }
    }

    /** Pays the writers that were never drawn. */
    public void releaseAll(Series series) {
        int today = timetable.today();
        for (long key : List.copyOf(held.subMap(key(series.number(), 0), key(series.number() + 1, 0))
                .keySet())) {
            release(market.account((int) key), series, today, market.calendar().settlementDay(today, 1));
        }
    }

    void await(Underlying share, int endDay) {
        endDays.put(share.number(), endDay);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(endDays.size());
        for (Map.Entry<Integer, Integer> end : endDays.entrySet()) {
            out.writeInt(end.getKey());
            out.writeInt(end.getValue());
        }
        for (Map<Long, BigDecimal> amounts : List.of(perLot, held)) {
            out.writeInt(amounts.size());
            for (Map.Entry<Long, BigDecimal> amount : amounts.entrySet()) {
                out.writeLong(amount.getKey());
                out.writeUTF(Decimals.text(amount.getValue()));
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            endDays.put(in.readInt(), in.readInt());
        }
        for (Map<Long, BigDecimal> amounts : List.of(perLot, held)) {
            for (int left = in.readInt(); left > 0; left--) {
                amounts.put(in.readLong(), new BigDecimal(in.readUTF()));
            }
        }
    }

    private void sell(CouponSaleDecoder command) {
        Prices.checkPrice(command.price());
        command.skipId();
        Underlying share = market.requireUnderlying(command.symbol());
        Integer endDay = endDays.get(share.number());
        if (endDay == null) {
            throw new Refusal(Reason.INVALID, share.symbol() + " has no subscription whose coupons are to be sold");
        }
        Calendar calendar = market.calendar();
        int nextExercise =
                timetable.hasTaken(Step.DRAW) ? calendar.tradingDayAfter(timetable.today()) : timetable.today();
        Refusal.expect(
                calendar.settlementDay(nextExercise, market.settings().exerciseDays()) > endDay - DAYS_BEFORE_END,
                "holders can still exercise in time to subscribe");
        routes.accept();
        EventLog log = routes.log();
        for (Series series : Adjustments.options(share)) {
            if (series.kind() == Kind.CALL && positions.openInterest(series) > 0) {
                BigDecimal each =
                        Micros.decimal(command.price()).multiply(series.family().unitsPerLot());
                log.emit(log.begin(new CouponsSoldEncoder())
                        .series(series.number())
                        .proceeds(Decimals.text(each)));
            }
        }
    }

    private void sold(CouponsSoldDecoder event) {
        BigDecimal each = new BigDecimal(event.proceeds());
        perLot.merge((long) event.series(), each, BigDecimal::add);
        for (Position writer : positions.in(market.series(event.series()))) {
            if (writer.deposit() > 0) {
                held.merge(
                        key(event.series(), writer.account().number()),
                        Decimals.times(each, writer.deposit()),
                        BigDecimal::add);
            }
        }
    }

    private static long key(int series, int account) {
        return (long) series << 32 | account;
    }
}
