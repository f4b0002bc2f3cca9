package org.rueda.venue.readmodel;

import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.replay.Replay;
import org.rueda.venue.memory.RowRing;

/** The day's trades with their accounts and orders, in the order booked. A combination shows as its legs. */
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
    private static final int ROW_BYTES = 64;

    /** An order's number is 0 in a trade that no order made. */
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
            boolean isLeg) {}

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
            if (matchCommand != replay.commandNumber() || trade.forced() == YesNo.YES) {
                add(trade, replay.timeNanos(), 0, 0);
            } else if (isSoldLeg(trade)) {
                add(trade, replay.timeNanos(), matchSellOrder, matchBuyOrder);
            } else {
                add(trade, replay.timeNanos(), matchBuyOrder, matchSellOrder);
            }
        });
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
        buffer.putLong(at + IS_LEG, trade.combination() == TradedDecoder.combinationNullValue() ? 0 : 1);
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
                buffer.getLong(at + IS_LEG) == 1);
    }
}
