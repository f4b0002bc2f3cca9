package org.rueda.engine.trading.price;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.CloseSource;

/** The prices of one series, in micros. Any of them may be {@link Micros#NONE}. */
public final class SeriesPrices implements Stateful {
    /** Moved only by a qualifying trade; at the open, the previous close if the series ever traded. */
    private long official = Micros.NONE;
    /** The last outright trade of today, of any size. */
    private long lastToday = Micros.NONE;
    /** The latest trade ever, small ones and legs included. */
    private long lastTrade = Micros.NONE;
    /** The latest close. */
    private long close = Micros.NONE;
    /** The latest close that came from trades or the operator. */
    private long marketClose = Micros.NONE;
    /** The operator's close for today. */
    private long settlement = Micros.NONE;
    /** The underlying's close on the day of the latest close. */
    private long spotAtClose = Micros.NONE;
    /** The number of today's last outright trade, or 0. */
    private long lastTradeNumberToday;

    private CloseSource source = CloseSource.CARRIED;

    public long official() {
        return official;
    }

    public long lastToday() {
        return lastToday;
    }

    public long lastTrade() {
        return lastTrade;
    }

    public long close() {
        return close;
    }

    public long marketClose() {
        return marketClose;
    }

    public long settlement() {
        return settlement;
    }

    public long spotAtClose() {
        return spotAtClose;
    }

    public long lastTradeNumberToday() {
        return lastTradeNumberToday;
    }

    public CloseSource source() {
        return source;
    }

    /** Matba Rofex 520 §2.a.iii: the day's last outright trade, else the previous close. */
    public long reference() {
        return lastToday == Micros.NONE ? close : lastToday;
    }

    /** The best guess at a close during the day. */
    public long current() {
        if (settlement != Micros.NONE) {
            return settlement;
        }
        if (official != Micros.NONE) {
            return official;
        }
        return close == Micros.NONE ? lastTrade : close;
    }

    /** Whether there is any price for a close to start from. */
    boolean isKnown() {
        return current() != Micros.NONE;
    }

    public void moveOfficial(long price) {
        official = price;
    }

    public void traded(long price, long trade, boolean outright) {
        lastTrade = price;
        if (outright) {
            lastToday = price;
            lastTradeNumberToday = trade;
        }
    }

    /** Gives a future that has no price at all the one at which an exercise opened it, so that it can close. */
    public void knowAtLeast(long price) {
        lastTrade = isKnown() ? lastTrade : price;
    }

    void settle(long price) {
        settlement = price;
    }

    void closed(long price, CloseSource from, long spot) {
        close = price;
        source = from;
        spotAtClose = spot;
        marketClose = from == CloseSource.TRADES || from == CloseSource.OPERATOR ? price : marketClose;
        official = lastTrade == Micros.NONE ? Micros.NONE : price;
    }

    void endDay(boolean combination) {
        lastToday = Micros.NONE;
        settlement = Micros.NONE;
        lastTradeNumberToday = 0;
        official = combination ? Micros.NONE : official;
    }

    /** Takes another's prices, or its own, in proportion after a corporate action. */
    void scale(SeriesPrices from, BigDecimal factor) {
        official = scale(from.official, factor);
        lastToday = scale(from.lastToday, factor);
        lastTrade = scale(from.lastTrade, factor);
        close = scale(from.close, factor);
        marketClose = scale(from.marketClose, factor);
        settlement = scale(from.settlement, factor);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (long figure : new long[] {
            official, lastToday, lastTrade, close, marketClose, settlement, spotAtClose, lastTradeNumberToday
        }) {
            out.writeLong(figure);
        }
        out.writeByte(source.value());
    }

    @Override
    public void load(DataInput in) throws IOException {
        official = in.readLong();
        lastToday = in.readLong();
        lastTrade = in.readLong();
        close = in.readLong();
        marketClose = in.readLong();
        settlement = in.readLong();
        spotAtClose = in.readLong();
        lastTradeNumberToday = in.readLong();
        source = CloseSource.get((short) in.readUnsignedByte());
    }

    private static long scale(long price, BigDecimal factor) {
        return price == Micros.NONE ? price : Micros.price(Micros.decimal(price).multiply(factor));
    }
}
