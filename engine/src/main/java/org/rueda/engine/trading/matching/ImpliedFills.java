package org.rueda.engine.trading.matching;

import java.util.ArrayDeque;
import java.util.Deque;
import org.agrona.collections.LongArrayQueue;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.implied.Implication;
import org.rueda.engine.trading.implied.ImpliedPrices;

/**
 * Books the fills at implied prices, and keeps the official prices that they reach until those books' stops can run.
 */
final class ImpliedFills {
    /** Each leg is a trade. */
    static final int TRADES = 2;

    private final ImpliedPrices implied;
    private final Positions positions;
    private final OrderEvents events;
    private final Clearing clearing;
    private final Qualification qualification;

    // The fill in hand, by member.
    private final Order[] orders = new Order[Implication.MEMBERS];
    private final long[] pricesMicros = new long[Implication.MEMBERS];
    private final boolean[] qualified = new boolean[Implication.MEMBERS];

    // The other books that have stops, each with an official price that it has had since they last ran.
    private final Deque<Book> movedBooks = new ArrayDeque<>();
    private final LongArrayQueue movedMicros = new LongArrayQueue();

    ImpliedFills(
            ImpliedPrices implied,
            Positions positions,
            OrderEvents events,
            Clearing clearing,
            Qualification qualification) {
        this.implied = implied;
        this.positions = positions;
        this.events = events;
        this.clearing = clearing;
        this.qualification = qualification;
    }

    /** Whose share of the day's trades the next fill counts for: the first member to fill all that it shows. */
    static Order payer(Order order, Implication implication) {
        int lots = implication.lots(order.remaining());
        int member = 0;
        while (member(order, implication, member).shown() > lots) {
            member++;
        }
        return member(order, implication, member);
    }

    /** @param stops those of the order's own book */
    void fill(Order order, Implication implication, Stops stops) {
        int lots = implication.lots(order.remaining());
        int incoming = implication.incoming();
        for (int member = 0; member < Implication.MEMBERS; member++) {
            orders[member] = member(order, implication, member);
            pricesMicros[member] = implication.priceMicros(member);
            qualified[member] = member == Implication.COMBINATION
                    || qualification.isEnough(
                            implication.series(member),
                            pricesMicros[member],
                            implied.countFill(implication, member, lots));
        }
        Order combination = orders[Implication.COMBINATION];
        events.matchImplied(
                combination, pricesMicros[Implication.COMBINATION], lots, incoming == Implication.COMBINATION);
        for (int member = 1; member < Implication.MEMBERS; member++) {
            Order outright = orders[member];
            Position other = positions.of(combination.account(), outright.series());
            events.matchLeg(combination, outright, pricesMicros[member], lots, qualified[member], member == incoming);
            clearing.outright(
                    outright.buys() ? outright.position() : other,
                    outright.buys() ? other : outright.position(),
                    pricesMicros[member],
                    lots,
                    qualified[member]);
        }
        for (int member = 0; member < Implication.MEMBERS; member++) {
            Book book = orders[member].book();
            if (orders[member].shown() == 0 && orders[member].remaining() > 0) {
                events.refill(orders[member]);
            }
            if (qualified[member] && member == incoming) {
                stops.notice(pricesMicros[member]);
            } else if (qualified[member]
                    && (book.buyStops().best() != null || book.sellStops().best() != null)) {
                movedBooks.add(book);
                movedMicros.addLong(pricesMicros[member]);
            }
        }
    }

    /** The next other book whose official price has moved, with that price told to its stops. Null if there is none. */
    @Nullable
    Book nextMoved(Stops stops) {
        Book book = movedBooks.poll();
        if (book != null) {
            stops.begin();
            stops.notice(movedMicros.pollLong());
        }
        return book;
    }

    private static Order member(Order order, Implication implication, int member) {
        return member == implication.incoming()
                ? order
                : implication.depth(member).first();
    }
}
