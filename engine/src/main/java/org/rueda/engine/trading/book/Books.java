package org.rueda.engine.trading.book;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.Buffers;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.TimeInForce;

/** Every book and live order. Its changes are those that order events stand for, live and in recovery alike. */
public final class Books {
    private final Market market;
    private final Positions positions;
    private final Prices prices;
    private final Ladder.Spares spares = new Ladder.Spares();
    private @Nullable Book[] books = {};
    private final Text asked = new Text();
    private final IdStore idStore = new IdStore();
    private final UsedIds usedIds = new UsedIds(idStore);
    private final LiveOrders live = new LiveOrders(idStore);
    private final OwnOrders own = new OwnOrders(live);
    private final Usage usage;
    /** By login. A live order whose id is above this has it among today's, which spares a look-up. */
    private final Table<Text> highestCarried = new Table<>(Text::new);

    private ObjIntConsumer<Order> quoteFills = (order, lots) -> {};

    private boolean isImpliedCounted;

    /** The number of the newest order. They count from 1. */
    private long lastNumber;

    public Books(Market market, Positions positions, Prices prices, Routes routes) {
        this.market = market;
        this.positions = positions;
        this.prices = prices;
        usage = new Usage(market);
        market.onForgotten(series -> {
            if (series.number() < books.length) {
                books[series.number()] = null;
            }
        });
        routes.event(new DayEndedDecoder(), event -> {
            forgetEndedIds();
            own.endDay();
            usage.endDay();
        });
    }

    /** Has a watcher hear of the lots of each fill of a quote. */
    public void watchQuotes(ObjIntConsumer<Order> watcher) {
        quoteFills = watcher;
    }

    IdStore idStore() {
        return idStore;
    }

    UsedIds usedIds() {
        return usedIds;
    }

    public OwnOrders own() {
        return own;
    }

    public Usage usage() {
        return usage;
    }

    public long lastNumber() {
        return lastNumber;
    }

    public Book of(Series series) {
        Book book = series.number() < books.length ? books[series.number()] : null;
        return book == null ? open(series) : book;
    }

    public int size() {
        return live.size();
    }

    public @Nullable Order order(long number) {
        return live.withNumber(number);
    }

    public @Nullable Order order(int login, Text id) {
        return live.withId(login, id);
    }

    public @Nullable Order order(int login, DirectBuffer id) {
        return order(login, asked.copyOf(id));
    }

    /** The live orders, oldest first. */
    public List<Order> orders() {
        List<Order> orders = live.all();
        orders.sort(Order.BY_NUMBER);
        return orders;
    }

    /** An account's live orders, oldest first. */
    public List<Order> orders(Account account) {
        return own.of(positions.of(account));
    }

    public String id(Order order) {
        return idStore.text(order.idRef).toString();
    }

    /** Whether the login has used the id today, or has a live order with it. */
    public boolean isTaken(int login, Text id) {
        return usedIds.contains(login, id)
                || (id.compareWith(highestCarried.get(login)) <= 0 && live.withId(login, id) != null);
    }

    /** The ids used today. Once their texts fill the store, more than any bound. */
    long idsUsed() {
        return idStore.isFull() ? Long.MAX_VALUE : usedIds.size();
    }

    /** Notes an id that a command other than an order has used. */
    public void useId(int login, Text id, Account account) {
        if (!id.isEmpty()) {
            usedIds.add(login, id);
            usage.add(account.agent().number(), Usage.Of.IDS, 1);
        }
    }

    /** An order to describe, and then give to {@link OrderEvents#accept}. */
    public Order blank(Position position, long stopMicros, int display, int expireDay) {
        return live.blank(of(position.series()), position, stopMicros, display, expireDay);
    }

    /** Takes in an order whose terms are filled in. */
    void accept(Order order, Text id) {
        usage.add(order.position.agentNumber(), Usage.Of.IDS, 1);
        accept(order, usedIds.add(order.login, id));
    }

    void accept(Order order, int idRef) {
        order.idRef = idRef;
        order.filled = 0;
        order.filledValueMicros = 0;
        order.shown = order.fullShow();
        lastNumber = order.number;
        index(order);
        enter(order);
    }

    /** Makes an order findable. Those of a position must come oldest first. */
    void index(Order order) {
        live.add(order);
        own.add(order);
        usage.add(order.position.agentNumber(), Usage.Of.LIVE_ORDERS, 1);
    }

    void enter(Order order) {
        positions.work(order.position, order.side(), order.remaining(), order.valuedMicros());
        order.book.place(order);
        own.placed(order);
    }

    /** Notes a live order whose id may date from an earlier day. */
    void noteCarried(Order order) {
        Text id = idStore.text(order.idRef);
        Text highest = highestCarried.get(order.login);
        if (!order.isQuote() && id.compareWith(highest) > 0) {
            highest.copyOf(id.buffer());
        }
    }

    void resumeFrom(long number) {
        lastNumber = number;
    }

    /** Renames the order too, unless {@code newId} is empty. */
    void replace(Order order, long priceMicros, int lots, boolean keepsPlace, Text newId) {
        if (!newId.isEmpty()) {
            live.rename(order, usedIds.add(order.login, newId));
            usage.add(order.position.agentNumber(), Usage.Of.IDS, 1);
        }
        long valuedMicros = priceMicros == Micros.NONE ? order.stopMicros() : priceMicros;
        if (lots == order.lots && order.series().isOption()) {
            positions.reprice(order.position, order.side(), order.remaining(), order.valuedMicros(), valuedMicros);
        } else {
            positions.work(order.position, order.side(), -order.remaining(), order.valuedMicros());
            positions.work(order.position, order.side(), lots - order.filled, valuedMicros);
        }
        order.lots = lots;
        order.priceMicros = priceMicros;
        if (keepsPlace) {
            show(order, Math.min(order.shown, order.fullShow()));
        } else {
            requeue(order);
            own.placed(order);
        }
    }

    /** Gives an order its new conditions, ahead of {@link #replace}. */
    void amend(Order order, long stopMicros, int display, int expireDay, TimeInForce tif) {
        boolean moves = stopMicros != order.stopMicros();
        if (moves) {
            leave(order);
        }
        live.condition(order, stopMicros, display, expireDay);
        if (tif != order.tif()) {
            order.terms(order.sideCode(), order.typeCode(), tif.value(), order.instructions);
            own.mark(order);
        }
        if (moves) {
            enter(order);
        }
    }

    void requeue(Order order) {
        order.book.requeue(order);
    }

    void trigger(Order order) {
        leave(order);
        if (market.applies(Correction.WIDER_REPLACE)) {
            order.conditions.firedStopMicros = order.stopMicros();
        }
        order.conditions.stopMicros = Micros.NONE;
        enter(order);
    }

    /** Whose share of the day's trades a fill counts for: the resting order's, if it takes all that it shows. */
    public static Order payer(Order incoming, Order resting) {
        return resting.shown <= incoming.remaining() ? resting : incoming;
    }

    void match(Order incoming, Order resting, long priceMicros, int lots, boolean qualified) {
        if (qualified) {
            incoming.book.prices().moveOfficial(priceMicros);
        }
        usage.add(
                payer(incoming, resting).position.agentNumber(),
                Usage.Of.TRADES,
                incoming.series().tradesPerFill());
        fill(incoming, priceMicros, lots);
        show(incoming, incoming.fullShow());
        fill(resting, priceMicros, lots);
        show(resting, resting.shown - lots);
        if (incoming.remaining() == 0) {
            retire(incoming);
        }
        if (resting.remaining() == 0) {
            retire(resting);
        }
    }

    /**
     * One order's part in a fill at an implied price: the combination's, and then each leg's. The first of them to fill
     * all that it shows has both trades counted in its share.
     */
    void fillImplied(Order order, long priceMicros, int lots, boolean qualified, boolean isIncoming) {
        if (qualified) {
            order.book.prices().moveOfficial(priceMicros);
        }
        isImpliedCounted &= !order.series().isCombination();
        if (!isImpliedCounted && order.shown <= lots) {
            isImpliedCounted = true;
            usage.add(order.position.agentNumber(), Usage.Of.TRADES, 2);
        }
        fill(order, priceMicros, lots);
        show(order, isIncoming ? order.fullShow() : order.shown - lots);
        if (order.remaining() == 0) {
            retire(order);
        }
    }

    /** An auction's fill. An iceberg trades its hidden lots too, and keeps its place. */
    void cross(Order buy, Order sell, long priceMicros, int lots, boolean qualified) {
        if (qualified) {
            buy.book.prices().moveOfficial(priceMicros);
        }
        usage.add((buy.remaining() == lots ? buy : sell).position.agentNumber(), Usage.Of.TRADES, 1);
        cross(buy, priceMicros, lots);
        cross(sell, priceMicros, lots);
    }

    private void cross(Order order, long priceMicros, int lots) {
        fill(order, priceMicros, lots);
        show(order, order.fullShow());
        if (order.remaining() == 0) {
            retire(order);
        }
    }

    void end(Order order) {
        positions.work(order.position, order.side(), -order.remaining(), order.valuedMicros());
        retire(order);
    }

    private void fill(Order order, long priceMicros, int lots) {
        positions.fill(order.position, order.side(), lots, order.valuedMicros());
        order.filled += lots;
        order.filledValueMicros = Micros.plus(order.filledValueMicros, priceMicros * lots);
        if (order.isQuote()) {
            quoteFills.accept(order, lots);
        }
    }

    private static void show(Order order, int shown) {
        if (order.level == null) {
            order.shown = shown;
        } else {
            order.level.show(order, shown);
        }
    }

    private void retire(Order order) {
        order.book.lift(order);
        own.remove(order);
        usage.add(order.position.agentNumber(), Usage.Of.LIVE_ORDERS, -1);
        live.remove(order);
    }

    private void leave(Order order) {
        order.book.lift(order);
        positions.work(order.position, order.side(), -order.remaining(), order.valuedMicros());
    }

    private Book open(Series series) {
        if (series.number() >= books.length) {
            books = Arrays.copyOf(books, 2 * series.number() + 1);
        }
        Book book = new Book(spares, series, prices.of(series));
        books[series.number()] = book;
        return book;
    }

    private void forgetEndedIds() {
        List<Order> orders = orders();
        orders.removeIf(Order::isQuote);
        List<byte[]> texts = orders.stream()
                .map(order -> idStore.text(order.idRef).toBytes())
                .toList();
        usedIds.clear();
        highestCarried.clear();
        orders.forEach(this::noteCarried);
        idStore.clear();
        for (int i = 0; i < orders.size(); i++) {
            orders.get(i).idRef = idStore.add(orders.get(i).login, asked.copyOf(Buffers.wrap(texts.get(i))));
        }
    }
}
