package org.rueda.replay;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Market;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.Frame;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;

/**
 * Pairs a journal's trades with those of another market, whose numbers part ways at the first trade that differs. Twins
 * are in one series and between the same two orders, whatever their time, price and lots.
 */
final class TradeTwins {
    /** A number that no trade has. */
    private static final long NO_TRADE = Long.MAX_VALUE;

    private record Parties(String symbol, String buyer, String seller, String ids) {}

    /** One market's trades of the day that the other has not made. */
    private static final class Unpaired {
        final Map<Parties, Deque<Long>> trades = new HashMap<>();
        String latestIds = "";

        @Nullable
        Long take(Parties parties) {
            Deque<Long> numbers = trades.get(parties);
            Long oldest = numbers == null ? null : numbers.poll();
            if (numbers != null && numbers.isEmpty()) {
                trades.remove(parties);
            }
            return oldest;
        }
    }

    private final Unpaired journal = new Unpaired();
    private final Unpaired other = new Unpaired();
    private final Long2LongHashMap twins = new Long2LongHashMap(NO_TRADE);

    void onJournalEvent(Engine engine, DirectBuffer buffer, int offset) {
        onEvent(journal, engine.market(), buffer, offset);
        if (Frame.templateId(buffer, offset) == DayEndedDecoder.TEMPLATE_ID) {
            twins.keySet().removeIfLong(trade -> trade < engine.tape().first());
        }
    }

    void onOtherEvent(Engine engine, DirectBuffer buffer, int offset) {
        onEvent(other, engine.market(), buffer, offset);
    }

    /** The number that a command naming the journal's trade must have in the other market. */
    long twin(long trade, Tape ofJournal, Tape ofOther) {
        // One that is final is refused as too late, as is any other that is.
        return trade >= 1 && trade < ofJournal.first() ? ofOther.first() - 1 : twins.get(trade);
    }

    private void onEvent(Unpaired own, Market market, DirectBuffer buffer, int offset) {
        switch (Frame.templateId(buffer, offset)) {
            case MatchedDecoder.TEMPLATE_ID -> {
                MatchedDecoder match = Frame.read(new MatchedDecoder(), buffer, offset);
                own.latestIds = match.buyOrderId() + "\n" + match.sellOrderId();
            }
            case NegotiatedDecoder.TEMPLATE_ID -> {
                NegotiatedDecoder halves = Frame.read(new NegotiatedDecoder(), buffer, offset);
                own.latestIds = halves.buyId() + "\n" + halves.sellId();
            }
            case TradedDecoder.TEMPLATE_ID -> pair(own, market, Frame.read(new TradedDecoder(), buffer, offset));
            case DayEndedDecoder.TEMPLATE_ID -> own.trades.clear();
            default -> {}
        }
    }

    private void pair(Unpaired own, Market market, TradedDecoder trade) {
        Parties parties = new Parties(
                market.series(trade.series()).symbol(),
                market.account(trade.buyAccount()).name(),
                market.account(trade.sellAccount()).name(),
                trade.forced() == YesNo.YES ? "" : own.latestIds);
        Long twin = (own == journal ? other : journal).take(parties);
        if (twin == null) {
            own.trades.computeIfAbsent(parties, first -> new ArrayDeque<>()).add(trade.trade());
        } else if (own == journal) {
            twins.put(trade.trade(), twin.longValue());
        } else {
            twins.put(twin.longValue(), trade.trade());
        }
    }
}
