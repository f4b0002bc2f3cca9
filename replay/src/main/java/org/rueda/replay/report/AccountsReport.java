package org.rueda.replay.report;

import java.util.List;
import java.util.function.IntFunction;
import org.agrona.collections.Int2ObjectHashMap;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.replay.OrderFlow;
import org.rueda.replay.Replay;

final class AccountsReport implements Report {
    /** What an account did in the books in one day. */
    private static final class Activity {
        long orders;
        long changes;
        long trades;
        long bought;
        long sold;
    }

    @Override
    public String name() {
        return "accounts";
    }

    @Override
    public String description() {
        return "each account, with its agent and group, and the day's orders and trades";
    }

    @Override
    public List<String> columns() {
        return List.of("date", "account", "agent", "group", "kind", "orders", "changes", "trades", "bought", "sold");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Int2ObjectHashMap<Activity> today = new Int2ObjectHashMap<>();
        IntFunction<Activity> of = account -> today.computeIfAbsent(account, absent -> new Activity());
        OrderFlow.listen(replay, new OrderFlow.Listener() {
            @Override
            public void entered(Order order) {
                of.apply(order.account().number()).orders++;
            }

            @Override
            public void replaced(OrderFlow.Before before, Order order, boolean keptPlace) {
                of.apply(before.account()).changes++;
            }
        });
        replay.on(
                new TradedDecoder(),
                trade -> count(of.apply(trade.buyAccount()), of.apply(trade.sellAccount()), 1, trade.lots()));
        replay.on(new TradeBustedDecoder(), bust -> {
            if (bust.newPrice() == Micros.NONE) {
                count(of.apply(bust.buyAccount()), of.apply(bust.sellAccount()), -1, -bust.lots());
            }
        });
        DayEnds.listen(
                replay,
                rows,
                day -> replay.market().accounts().stream()
                        .filter(rows::wants)
                        .sorted(Account.BY_NAME)
                        .forEach(account -> add(rows, day, account, of.apply(account.number()))));
        replay.on(new DayEndedDecoder(), ended -> today.clear());
    }

    private static void count(Activity buyer, Activity seller, int trades, long lots) {
        buyer.trades += trades;
        buyer.bought += lots;
        seller.trades += trades;
        seller.sold += lots;
    }

    private static void add(DatedRows rows, int day, Account account, Activity did) {
        Agent agent = account.agent();
        rows.add(
                agent,
                day,
                account.name(),
                agent.name(),
                account.group().isEmpty() ? null : account.group(),
                account.isUndistributed() ? "undistributed" : account.equals(agent.own()) ? "own" : "client",
                did.orders,
                did.changes,
                did.trades,
                did.bought,
                did.sold);
    }
}
