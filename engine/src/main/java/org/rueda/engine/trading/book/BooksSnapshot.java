package org.rueda.engine.trading.book;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Buffers;

/** Saves the books: the day's ids, then each order in its place in the queue. */
public final class BooksSnapshot implements Stateful {
    private final Market market;
    private final Positions positions;
    private final Books books;
    private final Text loaded = new Text();

    public BooksSnapshot(Market market, Positions positions, Books books) {
        this.market = market;
        this.positions = positions;
        this.books = books;
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        int[] refs = books.usedIds().refs();
        out.writeInt(refs.length);
        for (int ref : refs) {
            saveId(out, books.idStore().login(ref), ref);
        }
        out.writeLong(books.lastNumber());
        out.writeInt(books.size());
        for (Series series : market.liveSeries()) {
            for (Order order : books.of(series).orders()) {
                save(out, order);
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            books.usedIds().add(in.readInt(), readId(in));
        }
        books.resumeFrom(in.readLong());
        List<Order> orders = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            Order order = loadOrder(in);
            long firedStopMicros = version < 2 ? Micros.NONE : in.readLong();
            if (firedStopMicros != Micros.NONE) {
                order.conditions = order.isPlain() ? new Conditions() : order.conditions;
                order.conditions.firedStopMicros = firedStopMicros;
            }
            books.enter(order);
            books.noteCarried(order);
            orders.add(order);
        }
        orders.sort(Order.BY_NUMBER);
        orders.forEach(books::index);
    }

    private void save(DataOutput out, Order order) throws IOException {
        out.writeInt(order.account().number());
        out.writeInt(order.series().number());
        saveId(out, order.login, order.idRef);
        out.writeLong(order.stopMicros());
        out.writeInt(order.display());
        out.writeInt(order.expireDay());
        for (long figure : new long[] {order.number, order.priceMicros, order.filledValueMicros}) {
            out.writeLong(figure);
        }
        for (int figure : new int[] {order.lots, order.filled, order.shown}) {
            out.writeInt(figure);
        }
        out.write(new byte[] {order.typeCode(), order.tifCode(), order.instructions, order.sideCode()});
        out.writeLong(order.firedStopMicros());
    }

    private Order loadOrder(DataInput in) throws IOException {
        Position position = positions.of(in.readInt(), in.readInt());
        int login = in.readInt();
        Text id = readId(in);
        Order order = books.blank(position, in.readLong(), in.readInt(), in.readInt());
        order.login = (char) login;

        order.number = in.readLong();
        order.priceMicros = in.readLong();
        order.filledValueMicros = in.readLong();
        order.lots = in.readInt();
        order.filled = in.readInt();
        order.shown = in.readInt();
        byte type = in.readByte();
        byte tif = in.readByte();
        byte instructions = in.readByte();
        order.terms(in.readByte(), type, tif, instructions);
        order.idRef = order.isQuote()
                ? books.idStore().putQuoteId(position, id)
                : books.idStore().add(login, id);
        return order;
    }

    private void saveId(DataOutput out, int login, int ref) throws IOException {
        out.writeInt(login);
        Text text = books.idStore().text(ref);
        out.writeByte(text.length());
        out.write(text.toBytes());
    }

    private Text readId(DataInput in) throws IOException {
        byte[] id = new byte[in.readUnsignedByte()];
        in.readFully(id);
        return loaded.copyOf(Buffers.wrap(id));
    }
}
