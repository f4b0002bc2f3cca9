package org.rueda.engine.trading.quote;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.QuoteEvents;
import org.rueda.engine.trading.book.QuoteTerms;
import org.rueda.engine.trading.book.Usage;
import org.rueda.engine.trading.entry.RiskChecks;
import org.rueda.engine.trading.entry.TermChecks;
import org.rueda.engine.trading.matching.Matcher;
import org.rueda.journal.record.MassQuoteDecoder;
import org.rueda.journal.record.QuoteDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;

/** Decides quotes and mass quotes. This is the order path: it allocates nothing. */
public final class QuoteEntry {
    public static final int MAX_ENTRIES = 1000;

    private static final String ENTRIES = "a mass quote has 1 to " + MAX_ENTRIES + " entries";

    private final Market market;
    private final Logins logins;
    private final Positions positions;
    private final Books books;
    private final QuoteEvents events;
    private final QuoteTerms quote;
    private final TermChecks terms;
    private final RiskChecks risk;
    private final Matcher matcher;
    private final Protections protections;
    private final EventLog log;
    private final Refusals refusals;

    public QuoteEntry(
            Market market,
            Logins logins,
            Positions positions,
            Books books,
            TermChecks terms,
            RiskChecks risk,
            Matcher matcher,
            Protections protections,
            Routes routes) {
        this.market = market;
        this.logins = logins;
        this.positions = positions;
        this.books = books;
        this.terms = terms;
        this.risk = risk;
        this.matcher = matcher;
        this.protections = protections;
        log = routes.log();
        refusals = new Refusals(log);
        events = new QuoteEvents(books, positions, logins, routes);
        quote = events.terms();
        routes.rawCommand(QuoteDecoder.TEMPLATE_ID, (bytes, at, textsAt) -> quote());
        routes.rawCommand(MassQuoteDecoder.TEMPLATE_ID, (bytes, at, textsAt) -> massQuote());
    }

    private void quote() {
        Account account = begin();
        if (account != null) {
            enter(account);
        }
    }

    private void massQuote() {
        if (quote.entries() == 0 || quote.entries() > MAX_ENTRIES) {
            refusals.refuse(Reason.INVALID, ENTRIES);
            return;
        }
        Account account = begin();
        for (int entry = 1; account != null && entry <= quote.entries(); entry++) {
            quote.moveTo(entry);
            int before = log.length();
            if (enter(account)) {
                protections.enforce();
            } else {
                refusals.narrowTo(entry, before);
            }
        }
    }

    /** The command's account, or null if the command is refused. */
    private @Nullable Account begin() {
        Account account = market.account(quote.account());
        if (account == null || !logins.reaches(account)) {
            refusals.refuse(Reason.UNKNOWN_ACCOUNT, quote.account().buffer());
            return null;
        }
        matcher.renewTrades();
        return terms.isId(quote.commandId()) ? account : null;
    }

    /** Takes the present entry, or refuses it and returns false. */
    private boolean enter(Account account) {
        Series series = market.series(quote.symbol());
        if (series == null) {
            return refusals.refuse(Reason.UNKNOWN_SERIES, quote.symbol().buffer());
        }
        Position position = positions.of(account, series);
        Book book = books.of(series);
        Order bid = books.own().quote(position, 0);
        Order offer = books.own().quote(position, 1);
        boolean newBid = quote.lots(0) != 0 && !quote.keepsPlace(bid);
        boolean newOffer = quote.lots(1) != 0 && !quote.keepsPlace(offer);
        if (!terms.isId(quote.id())
                || !isSound(book, position, 0, newBid)
                || !isSound(book, position, 1, newOffer)
                || !isUncrossed()) {
            return false;
        }
        // Pulling or reducing is allowed whatever the phase and the limits.
        if ((newBid || newOffer) && !mayAdd(position, bid, offer)) {
            return false;
        }
        boolean offerWaits = newBid && newOffer && matcher.wouldTrade(book, 0, quote.priceMicros(0), offer);
        events.quote(position, offerWaits ? Side.BUY : Side.NULL_VAL);
        if (newBid) {
            matcher.runWithinTrades(requireNonNull(books.own().quote(position, 0)), book);
        }
        if (offerWaits) {
            events.quote(position, Side.SELL);
        }
        if (newOffer) {
            matcher.runQuotedOffer(requireNonNull(books.own().quote(position, 1)), book);
        }
        return true;
    }

    private boolean isSound(Book book, Position position, int side, boolean isNew) {
        return isNew
                ? terms.takesQuote(book, position, side, quote.priceMicros(side), quote.lots(side))
                : quote.lots(side) == 0 || terms.isLots(book.series(), quote.lots(side));
    }

    private boolean isUncrossed() {
        return quote.lots(0) == 0
                || quote.lots(1) == 0
                || quote.priceMicros(0) < quote.priceMicros(1)
                || refusals.refuse(Reason.CROSSED_QUOTE, quote.priceMicros(1), quote.priceMicros(0));
    }

    private boolean mayAdd(Position position, @Nullable Order bid, @Nullable Order offer) {
        boolean addsOrder = (bid == null && quote.lots(0) != 0) || (offer == null && quote.lots(1) != 0);
        return risk.isAlive(position.account())
                && protections.allowQuote(position)
                && (!addsOrder || terms.allows(position.account(), Usage.Of.LIVE_ORDERS))
                && risk.allowQuote(position, bid, offer, quote);
    }
}
