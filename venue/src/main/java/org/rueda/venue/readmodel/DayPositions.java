package org.rueda.venue.readmodel;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.rueda.engine.clearing.position.OpenLots;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.FutureDeliveredDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TransferredDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.replay.Replay;

/** What each account has bought and sold since the last end of day, which the engine keeps only as a net. */
public final class DayPositions {
    /**
     * A position, told as lots carried from the last close and the day's trades.
     *
     * @param close what the carried lots count at
     * @param mark the latest price
     */
    public record Line(Position position, long carried, BigDecimal close, Leg bought, Leg sold, BigDecimal mark) {
        public Series series() {
            return position.series();
        }

        /** Of the net lots, at the latest price. */
        public BigDecimal value() {
            return Figures.amount(series(), mark.multiply(BigDecimal.valueOf(position.lots())));
        }

        /** The lots carried or traded on a side. */
        public Leg side(Side side) {
            long lots = Math.max(0, side == Side.BUY ? carried : -carried);
            Leg traded = side == Side.BUY ? bought : sold;
            return new Leg(
                    lots + traded.lots, close.multiply(BigDecimal.valueOf(lots)).add(traded.value));
        }

        /** What a side has gained since the last close, before fees. */
        public BigDecimal gain(Side side) {
            Leg leg = side(side);
            BigDecimal rise = mark.multiply(BigDecimal.valueOf(leg.lots)).subtract(leg.value);
            return Figures.amount(series(), side == Side.BUY ? rise : rise.negate());
        }

        public BigDecimal gain() {
            return gain(Side.BUY).add(gain(Side.SELL));
        }
    }

    /** Lots on one side, with the sum of price times lots over them. */
    public record Leg(long lots, BigDecimal value) {
        public BigDecimal price() {
            return Figures.average(value, lots);
        }
    }

    private static final class Flow {
        long lots;
        final Sum value = new Sum();

        /** The value that is not in whole millionths: from before a corporate action, or transferred. */
        BigDecimal restated = BigDecimal.ZERO;

        Leg leg() {
            return new Leg(lots, restated.add(value.decimal(Micros.SCALE)));
        }
    }

    private final Replay replay;
    private final Engine engine;

    /** By account, and then by series times two plus side. */
    private final Int2ObjectHashMap<Int2ObjectHashMap<Flow>> flows = new Int2ObjectHashMap<>();

    private OpeningPrices opening;
    private OpeningPrices.Saved lastDayEnd;

    /** The replay must start no later than the day's end that {@code saved} is of. */
    DayPositions(Replay replay, OpeningPrices.Saved saved) {
        this.replay = replay;
        engine = replay.engine();
        opening = new OpeningPrices(saved);
        lastDayEnd = saved;
        replay.on(new DayEndedDecoder(), ended -> endDay());
        replay.on(new TradedDecoder(), trade -> {
            add(trade.buyAccount(), trade.series(), Side.BUY, trade.price(), trade.lots());
            add(trade.sellAccount(), trade.series(), Side.SELL, trade.price(), trade.lots());
        });
        replay.on(new FutureDeliveredDecoder(), future -> {
            Side side = future.lots() > 0 ? Side.BUY : Side.SELL;
            add(future.account(), future.series(), side, future.price(), Math.abs(future.lots()));
        });
        replay.on(new DistributedDecoder(), this::distributed);
        replay.before(new TradeBustedDecoder(), this::busted);
        replay.before(new TransferredDecoder(), this::transferred);
        replay.on(new SeriesAdjustedDecoder(), adjusted -> {
            adjusted.skipExerciseAmount();
            scale(adjusted.series(), adjusted.series(), new BigDecimal(adjusted.priceFactor()));
        });
        replay.on(new CouponListedDecoder(), listed -> {
            Series coupon = engine.market().requireSeries(listed.symbol());
            listed.skipCoupon();
            listed.skipExerciseAmount();
            scale(listed.parent(), coupon.number(), new BigDecimal(listed.priceFactor()));
        });
    }

    OpeningPrices.Saved lastDayEnd() {
        return lastDayEnd;
    }

    private void distributed(DistributedDecoder moved) {
        if (moved.drawn() == YesNo.YES) {
            return;
        }
        int series = engine.tape().series(moved.trade()).number();
        long price = engine.tape().priceMicros(moved.trade());
        if (moved.trade() >= engine.tape().firstToday()) {
            add(moved.from(), series, moved.side(), price, -moved.lots());
            add(moved.to(), series, moved.side(), price, moved.lots());
        } else {
            long lots = moved.side() == Side.BUY ? moved.lots() : -moved.lots();
            opening.add(moved.from(), series, -lots, Micros.decimal(price));
            opening.add(moved.to(), series, lots, Micros.decimal(price));
        }
    }

    private void busted(TradeBustedDecoder bust) {
        for (Side side : List.of(Side.BUY, Side.SELL)) {
            engine.allocations().holders(bust.trade(), side).forEach((account, lots) -> {
                add(account, bust.series(), side, bust.price(), -lots);
                if (bust.newPrice() != Micros.NONE) {
                    add(account, bust.series(), side, bust.newPrice(), lots);
                }
                forgetIfEmpty(account, bust.series(), side);
            });
        }
    }

    /** The oldest lots go. Those of earlier days keep their opening price, and today's count as the new account's. */
    private void transferred(TransferredDecoder moved) {
        Line from = line(engine.positions().of(moved.from(), moved.series()));
        Side side = moved.lots() > 0 ? Side.BUY : Side.SELL;
        long all = Math.abs(moved.lots());
        long today = 0;
        for (Leg leg : todaysAmongOldest(from, side, all)) {
            move(moved.from(), moved.series(), side, -leg.lots, leg.value.negate());
            move(moved.to(), moved.series(), side, leg.lots, leg.value);
            today += leg.lots;
        }
        forgetIfEmpty(moved.from(), moved.series(), side);
        if (today < all) {
            long earlier = Long.signum(moved.lots()) * (all - today);
            BigDecimal price = opening.of(from.position, from.carried, from.close);
            opening.add(moved.from(), moved.series(), -earlier, price);
            opening.add(moved.to(), moved.series(), earlier, price);
        }
    }

    /** The engine knows the price of a future's every lot. An option's count at the day's average. */
    private List<Leg> todaysAmongOldest(Line line, Side side, long count) {
        OpenLots open = line.position.openLots();
        if (open == null) {
            Leg traded = side == Side.BUY ? line.bought : line.sold;
            long earlier = Math.max(0, Math.abs(line.position.lots()) - traded.lots);
            long lots = count - earlier;
            BigDecimal value =
                    lots == traded.lots ? traded.value : traded.price().multiply(BigDecimal.valueOf(lots));
            return lots > 0 ? List.of(new Leg(lots, value)) : List.of();
        }
        List<Leg> legs = new ArrayList<>();
        long left = count;
        for (OpenLots.Parcel parcel : open.parcels()) {
            long lots = Math.min(left, Math.abs(parcel.lots()));
            left -= lots;
            if (lots > 0 && parcel.trade() >= engine.tape().firstToday()) {
                legs.add(new Leg(lots, Micros.decimal(parcel.priceMicros()).multiply(BigDecimal.valueOf(lots))));
            }
        }
        return legs;
    }

    private void scale(int from, int to, BigDecimal factor) {
        engine.positions()
                .in(engine.market().series(from))
                .forEach(position -> opening.scale(position.accountNumber(), from, to, factor));
        for (Int2ObjectHashMap<Flow> traded : flows.values()) {
            for (Side side : List.of(Side.BUY, Side.SELL)) {
                Flow before = traded.get(key(from, side));
                if (before != null) {
                    Flow after = new Flow();
                    after.lots = before.lots;
                    after.restated = before.leg().value.multiply(factor);
                    traded.put(key(to, side), after);
                }
            }
        }
    }

    private void endDay() {
        if (replay.record() > lastDayEnd.record) {
            OpeningPrices next = new OpeningPrices(OpeningPrices.Saved.NONE);
            for (Position position : engine.positions().all()) {
                if (position.lots() != 0) {
                    Leg open = sinceOpened(line(position)).side(position.lots() > 0 ? Side.BUY : Side.SELL);
                    next.add(position.accountNumber(), position.series().number(), position.lots(), open.price());
                }
            }
            opening = next;
            lastDayEnd = next.save(replay.record(), replay.timeNanos());
        } else if (replay.record() == lastDayEnd.record) {
            opening = new OpeningPrices(lastDayEnd); // What came before it is in it already.
        }
        flows.clear();
    }

    /** The same line, with its carried lots at the average price that they were opened at, and not at the close. */
    public Line sinceOpened(Line line) {
        BigDecimal price = opening.of(line.position, line.carried, line.close);
        return new Line(line.position, line.carried, price, line.bought, line.sold, line.mark);
    }

    /** The series in which the account has lots or cover, or has traded today, in order of listing. */
    public List<Line> of(Account account) {
        Int2ObjectHashMap<Flow> traded = flows.getOrDefault(account.number(), new Int2ObjectHashMap<>());
        Stream<Integer> held = engine.positions().of(account).stream()
                .filter(position -> position.lots() != 0 || position.deposit() != 0)
                .map(position -> position.series().number());
        return Stream.concat(held, traded.keySet().stream().map(key -> key / 2))
                .distinct()
                .sorted()
                .map(series -> line(engine.positions().of(account.number(), series)))
                .toList();
    }

    public Line of(Account account, Series series) {
        return line(engine.positions().of(account, series));
    }

    private Line line(Position position) {
        Leg bought = leg(position, Side.BUY);
        Leg sold = leg(position, Side.SELL);
        SeriesPrices prices = engine.prices().of(position.series());
        long mark = prices.current() == Micros.NONE ? 0 : prices.current();
        long close = prices.close() == Micros.NONE ? mark : prices.close();
        long carried = position.lots() - bought.lots + sold.lots;
        return new Line(position, carried, Micros.decimal(close), bought, sold, Micros.decimal(mark));
    }

    private Leg leg(Position position, Side side) {
        Int2ObjectHashMap<Flow> traded = flows.get(position.accountNumber());
        Flow flow = traded == null ? null : traded.get(key(position.series().number(), side));
        return flow == null ? new Leg(0, BigDecimal.ZERO) : flow.leg();
    }

    private void add(int account, int series, Side side, long priceMicros, long lots) {
        Flow flow = flow(account, series, side);
        flow.lots += lots;
        flow.value.addProduct(priceMicros, lots);
    }

    private void move(int account, int series, Side side, long lots, BigDecimal value) {
        Flow flow = flow(account, series, side);
        flow.lots += lots;
        flow.restated = flow.restated.add(value);
    }

    private void forgetIfEmpty(int account, int series, Side side) {
        if (flow(account, series, side).lots == 0) {
            requireNonNull(flows.get(account)).remove(key(series, side));
        }
    }

    private Flow flow(int account, int series, Side side) {
        return flows.computeIfAbsent(account, absent -> new Int2ObjectHashMap<>())
                .computeIfAbsent(key(series, side), absent -> new Flow());
    }

    private static int key(int series, Side side) {
        return 2 * series + side.value();
    }
}
