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
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.Phase;
import org.rueda.journal.schema.Canonical;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.readmodel.LiveMarket;

/**
 * The phase of the market (h) and of each series (f). A market with no calls and no hours by product is only open or
 * closed, and its series only trade or don't.
 */
final class TradingStatus {
    // TradSesStatus.
    static final char OPEN = '2';
    static final char CLOSED = '3';
    private static final char PRE_OPEN = '4';
    private static final char PRE_CLOSE = '5';

    // SecurityTradingStatus.
    private static final int HALTED = 2;
    private static final int TRADING = 3;
    private static final int NOT_AVAILABLE = 18;
    private static final int IN_CALL = 21;

    private static final int UNKNOWN_SECURITY = 2;

    /** What an f says. Outside a call there is no auction, and no time. */
    record Status(int code, Auction auction, long untilNanos) {
        Status(int code) {
            this(code, Auction.NULL_VAL, 0);
        }
    }

    private final Outbound body;
    private final LiveMarket view;

    // Finding out takes a pass over the market, so it is done once for each change.
    private long seenChanges = -1;
    private boolean hasPhases;
    private char sessionStatus;

    TradingStatus(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
    }

    /** An empty id makes it unsolicited. */
    void session(QuerySession session, String requestId) {
        refresh();
        session.subscriptions.saidSession = sessionStatus;
        Outbound out = body.begin(MsgType.SESSION_STATUS);
        out.text(Tags.TRAD_SES_REQ_ID, requestId.isEmpty() ? Codes.NO_ORDER : requestId);
        out.flag(Tags.UNSOLICITED_INDICATOR, requestId.isEmpty()).letter(Tags.TRADING_SESSION_ID, '1');
        out.letter(Tags.TRAD_SES_STATUS, sessionStatus);
        // Primary's values for this field have none for a call.
        if (sessionStatus == OPEN || sessionStatus == CLOSED) {
            out.letter(Tags.TRADING_SESSION_SUB_ID, sessionStatus == OPEN ? '1' : '4');
        }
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

    /** Tells everyone when the market changes phase, and subscribers when a series does. */
    Reply changes(QuerySession session) {
        refresh();
        Subscriptions subscriptions = session.subscriptions;
        if (subscriptions.saidSession != sessionStatus) {
            session(session, "");
        }
        subscriptions.statusRequests.keySet().removeIf(series -> !view.market().hasSeries(series));
        subscriptions.saidStatuses.keySet().retainAll(subscriptions.statusRequests.keySet());
        List<Map.Entry<Integer, String>> changed = subscriptions.statusRequests.entrySet().stream()
                .filter(each -> !status(view.market().series(each.getKey()))
                        .equals(subscriptions.saidStatuses.get(each.getKey())))
                .toList();
        return Reply.each(changed, each -> security(session, view.market().series(each.getKey()), each.getValue()));
    }

    private void security(QuerySession session, Series series, String requestId) {
        Status status = status(series);
        session.subscriptions.saidStatuses.put(series.number(), status);
        Outbound out = body.begin(MsgType.SECURITY_STATUS).text(Tags.SECURITY_STATUS_REQ_ID, requestId);
        Codes.instrument(out, series).integer(Tags.SECURITY_TRADING_STATUS, status.code);
        if (status.code == IN_CALL) {
            char kind = status.auction == Auction.OPENING ? '2' : status.auction == Auction.CLOSING ? '4' : '6';
            out.letter(Tags.TRADING_SESSION_ID, '1').letter(Tags.TRADING_SESSION_SUB_ID, kind);
            long toTheSecond = status.untilNanos - status.untilNanos % 1_000_000_000;
            out.text(Tags.TEXT, name(status.auction) + " until " + Canonical.time(toTheSecond));
        }
        session.send(out);
    }

    private Status status(Series series) {
        refresh();
        SeriesFacts.Call call = SeriesFacts.call(view.engine(), series);
        if (call != null) {
            return new Status(IN_CALL, call.auction(), call.untilNanos());
        }
        Phase phase = SeriesFacts.phase(view.engine(), series);
        return new Status(phase == Phase.OPEN ? TRADING : phase == Phase.CLOSED && hasPhases ? NOT_AVAILABLE : HALTED);
    }

    private void refresh() {
        if (seenChanges != view.allChangedAt()) {
            seenChanges = view.allChangedAt();
            hasPhases = view.engine().phases().areInUse();
            sessionStatus = !view.engine().timetable().isOpen() ? CLOSED : hasPhases ? statusOfTheSeries() : OPEN;
        }
    }

    /** Open while any series trades. A halt or an interruption is a series' own, even if all have one. */
    private char statusOfTheSeries() {
        char status = CLOSED;
        for (Series series : view.market().liveSeries()) {
            Phase phase = view.engine().phases().of(series);
            Auction auction = view.engine().phases().state(series).auction();
            if (phase == Phase.OPEN) {
                return OPEN;
            } else if (phase != Phase.CLOSED && (auction == Auction.OPENING || auction == Auction.CLOSING)) {
                status = auction == Auction.OPENING ? PRE_OPEN : PRE_CLOSE;
            } else if (phase != Phase.CLOSED && status == CLOSED) {
                status = OPEN;
            }
        }
        return status;
    }

    private static String name(Auction auction) {
        return switch (auction) {
            case OPENING -> "Opening call";
            case CLOSING -> "Closing call";
            case INTERRUPTION -> "Interrupted: in a call";
            case EXTENSION -> "Call extended";
            case REOPENING, NULL_VAL -> "Reopening call";
        };
    }
}
