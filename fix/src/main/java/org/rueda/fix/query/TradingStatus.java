package org.rueda.fix.query;

import java.util.List;
import java.util.Map;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.readmodel.LiveMarket;

/** Whether the market is open (h), and whether each series trades (f). */
final class TradingStatus {
    private static final int UNKNOWN_SECURITY = 2;

    private final Outbound body;
    private final LiveMarket view;

    TradingStatus(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
    }

    /** An empty id makes it unsolicited. */
    void session(QuerySession session, String requestId) {
        boolean isOpen = view.engine().timetable().isOpen();
        session.subscriptions.saidOpen = isOpen;
        Outbound out = body.begin(MsgType.SESSION_STATUS);
        out.text(Tags.TRAD_SES_REQ_ID, requestId.isEmpty() ? Codes.NO_ORDER : requestId);
        out.flag(Tags.UNSOLICITED_INDICATOR, requestId.isEmpty()).letter(Tags.TRADING_SESSION_ID, '1');
        out.letter(Tags.TRAD_SES_STATUS, isOpen ? '2' : '3').letter(Tags.TRADING_SESSION_SUB_ID, isOpen ? '1' : '4');
        if (session.dialect == Dialect.PRIMARY) {
            out.text(Tags.MARKET_SEGMENT_ID, Codes.SEGMENT).text(Tags.MARKET_ID, Codes.EXCHANGE);
        }
        session.send(out);
    }

    void securities(QuerySession session, Inbound request) {
        String id = request.text(Tags.SECURITY_STATUS_REQ_ID);
        char kind = request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '0');
        Map<Integer, String> followed = session.subscriptions.statusRequests;
        Series named = view.market().series(request.text(Tags.SYMBOL));
        if (kind == '2') {
            session.searched(followed.size());
            followed.values().removeIf(id::equals);
        } else if (named == null && !request.is(Tags.SYMBOL, Codes.NOT_APPLICABLE)) {
            String why = "Unknown symbol " + request.text(Tags.SYMBOL);
            session.send(Codes.businessReject(body, request, UNKNOWN_SECURITY, why));
        } else {
            Reply statuses = Reply.each(named == null ? view.market().liveSeries() : List.of(named), series -> {
                if (kind == '1') {
                    followed.put(series.number(), id);
                }
                security(session, series, id);
            });
            session.reply = statuses.then(Reply.each(List.of(""), none -> session(session, none)));
        }
    }

    /** Tells everyone when the market opens or closes, and subscribers when a series stops or starts trading. */
    Reply changes(QuerySession session) {
        Subscriptions subscriptions = session.subscriptions;
        if (subscriptions.saidOpen != view.engine().timetable().isOpen()) {
            session(session, "");
        }
        subscriptions.statusRequests.keySet().removeIf(series -> !view.market().hasSeries(series));
        List<Map.Entry<Integer, String>> changed = subscriptions.statusRequests.entrySet().stream()
                .filter(each -> subscriptions.saidTrading.get(each.getKey())
                        != SeriesFacts.isTrading(view.engine(), view.market().series(each.getKey())))
                .toList();
        return Reply.each(changed, each -> security(session, view.market().series(each.getKey()), each.getValue()));
    }

    private void security(QuerySession session, Series series, String requestId) {
        boolean isTrading = SeriesFacts.isTrading(view.engine(), series);
        session.subscriptions.saidTrading.set(series.number(), isTrading);
        Outbound out = body.begin(MsgType.SECURITY_STATUS).text(Tags.SECURITY_STATUS_REQ_ID, requestId);
        session.send(Codes.instrument(out, series).integer(Tags.SECURITY_TRADING_STATUS, isTrading ? 3 : 2));
    }
}
