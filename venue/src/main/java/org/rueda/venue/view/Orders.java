package org.rueda.venue.view;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Order;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.Role;

/** The live orders and those that ended today, each shown only to logins that reach its account. */
public final class Orders {
    final EndedOrders ended = new EndedOrders();

    private final Market market;
    private final Books books;

    Orders(Engine engine) {
        market = engine.market();
        books = engine.books();
    }

    /** Looks an order up by the asker's own id for it, or by its number if the id is empty. */
    public boolean find(Login asker, int loginNumber, DirectBuffer id, long number, OrderFacts into) {
        if (id.capacity() == 0) {
            return find(asker, number, into);
        }
        return (read(books.order(loginNumber, id), into) || ended.find(loginNumber, id, into)) && reaches(asker, into);
    }

    public boolean find(Login asker, long number, OrderFacts into) {
        return (read(books.order(number), into) || ended.find(number, into)) && reaches(asker, into);
    }

    /** The id of an order that has just been found. A live order's is fetched only now, as that allocates. */
    public String id(OrderFacts found) {
        Order live = books.order(found.number);
        return live == null ? found.id.getStringWithoutLengthUtf8(0, found.id.capacity()) : books.id(live);
    }

    /** Visits the asker's live orders, and perhaps the ended ones, and returns how many things it looked through. */
    public long forEach(Login asker, boolean endedToo, Consumer<OrderFacts> action) {
        Agent agent = market.agent(asker.agent());
        List<Account> accounts = asker.role() != Role.AGENT
                ? market.accounts()
                : requireNonNull(agent).accounts();
        OrderFacts facts = new OrderFacts();
        long searched = accounts.size();
        for (Account account : accounts) {
            for (Order order : books.orders(account)) {
                read(order, facts);
                action.accept(facts);
                searched++;
            }
        }
        if (endedToo) {
            searched += ended.forEach(each -> {
                if (reaches(asker, each)) {
                    action.accept(each);
                }
            });
        }
        return searched;
    }

    private boolean reaches(Login asker, OrderFacts order) {
        return asker.reaches(market.account(order.account).agent().name());
    }

    private static boolean read(@Nullable Order order, OrderFacts into) {
        if (order == null) {
            return false;
        }
        into.number = order.number();
        into.priceMicros = order.priceMicros();
        into.filledMicros = order.filledValueMicros();
        into.lots = order.lots();
        into.filled = order.filled();
        into.login = order.login();
        into.account = order.account().number();
        into.series = order.series().number();
        into.side = order.side();
        into.type = order.type();
        into.tif = order.tif();
        into.isCancelled = false;
        return true;
    }
}
