package org.rueda.engine.trading.price;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Family;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.ClosingQuotedDecoder;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.record.DollarRateDecoder;
import org.rueda.journal.record.FinalPriceAwaitedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.ReviseDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.SettleDecoder;
import org.rueda.journal.record.SpotAdjustedDecoder;
import org.rueda.journal.record.SpotDecoder;
import org.rueda.journal.record.SpotSource;
import org.rueda.journal.record.YesNo;

/** The prices of every series and underlying. */
public final class Prices implements Stateful {
    private static final class Spot {
        long micros = Micros.NONE;
        int day;
        /** The earlier closes that something waits for, by day. */
        final SortedMap<Integer, Awaited> awaited = new TreeMap<>();
    }

    /** @param askedDay the last day at whose end it was still needed */
    private record Awaited(long micros, int askedDay) {}

    private final Market market;
    private final Timetable timetable;
    private final Table<SeriesPrices> series = new Table<>(SeriesPrices::new);
    private final Table<Spot> spots = new Table<>(Spot::new);
    /** The pesos that a dollar is worth, or {@link Micros#NONE}. */
    private long dollarMicros = Micros.NONE;

    public Prices(Market market, Timetable timetable, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        routes.event(new SpotDecoder(), this::apply);
        routes.event(new SettleDecoder(), this::apply);
        routes.event(new DollarRateDecoder(), rate -> dollarMicros = rate.price());
        routes.event(new FinalPriceAwaitedDecoder(), this::await);
        routes.event(new SpotAdjustedDecoder(), event -> spots.get(event.underlying()).micros = event.price());
        routes.event(new ClosePricedDecoder(), event -> {
            Series closed = market.series(event.series());
            of(closed).closed(event.close(), event.source(), spot(closed.underlying()));
            of(closed).volatility(event.volatilityPpm(), event.implied() == YesNo.YES);
        });
        routes.event(
                new ClosingQuotedDecoder(),
                event -> series.get(event.series())
                        .quoted(new BestQuote(event.bid(), event.bidLots(), event.offer(), event.offerLots())));
        routes.event(new DeclareUnderlyingDecoder(), this::resetVolatilities);
        routes.event(new SeriesAdjustedDecoder(), event -> {
            SeriesPrices adjusted = series.get(event.series());
            event.skipExerciseAmount();
            BigDecimal factor = new BigDecimal(event.priceFactor());
            adjusted.scale(adjusted, factor);
            if (!market.series(event.series()).isOption()) {
                adjusted.scaleSpotAtClose(factor);
            }
        });
        routes.event(new CouponListedDecoder(), this::couponListed);
        market.onForgotten(gone -> series.remove(gone.number()));
        routes.event(new ReviseDecoder(), command -> {
            if (command.revision() == Correction.BUSTS.revision()) {
                beginDay();
            }
        });
        routes.event(new DayEndedDecoder(), event -> {
            market.liveSeries().forEach(s -> of(s).endDay(s.isCombination()));
            beginDay();
            spots.forEach(spot -> spot.awaited.values().removeIf(awaited -> awaited.askedDay < event.date()));
        });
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

    /** The underlying's close of that very day, if it is the last one or is awaited. Otherwise {@link Micros#NONE}. */
    public long spotOn(Underlying underlying, int day) {
        Spot spot = spots.get(underlying.number());
        Awaited awaited = spot.awaited.get(day);
        if (awaited != null) {
            return awaited.micros;
        }
        return spot.day == day ? spot.micros : Micros.NONE;
    }

    /** The past days whose close of the underlying an expiry or an exercise still needs, entered by now or not. */
    public List<Integer> awaitedDays(Underlying underlying) {
        return List.copyOf(spots.get(underlying.number()).awaited.keySet());
    }

    int spotDay(Underlying underlying) {
        return spots.get(underlying.number()).day;
    }

    /** The options on a future that wait for its price of that day. */
    List<Series> awaiting(Series future, int day) {
        return future.underlying().series().stream()
                .filter(option -> future.equals(option.family().future())
                        && option.lastTradingDay() == day
                        && of(option).isAwaiting())
                .toList();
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
        Series future = family.future();
        boolean fresh = spotDay(family.underlying()) == day
                || (future != null
                        && (!market.applies(Correction.FINAL_PRICES)
                                || SeriesPrices.isFromMarket(of(future).source())));
        return fresh ? SpotSource.TODAY : SpotSource.STALE;
    }

    /** As {@link #spot(Family)}, with the strike standing in where there never was a close. */
    public long spotOrStrike(Series option) {
        long spot = spot(option.family());
        return spot == Micros.NONE ? option.strikeMicros() : spot;
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(dollarMicros);
        for (Underlying underlying : market.underlyings()) {
            out.writeLong(spot(underlying));
            Spot spot = spots.get(underlying.number());
            out.writeInt(spot.day);
            out.writeInt(spot.awaited.size());
            for (Map.Entry<Integer, Awaited> awaited : spot.awaited.entrySet()) {
                out.writeInt(awaited.getKey());
                out.writeLong(awaited.getValue().micros);
                out.writeInt(awaited.getValue().askedDay);
            }
        }
        for (Series live : market.liveSeries()) {
            of(live).save(out);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        dollarMicros = in.readLong();
        for (Underlying underlying : market.underlyings()) {
            Spot spot = spots.get(underlying.number());
            spot.micros = in.readLong();
            spot.day = in.readInt();
            for (int left = version < 2 ? 0 : in.readInt(); left > 0; left--) {
                spot.awaited.put(in.readInt(), new Awaited(in.readLong(), in.readInt()));
            }
        }
        for (Series live : market.liveSeries()) {
            of(live).load(in, version);
        }
    }

    private void beginDay() {
        if (market.applies(Correction.BUSTS)) {
            market.liveSeries().forEach(each -> of(each).beginDay());
        }
    }

    private void apply(SpotDecoder command) {
        command.skipId();
        Spot spot = spots.get(market.requireUnderlying(command.symbol()).number());
        boolean dated = command.date() != SpotDecoder.dateNullValue();
        int day = dated ? command.date() : timetable.date();
        spot.awaited.computeIfPresent(day, (same, awaited) -> new Awaited(command.price(), awaited.askedDay));
        if (!dated || day >= spot.day) {
            spot.micros = command.price();
            spot.day = day;
        }
    }

    private void apply(SettleDecoder command) {
        command.skipId();
        Series settled = market.requireSeries(command.symbol());
        int day = command.date();
        awaiting(settled, day).forEach(option -> of(option).await(command.price()));
        if (!isForOptionsAlone(settled, day)) {
            of(settled).settle(command.price());
        }
    }

    /** A new volatility for an underlying takes the place of its options' own. */
    private void resetVolatilities(DeclareUnderlyingDecoder command) {
        command.skipId();
        Underlying underlying = market.requireUnderlying(command.symbol());
        command.skipMarginPct();
        command.skipQuota();
        command.skipHaircutPct();
        command.skipIndex();
        command.skipBandPct();
        command.skipInterruptPct();
        command.skipOpensAt();
        command.skipClosesAt();
        if (command.clear().volatilityPct() || command.volatilityPctLength() > 0) {
            underlying.series().forEach(each -> of(each).volatility(Option.NO_VOLATILITY, false));
        }
    }

    /** Whether a settle's date is a past one that is not the series' own last. */
    boolean isForOptionsAlone(Series settled, int day) {
        return day != SettleDecoder.dateNullValue()
                && day != timetable.today()
                && !(of(settled).isAwaiting() && day == settled.lastTradingDay());
    }

    private void await(FinalPriceAwaitedDecoder event) {
        Series waiting = market.series(event.series());
        Awaited awaited = new Awaited(spotOn(waiting.underlying(), event.date()), timetable.today());
        spots.get(waiting.underlying().number()).awaited.put(event.date(), awaited);
        if (event.date() == waiting.lastTradingDay()) {
            of(waiting).await(event.price());
        }
    }

    private void couponListed(CouponListedDecoder event) {
        Series coupon = requireNonNull(market.series(event.symbol()));
        event.skipCoupon();
        event.skipExerciseAmount();
        of(coupon).scale(series.get(event.parent()), new BigDecimal(event.priceFactor()));
    }
}
