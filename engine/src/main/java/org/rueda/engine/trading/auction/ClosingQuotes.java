package org.rueda.engine.trading.auction;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.price.BestQuote;
import org.rueda.journal.record.ClosingQuotedEncoder;

/**
 * Journals each series' best bid and offer as it stops trading, since its orders are gone when the closes are fixed.
 */
public final class ClosingQuotes {

    private final Market market;
    private final Books books;
    private final EventLog log;

    public ClosingQuotes(Market market, Books books, EventLog log) {
        this.market = market;
        this.books = books;
        this.log = log;
    }

    /** Null unless the series has both, and they don't cross, as they may in a call. */
    public @Nullable BestQuote standing(Series series) {
        Level bid = books.of(series).bids().best();
        Level offer = books.of(series).offers().best();
        return bid == null || offer == null || bid.priceMicros() >= offer.priceMicros()
                ? null
                : new BestQuote(bid.priceMicros(), bid.allLots(), offer.priceMicros(), offer.allLots());
    }

    /** A series that closed earlier keeps the quote that it had then. */
    public void note(Predicate<Series> closing) {
        if (!market.settings().model().setsCloses()) {
            return;
        }
        for (Series series : market.liveSeries()) {
            BestQuote quote = !series.isCombination() && closing.test(series) ? standing(series) : null;
            if (quote != null && books.of(series).prices().closingQuote() == null) {
                log.emit(log.begin(new ClosingQuotedEncoder())
                        .series(series.number())
                        .bid(quote.bidMicros())
                        .bidLots(quote.bidLots())
                        .offer(quote.offerMicros())
                        .offerLots(quote.offerLots()));
            }
        }
    }
}
