package org.rueda.replay;

import java.util.HashMap;
import java.util.Map;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.schema.Canonical;

/** The part of a trace that tells of the legs of a combination order's fills at implied prices. */
final class ImpliedLegsTrace {
    private final Replay replay;
    private final OrderTrace trace;

    /** The followed order behind each of today's legs, in case it is busted. */
    private final Map<Long, Long> byTrade = new HashMap<>();

    /** Whether the latest implied fill was a followed order's. */
    private boolean isFollowed;

    private ImpliedLegsTrace(Replay replay, OrderTrace trace) {
        this.replay = replay;
        this.trace = trace;
    }

    static void listen(Replay replay, OrderTrace trace) {
        ImpliedLegsTrace legs = new ImpliedLegsTrace(replay, trace);
        replay.before(
                new ImpliedMatchedDecoder(),
                match -> legs.isFollowed = trace.follows(match.order().number()));
        replay.on(new MatchedDecoder(), legs::matched);
        replay.on(new TradeBustedDecoder(), bust -> {
            if (legs.byTrade.containsKey(bust.trade())) {
                trace.tellOfBust(legs.byTrade.get(bust.trade()), bust);
            }
        });
        replay.on(new DayEndedDecoder(), ended -> legs.byTrade.clear());
    }

    private void matched(MatchedDecoder match) {
        OrderStateDecoder leg = match.buy().type() == OrderType.IMPLIED ? match.buy() : match.sell();
        if (isFollowed && leg.type() == OrderType.IMPLIED) {
            long trade = replay.engine().tape().next();
            byTrade.put(trade, leg.number());
            trace.tell(
                    leg.number(),
                    "leg",
                    "%s %d %s at %s, as trade %d"
                            .formatted(
                                    leg.side() == Side.BUY ? "bought" : "sold",
                                    match.lots(),
                                    replay.symbol(leg.series()),
                                    Canonical.price(match.price()),
                                    trade));
        }
    }
}
