package org.rueda.replay;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.record.TransferRequestedDecoder;
import org.rueda.journal.schema.Canonical;

/** The part of a trace that tells of negotiated halves and transfers. They have ids, as orders do, but no numbers. */
final class OffBookTrace {
    private record Half(int login, String id) {}

    /** A transfer, by the account that is to get the lots. */
    private record Transfer(int to, String id) {}

    private final Replay replay;
    private final OrderTrace trace;
    private final Map<Half, Long> halves = new LinkedHashMap<>();
    private final Set<Transfer> transfers = new LinkedHashSet<>();
    private final Set<Long> trades = new HashSet<>();

    /** The id of the other half, by the side of each followed half that has just met it. */
    private final Map<Side, String> met = new EnumMap<>(Side.class);

    OffBookTrace(Replay replay, OrderTrace trace) {
        this.replay = replay;
        this.trace = trace;
        replay.on(new HalfEnteredDecoder(), this::entered);
        replay.on(new HalfEndedDecoder(), half -> {
            if (halves.remove(new Half(half.login(), half.id())) != null) {
                trace.tell(null, "ended", 0L, why(half.reason(), "its series closed before the other half came"));
            }
        });
        replay.on(new NegotiatedDecoder(), this::met);
        replay.on(new TradedDecoder(), this::booked);
        replay.on(new TradeBustedDecoder(), bust -> {
            if (trades.contains(bust.trade())) {
                trace.tellOfBust(null, bust);
            }
        });
        replay.on(new TransferRequestedDecoder(), this::requested);
        replay.on(new TransferEndedDecoder(), this::ended);
    }

    void tellOfWaiting() {
        halves.values().forEach(lots -> trace.tell(null, "working", lots, "it still waits for the other half"));
        transfers.forEach(transfer -> trace.tell(null, "working", null, "it still waits to be accepted"));
    }

    private void entered(HalfEnteredDecoder half) {
        String id = half.id();
        if (trace.isWanted(id, 0)) {
            halves.put(new Half(half.login(), id), half.lots());
            String terms = "%s: %s %d %s at %s, negotiated with %s, for %s, sent by %s"
                    .formatted(
                            id,
                            Rows.word(half.side()),
                            half.lots(),
                            replay.symbol(half.series()),
                            Canonical.price(half.price()),
                            half.counterparty(),
                            replay.account(half.account()),
                            trace.sender());
            trace.tell(null, "accepted", half.lots(), terms);
        }
    }

    private void met(NegotiatedDecoder both) {
        String buyId = both.buyId();
        String sellId = both.sellId();
        if (halves.remove(new Half(both.buyLogin(), buyId)) != null) {
            met.put(Side.BUY, sellId);
        }
        if (halves.remove(new Half(both.sellLogin(), sellId)) != null) {
            met.put(Side.SELL, buyId);
        }
    }

    private void booked(TradedDecoder trade) {
        met.forEach((side, otherId) -> {
            trades.add(trade.trade());
            String why = "%d at %s: it met the other half, %s (%s), as trade %d"
                    .formatted(
                            trade.lots(),
                            Canonical.price(trade.price()),
                            otherId,
                            replay.account(side == Side.BUY ? trade.sellAccount() : trade.buyAccount()),
                            trade.trade());
            trace.tell(null, side == Side.BUY ? "bought" : "sold", 0L, why);
        });
        met.clear();
    }

    private void requested(TransferRequestedDecoder item) {
        String id = item.id();
        if (trace.isWanted(id, 0)) {
            transfers.add(new Transfer(item.to(), id));
            String terms = "%s: transfer %d %s%s from %s to %s, sent by %s"
                    .formatted(
                            id,
                            item.lots(),
                            replay.symbol(item.series()),
                            item.cover() == 0 ? "" : " with cover for " + item.cover(),
                            replay.account(item.from()),
                            replay.account(item.to()),
                            trace.sender());
            trace.tell(null, "accepted", null, terms);
        }
    }

    private void ended(TransferEndedDecoder transfer) {
        if (!transfers.remove(new Transfer(transfer.to(), transfer.id()))) {
            return;
        }
        if (transfer.reason() == EndReason.NULL_VAL) {
            trace.tell(null, "moved", null, trace.sender() + " had the lots move");
        } else {
            trace.tell(null, "ended", null, why(transfer.reason(), "the day ended before it was accepted"));
        }
    }

    private String why(EndReason reason, String ifExpired) {
        return reason == EndReason.EXPIRED ? ifExpired : trace.why(reason);
    }
}
