package org.rueda.engine.trading.implied;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.book.Books;
import org.rueda.journal.record.SeriesExpiredDecoder;
import org.rueda.journal.record.Side;

/** Which books imply prices for which. It follows the listings, and is neither journaled nor saved. */
final class Links {
    /** Bounds what an order has to look at. A combination that is listed past it trades in its own book alone. */
    static final int MAX_PER_LEG = 128;

    private final Market market;
    private final Books books;

    private @Nullable LinkedBook[] bySeries = {};

    /** For each combination, by its side and then by the incoming member. */
    private final List<Implication[][]> combinations = new ArrayList<>();

    /** The number of the first series that has not been looked at. */
    private int linkedUpTo;

    Links(Market market, Books books, Routes routes) {
        this.market = market;
        this.books = books;
        routes.event(new SeriesExpiredDecoder(), event -> {
            if (event.series() < bySeries.length && bySeries[event.series()] != null) {
                bySeries = new LinkedBook[0];
                combinations.clear();
                linkedUpTo = 0;
            }
        });
    }

    @Nullable
    LinkedBook of(Series series) {
        if (linkedUpTo != market.nextSeriesNumber()) {
            catchUp();
        }
        return series.number() < bySeries.length ? bySeries[series.number()] : null;
    }

    int size() {
        catchUp();
        return combinations.size();
    }

    Implication[][] get(int index) {
        return combinations.get(index);
    }

    private void catchUp() {
        for (; linkedUpTo < market.nextSeriesNumber(); linkedUpTo++) {
            if (market.hasSeries(linkedUpTo) && implies(market.series(linkedUpTo))) {
                link(market.series(linkedUpTo));
            }
        }
    }

    private boolean implies(Series series) {
        return !series.isExpired()
                && series.legs().size() == 2
                && series.legs().stream()
                        .allMatch(leg -> leg.size() == 1
                                && !leg.series().isExpired()
                                && linked(leg.series()).implications[0].length < MAX_PER_LEG);
    }

    private void link(Series combination) {
        LinkedBook[] members = {
            linked(combination),
            linked(combination.legs().get(0).series()),
            linked(combination.legs().get(1).series())
        };
        Implication[][] bySide = new Implication[2][Implication.MEMBERS];
        for (Side side : List.of(Side.BUY, Side.SELL)) {
            Arrays.setAll(bySide[side.value()], member -> new Implication(combinations.size(), members, side, member));
        }
        combinations.add(bySide);
    }

    private LinkedBook linked(Series series) {
        if (series.number() >= bySeries.length) {
            bySeries = Arrays.copyOf(bySeries, 2 * series.number() + 1);
        }
        LinkedBook linked = bySeries[series.number()];
        if (linked == null) {
            linked = new LinkedBook(books.of(series));
            bySeries[series.number()] = linked;
        }
        return linked;
    }
}
