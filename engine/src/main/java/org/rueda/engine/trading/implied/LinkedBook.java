package org.rueda.engine.trading.implied;

import java.util.Arrays;
import org.rueda.engine.trading.book.Book;

/** A book that has implied prices. Nothing here is the market's state: it is derived, or lasts for one order. */
final class LinkedBook {
    final Book book;

    /** By the side code of the orders in it. */
    final Depth[] depths;

    /** By the side code of an incoming order, and then in the order of the combinations' listing. */
    final Implication[][] implications = {{}, {}};

    /** The order for which the figures below were taken, as {@link ImpliedPrices} counts them. */
    long turn;

    /** What the interruption's width is measured from, as it was when that order came. */
    long referenceMicros;

    // The price of that order's latest implied fills here, and their lots.
    long filledMicros;
    long filledLots;

    LinkedBook(Book book) {
        this.book = book;
        depths = new Depth[] {new Depth(book.bids()), new Depth(book.offers())};
    }

    void add(int side, Implication implication) {
        implications[side] = Arrays.copyOf(implications[side], implications[side].length + 1);
        implications[side][implications[side].length - 1] = implication;
    }
}
