package org.rueda.engine.clearing.trade;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.agrona.collections.LongArrayList;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.BlockedEncoder;
import org.rueda.journal.record.Side;

/**
 * Merval 3512 §3.1.7: what an agent leaves undistributed becomes its own, but for purchases that a block has promised.
 */
public final class Undistributed {
    private static final List<Side> SIDES = List.of(Side.BUY, Side.SELL);

    private static final int MOVE_WORK = 10;
    private static final int QUICK_TRADES = 16;

    private final Positions positions;
    private final Tape tape;
    private final Allocations allocations;
    private final EventLog log;

    /** By account and series, for the trades from salesFrom up to salesTo. */
    private final Map<List<Integer>, LongArrayList> sales = new HashMap<>();

    private long salesFrom;
    private long salesTo;

    public Undistributed(Positions positions, Tape tape, Allocations allocations, EventLog log) {
        this.positions = positions;
        this.tape = tape;
        this.allocations = allocations;
        this.log = log;
    }

    /** Settles a slice of the previous day's trades, at the deadline. Returns where it stopped. */
    public long closePreviousDay(long from, Sweeps sweeps) {
        Map<Series, List<Position>> blocks = new HashMap<>();
        for (long trade = Math.max(from, tape.first()); trade < tape.firstToday(); trade++) {
            if (!sweeps.hasRoom()) {
                return trade;
            }
            // A trade that moves nothing is so quick that only every few count.
            sweeps.spend(close(trade, blocks) ? MOVE_WORK : trade % QUICK_TRADES == 0 ? 1 : 0);
        }
        return Sweeps.DONE;
    }

    /** Settles all trades in series that are about to be drawn for the last time, adjusted or ended. */
    public void close(Predicate<Series> series) {
        Map<Series, List<Position>> blocks = new HashMap<>();
        for (long trade = tape.first(); trade < tape.next(); trade++) {
            if (series.test(tape.series(trade))) {
                close(trade, blocks);
            }
        }
    }

    /** Gives the agent's own account the oldest undistributed sales, as they have just been drawn. */
    public void ownDrawn(Account undistributed, Series series, long drawn) {
        long left = drawn;
        for (long trade : sales(positions.of(undistributed, series))) {
            long lots = Math.min(left, allocations.lots(trade, Side.SELL, undistributed));
            if (lots > 0) {
                allocations.move(
                        trade, Side.SELL, undistributed, undistributed.agent().own(), lots, true);
                left -= lots;
            }
        }
    }

    /** The trades that are not final in which an undistributed position sold. One pass serves a round of draws. */
    private List<Long> sales(Position undistributed) {
        if (salesFrom != tape.first()) {
            sales.clear();
            salesFrom = tape.first();
            salesTo = salesFrom;
        }
        for (; salesTo < tape.next(); salesTo++) {
            Account seller = tape.account(salesTo, Side.SELL);
            if (seller.isUndistributed()) {
                sales.computeIfAbsent(
                                List.of(seller.number(), tape.series(salesTo).number()), key -> new LongArrayList())
                        .addLong(salesTo);
            }
        }
        return sales.getOrDefault(
                List.of(undistributed.accountNumber(), undistributed.series().number()), new LongArrayList());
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

    /** Returns whether either side was undistributed. */
    private boolean close(long trade, Map<Series, List<Position>> blocks) {
        boolean any = false;
        for (Side side : SIDES) {
            Account account = tape.account(trade, side);
            if (account.isUndistributed()) {
                Series series = tape.series(trade);
                List<Position> writers = side == Side.SELL || positions.blocked(account.agent(), series) == 0
                        ? List.of()
                        : blocks.computeIfAbsent(
                                series,
                                s -> positions.in(s).stream()
                                        .filter(p -> p.blocked() > 0)
                                        .toList());
                close(trade, side, account, writers);
                any = true;
            }
        }
        return any;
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
