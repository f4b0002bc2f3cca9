package org.rueda.engine.trading.implied;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.Side;

/**
 * One way in which two books make a price for an order in a third. The three are the <i>members</i>: the combination,
 * and then its two legs.
 */
public final class Implication {
    public static final int COMBINATION = 0;
    public static final int MEMBERS = 3;

    /** The combination's place among those that imply. */
    final int index;

    final LinkedBook[] books;

    /** For each member, the side of its book that takes part. */
    private final Depth[] depths = new Depth[MEMBERS];

    private final int incoming;

    /** 1 if the incoming order buys, and -1 if it sells. */
    private final int sign;

    // The two resting members, and what each one's price counts for in the implied one.
    final Depth one;
    final Depth other;
    private final int oneFactor;
    private final int otherFactor;

    /** As last found. */
    long priceMicros;

    /** Links itself to the incoming member's book. */
    Implication(int index, LinkedBook[] books, Side combinationSide, int incoming) {
        this.index = index;
        this.books = books;
        this.incoming = incoming;
        // The legs' orders take the other side from the combination's. Prices balance when these signed ones add up to
        // 0.
        int[] signs = new int[MEMBERS];
        signs[COMBINATION] = combinationSide == Side.BUY ? 1 : -1;
        for (int member = 0; member < MEMBERS; member++) {
            if (member != COMBINATION) {
                signs[member] = -signs[COMBINATION]
                        * series(COMBINATION).legs().get(member - 1).ratio();
            }
            depths[member] = books[member].depths[signs[member] > 0 ? 0 : 1];
        }
        sign = signs[incoming];
        one = depths[(incoming + 1) % MEMBERS];
        other = depths[(incoming + 2) % MEMBERS];
        oneFactor = -sign * signs[(incoming + 1) % MEMBERS];
        otherFactor = -sign * signs[(incoming + 2) % MEMBERS];
        books[incoming].add(sign > 0 ? 0 : 1, this);
    }

    /** The member that the price is for. */
    public int incoming() {
        return incoming;
    }

    public Series series(int member) {
        return books[member].book.series();
    }

    public Depth depth(int member) {
        return depths[member];
    }

    /** The price at which a member would fill. */
    public long priceMicros(int member) {
        if (member == COMBINATION) {
            List<Series.Part> legs = series(COMBINATION).legs();
            return legs.get(0).ratio() * priceMicros(1) + legs.get(1).ratio() * priceMicros(2);
        }
        return member == incoming
                ? priceMicros
                : requireNonNull(depths[member].level()).priceMicros();
    }

    /** The lots that the next fill has for an incoming order that wants so many. */
    public int lots(long wanted) {
        return (int) Math.min(wanted, Math.min(one.shown(), other.shown()));
    }

    /** Whether the incoming order would trade with its own account. The legs' orders meet only the combination's. */
    public boolean meetsOwn(Order order) {
        return incoming == COMBINATION
                ? isOfOneAccount(order, one.first()) || isOfOneAccount(order, other.first())
                : isOfOneAccount(order, depths[COMBINATION].first());
    }

    /** If the two resting orders would trade with each other for one account, the side of the newer. */
    public @Nullable Depth clashing() {
        if (incoming == COMBINATION || !isOfOneAccount(one.first(), other.first())) {
            return null;
        }
        return one.first().number() > other.first().number() ? one : other;
    }

    /** The price before rounding, or {@link Micros#NONE} if a book is empty. */
    long exactMicros() {
        Level first = one.level();
        Level second = other.level();
        return first == null || second == null
                ? Micros.NONE
                : oneFactor * first.priceMicros() + otherFactor * second.priceMicros();
    }

    /** Whether an incoming order with that limit would take the price. */
    boolean isWithin(long micros, long limitMicros) {
        return micros != Micros.NONE && sign * micros <= sign * limitMicros;
    }

    /** A leg's price goes on its tick, to the resting combination's gain. */
    long rounded(long exactMicros) {
        long tick = incoming == COMBINATION ? 1 : series(incoming).terms().tickMicros();
        return -sign * Math.floorDiv(-sign * exactMicros, tick) * tick;
    }

    private static boolean isOfOneAccount(Order a, Order b) {
        return a.position().accountNumber() == b.position().accountNumber();
    }
}
