package org.rueda.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.journal.Frame;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;

/** Finds each account's orders, quotes and fills among the events. It reads no more than someone listens for. */
final class TraderListeners {
    private final Engine engine;
    private final IntFunction<String> symbols;
    private final Consumer<Runnable> later;

    // Each by account.
    private final Int2ObjectHashMap<List<Consumer<Order>>> ofOrders = new Int2ObjectHashMap<>();
    private final Int2ObjectHashMap<List<Consumer<Fill>>> ofFills = new Int2ObjectHashMap<>();
    private final Int2ObjectHashMap<List<Consumer<Quote>>> ofQuotes = new Int2ObjectHashMap<>();

    /** The account and series of each quote that has changed, until its listeners are told. */
    private final Set<List<Integer>> untoldQuotes = new HashSet<>();

    private final QuotedDecoder quoted = new QuotedDecoder();
    private final ImpliedMatchedDecoder implied = new ImpliedMatchedDecoder();
    private final OrderAcceptedDecoder accepted = new OrderAcceptedDecoder();
    private final OrderReplacedDecoder replaced = new OrderReplacedDecoder();
    private final OrderTriggeredDecoder triggered = new OrderTriggeredDecoder();
    private final OrderEndedDecoder ended = new OrderEndedDecoder();
    private final MatchedDecoder matched = new MatchedDecoder();
    private final TradedDecoder traded = new TradedDecoder();

    // The last match. A leg of it may have its buyer selling, so a trade finds its order by the account.
    private int buyAccount;
    private long buyOrder;
    private long sellOrder;

    TraderListeners(Engine engine, IntFunction<String> symbols, Consumer<Runnable> later) {
        this.engine = engine;
        this.symbols = symbols;
        this.later = later;
    }

    void onOrder(Account account, Consumer<Order> listener) {
        add(ofOrders, account, listener);
    }

    void onFill(Account account, Consumer<Fill> listener) {
        add(ofFills, account, listener);
    }

    void onQuote(Account account, Consumer<Quote> listener) {
        add(ofQuotes, account, listener);
    }

    void onEvent(int kind, long timeNanos, DirectBuffer buffer, int offset) {
        if (kind == MatchedDecoder.TEMPLATE_ID) {
            onMatch(Frame.read(matched, buffer, offset));
        } else if (kind == TradedDecoder.TEMPLATE_ID) {
            Frame.read(traded, buffer, offset);
            fill(traded.buyAccount(), Side.BUY, timeNanos);
            fill(traded.sellAccount(), Side.SELL, timeNanos);
        } else if (!ofOrders.isEmpty() || !ofQuotes.isEmpty()) {
            onOrderEvent(kind, buffer, offset);
        }
    }

    private void onOrderEvent(int kind, DirectBuffer buffer, int offset) {
        switch (kind) {
            case OrderAcceptedDecoder.TEMPLATE_ID ->
                changed(Frame.read(accepted, buffer, offset).order(), null);
            case OrderReplacedDecoder.TEMPLATE_ID ->
                changed(Frame.read(replaced, buffer, offset).order(), null);
            case OrderTriggeredDecoder.TEMPLATE_ID ->
                changed(Frame.read(triggered, buffer, offset).order(), null);
            case OrderEndedDecoder.TEMPLATE_ID ->
                changed(Frame.read(ended, buffer, offset).order(), ended.reason());
            case ImpliedMatchedDecoder.TEMPLATE_ID ->
                changed(Frame.read(implied, buffer, offset).order(), null);
            case QuotedDecoder.TEMPLATE_ID ->
                requoted(Frame.read(quoted, buffer, offset).account(), quoted.series());
            default -> {}
        }
    }

    private void onMatch(MatchedDecoder match) {
        buyAccount = match.buy().account();
        buyOrder = match.buy().number();
        sellOrder = match.sell().number();
        changed(match.buy(), null);
        changed(match.sell(), null);
    }

    private void changed(OrderStateDecoder state, @Nullable EndReason end) {
        List<Consumer<Order>> listeners = ofOrders.get(state.account());
        // An implied leg is part of a combination's order, which has had its own event.
        if (listeners != null && state.type() != OrderType.IMPLIED) {
            tell(
                    listeners,
                    new Order(
                            state.number(),
                            symbols.apply(state.series()),
                            state.side() == org.rueda.journal.record.Side.BUY ? Side.BUY : Side.SELL,
                            Views.priceOrNull(state.price()),
                            state.lots(),
                            state.filled(),
                            state.type() == OrderType.QUOTE,
                            end == null ? null : Listeners.word(end)));
        }
        if (state.type() == OrderType.QUOTE) {
            requoted(state.account(), state.series());
        }
    }

    private void requoted(int account, int series) {
        List<Consumer<Quote>> listeners = ofQuotes.get(account);
        if (listeners != null && untoldQuotes.add(List.of(account, series))) {
            String symbol = symbols.apply(series);
            later.accept(() -> {
                untoldQuotes.remove(List.of(account, series));
                tell(listeners, Views.quote(engine, engine.market().account(account), series, symbol));
            });
        }
    }

    private void fill(int account, Side side, long timeNanos) {
        List<Consumer<Fill>> listeners = ofFills.get(account);
        if (listeners != null) {
            boolean isOffBook = traded.forced() == YesNo.YES || traded.negotiated() == YesNo.YES;
            tell(
                    listeners,
                    new Fill(
                            traded.trade(),
                            isOffBook ? 0 : account == buyAccount ? buyOrder : sellOrder,
                            Times.of(timeNanos),
                            symbols.apply(traded.series()),
                            side,
                            Views.price(traded.price()),
                            traded.lots(),
                            BigDecimal.valueOf(traded.marketFee() + traded.exchangeFee(), 2)));
        }
    }

    private <T> void tell(List<Consumer<T>> listeners, T news) {
        for (Consumer<T> listener : listeners) {
            later.accept(() -> listener.accept(news));
        }
    }

    private static <T> void add(Int2ObjectHashMap<List<T>> byAccount, Account account, T listener) {
        byAccount.computeIfAbsent(account.number(), absent -> new ArrayList<>()).add(listener);
    }
}
