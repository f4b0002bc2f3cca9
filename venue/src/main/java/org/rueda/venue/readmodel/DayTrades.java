package org.rueda.venue.readmodel;

import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.replay.Replay;
import org.rueda.venue.memory.RowRing;

/**
 * The day's trades with their accounts and orders, in the order booked. A combination shows as its legs. A bust or a
 * repricing adds a row and supersedes the trade's earlier one, so a reader that follows the rows misses no change.
 */
public final class DayTrades {
    private static final int LIMIT = 1_000_000;

    private static final int NUMBER = 0;
    private static final int TIME = 8;
    private static final int PRICE = 16;
    private static final int BUY_ORDER = 24;
    private static final int SELL_ORDER = 32;
    private static final int SERIES = 40;
    private static final int LOTS = 44;
    private static final int BUY_ACCOUNT = 48;
    private static final int SELL_ACCOUNT = 52;
    private static final int IS_LEG = 56;
    private static final int IS_NEGOTIATED = 57;
    private static final int CHANGE = 58;
    private static final int CHANGE_TIME = 64;
    private static final int SUPERSEDED_BY = 72;
    private static final int ROW_BYTES = 80;
    private static final List<Change> CHANGES = List.of(Change.values());

    /** What a row says of its trade. */
    public enum Change {
        BOOKED,
        REPRICED,
        BUSTED
    }

    /**
     * An order's number is 0 in a trade that no order made.
     *
     * @param timeNanos when it was booked
     * @param priceMicros the new price if it was repriced
     * @param supersededBy the later row that changes it, or {@link Long#MAX_VALUE}
     */
    public record Trade(
            long number,
            long timeNanos,
            int series,
            long priceMicros,
            int lots,
            int buyAccount,
            int sellAccount,
            long buyOrder,
            long sellOrder,
            boolean isLeg,
            boolean isNegotiated,
            Change change,
            long changeNanos,
            long supersededBy) {
        /** Whether this row gave a trade that stood when there were rows up to {@code end}. */
        public boolean standsAt(long end) {
            return change != Change.BUSTED && supersededBy >= end;
        }
    }

    private final RowRing rows = new RowRing(ROW_BYTES, LIMIT);

    private final Replay replay;

    // The orders of the match whose trades are being booked.
    private long matchCommand;
    private long matchBuyOrder;
    private long matchSellOrder;

    DayTrades(Replay replay) {
        this.replay = replay;
        replay.on(new SessionOpenedDecoder(), opened -> rows.dropBefore(rows.end()));
        replay.on(new MatchedDecoder(), match -> {
            matchCommand = replay.commandNumber();
            matchBuyOrder = match.buy().number();
            matchSellOrder = match.sell().number();
        });
        replay.on(new TradedDecoder(), trade -> {
            if (matchCommand != replay.commandNumber()
                    || trade.forced() == YesNo.YES
                    || trade.negotiated() == YesNo.YES) {
                add(trade, replay.timeNanos(), 0, 0);
            } else if (isSoldLeg(trade)) {
                add(trade, replay.timeNanos(), matchSellOrder, matchBuyOrder);
            } else {
                add(trade, replay.timeNanos(), matchBuyOrder, matchSellOrder);
            }
        });
        replay.on(new TradeBustedDecoder(), this::busted);
    }

    private void busted(TradeBustedDecoder bust) {
        long old = rowOf(bust.trade());
        long row = rows.add();
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        if (old >= rows.first()) {
            buffer.putBytes(at, rows.buffer(old), rows.offset(old), ROW_BYTES);
            rows.buffer(old).putLong(rows.offset(old) + SUPERSEDED_BY, row);
        } else {
            buffer.setMemory(at, ROW_BYTES, (byte) 0); // Its orders are forgotten.
            buffer.putLong(at + NUMBER, bust.trade());
            buffer.putLong(at + TIME, replay.engine().tape().timeNanos(bust.trade()));
            buffer.putInt(at + SERIES, bust.series());
            buffer.putInt(at + LOTS, (int) bust.lots());
            buffer.putInt(at + BUY_ACCOUNT, bust.buyAccount());
            buffer.putInt(at + SELL_ACCOUNT, bust.sellAccount());
        }
        boolean isUndone = bust.newPrice() == Micros.NONE;
        buffer.putLong(at + PRICE, isUndone ? bust.price() : bust.newPrice());
        noteChange(buffer, at, isUndone ? Change.BUSTED : Change.REPRICED);
    }

    private void noteChange(UnsafeBuffer buffer, int at, Change change) {
        buffer.putByte(at + CHANGE, (byte) CHANGES.indexOf(change));
        buffer.putLong(at + CHANGE_TIME, replay.timeNanos());
        buffer.putLong(at + SUPERSEDED_BY, Long.MAX_VALUE);
    }

    /** The trade's latest row, or one before the first. */
    private long rowOf(long trade) {
        long row = rows.end() - 1;
        while (row >= rows.first() && rows.buffer(row).getLong(rows.offset(row) + NUMBER) != trade) {
            row--;
        }
        return row;
    }

    /** Whether it is a leg that a combination's buyer sells. */
    private boolean isSoldLeg(TradedDecoder trade) {
        return trade.combination() != TradedDecoder.combinationNullValue()
                && replay.market().series(trade.combination()).legs().stream()
                        .anyMatch(leg -> leg.series().number() == trade.series() && leg.ratio() < 0);
    }

    private void add(TradedDecoder trade, long timeNanos, long buyOrder, long sellOrder) {
        long row = rows.add();
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        buffer.putLong(at + NUMBER, trade.trade());
        buffer.putLong(at + TIME, timeNanos);
        buffer.putLong(at + PRICE, trade.price());
        buffer.putLong(at + BUY_ORDER, buyOrder);
        buffer.putLong(at + SELL_ORDER, sellOrder);
        buffer.putInt(at + SERIES, trade.series());
        buffer.putInt(at + LOTS, trade.lots());
        buffer.putInt(at + BUY_ACCOUNT, trade.buyAccount());
        buffer.putInt(at + SELL_ACCOUNT, trade.sellAccount());
        buffer.putByte(at + IS_LEG, (byte) (trade.combination() == TradedDecoder.combinationNullValue() ? 0 : 1));
        buffer.putByte(at + IS_NEGOTIATED, (byte) (trade.negotiated() == YesNo.YES ? 1 : 0));
        noteChange(buffer, at, Change.BOOKED);
    }

    public long first() {
        return rows.first();
    }

    public long end() {
        return rows.end();
    }

    /** The trade in a row from {@link #first} up to {@link #end}. */
    public Trade at(long row) {
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        return new Trade(
                buffer.getLong(at + NUMBER),
                buffer.getLong(at + TIME),
                buffer.getInt(at + SERIES),
                buffer.getLong(at + PRICE),
                buffer.getInt(at + LOTS),
                buffer.getInt(at + BUY_ACCOUNT),
                buffer.getInt(at + SELL_ACCOUNT),
                buffer.getLong(at + BUY_ORDER),
                buffer.getLong(at + SELL_ORDER),
                buffer.getByte(at + IS_LEG) == 1,
                buffer.getByte(at + IS_NEGOTIATED) == 1,
                CHANGES.get(buffer.getByte(at + CHANGE)),
                buffer.getLong(at + CHANGE_TIME),
                buffer.getLong(at + SUPERSEDED_BY));
    }
}
