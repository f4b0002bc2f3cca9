package org.rueda.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.MarketClock;
import org.rueda.venue.Venue;
import org.rueda.venue.login.Login;
import org.rueda.venue.state.OrderIndex;
import org.rueda.venue.state.OrderView;
import org.rueda.venue.state.VenueState;

/** Status reports, of live orders and those that ended today. Another agent's order is as unknown as none. */
final class OrderStatus {
    private static final int UNKNOWN_ORDER = 5;
    private static final int FIELD_MISSING = 5;

    private final Venue venue;
    private final OrderIndex orders;
    private final ExecutionReports executions;
    private final OrderView order = new OrderView();

    OrderStatus(Venue venue, VenueState state) {
        this.venue = venue;
        orders = state.orders();
        executions = new ExecutionReports(state.directory());
    }

    /** Answers an H, which takes one look in the index. */
    void answer(Connection connection, Inbound request, Outbound out) {
        if (!request.has(Tags.CL_ORD_ID) && !request.has(Tags.ORDER_ID)) {
            connection.send(Codes.businessReject(out, request, FIELD_MISSING, "Name the order by ClOrdID or OrderID"));
            return;
        }
        Session session = connection.session();
        DirectBuffer id = new UnsafeBuffer(request.text(Tags.CL_ORD_ID).getBytes(UTF_8));
        out.begin(MsgType.EXECUTION_REPORT).echo(Tags.ORD_STATUS_REQ_ID, request, Tags.ORD_STATUS_REQ_ID);
        out.integer(Tags.TOT_NUM_REPORTS, 1).flag(Tags.LAST_RPT_REQUESTED, true);
        if (orders.find(session.login, request.integer(Tags.ORDER_ID), order)
                || orders.find(session.login, session.loginNumber, id, 0, order)) {
            connection.send(out, order.state.number());
            return;
        }
        noOrder(status(out), '8').text(Tags.ORDER_ID, Codes.NO_ORDER).integer(Tags.ORD_REJ_REASON, UNKNOWN_ORDER);
        out.echo(Tags.CL_ORD_ID, request, Tags.CL_ORD_ID).letter(Tags.SIDE, request.letter(Tags.SIDE, '1'));
        out.text(Tags.SYMBOL, request.has(Tags.SYMBOL) ? request.text(Tags.SYMBOL) : Codes.NOT_APPLICABLE);
        connection.send(out.text(Tags.TEXT, "Unknown order"));
    }

    /** Completes a report with the order as it is now. The number 0 makes the report of an empty list. */
    void complete(Outbound out, Login asker, long number) {
        if (orders.find(asker, number, order)) {
            executions.finish(status(out).utf8(Tags.CL_ORD_ID, order.id), order);
        } else {
            noOrder(status(out), '4').letter(Tags.ORDER_ID, '0').letter(Tags.SIDE, '1');
            out.text(Tags.SYMBOL, Codes.NOT_APPLICABLE);
        }
    }

    private Outbound status(Outbound out) {
        return status(out, venue.marketNanos());
    }

    static Outbound status(Outbound out, long marketNanos) {
        out.letter(Tags.EXEC_TYPE, 'I').letter(Tags.EXEC_ID, '0');
        return out.timestamp(Tags.TRANSACT_TIME, MarketClock.utcMillis(marketNanos));
    }

    private static Outbound noOrder(Outbound out, char status) {
        out.letter(Tags.ORD_STATUS, status).letter(Tags.AVG_PX, '0');
        return out.letter(Tags.CUM_QTY, '0').letter(Tags.LEAVES_QTY, '0');
    }
}
