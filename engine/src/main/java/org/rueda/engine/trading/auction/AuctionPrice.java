package org.rueda.engine.trading.auction;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Level;

/**
 * The price at which a call would uncross now, by Xetra's rules: the most lots, then the least surplus, then the side
 * that has the surplus, then the reference.
 *
 * <p>Demand less supply only falls as the price rises, so the best prices lie where it changes sign. Two binary
 * searches over the book's totals find that place, whatever the number of orders, levels or ticks.
 *
 * @param surplus demand less supply
 */
public record AuctionPrice(long priceMicros, long lots, long surplus) {
    /** Null if nothing would trade. The reference may be {@link Micros#NONE}. */
    public static @Nullable AuctionPrice of(Book book, long referenceMicros) {
        long unit = book.offers()
                .commonUnit(book.bids().commonUnit(book.series().terms().tickMicros()));
        long reference =
                referenceMicros == Micros.NONE ? Micros.NONE : Math.max(1, (referenceMicros + (unit - 1) / 2) / unit);
        long lowest = reference == Micros.NONE ? Long.MAX_VALUE : reference;
        long highest = reference;
        for (Level end : Arrays.asList(
                book.bids().best(),
                book.bids().worst(),
                book.offers().best(),
                book.offers().worst())) {
            if (end != null) {
                lowest = Math.min(lowest, end.priceMicros() / unit);
                highest = Math.max(highest, end.priceMicros() / unit);
            }
        }
        if (lowest > highest) {
            return null;
        }
        // From one up to the other, in ticks, demand equals supply.
        long balanced = firstWithSurplusUnder(1, book, unit, lowest, highest);
        long oversupplied = firstWithSurplusUnder(0, book, unit, balanced, highest);
        AuctionPrice found;
        if (balanced < oversupplied) {
            found = at(book, unit * nearest(reference, balanced, oversupplied - 1));
        } else if (balanced == lowest || balanced > highest) {
            found = at(book, unit * Math.min(balanced, highest));
        } else {
            AuctionPrice below = at(book, unit * (balanced - 1));
            AuctionPrice above = at(book, unit * balanced);
            int order = below.lots != above.lots
                    ? Long.compare(below.lots, above.lots)
                    : Long.compare(-above.surplus, below.surplus);
            found = order > 0 || (order == 0 && nearest(reference, balanced - 1, balanced) < balanced) ? below : above;
        }
        return found.lots == 0 ? null : found;
    }

    private static long nearest(long reference, long low, long high) {
        return reference == Micros.NONE ? (low + high) / 2 : Math.max(low, Math.min(high, reference));
    }

    /** One past the highest tick if there is none. */
    private static long firstWithSurplusUnder(long bound, Book book, long unit, long lowest, long highest) {
        long low = lowest;
        long high = highest + 1;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (lots(book, 0, unit * middle) - lots(book, 1, unit * middle) < bound) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private static AuctionPrice at(Book book, long priceMicros) {
        long demand = lots(book, 0, priceMicros);
        long supply = lots(book, 1, priceMicros);
        return new AuctionPrice(priceMicros, Math.min(demand, supply), demand - supply);
    }

    private static long lots(Book book, int side, long priceMicros) {
        Level atMarket = book.atMarket(side);
        return book.against(1 - side).lotsWithin(priceMicros) + (atMarket == null ? 0 : atMarket.allLots());
    }
}
