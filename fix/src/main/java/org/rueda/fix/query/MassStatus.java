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
import org.rueda.journal.record.OrderType;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.OrderReport;

/** Finds the orders that an AF asks about: the live ones, and perhaps those that ended today. */
final class MassStatus {
    private static final int OTHER = 0;
    private static final int SECURITY_GROUP = 1151;
    private static final int TARGET_PARTIES = 1461;

    private final Outbound body;
    private final LiveMarket view;

    MassStatus(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
    }

    void answer(QuerySession session, Inbound request) {
        if (!isServed(request)) {
            session.send(Codes.businessReject(
                    body,
                    request,
                    OTHER,
                    "MassStatusReqType is 1 with a Symbol, 2 with an UnderlyingSymbol, 4 with a CFICode,"
                            + " 8 with an account, or 7; SecurityGroup and TargetParties are not supported"));
            return;
        }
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

    private static boolean isServed(Inbound request) {
        boolean isNamed = switch (request.letter(Tags.MASS_STATUS_REQ_TYPE, '?')) {
            case '1' -> !Codes.symbol(request).isEmpty();
            case '2' -> request.has(Tags.UNDERLYING_SYMBOL);
            case '4' -> request.has(Tags.CFI_CODE);
            case '8' -> !Codes.account(request).isEmpty();
            case '7' -> true;
            default -> false;
        };
        return isNamed && request.firstAsking(SECURITY_GROUP, TARGET_PARTIES) == 0;
    }

    private long[] search(QuerySession session, Inbound request) {
        String name = Codes.account(request);
        SeriesFilter filter = SeriesFilter.of(request);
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
                        if (order.type() != OrderType.QUOTE
                                && filter.test(order.series())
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
