package org.rueda.fix.query;

import org.rueda.engine.market.Timetable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.venue.MarketClock;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.DayTrades;
import org.rueda.venue.readmodel.LiveMarket;

/** The day's trades: those of the asker's accounts, or all in one symbol. A counterparty's account shows as a star. */
final class TradeReports {
    private static final int SEARCHED_PER_STEP = 256;
    private static final String HIDDEN = "*";

    private final Outbound body;
    private final LiveMarket view;

    TradeReports(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
    }

    void answer(QuerySession session, Inbound request) {
        session.reply = new Search(session, request);
    }

    /** It counts the trades first, a few at each step, and then sends them. */
    private final class Search implements Reply {
        private final QuerySession session;
        private final Login login;
        private final String id;
        private final long type;
        private final String account;
        private final String symbol;
        private final boolean isRegular;
        private final DayTrades trades = view.bookedTrades();
        private final long end = trades.end();
        private long counted = trades.first();
        private long next = counted;
        private int total;
        private int sent;

        Search(QuerySession session, Inbound request) {
            this.session = session;
            login = session.login;
            id = request.text(Tags.TRADE_REQUEST_ID);
            type = request.integer(Tags.TRADE_REQUEST_TYPE);
            int place = request.placeOf(Tags.ACCOUNT, Codes.CLIENT_ACCOUNT_ROLE);
            account = place < 0 ? "" : request.textAt(place);
            symbol = request.is(Tags.SYMBOL, Codes.NOT_APPLICABLE) ? "" : request.text(Tags.SYMBOL);
            isRegular = request.integer(Tags.TRD_TYPE) <= 0;
        }

        @Override
        public boolean sendNext() {
            counted = Math.max(counted, trades.first());
            next = Math.max(next, trades.first());
            if (counted < end) {
                for (long stop = Math.min(end, counted + SEARCHED_PER_STEP); counted < stop; counted++) {
                    total += isWanted(trades.at(counted)) ? 1 : 0;
                }
                return true;
            }
            if (total == 0 || next >= end) {
                Outbound none = body.begin(MsgType.TRADES_REQUEST_ACK).text(Tags.TRADE_REQUEST_ID, id);
                none.integer(Tags.TRADE_REQUEST_TYPE, type == 0 ? 0 : 1).integer(Tags.TOT_NUM_TRADE_REPORTS, sent);
                session.send(none.integer(Tags.TRADE_REQUEST_RESULT, 0).integer(Tags.TRADE_REQUEST_STATUS, 1));
                return false;
            }
            for (long stop = Math.min(end, next + SEARCHED_PER_STEP); next < stop; ) {
                DayTrades.Trade trade = trades.at(next++);
                if (isWanted(trade)) {
                    send(trade, ++sent == total);
                    break;
                }
            }
            return sent < total;
        }

        private boolean isWanted(DayTrades.Trade trade) {
            boolean isPublic = !symbol.isEmpty() && account.isEmpty();
            return isRegular
                    && (symbol.isEmpty()
                            || view.market().series(trade.series()).symbol().equals(symbol))
                    && (isPublic || isAskedFor(trade.buyAccount()) || isAskedFor(trade.sellAccount()));
        }

        private boolean isAskedFor(int number) {
            return view.reaches(login, number)
                    && (account.isEmpty()
                            || view.market().account(number).name().equals(account));
        }

        private void send(DayTrades.Trade trade, boolean isLast) {
            Outbound out = body.begin(MsgType.TRADE_REPORT).integer(Tags.TRADE_REPORT_ID, trade.number());
            out.text(Tags.TRADE_REQUEST_ID, id).integer(Tags.TRD_TYPE, 0).flag(Tags.PREVIOUSLY_REPORTED, true);
            out.integer(Tags.TOT_NUM_TRADE_REPORTS, total).flag(Tags.LAST_RPT_REQUESTED, isLast);
            Codes.instrument(out, view.market().series(trade.series()));
            out.micros(Tags.LAST_PX, trade.priceMicros()).integer(Tags.LAST_QTY, trade.lots());
            out.date(Tags.TRADE_DATE, Timetable.dayOf(trade.timeNanos()));
            out.timestamp(Tags.TRANSACT_TIME, MarketClock.utcMillis(trade.timeNanos()));
            out.letter(Tags.MULTI_LEG_REPORTING_TYPE, trade.isLeg() ? '2' : '1').integer(Tags.NO_SIDES, 2);
            side(out, '1', trade.buyAccount(), trade.buyOrder());
            side(out, '2', trade.sellAccount(), trade.sellOrder());
            session.send(out);
        }

        private void side(Outbound out, char side, int number, long order) {
            out.letter(Tags.SIDE, side);
            if (view.reaches(login, number)) {
                out.integer(Tags.ORDER_ID, order)
                        .text(Tags.ACCOUNT, view.market().account(number).name());
            } else {
                out.text(Tags.ORDER_ID, HIDDEN).text(Tags.ACCOUNT, HIDDEN);
            }
        }
    }
}
