package org.rueda.engine.trading.book;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Text;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.TimeInForce;

/** Checks that an order's own terms are sound, and that its series trades now. Each check refuses where it fails. */
public final class TermChecks {
    /** Bounds the trades that one iceberg can cause. */
    static final int MAX_REFILLS = 1000;

    private final Market market;
    private final Timetable timetable;
    private final Controls controls;
    private final Books books;
    private final Tape tape;
    private final Refusals refusals;
    private final Routes routes;

    public TermChecks(
            Market market,
            Timetable timetable,
            Controls controls,
            Books books,
            Tape tape,
            Refusals refusals,
            Routes routes) {
        this.routes = routes;
        this.market = market;
        this.timetable = timetable;
        this.controls = controls;
        this.books = books;
        this.tape = tape;
        this.refusals = refusals;
    }

    /** Checks an id that is to be used for the first time. */
    public boolean isNewId(int login, Text id) {
        if (id.isEmpty() || id.length() > Texts.MAX_NAME_BYTES) {
            return refusals.refuse(Reason.BAD_ID);
        }
        if (books.isTaken(login, id)) {
            return refusals.refuse(Reason.DUPLICATE_ID, id.buffer());
        }
        return !books.isOutOfIds() || full(Setting.MAX_IDS);
    }

    /** Whether the series trades now. This one refuses nothing. */
    boolean trades(Series series) {
        return timetable.isOpen() && obstacle(series) == null;
    }

    boolean isTrading(Series series) {
        if (!timetable.isOpen()) {
            return refusals.refuse(Reason.MARKET_CLOSED);
        }
        Series stopped = obstacle(series);
        if (stopped != null) {
            return refusals.refuse(
                    controls.isHalted(stopped) ? Reason.HALTED : Reason.SERIES_CLOSED, stopped.symbolBytes());
        }
        return hasRoomForTrades() || full(Setting.MAX_TRADES);
    }

    /** Whether the series trades now, and takes that price and size. It refuses nothing, and may say no wrongly. */
    boolean surelyTakes(Book book, Series series, long priceMicros, long lots) {
        ValidationCache validation = book.validation();
        if (validation.refreshedAt != routes.changes()) {
            validation.refresh(series, trades(series));
            validation.refreshedAt = routes.changes();
        }
        return validation.admits(priceMicros, lots) && hasRoomForTrades();
    }

    /** Checks a new order's terms, and that its series trades. */
    boolean takes(Book book, Series series, OrderRequest request) {
        return (request.isPlain() && surelyTakes(book, series, request.priceMicros, request.lots) && hasRoomForOrders())
                || (isSound(request, series) && isTrading(series));
    }

    private boolean hasRoomForTrades() {
        return tape.next() - tape.firstToday() < market.settings().maxTradesPerDay();
    }

    private boolean hasRoomForOrders() {
        return books.size() < market.settings().maxLiveOrders();
    }

    private boolean isSound(OrderRequest request, Series series) {
        if (!request.isCoherent()) {
            return refusals.refuse(Reason.BAD_ORDER_TERMS);
        }
        boolean dated = request.expireDay != OrderRequest.NO_DATE;
        if (dated != (request.tif == TimeInForce.GTD) || (dated && request.expireDay < timetable.today())) {
            return refusals.refuse(Reason.BAD_EXPIRE_DATE);
        }
        return isLots(series, request.lots)
                && (request.priceMicros == Micros.NONE || isPrice(series, request.priceMicros, request.lots))
                && (request.stopMicros == Micros.NONE || isPrice(series, request.stopMicros, request.lots))
                && (request.display == Micros.NONE || isIceberg(request))
                && (hasRoomForOrders() || full(Setting.MAX_ORDERS));
    }

    boolean isLots(Series series, long lots) {
        Series.Terms terms = series.terms();
        if (lots < 1 || lots > terms.maxLots()) {
            return refusals.refuse(Reason.BAD_LOTS, terms.maxLots(), lots);
        }
        // Matba Rofex 520 §3.a
        long least = terms.minLots() == 0 && series.combinesOptions()
                ? market.settings().combinationMinLots()
                : terms.minLots();
        return lots >= least || refusals.refuse(Reason.BELOW_MINIMUM_LOTS, least, lots);
    }

    boolean isPrice(Series series, long priceMicros, long lots) {
        Series.Terms terms = series.terms();
        if (!Micros.isPrice(series.isCombination() ? Math.max(1, Math.abs(priceMicros)) : priceMicros)) {
            return refusals.refuse(Reason.BAD_PRICE);
        }
        if (priceMicros % terms.tickMicros() != 0) {
            return refusals.refuse(Reason.OFF_TICK, terms.tickMicros(), priceMicros);
        }
        if (priceMicros < terms.lowMicros()) {
            return refusals.refuse(Reason.BELOW_BAND, terms.lowMicros(), priceMicros);
        }
        if (priceMicros > terms.highMicros()) {
            return refusals.refuse(Reason.ABOVE_BAND, terms.highMicros(), priceMicros);
        }
        return series.family().fits(priceMicros, lots) || refusals.refuse(Reason.AMOUNT_TOO_LARGE);
    }

    boolean isDisplay(long display, long lots) {
        long least = (lots + MAX_REFILLS - 1) / MAX_REFILLS;
        return display >= least || refusals.refuse(Reason.BAD_DISPLAY, least, display);
    }

    private boolean isIceberg(OrderRequest request) {
        boolean rests = request.type != OrderType.MARKET
                && request.type != OrderType.STOP
                && request.tif != TimeInForce.IOC
                && request.tif != TimeInForce.FOK;
        if (!rests || request.display > request.lots) {
            return refusals.refuse(Reason.BAD_DISPLAY, (request.lots + MAX_REFILLS - 1) / MAX_REFILLS, request.display);
        }
        return isDisplay(request.display, request.lots);
    }

    /** The series itself or one of its legs, if that is halted or past its last trade. */
    private @Nullable Series obstacle(Series series) {
        if (isStopped(series)) {
            return series;
        }
        for (int i = 0; i < series.legs().size(); i++) {
            if (isStopped(series.legs().get(i).series())) {
                return series.legs().get(i).series();
            }
        }
        return null;
    }

    private boolean isStopped(Series series) {
        if (series.isExpired() || series.lastTradingDay() < timetable.today()) {
            return true;
        }
        return controls.isHalted(series)
                || (series.isOption() && timetable.isLastDay(series) && timetable.hasTaken(Step.LAST_DAY_CLOSE));
    }

    private boolean full(Setting capacity) {
        return refusals.refuse(Reason.CAPACITY, Texts.of(capacity.key()));
    }
}
