package org.rueda.engine.trading.entry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.matching.Matcher;
import org.rueda.journal.record.CancelAllDecoder;
import org.rueda.journal.record.CancelQuotesDecoder;
import org.rueda.journal.record.DisconnectDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

/** Cancels many orders at once: on a mass cancel, a disconnect, or a step of the timetable. */
public final class MassCancels {
    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    private final Positions positions;
    private final Books books;
    private final OrderEvents events;
    private final TermChecks terms;
    private final RiskChecks risk;
    private final Matcher matcher;
    private final List<Waiting> others = new ArrayList<>();

    public MassCancels(
            Market market,
            Timetable timetable,
            Logins logins,
            Positions positions,
            Books books,
            OrderEvents events,
            TermChecks terms,
            RiskChecks risk,
            Matcher matcher,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.positions = positions;
        this.books = books;
        this.events = events;
        this.terms = terms;
        this.risk = risk;
        this.matcher = matcher;

        routes.command(new CancelAllDecoder(), Routes.Access.AGENT, this::cancelAll);
        routes.command(new CancelQuotesDecoder(), Routes.Access.AGENT, this::cancelQuotes);
        routes.command(
                new DisconnectDecoder(),
                Routes.Access.AGENT,
                command -> end(books.own().endingOnDisconnect(logins.sender()), order -> true, EndReason.DISCONNECTED));
    }

    /** Has those requests end along with their series' orders. */
    public void alsoEnd(Waiting waiting) {
        others.add(waiting);
    }

    public void endAll(Account account, EndReason reason) {
        end(books.orders(account), order -> true, reason);
    }

    /** Ends the account's orders that would open a position. Of those that would close one, the oldest stay. */
    public void endOpening(Account account) {
        Map<Position, Long> closing = new HashMap<>();
        end(books.orders(account), order -> !keepsClosing(order, any -> true, closing), EndReason.REDUCE_ONLY);
    }

    /** Ends an agent's orders, account by account. */
    public void endAll(Agent agent, EndReason reason) {
        List<Order> orders = books.own().of(agent, series -> true);
        orders.sort(Comparator.comparingInt(order -> order.position().accountNumber()));
        end(orders, order -> true, reason);
    }

    /** Ends the orders in these series, and in the combinations that they are legs of. */
    public void endAll(Predicate<Series> series, EndReason reason) {
        endIn(series, order -> true, reason);
    }

    private void endIn(Predicate<Series> series, Predicate<Order> which, EndReason reason) {
        for (Series live : market.liveSeries()) {
            if (series.test(live)
                    || live.legs().stream().map(Series.Part::series).anyMatch(series)) {
                end(books.of(live).orders(), which, reason);
            }
        }
        others.forEach(waiting -> waiting.endIn(series, reason));
    }

    /**
     * Leaves only closing orders where the last day allows no others.
     */
    public void atOpen() {
        endAll(series -> series.lastTradingDay() < timetable.today(), EndReason.EXPIRED);
        if (market.settings().closingOnly()) {
            Map<Position, Long> closing = new HashMap<>();
            end(books.orders(), order -> !keepsClosing(order, risk::isClosingOnly, closing), EndReason.CLOSING_ONLY);
        }
    }

    /** Runs the stops that each open series' official price has reached. */
    public void runStops() {
        matcher.renewTrades();
        for (Series series : market.liveSeries()) {
            if (terms.trades(series)) {
                matcher.runStops(books.of(series));
            }
        }
    }

    public void atLastDayClose() {
        endAll(series -> series.isOption() && timetable.isLastDay(series), EndReason.EXPIRED);
    }

    public void atClose() {
        end(books.orders(), endsToday(), EndReason.EXPIRED);
        others.forEach(waiting -> waiting.endIn(series -> true, EndReason.EXPIRED));
    }

    /** For series that close at an hour of their own. */
    public void atClose(Predicate<Series> series) {
        endIn(series, endsToday(), EndReason.EXPIRED);
    }

    private Predicate<Order> endsToday() {
        int next = market.calendar().tradingDayAfter(timetable.today());
        return order -> timetable.isLastDay(order.series())
                || (order.tif() == TimeInForce.GTD ? order.expireDay() < next : order.tif() != TimeInForce.GTC);
    }

    /** Whether the order, with the older ones kept so far, only closes. If so it is counted among them. */
    private boolean keepsClosing(Order order, Predicate<Series> mustClose, Map<Position, Long> closing) {
        Series series = order.series();
        Map<Position, Long> added = new HashMap<>();
        for (Series.Part part : series.isCombination() ? series.legs() : List.of(new Series.Part(series, 1))) {
            if (mustClose.test(part.series())) {
                Position position = positions.of(order.account(), part.series());
                long lots = closing.getOrDefault(position, 0L) + order.remaining() * part.size();
                if (lots > (part.side(order.side()) == Side.BUY ? position.written() : position.held())) {
                    return false;
                }
                added.put(position, lots);
            }
        }
        closing.putAll(added);
        return true;
    }

    private void cancelAll(CancelAllDecoder command) {
        command.skipId();
        String account = command.account();
        String symbol = command.symbol();
        String on = command.underlying();
        Kind kind = command.kind();
        Predicate<Series> which = named(symbol, on).and(each -> kind == Kind.NULL_VAL || each.kind() == kind);
        end(sendersOrders(account, which), order -> true, EndReason.MASS_CANCELLED);
    }

    private void cancelQuotes(CancelQuotesDecoder command) {
        command.skipId();
        String account = command.account();
        String symbol = command.symbol();
        end(sendersOrders(account, named(symbol, command.underlying())), Order::isQuote, EndReason.MASS_CANCELLED);
    }

    /** The series that fit a symbol and an underlying, either of which may be empty. */
    private Predicate<Series> named(String symbol, String on) {
        Series series = symbol.isEmpty() ? null : market.requireSeries(symbol);
        Predicate<Series> isOn = on.isEmpty() ? any -> true : writtenOn(on);
        return isOn.and(each -> series == null || each.equals(series));
    }

    /** The series on an underlying, or the options on a future, with the combinations that they are legs of. */
    private Predicate<Series> writtenOn(String symbol) {
        Series future = market.underlying(symbol) == null ? market.series(symbol) : null;
        Underlying underlying =
                future != null && future.kind() == Kind.FUTURE ? null : market.requireUnderlying(symbol);
        Predicate<Series> isOn = each -> underlying == null
                ? Objects.equals(future, each.family().future())
                : each.underlying().equals(underlying);
        return isOn.or(each -> each.legs().stream().map(Series.Part::series).anyMatch(isOn));
    }

    private List<Order> sendersOrders(String account, Predicate<Series> which) {
        if (!account.isEmpty()) {
            return books.own().of(positions.of(logins.requireAccount(account), which));
        }
        Agent sender = logins.agent();
        return (sender == null ? market.agents() : List.of(sender))
                .stream()
                        .flatMap(agent -> books.own().of(agent, which).stream())
                        .sorted(Order.BY_NUMBER)
                        .toList();
    }

    private void end(List<Order> orders, Predicate<Order> which, EndReason reason) {
        for (Order order : orders) {
            if (which.test(order)) {
                events.end(order, reason);
            }
        }
    }
}
