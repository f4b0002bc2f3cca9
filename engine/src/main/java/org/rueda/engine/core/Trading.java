package org.rueda.engine.core;

import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.clearing.trade.Booking;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.trading.auction.TradingDay;
import org.rueda.engine.trading.auction.Uncrossing;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.BooksSnapshot;
import org.rueda.engine.trading.book.Capacity;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.combination.LegPricer;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.engine.trading.entry.OrderChanges;
import org.rueda.engine.trading.entry.OrderEntry;
import org.rueda.engine.trading.entry.RiskChecks;
import org.rueda.engine.trading.entry.TermChecks;
import org.rueda.engine.trading.entry.Waiting;
import org.rueda.engine.trading.implied.ImpliedPrices;
import org.rueda.engine.trading.matching.Matcher;
import org.rueda.engine.trading.matching.Qualification;
import org.rueda.engine.trading.negotiated.Negotiations;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Bands;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.quote.Protections;
import org.rueda.engine.trading.quote.QuoteEntry;

/** The order books, and the rules that work on them, put together. */
final class Trading {
    final Books books;
    final TermChecks terms;
    final RiskChecks risk;
    final OrderEntry orders;
    final MassCancels massCancels;
    final Uncrossing uncrossing;
    final TradingDay day;
    final Negotiations negotiations;
    final Protections protections;
    final ImpliedPrices implied;
    private final OrderChanges changes;
    private final Matcher matcher;
    private final Timetable timetable;
    private final Logins logins;

    /** @param engine has its market, positions, prices, phases and limits by now */
    @SuppressWarnings("CheckReturnValue") // A rule enters itself in the routes, and is not needed again.
    Trading(Engine engine, Books books, Booking booking, Warnings warnings, SnapshotFormat snapshot, Routes routes) {
        Market market = engine.market();
        timetable = engine.timetable();
        logins = engine.logins();
        Positions positions = engine.positions();
        Prices prices = engine.prices();
        Controls controls = engine.controls();
        Phases phases = engine.phases();
        Bands bands = engine.bands();
        Refusals refusals = new Refusals(routes.log());

        this.books = books;
        snapshot.add("books", new BooksSnapshot(market, positions, books));
        snapshot.add("usage", books.usage());
        OrderEvents events = new OrderEvents(books, positions, booking::beginImplied, routes);
        implied = new ImpliedPrices(market, phases, bands, books, routes);
        LegPricer legPricer = new LegPricer(market, prices, positions);
        Capacity capacity = new Capacity(market, books, engine.tape(), refusals);
        terms = new TermChecks(market, timetable, phases, bands, books, capacity, implied, refusals, routes);
        risk = new RiskChecks(
                market,
                timetable,
                positions,
                prices,
                controls,
                engine.restrictions(),
                engine.preTrade(),
                legPricer,
                refusals);
        matcher = new Matcher(
                market,
                timetable,
                positions,
                phases,
                bands,
                books,
                capacity,
                events,
                booking,
                legPricer,
                implied,
                engine.preTrade());
        orders = new OrderEntry(market, logins, positions, books, events, terms, risk, matcher, refusals, routes);
        changes = new OrderChanges(market, logins, books, events, terms, risk, matcher, routes);
        massCancels =
                new MassCancels(market, timetable, logins, positions, books, events, terms, risk, matcher, routes);
        uncrossing = new Uncrossing(
                phases, bands, books, events, new Qualification(market, timetable), booking, routes.log());
        day = new TradingDay(market, timetable, phases, books, uncrossing, massCancels, controls, warnings, routes);
        negotiations = snapshot.add(
                "negotiations",
                new Negotiations(market, logins, positions, books, terms, risk, engine.preTrade(), booking, routes));
        include(negotiations);
        protections = snapshot.add(
                "protections", new Protections(market, timetable, logins, positions, books, events, routes));
        new QuoteEntry(market, logins, positions, books, terms, risk, matcher, protections, routes);
    }

    /** What follows any command. A protection's cancels may in turn uncover an implied price. */
    void finishCommand() {
        do {
            if (implied.isOn() && isSettled()) {
                matcher.uncrossImplied();
            }
        } while (protections.enforce());
    }

    /** Whether the market is open with no change of phase due. The market folder's commands come before due steps. */
    private boolean isSettled() {
        return timetable.isOpen()
                && timetable.phaseDueNanos() > timetable.nowNanos()
                && !(logins.sender() == Logins.FOLDER && timetable.isStepDue());
    }

    /** Has requests that wait under an id be cancelled and ended as orders are. */
    void include(Waiting waiting) {
        changes.alsoCancel(waiting);
        massCancels.alsoEnd(waiting);
    }
}
