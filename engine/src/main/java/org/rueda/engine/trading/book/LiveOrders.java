package org.rueda.engine.trading.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.log.Text;
import org.rueda.engine.money.Micros;

/** The live orders by number, and by login and id unless they are quotes; and the ended ones, to be used again. */
@SuppressWarnings("ReferenceEquality")
final class LiveOrders {
    private final IdStore ids;
    private final Deque<Conditions> spareConditions = new ArrayDeque<>();

    private @Nullable Order[] byNumber = new Order[1 << 12];
    private @Nullable Order[] byId = new Order[1 << 12];
    private @Nullable Order spare;
    private int size;

    LiveOrders(IdStore ids) {
        this.ids = ids;
    }

    int size() {
        return size;
    }

    @Nullable
    Order withNumber(long number) {
        Order order = byNumber[bucket(number)];
        while (order != null && order.number != number) {
            order = order.nextByNumber;
        }
        return order;
    }

    @Nullable
    Order withId(int login, Text id) {
        Order order = byId[bucket(id.countingHash(login))];
        while (order != null && !(order.login == login && id.compareWith(ids.text(order.idRef)) == 0)) {
            order = order.nextById;
        }
        return order;
    }

    /** An order to fill in and then {@link #add}. */
    Order blank(Book book, Position position, long stopMicros, int display, int expireDay) {
        Order order = spare == null ? new Order(book, position) : spare;
        spare = order.nextByNumber;
        order.book = book;
        order.position = position;
        condition(order, stopMicros, display, expireDay);
        return order;
    }

    void condition(Order order, long stopMicros, int display, int expireDay) {
        if (order.isPlain()) {
            if (stopMicros == Micros.NONE && display == 0 && expireDay == Order.NO_DATE) {
                return;
            }
            order.conditions = spareConditions.isEmpty() ? new Conditions() : spareConditions.pop();
            order.conditions.firedStopMicros = Micros.NONE;
        }
        order.conditions.stopMicros = stopMicros;
        order.conditions.display = display;
        order.conditions.expireDay = expireDay;
    }

    void add(Order order) {
        if (++size > byNumber.length) {
            grow();
        }
        link(order);
    }

    void rename(Order order, int idRef) {
        unlinkId(order);
        order.idRef = idRef;
        linkId(order);
    }

    void remove(Order order) {
        size--;
        unlinkId(order);
        unlinkNumber(order);

        if (order.conditions != Conditions.NONE) {
            spareConditions.push(order.conditions);
            order.conditions = Conditions.NONE;
        }
        order.nextByNumber = spare;
        spare = order;
    }

    /** In no particular order. */
    List<Order> all() {
        List<Order> orders = new ArrayList<>();
        for (Order head : byNumber) {
            for (Order order = head; order != null; order = order.nextByNumber) {
                orders.add(order);
            }
        }
        return orders;
    }

    private void grow() {
        List<Order> orders = all();
        byNumber = new Order[byNumber.length * 2];
        byId = new Order[byNumber.length];
        orders.forEach(this::link);
    }

    private void link(Order order) {
        order.nextByNumber = byNumber[bucket(order.number)];
        byNumber[bucket(order.number)] = order;
        linkId(order);
    }

    private void linkId(Order order) {
        if (order.isQuote()) {
            return;
        }
        int bucket = bucket(ids.text(order.idRef).countingHash(order.login));
        order.nextById = byId[bucket];
        byId[bucket] = order;
    }

    private void unlinkId(Order order) {
        if (order.isQuote()) {
            return;
        }
        int bucket = bucket(ids.text(order.idRef).countingHash(order.login));
        Order before = requireNonNull(byId[bucket]);
        if (before == order) {
            byId[bucket] = order.nextById;
            return;
        }
        while (before.nextById != order) {
            before = requireNonNull(before.nextById);
        }
        before.nextById = order.nextById;
    }

    private void unlinkNumber(Order order) {
        int bucket = bucket(order.number);
        Order before = requireNonNull(byNumber[bucket]);
        if (before == order) {
            byNumber[bucket] = order.nextByNumber;
            return;
        }
        while (before.nextByNumber != order) {
            before = requireNonNull(before.nextByNumber);
        }
        before.nextByNumber = order.nextByNumber;
    }

    private int bucket(long key) {
        return (int) key & (byNumber.length - 1);
    }
}
