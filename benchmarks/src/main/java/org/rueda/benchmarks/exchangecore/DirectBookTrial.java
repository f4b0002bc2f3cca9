package org.rueda.benchmarks.exchangecore;

import exchange.core2.collections.objpool.ObjectsPool;
import exchange.core2.core.common.CoreSymbolSpecification;
import exchange.core2.core.common.MatcherEventType;
import exchange.core2.core.common.MatcherTradeEvent;
import exchange.core2.core.common.OrderAction;
import exchange.core2.core.common.OrderType;
import exchange.core2.core.common.SymbolType;
import exchange.core2.core.common.cmd.CommandResultCode;
import exchange.core2.core.common.cmd.OrderCommand;
import exchange.core2.core.common.cmd.OrderCommandType;
import exchange.core2.core.common.config.LoggingConfiguration;
import exchange.core2.core.orderbook.IOrderBook;
import exchange.core2.core.orderbook.OrderBookDirectImpl;
import exchange.core2.core.orderbook.OrderBookEventsHelper;
import java.util.Map;
import org.rueda.benchmarks.flow.Flow;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;

/** exchange-core's direct order book alone, with the pools that its matching engine gives it. */
public final class DirectBookTrial implements Trial {
    /** A future, which spares the book the check of a bid's reserve and the risk engine a hold on each order. */
    static final CoreSymbolSpecification SYMBOL = CoreSymbolSpecification.builder()
            .symbolId(1)
            .type(SymbolType.FUTURES_CONTRACT)
            .baseCurrency(1)
            .quoteCurrency(2)
            .baseScaleK(1)
            .quoteScaleK(1)
            .marginBuy(1000)
            .marginSell(1000)
            .build();

    private static final int BATCH = 128;
    private static final Map<Integer, Integer> POOLS = Map.of(
            ObjectsPool.DIRECT_ORDER, 1 << 20,
            ObjectsPool.DIRECT_BUCKET, 1 << 16,
            ObjectsPool.ART_NODE_4, 1 << 15,
            ObjectsPool.ART_NODE_16, 1 << 14,
            ObjectsPool.ART_NODE_48, 1 << 13,
            ObjectsPool.ART_NODE_256, 1 << 12);

    private final Flow flow;
    /** One command filled in again and again, which is quicker than an object made beforehand for each. */
    private final OrderCommand command = new OrderCommand();

    public DirectBookTrial(Setup setup) {
        flow = Flow.of(setup);
    }

    @Override
    public Sample round() {
        IOrderBook book = new OrderBookDirectImpl(
                SYMBOL,
                new ObjectsPool(POOLS),
                OrderBookEventsHelper.NON_POOLED_EVENTS_HELPER,
                LoggingConfiguration.DEFAULT);
        long lots = run(book, 0, flow.firstTimed());
        Stopwatch stopwatch = Stopwatch.start();
        for (int from = flow.firstTimed(); from < flow.size(); from += BATCH) {
            lots += run(book, from, Math.min(from + BATCH, flow.size()));
        }
        return stopwatch.rate(flow.timed(), flow.requireTraded(lots));
    }

    private long run(IOrderBook book, int from, int to) {
        long lots = 0;
        for (int i = from; i < to; i++) {
            command.orderId = flow.order(i);
            command.uid = flow.account(i);
            command.price = flow.priceTicks(i);
            command.matcherEvent = null;
            switch (flow.action(i)) {
                case MOVE -> command.command = OrderCommandType.MOVE_ORDER;
                case CANCEL -> command.command = OrderCommandType.CANCEL_ORDER;
                case LIMIT, IMMEDIATE -> {
                    command.command = OrderCommandType.PLACE_ORDER;
                    command.resultCode = CommandResultCode.VALID_FOR_MATCHING_ENGINE;
                    command.size = flow.lots(i);
                    command.action = side(flow, i);
                    command.orderType = type(flow, i);
                }
            }
            lots += tradedLots(IOrderBook.processCommand(book, command), command);
        }
        return lots;
    }

    static OrderAction side(Flow flow, int command) {
        return flow.buys(command) ? OrderAction.BID : OrderAction.ASK;
    }

    static OrderType type(Flow flow, int command) {
        return flow.action(command) == Flow.Action.LIMIT ? OrderType.GTC : OrderType.IOC;
    }

    /** A refusal counts so far below zero that no run with one can pass. */
    static long tradedLots(CommandResultCode result, OrderCommand command) {
        long lots = result == CommandResultCode.SUCCESS ? 0 : Integer.MIN_VALUE;
        for (MatcherTradeEvent event = command.matcherEvent; event != null; event = event.nextEvent) {
            lots += event.eventType == MatcherEventType.TRADE ? event.size : 0;
        }
        return lots;
    }
}
