package org.rueda.engine.clearing.intervention;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.rueda.engine.clearing.exercise.Delivery;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.clearing.trade.Booking;
import org.rueda.engine.clearing.trade.Undistributed;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ForceCloseDecoder;
import org.rueda.journal.record.ForceExerciseDecoder;
import org.rueda.journal.record.Reason;

/** Merval 3512 §3.3.4, Rosario 670 III.3.d and 759 §13.1: closes or exercises positions in the order of trading. */
public final class ForcedCloses {
    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final MassCancels massCancels;
    private final Undistributed undistributed;
    private final Booking booking;
    private final Delivery delivery;

    public ForcedCloses(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            MassCancels massCancels,
            Undistributed undistributed,
            Booking booking,
            Delivery delivery,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.massCancels = massCancels;
        this.undistributed = undistributed;
        this.booking = booking;
        this.delivery = delivery;
        routes.command(new ForceCloseDecoder(), Routes.Access.OPERATOR, this::close);
        routes.command(new ForceExerciseDecoder(), Routes.Access.OPERATOR, this::exercise);
    }

    private void close(ForceCloseDecoder command) {
        command.skipId();
        String name = command.account();
        Series series = market.requireSeries(command.symbol());
        Position only = name.isEmpty() ? null : positions.of(market.requireAccount(name), series);
        long price = command.price() == Micros.NONE ? prices.of(series).current() : command.price();
        Prices.checkPrice(price);
        Refusal.expect(only == null || !only.account().isUndistributed(), "name the agent's own account instead");
        long open = only == null ? positions.openInterest(series) : Math.abs(only.lots());
        checkLots(command.lots(), open);
        Refusal.unless(series.family().fits(price, Math.min(open, command.lots())), Reason.AMOUNT_TOO_LARGE, "");
        prepare(series);
        Deque<Position> holders =
                byAge(series, p -> p.lots() > 0 && (only == null || only.lots() < 0 || p.equals(only)));
        Deque<Position> writers =
                byAge(series, p -> p.lots() < 0 && (only == null || only.lots() > 0 || p.equals(only)));
        long left = Math.min(command.lots(), open);
        while (left > 0 && !holders.isEmpty() && !writers.isEmpty()) {
            Position holder = holders.element();
            Position writer = writers.element();
            long lots = Math.min(Math.min(left, Series.MAX_LOTS), Math.min(holder.held(), writer.written()));
            booking.forced(writer, holder, price, (int) lots);
            left -= lots;
            for (Deque<Position> side : List.of(holders, writers)) {
                if (side.element().lots() == 0) {
                    side.remove();
                }
            }
        }
    }

    private void exercise(ForceExerciseDecoder command) {
        command.skipId();
        Series series = market.requireSeries(command.symbol());
        Refusal.unless(series.isOption(), Reason.NOT_AN_OPTION, series.symbol());
        checkLots(command.lots(), positions.openInterest(series));
        prepare(series);
        long lots = Math.min(command.lots(), positions.openInterest(series));
        Deque<Position> writers = byAge(series, position -> position.lots() < 0);
        long left = lots;
        for (Position holder : byAge(series, position -> position.lots() > 0)) {
            long part = Math.min(left, holder.held());
            if (part > 0) {
                delivery.exercise(holder, part, timetable.today());
            }
            left -= part;
        }
        left = lots;
        for (Position writer : writers) {
            long part = Math.min(left, writer.written());
            delivery.assign(writer, part, Math.min(part, writer.covered()), timetable.today());
            left -= part;
        }
    }

    private void checkLots(long lots, long open) {
        Refusal.unless(timetable.isUnderWay(), Reason.DAY_ENDED, "");
        Refusal.expect(open > 0, "there is no open position to force");
        Refusal.expect(lots == Long.MAX_VALUE || (lots >= 1 && lots <= open), "lots must be all, or from 1 to " + open);
    }

    /** Orders that would have closed a position might now open one, so they go. */
    private void prepare(Series series) {
        massCancels.endAll(series::equals, EndReason.ADJUSTED);
        undistributed.close(series::equals);
    }

    private Deque<Position> byAge(Series series, Predicate<Position> which) {
        return new ArrayDeque<>(positions.in(series).stream()
                .filter(which)
                .sorted(Position.BY_AGE)
                .toList());
    }
}
