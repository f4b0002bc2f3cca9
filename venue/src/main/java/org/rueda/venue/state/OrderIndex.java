package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.security.SecureRandom;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.OrderAmendedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.venue.login.Login;

/**
 * The last state of each live order, and of those that ended today, by number and by id. Every order event carries that
 * state whole, so this needs no book. A login finds only the orders of accounts that it reaches.
 */
public final class OrderIndex implements Stateful {
    /** Above any market's capacity. Memory is taken only as rows are. */
    private static final int MAX_LIVE = 1 << 28;

    private static final long NO_ROW = -1;
    private static final int ID_HASH = OrderRows.FIRST_LONG;

    private final Directory directory;
    private final EndedOrders ended = new EndedOrders(this::idHash);
    private final OrderRows live = new OrderRows(MAX_LIVE);
    private final LongArrayList freeRows = new LongArrayList();
    private final Long2LongHashMap rowsByNumber = new Long2LongHashMap(NO_ROW);
    private final Long2LongHashMap rowsByIdHash = new Long2LongHashMap(NO_ROW);

    /** Ids are the clients' choice, so which of them share a hash must not be. */
    private final long salt = new SecureRandom().nextLong();

    OrderIndex(Directory directory) {
        this.directory = directory;
    }

    /**
     * Takes an order as an event left it. Its terms count only if it is new. A quote's sides are left out, as most come
     * and go with no event of their own; and so is a combination order's part in a leg.
     */
    void update(OrderView order) {
        if (order.state.type() == OrderType.QUOTE || order.state.type() == OrderType.IMPLIED) {
            return;
        }
        long idHash = idHash(order);
        long number = order.state.number();
        if (order.openLots() == 0) {
            long row = rowsByNumber.remove(number);
            if (row != NO_ROW) {
                live.readTerms(row, order);
                rowsByIdHash.remove(live.getLong(row, ID_HASH));
                freeRows.addLong(row);
            }
            ended.add(order, idHash);
            return;
        }
        long row = rowsByNumber.get(number);
        if (row == NO_ROW) {
            row = freeRows.isEmpty() ? live.ring.add() : freeRows.popLong();
            rowsByNumber.put(number, row);
            live.writeTerms(row, order);
        } else {
            rowsByIdHash.remove(live.getLong(row, ID_HASH));
        }
        live.write(row, order);
        live.putLong(row, ID_HASH, idHash);
        rowsByIdHash.put(idHash, row);
    }

    /** A stop that has fired is no longer given, and stays as it was. */
    void amend(OrderAmendedDecoder terms) {
        long row = rowsByNumber.get(terms.number());
        if (terms.stopPrice() != Micros.NONE) {
            live.writeStop(row, terms.stopPrice());
        }
        live.writeExpireDay(row, terms.expireDate());
    }

    /** Gives an order, as an event shows it, the stop and the last day that the event lacks. */
    public void addTerms(OrderView order) {
        long row = rowsByNumber.get(order.state.number());
        if (row == NO_ROW) {
            // An implied fill has ended it, and its legs are still to be told.
            ended.find(order.state.number(), order);
        } else {
            live.readTerms(row, order);
        }
    }

    EndedOrders ended() {
        return ended;
    }

    /** Looks an order up by the asker's own id for it, or by its number if the id is empty. */
    public boolean find(Login asker, int loginNumber, DirectBuffer id, long number, OrderView into) {
        if (id.capacity() == 0) {
            return find(asker, number, into);
        }
        long idHash = idHash(loginNumber, id);
        long row = rowsByIdHash.get(idHash);
        boolean isLive = row != NO_ROW && hasId(live.read(row, into), loginNumber, id);
        return (isLive || ended.find(loginNumber, id, idHash, into)) && directory.reaches(asker, into.state.account());
    }

    /** What is found is good until the next record. */
    public boolean find(Login asker, long number, OrderView into) {
        return find(number, into) && directory.reaches(asker, into.state.account());
    }

    /** The same for a number that no client gave. */
    public boolean find(long number, OrderView into) {
        long row = rowsByNumber.get(number);
        if (row != NO_ROW) {
            live.read(row, into);
        }
        return row != NO_ROW || ended.find(number, into);
    }

    static boolean hasId(OrderView order, int login, DirectBuffer id) {
        return order.state.login() == login && order.id.compareTo(id) == 0;
    }

    private long idHash(OrderView order) {
        return idHash(order.state.login(), order.id);
    }

    /** Never negative, and so never a map's missing value. */
    private long idHash(int login, DirectBuffer id) {
        long hash = mix(salt + login) + id.capacity();
        int at = 0;
        for (; at + Long.BYTES <= id.capacity(); at += Long.BYTES) {
            hash = mix(hash ^ id.getLong(at));
        }
        long rest = 0;
        for (; at < id.capacity(); at++) {
            rest = rest << Byte.SIZE | (id.getByte(at) & 0xFF);
        }
        return mix(hash ^ rest) >>> 1;
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 29)) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 32);
    }

    @Override
    public int version() {
        return 2;
    }

    /** The live orders. Those that ended are a part of their own. */
    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(rowsByNumber.size());
        OrderView order = new OrderView();
        byte[] state = new byte[OrderStateDecoder.ENCODED_LENGTH];
        for (long row : rowsByNumber.values()) {
            live.read(row, order).state.buffer().getBytes(order.state.offset(), state);
            byte[] id = new byte[order.id.capacity()];
            order.id.getBytes(0, id);
            out.write(state);
            out.writeByte(id.length);
            out.write(id);
            out.writeLong(order.stopMicros);
            out.writeInt(order.expireDay);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        OrderView order = new OrderView();
        UnsafeBuffer state = new UnsafeBuffer(new byte[OrderStateDecoder.ENCODED_LENGTH]);
        for (int left = in.readInt(); left > 0; left--) {
            in.readFully(state.byteArray());
            byte[] id = new byte[in.readUnsignedByte()];
            in.readFully(id);
            order.id.wrap(id);
            order.stopMicros = version == 1 ? Micros.NONE : in.readLong();
            order.expireDay = version == 1 ? 0 : in.readInt();
            update(order.wrap(state, 0, false));
        }
    }
}
