package org.rueda.fix.query;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayList;
import org.rueda.engine.market.Account;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.OrderReport;

/** Finds the orders that an AF asks about: the live ones, and perhaps those that ended today. */
final class MassStatus {
    private final Outbound body;
    private final LiveMarket view;

    MassStatus(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
    }

    void answer(QuerySession session, Inbound request) {
        String id = request.text(Tags.MASS_STATUS_REQ_ID);
        long[] numbers = search(session, request);
        int[] sent = {0};
        session.reply = () -> {
            boolean isLast = sent[0] + 1 >= numbers.length;
            body.begin(MsgType.EXECUTION_REPORT).text(Tags.MASS_STATUS_REQ_ID, id);
            body.integer(Tags.TOT_NUM_REPORTS, numbers.length).flag(Tags.LAST_RPT_REQUESTED, isLast);
            session.sendStatus(body, numbers.length == 0 ? 0 : numbers[sent[0]++]);
            return !isLast;
        };
    }

    private long[] search(QuerySession session, Inbound request) {
        int place = request.placeOf(Tags.ACCOUNT, Codes.CLIENT_ACCOUNT_ROLE);
        String name = place < 0 ? "" : request.textAt(place);
        String symbol = request.is(Tags.SYMBOL, Codes.NOT_APPLICABLE) ? "" : request.text(Tags.SYMBOL);
        char side = request.letter(Tags.SIDE, '?');
        boolean endedToo = request.is(Tags.SECURITY_STATUS, "0");
        List<Account> accounts = name.isEmpty()
                ? view.accounts(session.login)
                : Stream.ofNullable(view.account(session.login, name)).toList();
        LongArrayList numbers = new LongArrayList();
        session.searched(accounts.size());
        for (Account account : accounts) {
            Stream<OrderReport> today = endedToo ? view.orders().of(account) : Stream.empty();
            Stream.concat(view.working(account), today.filter(MassStatus::endsOrder))
                    .forEach(order -> {
                        session.searched(1);
                        if ((symbol.isEmpty() || order.series().symbol().equals(symbol))
                                && (side == '?' || side == Codes.side(order.side()))) {
                            numbers.addLong(order.number());
                        }
                    });
        }
        long[] sorted = numbers.toLongArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private static boolean endsOrder(OrderReport report) {
        return report.status() == OrderReport.Status.FILLED || report.status() == OrderReport.Status.CANCELLED;
    }
}
