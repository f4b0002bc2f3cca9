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
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.MassCancels;
import org.rueda.engine.trading.book.Matcher;
import org.rueda.engine.trading.book.OrderEntry;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.book.RiskChecks;
import org.rueda.engine.trading.book.TermChecks;
import org.rueda.engine.trading.combination.LegPricer;
import org.rueda.engine.trading.price.Prices;

/** The order books, and the rules that work on them, put together. */
final class Trading {
    final Books books;
    final TermChecks terms;
    final OrderEntry orders;
    final MassCancels massCancels;

    /** @param engine has its market, positions, prices and limits by now */
    Trading(Engine engine, Booking booking, Warnings warnings, Routes routes) {
        Market market = engine.market();
        Timetable timetable = engine.timetable();
        Logins logins = engine.logins();
        Positions positions = engine.positions();
        Prices prices = engine.prices();
        Controls controls = engine.controls();
        Refusals refusals = new Refusals(routes.log());
        books = new Books(market, positions, prices, routes);
        OrderEvents events = new OrderEvents(books, positions, routes);
        LegPricer legPricer = new LegPricer(market, prices, positions);
        terms = new TermChecks(market, timetable, controls, books, engine.tape(), refusals, routes);
        RiskChecks risk =
                new RiskChecks(market, timetable, positions, prices, controls, engine.quotas(), legPricer, refusals);
        Matcher matcher = new Matcher(market, timetable, positions, events, booking, legPricer);
        orders = new OrderEntry(market, logins, positions, books, events, terms, risk, matcher, refusals, routes);
        massCancels = new MassCancels(
                market, timetable, logins, positions, books, controls, events, terms, risk, matcher, warnings, routes);
    }
}
