package org.rueda.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Table;
import org.rueda.engine.position.Position;

/** The live orders by number, by login and id, and by account; and the ended ones, to be used again. */
@SuppressWarnings("ReferenceEquality")
final class LiveOrders {
    private static final class Chain {
        @Nullable
        Order newest;
    }

    private final IdStore ids;
    private final Table<Chain> byAccount = new Table<>(Chain::new);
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
    Order withId(int login, DirectBuffer id) {
        Order order = byId[bucket(Texts.hash(login, id, 0, id.capacity()))];
        while (order != null && !(order.login == login && ids.matches(order.idRef, id))) {
            order = order.nextById;
        }
        return order;
    }

    /** The start of the account's orders, which go on through {@link Order#olderInAccount}. */
    @Nullable
    Order newestOf(Account account) {
        return byAccount.get(account.number()).newest;
    }

    /** An order to fill in and then {@link #add}. */
    Order blank(Position position) {
        Order order = spare;
        if (order == null) {
            return new Order(position);
        }
        spare = order.nextByNumber;
        order.position = position;
        return order;
    }

    void add(Order order) {
        if (++size > byNumber.length) {
            grow();
        }
        link(order);
        Chain chain = byAccount.get(order.account().number());
        order.olderInAccount = chain.newest;
        order.newerInAccount = null;
        if (chain.newest != null) {
            chain.newest.newerInAccount = order;
        }
        chain.newest = order;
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
        if (order.olderInAccount != null) {
            order.olderInAccount.newerInAccount = order.newerInAccount;
        }
        if (order.newerInAccount == null) {
            byAccount.get(order.account().number()).newest = order.olderInAccount;
        } else {
            order.newerInAccount.olderInAccount = order.olderInAccount;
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
        int bucket = bucket(ids.hash(order.idRef));
        order.nextById = byId[bucket];
        byId[bucket] = order;
    }

    private void unlinkId(Order order) {
        int bucket = bucket(ids.hash(order.idRef));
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
