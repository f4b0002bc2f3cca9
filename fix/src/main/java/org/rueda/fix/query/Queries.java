package org.rueda.fix.query;

import java.util.Map;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.state.LastTrades;

/** Hands each query to what answers it. For use inside {@link ReadModel#read}. */
final class Queries {
    private final LiveMarket view;
    private final MassStatus orders;
    private final TradeReports trades;
    private final PositionLists positions;
    private final MarketData marketData;
    private final IncrementalData feed;
    private final SecurityLists lists;
    private final TradingStatus status;
    private final CheckpointNews checkpoints;

    Queries(Outbound body, LiveMarket view, Map<Integer, LastTrades.Trade> earlierTrades) {
        this.view = view;
        orders = new MassStatus(body, view);
        trades = new TradeReports(body, view);
        positions = new PositionLists(body, view);
        feed = new IncrementalData(body, view);
        marketData = new MarketData(body, view, earlierTrades, feed);
        lists = new SecurityLists(body, view);
        checkpoints = new CheckpointNews(body, view);
        status = new TradingStatus(body, view);
    }

    void answer(QuerySession session, Inbound request) {
        switch (request.type()) {
            case MASS_STATUS -> orders.answer(session, request);
            case TRADES_REQUEST -> trades.answer(session, request);
            case POSITIONS_REQUEST -> positions.answer(session, request);
            case MARKET_DATA_REQUEST -> marketData.answer(session, request);
            case SECURITY_LIST_REQUEST -> lists.answer(session, request);
            case SECURITY_STATUS_REQUEST -> status.securities(session, request);
            case SESSION_STATUS_REQUEST -> status.session(session, request.text(Tags.TRAD_SES_REQ_ID));
            case CHECKPOINT_REQUEST -> checkpoints.answer(session, request);
            default -> throw new IllegalArgumentException(request.type() + " is not a query");
        }
    }

    /** At the start of a round: queues a refresh of each watched series that may have changed. */
    void noticeChanges(QuerySession session) {
        Subscriptions subscriptions = session.subscriptions;
        if (subscriptions.seenRecords == view.records()) {
            return;
        }
        subscriptions.watchesByInstrument.forEach((instrument, watches) -> {
            if (view.changedAt(instrument) > subscriptions.seenRecords) {
                watches.forEach(subscriptions::queue);
            } else if (view.linkedChangedAt(instrument) > subscriptions.seenRecords) {
                watches.stream().filter(Subscriptions.Watch::hasImplied).forEach(subscriptions::queue);
            }
        });
        subscriptions.seenRecords = view.records();
    }

    /** Starts on the next thing that the client subscribed to, or returns false if it has been told all. */
    boolean publish(QuerySession session) {
        Subscriptions subscriptions = session.subscriptions;
        if (subscriptions.seenChanges != view.allChangedAt()) {
            subscriptions.seenChanges = view.allChangedAt();
            session.reply =
                    status.changes(session).then(lists.additions(session)).then(checkpoints.news(session));
            return true;
        }
        boolean hadTrades = trades.publish(session);
        boolean hadUpdates = feed.publish(session);
        return marketData.publish(session) || hadTrades || hadUpdates;
    }
}
