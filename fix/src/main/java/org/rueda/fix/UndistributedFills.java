package org.rueda.fix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.venue.memory.RowRing;
import org.rueda.venue.state.Directory;

/** The fills of undistributed accounts today and on the trading day before, for an allocation to name. */
final class UndistributedFills implements Stateful {
    /** One side of a trade. */
    record Fill(long trade, long priceMicros, int lots, int series, int account, Side side) {}

    private static final int LIMIT = 1_000_000;

    // A row's ExecID is its letter and its record. Rows are in the order of both record and trade.
    private static final int RECORD = 0;
    private static final int TRADE = 8;
    private static final int PRICE = 16;
    private static final int LOTS = 24;
    private static final int SERIES = 28;
    private static final int ACCOUNT = 32;
    private static final int SIDE = 36;
    private static final int LETTER = 37;
    private static final int ROW_BYTES = 40;

    private final Directory directory;
    private final RowRing rows = new RowRing(ROW_BYTES, LIMIT);

    UndistributedFills(Directory directory) {
        this.directory = directory;
    }

    boolean wants(TradedDecoder trade) {
        return isUndistributed(trade.buyAccount()) || isUndistributed(trade.sellAccount());
    }

    /** @param orderBuyer the account whose order bought, which in a combination's leg may be the seller */
    void add(TradedDecoder trade, long reportedRecord, int orderBuyer) {
        add(trade, reportedRecord, orderBuyer, trade.buyAccount(), Side.BUY);
        add(trade, reportedRecord, orderBuyer, trade.sellAccount(), Side.SELL);
    }

    /** A fill that is undone keeps its row, with no lots. */
    void busted(TradeBustedDecoder bust) {
        for (long row = firstFrom(TRADE, bust.trade()); row < rows.end() && longAt(row, TRADE) == bust.trade(); row++) {
            if (bust.newPrice() == Micros.NONE) {
                rows.buffer(row).putInt(rows.offset(row) + LOTS, 0);
            } else {
                rows.buffer(row).putLong(rows.offset(row) + PRICE, bust.newPrice());
            }
        }
    }

    /** Null if there is none. */
    @Nullable
    Fill withExecId(String execId) {
        if (!execId.matches("[BS][0-9]{1,18}")) {
            return null;
        }
        return find(RECORD, Long.parseLong(execId.substring(1)), LETTER, execId.charAt(0));
    }

    @Nullable
    Fill ofTrade(long trade, Side side) {
        return find(TRADE, trade, SIDE, side.value());
    }

    void forgetBefore(long record) {
        rows.dropBefore(firstFrom(RECORD, record));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        rows.save(out);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        rows.load(in);
    }

    private boolean isUndistributed(int account) {
        return directory.market().account(account).isUndistributed();
    }

    private void add(TradedDecoder trade, long record, int orderBuyer, int account, Side side) {
        if (!isUndistributed(account)) {
            return;
        }
        long row = rows.add();
        UnsafeBuffer buffer = rows.buffer(row);
        int at = rows.offset(row);
        buffer.putLong(at + RECORD, record);
        buffer.putLong(at + TRADE, trade.trade());
        buffer.putLong(at + PRICE, trade.price());
        buffer.putInt(at + LOTS, trade.lots());
        buffer.putInt(at + SERIES, trade.series());
        buffer.putInt(at + ACCOUNT, account);
        buffer.putByte(at + SIDE, (byte) side.value());
        buffer.putByte(at + LETTER, (byte) (account == orderBuyer ? 'B' : 'S'));
    }

    private @Nullable Fill find(int keyField, long key, int sideField, int side) {
        for (long row = firstFrom(keyField, key); row < rows.end() && longAt(row, keyField) == key; row++) {
            UnsafeBuffer buffer = rows.buffer(row);
            int at = rows.offset(row);
            if (buffer.getByte(at + sideField) == side && buffer.getInt(at + LOTS) > 0) {
                return new Fill(
                        buffer.getLong(at + TRADE),
                        buffer.getLong(at + PRICE),
                        buffer.getInt(at + LOTS),
                        buffer.getInt(at + SERIES),
                        buffer.getInt(at + ACCOUNT),
                        Side.get(buffer.getByte(at + SIDE)));
            }
        }
        return null;
    }

    private long firstFrom(int field, long key) {
        long low = rows.first();
        long high = rows.end();
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (longAt(middle, field) < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private long longAt(long row, int field) {
        return rows.buffer(row).getLong(rows.offset(row) + field);
    }
}
