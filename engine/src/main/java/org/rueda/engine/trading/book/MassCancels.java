package org.rueda.engine.trading.book;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.rueda.engine.market.Warnings;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.journal.record.CancelAllDecoder;
import org.rueda.journal.record.DisconnectDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.ResumeDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;
import org.rueda.journal.record.Warning;
import org.rueda.journal.record.YesNo;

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

    public MassCancels(
            Market market,
            Timetable timetable,
            Logins logins,
            Positions positions,
            Books books,
            Controls controls,
            OrderEvents events,
            TermChecks terms,
            RiskChecks risk,
            Matcher matcher,
            Warnings warnings,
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
        // The day's first price may have reached a stop while its series was halted.
        routes.command(new ResumeDecoder(), Routes.Access.OPERATOR, command -> {
            warnings.accept(YesNo.NO, Warning.STILL_HALTED, controls.check(command));
            runStops();
        });
        routes.command(new CancelAllDecoder(), Routes.Access.AGENT, this::cancelAll);
        routes.command(
                new DisconnectDecoder(),
                Routes.Access.AGENT,
                command -> end(
                        sendersOrders(),
                        order -> order.login == logins.sender()
                                && order.tif() == TimeInForce.DAY
                                && (order.instructions & Order.CANCEL_ON_DISCONNECT) != 0,
                        EndReason.DISCONNECTED));
    }

    public void endAll(Account account, EndReason reason) {
        end(books.orders(account), order -> true, reason);
    }

    /** Ends the orders in these series, and in the combinations that they are legs of. */
    public void endAll(Predicate<Series> series, EndReason reason) {
        for (Series live : market.liveSeries()) {
            if (series.test(live)
                    || live.legs().stream().map(Series.Part::series).anyMatch(series)) {
                end(books.of(live).orders(), order -> true, reason);
            }
        }
    }

    /**
     * Leaves only closing orders where the last day allows no others, then runs the stops that the close has reached.
     */
    public void atOpen() {
        endAll(series -> series.lastTradingDay() < timetable.today(), EndReason.EXPIRED);
        if (market.settings().closingOnly()) {
            Map<Position, Long> closing = new HashMap<>();
            end(books.orders(), order -> !keepsClosing(order, closing), EndReason.CLOSING_ONLY);
        }
        runStops();
    }

    private void runStops() {
        matcher.renewTrades();
        market.liveSeries().stream().filter(terms::trades).forEach(series -> matcher.runStops(books.of(series)));
    }

    public void atLastDayClose() {
        endAll(series -> series.isOption() && timetable.isLastDay(series), EndReason.EXPIRED);
    }

    public void atClose() {
        int next = market.calendar().tradingDayAfter(timetable.today());
        end(
                books.orders(),
                order -> timetable.isLastDay(order.series())
                        || (order.tif() == TimeInForce.GTD ? order.expireDay() < next : order.tif() != TimeInForce.GTC),
                EndReason.EXPIRED);
    }

    /** Whether the order, with the older ones kept so far, only closes. If so it is counted among them. */
    private boolean keepsClosing(Order order, Map<Position, Long> closing) {
        Series series = order.series();
        Map<Position, Long> added = new HashMap<>();
        for (Series.Part part : series.isCombination() ? series.legs() : List.of(new Series.Part(series, 1))) {
            if (risk.isClosingOnly(part.series())) {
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
        Kind kind = command.kind();
        Series series = symbol.isEmpty() ? null : market.requireSeries(symbol);
        end(
                account.isEmpty() ? sendersOrders() : books.orders(logins.requireAccount(account)),
                order -> (series == null || order.series().equals(series))
                        && (kind == Kind.NULL_VAL || order.series().kind() == kind),
                EndReason.MASS_CANCELLED);
    }

    private List<Order> sendersOrders() {
        Agent agent = logins.agent();
        return agent == null
                ? books.orders()
                : agent.accounts().stream()
                        .flatMap(a -> books.orders(a).stream())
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
