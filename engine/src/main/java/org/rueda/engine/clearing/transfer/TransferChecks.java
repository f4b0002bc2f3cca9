package org.rueda.engine.clearing.transfer;

import org.rueda.engine.clearing.exercise.Rounds;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.trading.entry.RiskChecks;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TransferredDecoder;

/** Whether a transfer's lots can move, and their moving. */
public final class TransferChecks {
    private final Positions positions;
    private final Prices prices;
    private final Rounds rounds;
    private final RiskChecks risk;
    private final PreTrade preTrade;

    public TransferChecks(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            Tape tape,
            Rounds rounds,
            RiskChecks risk,
            PreTrade preTrade,
            Routes routes) {
        this.positions = positions;
        this.prices = prices;
        this.rounds = rounds;
        this.risk = risk;
        this.preTrade = preTrade;
        routes.event(new TransferredDecoder(), event -> {
            Series series = market.series(event.series());
            positions.transfer(
                    positions.of(event.from(), event.series()),
                    positions.of(event.to(), event.series()),
                    event.lots(),
                    event.cover(),
                    movesAt(series),
                    tape.next(),
                    timetable.today());
        });
    }

    /** Throws a refusal unless the lots are still there and free. */
    void checkMovable(Request request) {
        for (Request.Item item : request.items()) {
            Position from = positions.of(request.from(), item.series());
            String symbol = item.series().symbol();
            Refusal.unless(!rounds.isPending(item.series()) && from.blocked() == 0, Reason.DRAW_PENDING, symbol);
            Refusal.expect(
                    Math.abs(item.lots()) <= (item.lots() > 0 ? from.held() : from.written())
                            && item.cover() <= from.deposit(),
                    "the account no longer has those lots of " + symbol);
            Refusal.unless(
                    positions.of(request.to(), item.series()).deposit() + item.cover() <= Series.MAX_LOTS,
                    Reason.POSITION_TOO_LARGE,
                    symbol);
        }
    }

    /** Checks the limits of either account or of both, and refuses where one fails. */
    boolean passesLimits(Request request, boolean ofSender, boolean ofReceiver) {
        return passesLimits(request, ofSender, ofReceiver, true);
    }

    /** The same, with or without credit. */
    boolean passesLimits(Request request, boolean ofSender, boolean ofReceiver, boolean checksCredit) {
        if (ofReceiver
                && !(risk.isAlive(request.to())
                        && request.items().stream().allMatch(item -> mayGet(request.to(), item)))) {
            return false;
        }
        for (Request.Item item : request.items()) {
            long paid = positions.transferPrice(
                    positions.of(request.from(), item.series()), item.lots(), movesAt(item.series()));
            if (ofSender) {
                suppose(request.from(), item, -1, paid);
            }
            if (ofReceiver) {
                suppose(request.to(), item, 1, paid);
            }
        }
        if (!checksCredit) {
            preTrade.credit().dropTrial();
        }
        return preTrade.allow();
    }

    private long movesAt(Series series) {
        return series.kind() == Kind.FUTURE ? prices.of(series).close() : Micros.NONE;
    }

    private boolean mayGet(Account to, Request.Item item) {
        return risk.mayTakeOver(
                positions.of(to, item.series()), item.lots() > 0 ? Side.BUY : Side.SELL, Math.abs(item.lots()));
    }

    private void suppose(Account account, Request.Item item, int sign, long paidMicros) {
        Position position = positions.of(account, item.series());
        preTrade.supposeFilled(
                position,
                sign * item.lots(),
                Math.max(0, prices.of(item.series()).current()),
                paidMicros);
        preTrade.supposeCover(position, sign * item.cover());
    }
}
