package org.rueda.venue.readmodel;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;
import org.rueda.engine.trading.price.SeriesPrices;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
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
    }

    private final Engine engine;

    /** By account, and then by series times two plus side. */
    private final Int2ObjectHashMap<Int2ObjectHashMap<Flow>> flows = new Int2ObjectHashMap<>();

    DayPositions(Replay replay) {
        engine = replay.engine();
        replay.on(new DayEndedDecoder(), ended -> flows.clear());
        replay.on(new TradedDecoder(), trade -> {
            add(trade.buyAccount(), trade.series(), Side.BUY, trade.price(), trade.lots());
            add(trade.sellAccount(), trade.series(), Side.SELL, trade.price(), trade.lots());
        });
        replay.on(new DistributedDecoder(), moved -> {
            if (moved.trade() >= engine.tape().firstToday() && moved.drawn() == YesNo.NO) {
                int series = engine.tape().series(moved.trade()).number();
                long price = engine.tape().priceMicros(moved.trade());
                add(moved.from(), series, moved.side(), price, -moved.lots());
                add(moved.to(), series, moved.side(), price, moved.lots());
            }
        });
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
                .map(series -> line(
                        engine.positions().of(account.number(), series),
                        leg(traded.get(key(series, Side.BUY))),
                        leg(traded.get(key(series, Side.SELL)))))
                .toList();
    }

    private Line line(Position position, Leg bought, Leg sold) {
        SeriesPrices prices = engine.prices().of(position.series());
        long mark = prices.current() == Micros.NONE ? 0 : prices.current();
        long close = prices.close() == Micros.NONE ? mark : prices.close();
        long carried = position.lots() - bought.lots + sold.lots;
        return new Line(position, carried, Micros.decimal(close), bought, sold, Micros.decimal(mark));
    }

    private static Leg leg(@Nullable Flow flow) {
        return flow == null ? new Leg(0, BigDecimal.ZERO) : new Leg(flow.lots, flow.value.decimal(Micros.SCALE));
    }

    private void add(int account, int series, Side side, long priceMicros, long lots) {
        Flow flow = flows.computeIfAbsent(account, absent -> new Int2ObjectHashMap<>())
                .computeIfAbsent(key(series, side), absent -> new Flow());
        flow.lots += lots;
        flow.value.addProduct(priceMicros, lots);
    }

    private static int key(int series, Side side) {
        return 2 * series + side.value();
    }
}
