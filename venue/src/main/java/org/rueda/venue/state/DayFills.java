package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.venue.memory.RowRing;

/** The records and orders behind the day's latest trades, by the trade's number, for a bust to refer to. */
public final class DayFills implements Stateful {
    /** How a trade came about. */
    public enum Kind {
        OUTRIGHT,
        FIRST_LEG,
        LATER_LEG,
        NEGOTIATED,
        FORCED
    }

    /**
     * One side of a trade.
     *
     * @param order 0 if no order made it
     * @param isOfBuyOrder whether that order buys, which in a combination's leg may make it the seller
     */
    public record Fill(Kind kind, long tradedRecord, long matchRecord, long order, int login, boolean isOfBuyOrder) {}

    private static final int LIMIT = 1_000_000;
    private static final List<Kind> KINDS = List.of(Kind.values());

    // From TIME on, a row is of the match: for a leg, that is the combination's.
    private static final int RECORD = 0;
    private static final int TIME = 8;
    private static final int PRICE = 16;
    private static final int BUY_ORDER = 24;
    private static final int SELL_ORDER = 32;
    private static final int SERIES = 40;
    /** Zero unless the row is that of a match's first trade, and stands. */
    private static final int LOTS = 44;

    private static final int BUY_LOGIN = 48;
    private static final int SELL_LOGIN = 52;
    private static final int SINCE_MATCH = 56;
    private static final int AGGRESSOR = 60;
    private static final int KIND = 61;
    private static final int IS_SOLD_LEG = 62;
    private static final int ROW_BYTES = 64;

    private final LastTrades lastTrades;
    private final RowRing rows = new RowRing(ROW_BYTES, LIMIT);

    /** Trades are numbered without gaps, so a trade's number less its row is always this. */
    private long tradeOfRowZero;

    // The match, or the two halves, whose trades come next.
    private final UnsafeBuffer next = new UnsafeBuffer(new byte[ROW_BYTES]);
    private long matchRecord;
    private int matchBuyer;

    DayFills(LastTrades lastTrades) {
        this.lastTrades = lastTrades;
    }

    void matched(long record, long timeNanos, MatchedDecoder match) {
        OrderStateDecoder buy = match.buy();
        OrderStateDecoder sell = match.sell();
        matchRecord = record;
        matchBuyer = buy.account();
        next.putLong(TIME, timeNanos);
        next.putLong(PRICE, match.price());
        next.putLong(BUY_ORDER, buy.number());
        next.putLong(SELL_ORDER, sell.number());
        next.putInt(SERIES, buy.series());
        next.putInt(LOTS, match.lots());
        next.putInt(BUY_LOGIN, buy.login());
        next.putInt(SELL_LOGIN, sell.login());
        next.putByte(AGGRESSOR, (byte) match.aggressorRaw());
    }

    void negotiated(NegotiatedDecoder halves) {
        next.putInt(BUY_LOGIN, halves.buyLogin());
        next.putInt(SELL_LOGIN, halves.sellLogin());
    }

    void traded(long record, TradedDecoder trade) {
        Kind kind = kind(trade);
        boolean isLeg = kind == Kind.FIRST_LEG || kind == Kind.LATER_LEG;
        long row = rows.add();
        tradeOfRowZero = trade.trade() - row;
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        buffer.putBytes(at, next, 0, ROW_BYTES);
        buffer.putLong(at + RECORD, record);
        buffer.putInt(at + SINCE_MATCH, isLeg || kind == Kind.OUTRIGHT ? (int) (record - matchRecord) : 0);
        buffer.putByte(at + KIND, (byte) KINDS.indexOf(kind));
        buffer.putByte(at + IS_SOLD_LEG, (byte) (isLeg && trade.buyAccount() != matchBuyer ? 1 : 0));
        if (next.getInt(LOTS) > 0) {
            makeLast(row);
            next.putInt(LOTS, 0);
        }
    }

    private Kind kind(TradedDecoder trade) {
        if (trade.combination() != TradedDecoder.combinationNullValue()) {
            return next.getInt(LOTS) > 0 ? Kind.FIRST_LEG : Kind.LATER_LEG;
        } else if (next.getInt(LOTS) > 0) {
            return Kind.OUTRIGHT;
        }
        return trade.forced() == YesNo.YES ? Kind.FORCED : Kind.NEGOTIATED;
    }

    void busted(TradeBustedDecoder bust) {
        long row = bust.trade() - tradeOfRowZero;
        int series = bust.series();
        if (holds(row) && intAt(row, LOTS) > 0) {
            series = intAt(row, SERIES);
            if (bust.newPrice() == Micros.NONE) {
                rows.buffer(row).putInt(rows.offset(row) + LOTS, 0);
            } else {
                rows.buffer(row).putLong(rows.offset(row) + PRICE, bust.newPrice());
            }
        }
        if (!lastTrades.takeBack(series, bust.trade())) {
            return;
        }
        for (; holds(row); row--) {
            if (intAt(row, LOTS) > 0 && intAt(row, SERIES) == series) {
                makeLast(row);
                return;
            }
        }
    }

    void endDay() {
        rows.dropBefore(rows.end());
    }

    /** Null if the trade is no longer among the latest. */
    public @Nullable Fill of(long trade, Side side) {
        long row = trade - tradeOfRowZero;
        if (!holds(row)) {
            return null;
        }
        Kind kind = KINDS.get(byteAt(row, KIND));
        boolean buys = (side == Side.BUY) != (byteAt(row, IS_SOLD_LEG) == 1);
        boolean hasOrders = kind != Kind.NEGOTIATED && kind != Kind.FORCED;
        return new Fill(
                kind,
                longAt(row, RECORD),
                longAt(row, RECORD) - intAt(row, SINCE_MATCH),
                hasOrders ? longAt(row, buys ? BUY_ORDER : SELL_ORDER) : 0,
                kind == Kind.FORCED ? 0 : intAt(row, buys ? BUY_LOGIN : SELL_LOGIN),
                buys);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(tradeOfRowZero);
        rows.save(out);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        tradeOfRowZero = in.readLong();
        rows.load(in);
    }

    private void makeLast(long row) {
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        lastTrades.putToday(
                buffer.getInt(at + SERIES),
                tradeOfRowZero + row,
                buffer.getLong(at + TIME),
                buffer.getLong(at + PRICE),
                buffer.getInt(at + LOTS),
                Side.get((short) Byte.toUnsignedInt(buffer.getByte(at + AGGRESSOR))));
    }

    private boolean holds(long row) {
        return row >= rows.first() && row < rows.end();
    }

    private long longAt(long row, int field) {
        return rows.buffer(row).getLong(rows.offset(row) + field);
    }

    private int intAt(long row, int field) {
        return rows.buffer(row).getInt(rows.offset(row) + field);
    }

    private byte byteAt(long row, int field) {
        return rows.buffer(row).getByte(rows.offset(row) + field);
    }
}
