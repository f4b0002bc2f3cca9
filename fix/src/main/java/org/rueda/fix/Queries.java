package org.rueda.fix;

import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.view.MarketView;

/** Hands each query to what answers it, and refuses the messages that nothing does. */
final class Queries {
    private static final int UNSUPPORTED_TYPE = 3;
    private static final int NOT_AUTHORISED = 6;

    private final AcceptorContext context;
    private final MarketView view;
    private final OrderStatus orders;
    private final TradeReports trades;
    private final MarketData marketData;
    private final SecurityLists lists;
    private final TradingStatus status;
    private long seenChanges;

    Queries(AcceptorContext context, MarketView view) {
        this.context = context;
        this.view = view;
        orders = new OrderStatus(context, view);
        trades = new TradeReports(context, view);
        marketData = new MarketData(context, view);
        lists = new SecurityLists(context, view);
        status = new TradingStatus(context, view);
    }

    void answer(Connection connection, Inbound request) {
        switch (request.type()) {
            case ORDER_STATUS -> orders.one(connection, request);
            case MASS_STATUS -> orders.many(connection, request);
            case TRADES_REQUEST -> trades.answer(connection, request);
            case MARKET_DATA_REQUEST -> marketData.answer(connection, request);
            case SECURITY_LIST_REQUEST -> lists.answer(connection, request);
            case SECURITY_STATUS_REQUEST -> status.securities(connection, request);
            case SESSION_STATUS_REQUEST -> status.session(connection, request.text(Tags.TRAD_SES_REQ_ID));
            case NEW_ORDER, CANCEL, REPLACE, MASS_CANCEL, POSITION_REQUEST ->
                refuse(context, connection, request, NOT_AUTHORISED, "An auditor's login changes nothing");
            default -> refuse(context, connection, request, UNSUPPORTED_TYPE, "Unsupported Message Type");
        }
    }

    /** Sends a BusinessMessageReject. */
    static void refuse(AcceptorContext context, Connection connection, Inbound request, int reason, String why) {
        Outbound out =
                context.body.begin(MsgType.BUSINESS_REJECT).integer(Tags.REF_SEQ_NUM, SessionLayer.number(request));
        out.echo(Tags.REF_MSG_TYPE, request, Tags.MSG_TYPE).echo(Tags.BUSINESS_REJECT_REF_ID, request, Tags.CL_ORD_ID);
        connection.send(out.integer(Tags.BUSINESS_REJECT_REASON, reason).text(Tags.TEXT, why));
    }

    /** After a batch: wakes the subscribers to what it changed. */
    void noticeChanges() {
        marketData.noticeChanges();
        if (seenChanges != view.directoryChanges()) {
            seenChanges = view.directoryChanges();
            context.connections.forEach(context::wake);
        }
    }

    /** Sends up to {@code most} of the messages that the client subscribed to, and returns whether more are ready. */
    boolean publish(Connection connection, int most) {
        Subscriptions subscriptions = connection.subscriptions;
        if (connection.reply == null && connection.maySend() && subscriptions.seenChanges != seenChanges) {
            subscriptions.seenChanges = seenChanges;
            connection.reply = status.changes(connection).then(lists.additions(connection));
            return true;
        }
        return marketData.publish(connection, most);
    }
}
