package org.rueda.fix;

import java.util.List;
import java.util.Map;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.view.MarketView;

/** Whether the market is open (h), and whether each series trades (f). */
final class TradingStatus {
    private static final int UNKNOWN_SECURITY = 2;

    private final AcceptorContext context;
    private final MarketView view;

    TradingStatus(AcceptorContext context, MarketView view) {
        this.context = context;
        this.view = view;
    }

    /** An empty id makes it unsolicited. */
    void session(Connection connection, String requestId) {
        boolean isOpen = view.isOpen();
        connection.subscriptions.saidOpen = isOpen;
        Outbound out = context.body.begin(MsgType.SESSION_STATUS);
        out.text(Tags.TRAD_SES_REQ_ID, requestId.isEmpty() ? Codes.NO_ORDER : requestId);
        out.flag(Tags.UNSOLICITED_INDICATOR, requestId.isEmpty()).letter(Tags.TRADING_SESSION_ID, '1');
        out.letter(Tags.TRAD_SES_STATUS, isOpen ? '2' : '3').letter(Tags.TRADING_SESSION_SUB_ID, isOpen ? '1' : '4');
        if (connection.dialect == Dialect.PRIMARY) {
            out.text(Tags.MARKET_SEGMENT_ID, Codes.SEGMENT).text(Tags.MARKET_ID, Codes.EXCHANGE);
        }
        connection.send(out);
    }

    void securities(Connection connection, Inbound request) {
        String id = request.text(Tags.SECURITY_STATUS_REQ_ID);
        char kind = request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '0');
        Map<Integer, String> followed = connection.subscriptions.statusRequests;
        Series named = view.market().series(request.text(Tags.SYMBOL));
        if (kind == '2') {
            connection.rate.spendOnSearch(followed.size());
            followed.values().removeIf(id::equals);
        } else if (named == null && !request.is(Tags.SYMBOL, Codes.NOT_APPLICABLE)) {
            Queries.refuse(
                    context, connection, request, UNKNOWN_SECURITY, "Unknown symbol " + request.text(Tags.SYMBOL));
        } else {
            Reply statuses = Reply.each(named == null ? view.market().liveSeries() : List.of(named), series -> {
                if (kind == '1') {
                    followed.put(series.number(), id);
                }
                security(connection, series, id);
            });
            connection.reply = statuses.then(Reply.each(List.of(""), none -> session(connection, none)));
        }
    }

    /** Tells everyone when the market opens or closes, and subscribers when a series stops or starts trading. */
    Reply changes(Connection connection) {
        Subscriptions subscriptions = connection.subscriptions;
        if (subscriptions.saidOpen != view.isOpen()) {
            session(connection, "");
        }
        List<Map.Entry<Integer, String>> changed = subscriptions.statusRequests.entrySet().stream()
                .filter(each -> subscriptions.saidTrading.get(each.getKey())
                        != view.isTrading(view.market().series(each.getKey())))
                .toList();
        return Reply.each(changed, each -> security(connection, view.market().series(each.getKey()), each.getValue()));
    }

    private void security(Connection connection, Series series, String requestId) {
        boolean isTrading = view.isTrading(series);
        connection.subscriptions.saidTrading.set(series.number(), isTrading);
        Outbound out = context.body.begin(MsgType.SECURITY_STATUS).text(Tags.SECURITY_STATUS_REQ_ID, requestId);
        connection.send(Codes.instrument(out, series).integer(Tags.SECURITY_TRADING_STATUS, isTrading ? 3 : 2));
    }
}
