package org.rueda.fix;

import java.util.List;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.UniqueNumbers;
import org.rueda.fix.codec.Values;
import org.rueda.venue.MarketClock;

/**
 * Passes a request for quotes to those who quote its underlying, without saying who asks. It binds nobody and is soon
 * stale, so it is neither journaled nor resent.
 */
final class QuoteRequests {
    static final int PER_SECOND = 10;

    // QuoteRequestRejectReason.
    private static final int UNKNOWN_SYMBOL = 1;
    private static final int CLOSED = 2;
    private static final int OVER_LIMIT = 3;
    private static final int NOT_AUTHORISED = 6;
    private static final int NO_MARKET = 8;
    private static final int OTHER = 99;

    private static final int PRIVATE_QUOTE = 1171;

    private final AcceptorContext context;
    private final FixState state;
    private final UniqueNumbers ids = new UniqueNumbers();

    QuoteRequests(AcceptorContext context, FixState state) {
        this.context = context;
        this.state = state;
    }

    void receive(Connection asker, Inbound request) {
        Series series = state.venueState.directory().market().series(request.text(Tags.SYMBOL));
        long size = request.has(Tags.ORDER_QTY) ? request.micros(Tags.ORDER_QTY) : 0;
        if (asker.session().isReadOnly()) {
            refuse(asker, request, NOT_AUTHORISED, "This login only reads, and asks for no quote");
        } else if (request.count(Tags.SYMBOL) > 1 || request.has(Tags.NO_LEGS) || request.flag(PRIVATE_QUOTE)) {
            refuse(asker, request, OTHER, "A request for quotes names one listed series, and is public");
        } else if (size < 0 || size % Values.MICROS != 0 || "12".indexOf(request.letter(Tags.SIDE, '1')) < 0) {
            refuse(asker, request, OTHER, "If they are given, OrderQty is whole lots, and Side is 1 or 2");
        } else if (series == null || series.isExpired()) {
            refuse(asker, request, UNKNOWN_SYMBOL, "Unknown symbol " + request.text(Tags.SYMBOL));
        } else if (!state.venueState.isOpen()) {
            refuse(asker, request, CLOSED, "The market is closed");
        } else if (!asker.quoteRequests.allows(context.nowNanos())) {
            refuse(asker, request, OVER_LIMIT, "A connection may ask for " + PER_SECOND + " quotes a second");
        } else {
            asker.quoteRequests.spend(0);
            pass(asker, request, series, size);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void pass(Connection asker, Inbound request, Series series, long sizeMicros) {
        List<Connection> makers = context.connections.stream()
                .filter(each ->
                        each != asker && each.isServed() && !each.session().isReadOnly())
                .filter(each -> state.quoters.has(each.session().loginNumber, series.underlying()))
                .toList();
        if (makers.isEmpty()) {
            refuse(
                    asker,
                    request,
                    NO_MARKET,
                    "Nobody who quotes " + series.underlying().symbol() + " is connected");
            return;
        }
        Outbound out = context.body.begin(MsgType.QUOTE_REQUEST).integer(Tags.QUOTE_REQ_ID, ids.next());
        Codes.instrument(out.integer(Tags.NO_RELATED_SYM, 1), series).echo(Tags.SIDE, request, Tags.SIDE);
        out.micros(Tags.ORDER_QTY, sizeMicros == 0 ? Values.NONE : sizeMicros);
        out.timestamp(Tags.TRANSACT_TIME, MarketClock.utcMillis(context.venue.marketNanos()));
        makers.forEach(maker -> maker.send(out));
    }

    private void refuse(Connection asker, Inbound request, int reason, String why) {
        Outbound out = context.body.begin(MsgType.QUOTE_REQUEST_REJECT);
        out.echo(Tags.QUOTE_REQ_ID, request, Tags.QUOTE_REQ_ID).integer(Tags.QUOTE_REQUEST_REJECT_REASON, reason);
        out.text(Tags.TEXT, why).integer(Tags.NO_RELATED_SYM, 1).echo(Tags.SYMBOL, request, Tags.SYMBOL);
        asker.send(out);
    }
}
