package org.rueda.engine.trading.book;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** A live order. The object is used again once the order ends, so keep no reference to it across commands. */
public final class Order extends Link {
    public static final Comparator<Order> BY_NUMBER = Comparator.comparingLong(Order::number);

    public static final int NO_DATE = NewOrderDecoder.expireDateNullValue();

    public static final int POST_ONLY = 4;

    static final int CANCEL_ON_DISCONNECT = 2;

    long number;
    long priceMicros;
    long filledValueMicros;
    int lots;
    int filled;
    int shown;

    char login;
    int idRef;

    /** Side, type and time in force, in one, three and four bits. One more byte would cost eight. */
    private byte terms;
    /** The schema's set, whole. */
    byte instructions;

    Book book;
    Position position;
    Conditions conditions = Conditions.NONE;

    /** Where it rests or waits for its stop. Null while it is only passing through. */
    @Nullable
    Level level;

    // The links of LiveOrders' tables, kept here so that those tables allocate nothing.
    @Nullable
    Order nextByNumber;

    @Nullable
    Order nextById;

    @Nullable
    Order olderInPosition;

    @Nullable
    Order newerInPosition;

    Order(Book book, Position position) {
        this.book = book;
        this.position = position;
    }

    public long number() {
        return number;
    }

    /** The limit, or {@link Micros#NONE} for a market or stop order. */
    public long priceMicros() {
        return priceMicros;
    }

    /** The stop that it still waits for, or {@link Micros#NONE}. */
    public long stopMicros() {
        return conditions.stopMicros;
    }

    /** The sum of price times lots over its fills. */
    public long filledValueMicros() {
        return filledValueMicros;
    }

    public int lots() {
        return lots;
    }

    public int filled() {
        return filled;
    }

    public int remaining() {
        return lots - filled;
    }

    /** The lots that the book shows, which are fewer than those remaining only for an iceberg. */
    public int shown() {
        return shown;
    }

    public int display() {
        return conditions.display;
    }

    /** The last day of a gtd order. */
    public int expireDay() {
        return conditions.expireDay;
    }

    public int login() {
        return login;
    }

    public Side side() {
        return buys() ? Side.BUY : Side.SELL;
    }

    public OrderType type() {
        return OrderType.get(typeCode());
    }

    public TimeInForce tif() {
        return TimeInForce.get(tifCode());
    }

    public Account account() {
        return position.account();
    }

    public Series series() {
        return book.series;
    }

    public Position position() {
        return position;
    }

    public Book book() {
        return book;
    }

    /** The stop that set it off, or {@link Micros#NONE}. */
    public long firedStopMicros() {
        return conditions.firedStopMicros;
    }

    /** Whether another order in this series is of the same account. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isOwn(Order other) {
        return position == other.position;
    }

    /** Whether it is a side of a quote. */
    public boolean isQuote() {
        return typeCode() == OrderType.QUOTE.value();
    }

    public boolean cancelsOnDisconnect() {
        return (instructions & CANCEL_ON_DISCONNECT) != 0;
    }

    /** Whether it was entered with all of these, as the schema's set has them. */
    public boolean hasInstructions(byte set) {
        return (set & ~instructions) == 0;
    }

    /** The next older order of its account in this series and on this side. */
    public @Nullable Order older() {
        return olderInPosition;
    }

    /** Fills in an order from {@link Books#blank}. */
    public void describe(int sender, Side side, OrderType type, TimeInForce tif, byte flags, long price, int total) {
        login = (char) sender;
        terms(side.value(), type.value(), tif.value(), flags);
        priceMicros = price;
        lots = total;
    }

    /** The next order in its queue. */
    public @Nullable Order behind() {
        return behind instanceof Order next ? next : null;
    }

    void terms(int side, int type, int tif, byte flags) {
        terms = (byte) (side | (type << 1) | (tif << 4));
        instructions = flags;
    }

    /** 0 to buy and 1 to sell, as in the journal. It indexes and signs, since a branch on it can't be predicted. */
    public byte sideCode() {
        return (byte) (terms & 1);
    }

    byte typeCode() {
        return (byte) ((terms >> 1) & 7);
    }

    byte tifCode() {
        return (byte) ((terms >> 4) & 15);
    }

    public boolean buys() {
        return sideCode() == 0;
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean isPlain() {
        return conditions == Conditions.NONE;
    }

    public boolean isWaiting() {
        return conditions.stopMicros != Micros.NONE;
    }

    /** Whether what it can't trade at once stays in the book. */
    public boolean rests() {
        return priceMicros != Micros.NONE && !isImmediate();
    }

    public boolean isImmediate() {
        return tifCode() == TimeInForce.IOC.value() || tifCode() == TimeInForce.FOK.value();
    }

    public boolean isPostOnly() {
        return (instructions & POST_ONLY) != 0;
    }

    /** The price that its working lots count at: its limit, else its stop. */
    public long valuedMicros() {
        return priceMicros == Micros.NONE ? stopMicros() : priceMicros;
    }

    public boolean accepts(long price) {
        return priceMicros == Micros.NONE || (priceMicros - price) * (1 - 2 * sideCode()) >= 0;
    }

    /** The lots that it shows when it takes a new place. */
    int fullShow() {
        return display() == 0 ? remaining() : Math.min(display(), remaining());
    }
}
