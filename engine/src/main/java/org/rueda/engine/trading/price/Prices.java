package org.rueda.engine.trading.price;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DollarRateDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.SettleDecoder;
import org.rueda.journal.record.SpotAdjustedDecoder;
import org.rueda.journal.record.SpotDecoder;
import org.rueda.journal.record.SpotSource;

/** The prices of every series and underlying, and the operator's commands that give them. */
public final class Prices implements Stateful {
    private static final class Spot {
        long micros = Micros.NONE;
        int day;
    }

    private final Market market;
    private final Timetable timetable;
    private final Table<SeriesPrices> series = new Table<>(SeriesPrices::new);
    private final Table<Spot> spots = new Table<>(Spot::new);
    /** The pesos that a dollar is worth, or {@link Micros#NONE}. */
    private long dollarMicros = Micros.NONE;

    public Prices(Market market, Timetable timetable, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        Routes.Access operator = Routes.Access.OPERATOR;
        routes.declaration(new SpotDecoder(), operator, this::check, this::apply);
        routes.declaration(new SettleDecoder(), operator, this::check, this::apply);
        routes.declaration(
                new DollarRateDecoder(),
                operator,
                rate -> checkPrice(rate.price()),
                rate -> dollarMicros = rate.price());
        routes.event(new SpotAdjustedDecoder(), event -> spots.get(event.underlying()).micros = event.price());
        routes.event(new ClosePricedDecoder(), event -> {
            Series closed = market.series(event.series());
            of(closed).closed(event.close(), event.source(), spot(closed.underlying()));
        });
        routes.event(new SeriesAdjustedDecoder(), event -> {
            SeriesPrices adjusted = series.get(event.series());
            event.skipExerciseAmount();
            adjusted.scale(adjusted, new BigDecimal(event.priceFactor()));
        });
        routes.event(new CouponListedDecoder(), this::couponListed);
        routes.event(new DayEndedDecoder(), event -> market.liveSeries().forEach(s -> of(s).endDay(s.isCombination())));
    }

    public static void checkPrice(long micros) {
        Refusal.unless(Micros.isPrice(micros), Reason.BAD_PRICE, "");
    }

    public long dollarMicros() {
        return dollarMicros;
    }

    public SeriesPrices of(Series listed) {
        return series.get(listed.number());
    }

    /** The underlying's last close, or {@link Micros#NONE}. */
    public long spot(Underlying underlying) {
        return spots.get(underlying.number()).micros;
    }

    /** Whether the underlying's close for the day has been given. */
    public boolean hasSpotToday(Underlying underlying) {
        return spot(underlying) != Micros.NONE && spots.get(underlying.number()).day == timetable.date();
    }

    /** The last close of what a family's options are on, or {@link Micros#NONE}. */
    public long spot(Family family) {
        Series future = family.future();
        return future == null ? spot(family.underlying()) : of(future).close();
    }

    /** How fresh {@link #spot(Family)} is on a day whose closes have been fixed. */
    public SpotSource spotSource(Family family, int day) {
        if (spot(family) == Micros.NONE) {
            return SpotSource.NONE;
        }
        boolean fresh = family.future() != null || spots.get(family.underlying().number()).day == day;
        return fresh ? SpotSource.TODAY : SpotSource.STALE;
    }

    /** As {@link #spot(Family)}, with the strike standing in where there never was a close. */
    public long spotOrStrike(Series option) {
        long spot = spot(option.family());
        return spot == Micros.NONE ? option.strikeMicros() : spot;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(dollarMicros);
        for (Underlying underlying : market.underlyings()) {
            out.writeLong(spot(underlying));
            out.writeInt(spots.get(underlying.number()).day);
        }
        for (Series live : market.liveSeries()) {
            of(live).save(out);
        }
    }

    @Override
    public void load(DataInput in) throws IOException {
        dollarMicros = in.readLong();
        for (Underlying underlying : market.underlyings()) {
            Spot spot = spots.get(underlying.number());
            spot.micros = in.readLong();
            spot.day = in.readInt();
        }
        for (Series live : market.liveSeries()) {
            of(live).load(in);
        }
    }

    private void check(SpotDecoder command) {
        command.skipId();
        market.requireUnderlying(command.symbol());
        checkPrice(command.price());
    }

    private void apply(SpotDecoder command) {
        command.skipId();
        Spot spot = spots.get(market.requireUnderlying(command.symbol()).number());
        spot.micros = command.price();
        spot.day = timetable.date();
    }

    private void check(SettleDecoder command) {
        command.skipId();
        Refusal.expect(!market.requireSeries(command.symbol()).isCombination(), "a combination has no close");
        checkPrice(command.price());
        Refusal.unless(timetable.isUnderWay(), Reason.DAY_ENDED, "");
    }

    private void apply(SettleDecoder command) {
        command.skipId();
        of(market.requireSeries(command.symbol())).settle(command.price());
    }

    private void couponListed(CouponListedDecoder event) {
        Series coupon = requireNonNull(market.series(event.symbol()));
        event.skipCoupon();
        event.skipExerciseAmount();
        of(coupon).scale(series.get(event.parent()), new BigDecimal(event.priceFactor()));
    }
}
