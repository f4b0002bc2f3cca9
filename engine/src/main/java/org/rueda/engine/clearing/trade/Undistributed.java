package org.rueda.engine.clearing.trade;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.BlockedEncoder;
import org.rueda.journal.record.Side;

/**
 * Merval 3512 §3.1.7: what an agent leaves undistributed becomes its own, but for purchases that a block has promised.
 */
public final class Undistributed {
    private static final List<Side> SIDES = List.of(Side.BUY, Side.SELL);

    private final Positions positions;
    private final Tape tape;
    private final Allocations allocations;
    private final EventLog log;

    public Undistributed(Positions positions, Tape tape, Allocations allocations, EventLog log) {
        this.positions = positions;
        this.tape = tape;
        this.allocations = allocations;
        this.log = log;
    }

    /** Settles the previous day's trades, at the deadline. */
    public void closePreviousDay() {
        close(tape.firstToday(), series -> true);
    }

    /** Settles all trades in series that are about to be drawn for the last time, adjusted or ended. */
    public void close(Predicate<Series> series) {
        close(tape.next(), series);
    }

    /** Gives the agent's own account the oldest undistributed sales, as they have just been drawn. */
    public void ownDrawn(Account undistributed, Series series, long drawn) {
        long left = drawn;
        for (long trade = tape.first(); trade < tape.next() && left > 0; trade++) {
            if (tape.series(trade).equals(series)) {
                long lots = Math.min(left, allocations.lots(trade, Side.SELL, undistributed));
                if (lots > 0) {
                    allocations.move(
                            trade,
                            Side.SELL,
                            undistributed,
                            undistributed.agent().own(),
                            lots,
                            true);
                    left -= lots;
                }
            }
        }
    }

    /** The agent's positions in a series that have lots blocked. */
    List<Position> blocks(Agent agent, Series series) {
        return positions.in(series).stream()
                .filter(p -> p.blocked() > 0 && p.account().belongsTo(agent))
                .toList();
    }

    /** Moves undistributed lots to an account. Purchases fulfil its block, if it has one. */
    void distribute(long trade, Side side, Account from, Account to, long lots) {
        Position position = positions.of(to, tape.series(trade));
        if (side == Side.BUY && from.isUndistributed() && position.blocked() > 0) {
            block(position, -Math.min(lots, position.blocked()));
        }
        allocations.move(trade, side, from, to, lots, false);
    }

    void block(Position writer, long lots) {
        log.emit(log.begin(new BlockedEncoder())
                .account(writer.account().number())
                .series(writer.series().number())
                .lots(lots));
    }

    private void close(long end, Predicate<Series> series) {
        Map<Series, List<Position>> blocks = new HashMap<>();
        for (long trade = tape.first(); trade < end; trade++) {
            for (Side side : SIDES) {
                Account account = tape.account(trade, side);
                if (account.isUndistributed() && series.test(tape.series(trade))) {
                    List<Position> writers = blocks.computeIfAbsent(
                            tape.series(trade),
                            s -> positions.in(s).stream()
                                    .filter(p -> p.blocked() > 0)
                                    .toList());
                    close(trade, side, account, side == Side.BUY ? writers : List.of());
                }
            }
        }
    }

    private void close(long trade, Side side, Account from, List<Position> blockedWriters) {
        long left = allocations.lots(trade, side, from);
        for (Position writer : blockedWriters) {
            long lots = writer.account().belongsTo(from.agent()) ? Math.min(left, writer.blocked()) : 0;
            if (lots > 0) {
                distribute(trade, side, from, writer.account(), lots);
                left -= lots;
            }
        }
        if (left > 0) {
            allocations.move(trade, side, from, from.agent().own(), left, false);
        }
    }
}
