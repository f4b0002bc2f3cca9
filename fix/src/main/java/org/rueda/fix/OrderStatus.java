package org.rueda.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.Predicate;
import org.agrona.DirectBuffer;
import org.agrona.collections.LongArrayList;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.market.Market;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.login.Login;
import org.rueda.venue.view.MarketView;
import org.rueda.venue.view.OrderFacts;
import org.rueda.venue.view.Orders;

/** The status of live orders and those that ended today. Another agent's order is as unknown as one that never was. */
final class OrderStatus {
    private static final int UNKNOWN_ORDER = 5;
    private static final int FIELD_MISSING = 5;

    private final AcceptorContext context;
    private final MarketView view;
    private final Orders orders;
    private final ExecutionReports executions;
    private final OrderFacts order = new OrderFacts();

    OrderStatus(AcceptorContext context, MarketView view) {
        this.context = context;
        this.view = view;
        orders = view.orders();
        executions = new ExecutionReports(view);
    }

    void one(Connection connection, Inbound request) {
        if (!request.has(Tags.CL_ORD_ID) && !request.has(Tags.ORDER_ID)) {
            Queries.refuse(context, connection, request, FIELD_MISSING, "Name the order by ClOrdID or OrderID");
            return;
        }
        Session session = connection.session();
        DirectBuffer id = new UnsafeBuffer(request.text(Tags.CL_ORD_ID).getBytes(UTF_8));
        boolean found = orders.find(session.login, request.integer(Tags.ORDER_ID), order)
                || orders.find(session.login, session.loginNumber, id, 0, order);
        Outbound out = begin(1, true).echo(Tags.ORD_STATUS_REQ_ID, request, Tags.ORD_STATUS_REQ_ID);
        if (found) {
            executions.finish(out.text(Tags.CL_ORD_ID, orders.id(order)), order);
        } else {
            nothing(out, '8').text(Tags.ORDER_ID, Codes.NO_ORDER).integer(Tags.ORD_REJ_REASON, UNKNOWN_ORDER);
            out.echo(Tags.CL_ORD_ID, request, Tags.CL_ORD_ID).letter(Tags.SIDE, request.letter(Tags.SIDE, '1'));
            out.text(Tags.SYMBOL, request.has(Tags.SYMBOL) ? request.text(Tags.SYMBOL) : Codes.NOT_APPLICABLE);
            out.text(Tags.TEXT, "Unknown order");
        }
        connection.send(out);
    }

    void many(Connection connection, Inbound request) {
        String id = request.text(Tags.MASS_STATUS_REQ_ID);
        Login login = connection.session().login;
        Predicate<OrderFacts> wanted = filter(request);
        LongArrayList numbers = new LongArrayList();
        long searched = orders.forEach(login, request.is(Tags.SECURITY_STATUS, "0"), each -> {
            if (wanted.test(each)) {
                numbers.addLong(each.number);
            }
        });
        connection.rate.spendOnSearch(searched);
        long[] sorted = numbers.toLongArray();
        Arrays.sort(sorted);
        int[] next = {0};
        // Each order is read when its turn comes, so that no status is older than a report sent before it.
        connection.reply = () -> {
            boolean isLast = next[0] + 1 >= sorted.length;
            Outbound out = begin(sorted.length, isLast).text(Tags.MASS_STATUS_REQ_ID, id);
            if (sorted.length > 0 && orders.find(login, sorted[next[0]], order)) {
                executions.finish(out.text(Tags.CL_ORD_ID, orders.id(order)), order);
            } else {
                nothing(out, '4')
                        .letter(Tags.ORDER_ID, '0')
                        .letter(Tags.SIDE, '1')
                        .text(Tags.SYMBOL, Codes.NOT_APPLICABLE);
            }
            connection.send(out);
            next[0]++;
            return !isLast;
        };
    }

    private Predicate<OrderFacts> filter(Inbound request) {
        int place = request.placeOf(Tags.ACCOUNT, Codes.CLIENT_ACCOUNT_ROLE);
        String account = place < 0 ? "" : request.textAt(place);
        String symbol = request.is(Tags.SYMBOL, Codes.NOT_APPLICABLE) ? "" : request.text(Tags.SYMBOL);
        char side = request.letter(Tags.SIDE, '?');
        Market market = view.market();
        return each -> (account.isEmpty() || market.account(each.account).name().equals(account))
                && (symbol.isEmpty() || market.series(each.series).symbol().equals(symbol))
                && (side == '?' || side == Codes.side(each.side));
    }

    private Outbound begin(int total, boolean isLast) {
        Outbound out = context.body
                .begin(MsgType.EXECUTION_REPORT)
                .letter(Tags.EXEC_TYPE, 'I')
                .letter(Tags.EXEC_ID, '0');
        out.integer(Tags.TOT_NUM_REPORTS, total).flag(Tags.LAST_RPT_REQUESTED, isLast);
        return out.timestamp(Tags.TRANSACT_TIME, context.sequencer.utcMillis());
    }

    private static Outbound nothing(Outbound out, char status) {
        out.letter(Tags.ORD_STATUS, status).letter(Tags.AVG_PX, '0');
        return out.letter(Tags.CUM_QTY, '0').letter(Tags.LEAVES_QTY, '0');
    }
}
