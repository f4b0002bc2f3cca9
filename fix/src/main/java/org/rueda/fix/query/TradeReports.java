package org.rueda.fix.query;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Timetable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.venue.MarketClock;
import org.rueda.venue.readmodel.DayTrades;
import org.rueda.venue.readmodel.LiveMarket;

/**
 * The day's trades that stand, and for a subscriber each new one and each bust: those of the asker's accounts, or all
 * in one symbol. A counterparty's account shows as a star.
 */
final class TradeReports {
    private static final int SEARCHED_PER_STEP = 256;
    private static final int MAX_FEEDS = 16;

    /** Ways to choose trades that the day's list has no means for: by ids, flags and kinds of report. */
    private static final int[] UNSUPPORTED = {11, 17, 442, 818, 820, 880};

    // TradeRequestStatus and TradeRequestResult.
    private static final int ACCEPTED = 0;
    private static final int COMPLETED = 1;
    private static final int REJECTED = 2;
    private static final int TYPE_NOT_SUPPORTED = 8;
    private static final int OTHER = 99;

    // TradeReportTransType.
    private static final int CANCEL = 1;
    private static final int REPLACE = 2;

    private final Outbound body;
    private final LiveMarket view;
    private final DayTrades trades;

    TradeReports(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
        trades = view.bookedTrades();
    }

    void answer(QuerySession session, Inbound request) {
        Feed feed = new Feed(session, request);
        Map<String, Feed> feeds = session.subscriptions.tradeFeeds;
        char kind = request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '0');
        String today = Long.toString(Values.yyyymmdd(view.engine().timetable().date()));
        if (kind == '2') {
            if (feeds.remove(feed.id) == null) {
                feed.refuse(OTHER, "No subscription has that TradeRequestID");
            } else {
                session.send(feed.acknowledgement(0, COMPLETED));
            }
        } else if (feed.type != 0 && feed.type != 1) {
            feed.refuse(TYPE_NOT_SUPPORTED, "TradeRequestType is 0 or 1");
        } else if (request.firstAsking(UNSUPPORTED) != 0) {
            feed.refuse(OTHER, Codes.unsupported(request.firstAsking(UNSUPPORTED)));
        } else if (!request.all(Tags.TRADE_DATE).stream().allMatch(today::equals) || request.has(Tags.TRANSACT_TIME)) {
            feed.refuse(OTHER, "The trades are all those of today, " + today + "; the reports have other days'");
        } else if (kind == '1' && (feeds.containsKey(feed.id) || feeds.size() == MAX_FEEDS)) {
            feed.refuse(
                    OTHER,
                    "A connection may have " + MAX_FEEDS + " subscriptions, each with a TradeRequestID of its own");
        } else {
            if (kind == '1') {
                feeds.put(feed.id, feed);
            }
            session.reply = new Search(feed, kind == '1');
        }
    }

    /** Goes on through the trades that subscribers have yet to hear of, and returns whether there were any. */
    boolean publish(QuerySession session) {
        boolean hadAny = false;
        for (Feed feed : session.subscriptions.tradeFeeds.values()) {
            hadAny |= feed.next < trades.end();
            DayTrades.Trade trade = session.hasRoom() ? feed.advance(trades.end(), feed::isWanted) : null;
            if (trade != null) {
                feed.send(feed.beginNews(trade).flag(Tags.UNSOLICITED_INDICATOR, true), trade);
            }
        }
        return hadAny;
    }

    /** The trades so far. It counts them first, a few at each step, and then sends them. */
    private final class Search implements Reply {
        private final Feed feed;
        private final boolean goesOn;
        private final long end = trades.end();
        private long counted = trades.first();
        private int total;
        private int sent;

        Search(Feed feed, boolean goesOn) {
            this.feed = feed;
            this.goesOn = goesOn;
        }

        @Override
        public boolean sendNext() {
            counted = Math.max(counted, trades.first());
            if (counted < end) {
                for (long stop = Math.min(end, counted + SEARCHED_PER_STEP); counted < stop; counted++) {
                    total += isListed(trades.at(counted)) ? 1 : 0;
                }
                return true;
            }
            if (total == 0 || feed.next >= end) {
                feed.next = Math.max(feed.next, end);
                feed.session.send(feed.acknowledgement(0, goesOn ? ACCEPTED : COMPLETED)
                        .integer(Tags.TOT_NUM_TRADE_REPORTS, sent));
                return false;
            }
            DayTrades.Trade trade = feed.advance(end, this::isListed);
            if (trade != null) {
                Outbound out = feed.begin(trade)
                        .integer(Tags.TRADE_REPORT_ID, trade.number())
                        .flag(Tags.PREVIOUSLY_REPORTED, true);
                feed.send(
                        out.integer(Tags.TOT_NUM_TRADE_REPORTS, total).flag(Tags.LAST_RPT_REQUESTED, ++sent == total),
                        trade);
            }
            return sent < total;
        }

        private boolean isListed(DayTrades.Trade trade) {
            return trade.standsAt(end) && feed.isWanted(trade);
        }
    }

    /** One request: which trades it wants, and how far through them it has come. */
    final class Feed {
        private final QuerySession session;
        private final String id;
        private final long type;
        private final String account;
        private final SeriesFilter series;
        private final char side;
        private final String order;
        private final String number;
        private final long tradeType;
        private long next = trades.first();

        private Feed(QuerySession session, Inbound request) {
            this.session = session;
            id = request.text(Tags.TRADE_REQUEST_ID);
            type = request.integer(Tags.TRADE_REQUEST_TYPE);
            account = Codes.account(request);
            series = SeriesFilter.of(request);
            side = request.letter(Tags.SIDE, '?');
            order = request.text(Tags.ORDER_ID);
            number = request.text(request.has(Tags.TRADE_ID) ? Tags.TRADE_ID : Tags.TRADE_REPORT_ID);
            tradeType = request.integer(Tags.TRD_TYPE);
        }

        /** The next trade that is wanted, if there is one among the next few. */
        private DayTrades.@Nullable Trade advance(long end, Predicate<DayTrades.Trade> wanted) {
            next = Math.max(next, trades.first());
            for (long stop = Math.min(end, next + SEARCHED_PER_STEP); next < stop; ) {
                DayTrades.Trade trade = trades.at(next++);
                if (wanted.test(trade)) {
                    return trade;
                }
            }
            return null;
        }

        private boolean isWanted(DayTrades.Trade trade) {
            boolean isPublic = !series.symbol().isEmpty() && account.isEmpty() && side == '?' && order.isEmpty();
            return (tradeType < 0 || tradeType == typeOf(trade))
                    && series.test(view.market().series(trade.series()))
                    && (number.isEmpty() || number.equals(Long.toString(trade.number())))
                    && (isPublic
                            || isAskedFor('1', trade.buyAccount(), trade.buyOrder())
                            || isAskedFor('2', trade.sellAccount(), trade.sellOrder()));
        }

        private boolean isAskedFor(char itsSide, int itsAccount, long itsOrder) {
            return view.reaches(session.login, itsAccount)
                    && (side == '?' || side == itsSide)
                    && (order.isEmpty() || order.equals(Long.toString(itsOrder)))
                    && (account.isEmpty()
                            || view.market().account(itsAccount).name().equals(account));
        }

        private Outbound acknowledgement(int result, int status) {
            Outbound out = body.begin(MsgType.TRADES_REQUEST_ACK).text(Tags.TRADE_REQUEST_ID, id);
            out.integer(Tags.TRADE_REQUEST_TYPE, type >= 0 && type <= 4 ? type : 1);
            return out.integer(Tags.TRADE_REQUEST_RESULT, result).integer(Tags.TRADE_REQUEST_STATUS, status);
        }

        private void refuse(int result, String why) {
            session.send(acknowledgement(result, REJECTED).text(Tags.TEXT, why));
        }

        private Outbound begin(DayTrades.Trade trade) {
            return body.begin(MsgType.TRADE_REPORT)
                    .text(Tags.TRADE_REQUEST_ID, id)
                    .integer(Tags.TRD_TYPE, typeOf(trade));
        }

        /** For the row just read. A change has an id of its own, and names the trade in TradeReportRefID. */
        private Outbound beginNews(DayTrades.Trade trade) {
            boolean isNew = trade.change() == DayTrades.Change.BOOKED;
            Outbound out = begin(trade).flag(Tags.PREVIOUSLY_REPORTED, !isNew);
            if (isNew) {
                return out.integer(Tags.TRADE_REPORT_ID, trade.number());
            }
            boolean isUndone = trade.change() == DayTrades.Change.BUSTED;
            out.text(Tags.TRADE_REPORT_ID, trade.number() + "-" + next)
                    .integer(Tags.TRADE_REPORT_REF_ID, trade.number());
            return out.integer(Tags.TRADE_REPORT_TRANS_TYPE, isUndone ? CANCEL : REPLACE)
                    .letter(Tags.EXEC_TYPE, isUndone ? 'H' : 'G');
        }

        private static int typeOf(DayTrades.Trade trade) {
            return trade.isNegotiated() ? Codes.NEGOTIATED_TRADE : 0;
        }

        private void send(Outbound out, DayTrades.Trade trade) {
            Codes.instrument(out, view.market().series(trade.series()));
            out.micros(Tags.LAST_PX, trade.priceMicros()).integer(Tags.LAST_QTY, trade.lots());
            out.date(Tags.TRADE_DATE, Timetable.dayOf(trade.timeNanos()));
            out.timestamp(Tags.TRANSACT_TIME, MarketClock.utcMillis(trade.timeNanos()));
            out.letter(Tags.MULTI_LEG_REPORTING_TYPE, trade.isLeg() ? '2' : '1').integer(Tags.NO_SIDES, 2);
            side(out, '1', trade.buyAccount(), trade.buyOrder());
            side(out, '2', trade.sellAccount(), trade.sellOrder());
            session.send(out);
        }

        private void side(Outbound out, char itsSide, int itsAccount, long itsOrder) {
            out.letter(Tags.SIDE, itsSide);
            if (view.reaches(session.login, itsAccount)) {
                out.integer(Tags.ORDER_ID, itsOrder)
                        .text(Tags.ACCOUNT, view.market().account(itsAccount).name());
            } else {
                out.text(Tags.ORDER_ID, Codes.HIDDEN).text(Tags.ACCOUNT, Codes.HIDDEN);
            }
        }
    }
}
