package org.rueda.engine.trading.auction;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.entry.MassCancels;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.PhasesPlannedEncoder;
import org.rueda.journal.record.ResumeDecoder;
import org.rueda.journal.record.Warning;
import org.rueda.journal.record.YesNo;

/**
 * Takes each series through its day: the opening call, the open, any call after a halt, the closing call and the close.
 */
public final class TradingDay {
    private static final long NEVER = Long.MAX_VALUE;

    /**
     * What an auction's trade adds to a slice. No command comes between its slices, so they only bound a batch's size.
     */
    private static final int TRADE_WORK = 15;

    private final Market market;
    private final Timetable timetable;
    private final Phases phases;
    private final Books books;
    private final Uncrossing uncrossing;
    private final MassCancels massCancels;
    private final ClosingQuotes closingQuotes;
    private final EventLog log;

    // What one pass over the series has done.
    private final Set<Series> closed = new HashSet<>();
    private boolean hasOpened;

    public TradingDay(
            Market market,
            Timetable timetable,
            Phases phases,
            Books books,
            Uncrossing uncrossing,
            MassCancels massCancels,
            Controls controls,
            Warnings warnings,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.phases = phases;
        this.books = books;
        this.uncrossing = uncrossing;
        this.massCancels = massCancels;
        this.log = routes.log();
        closingQuotes = new ClosingQuotes(market, books, log);
        routes.command(new ResumeDecoder(), Routes.Access.OPERATOR, command -> {
            String stillHalted = controls.check(command);
            List<Series> halted = outrights().stream()
                    .filter(each -> phases.of(each) == Phase.HALTED)
                    .toList();
            warnings.accept(YesNo.NO, Warning.STILL_HALTED, stillHalted);
            halted.forEach(this::reopen);
            advanceAndRunStops();
        });
    }

    public ClosingQuotes closingQuotes() {
        return closingQuotes;
    }

    /** For the open and a resume, where a standing price may have reached a stop while its series didn't trade. */
    public void advanceAndRunStops() {
        hasOpened = true;
        advance();
    }

    /** Brings every series to the phase that the hour asks for, in the order of listing. */
    public void advance() {
        long due = NEVER;
        if (timetable.isOpen() && phases.areInUse()) {
            uncrossing.beginSlice(1 + market.settings().sliceWork() / TRADE_WORK);
            for (Series series : outrights()) {
                due = Math.min(due, advance(series));
            }
        }
        if (due != timetable.phaseDueNanos()) {
            log.emit(log.begin(new PhasesPlannedEncoder()).due(due == NEVER ? Phases.NO_TIME : due));
        }
        if (!closed.isEmpty()) {
            closingQuotes.note(closed::contains);
            massCancels.atClose(closed::contains);
            closed.clear();
        }
        if (hasOpened) {
            hasOpened = false;
            massCancels.runStops();
        }
    }

    private void reopen(Series series) {
        Phases.State state = phases.state(series);
        if (market.settings().calls().reopening() > 0
                && !phases.isHalted(series)
                && state.auction() != Auction.CLOSING) {
            phases.reopen(
                    series, timetable.nowNanos() < timetable.openNanos(series) ? Auction.OPENING : Auction.REOPENING);
        }
    }

    /** Returns when the series next changes phase. */
    private long advance(Series series) {
        long now = timetable.nowNanos();
        long open = timetable.openNanos(series);
        long close = series.lastTradingDay() < timetable.today() ? now : timetable.closeNanos(series);
        long callFrom = open - market.settings().calls().opening();
        long closingFrom = Math.max(open, close - market.settings().calls().closing());
        Phases.State state = phases.state(series);
        if (state.priceMicros() != Micros.NONE
                && uncrossing.uncross(series, state.auction(), false) == Uncrossing.Result.UNFINISHED) {
            return now;
        } else if (now >= close) {
            return close(series, state);
        } else if (now < callFrom) {
            setClosed(series, state.auction());
            return Math.min(callFrom, close);
        } else if (now < open) {
            boolean runsOn = state.hasCall() && !state.isClosed() && state.untilNanos() > open;
            call(series, Auction.OPENING, runsOn ? state.untilNanos() : open);
            return Math.min(open, close);
        } else if (now >= closingFrom) {
            call(series, Auction.CLOSING, close);
            return close;
        }
        return Math.min(closingFrom, open(series, state));
    }

    /** Returns when the series' call ends, if it is still in one that can. */
    private long open(Series series, Phases.State state) {
        long now = timetable.nowNanos();
        if (state.hasCall()) {
            // A closing call whose close has moved away ends at once.
            long until = state.auction() == Auction.CLOSING ? now : state.untilNanos();
            if (state.isClosed()) {
                phases.change(series, Phase.CALL, Auction.OPENING, now);
            }
            if (phases.isHalted(series)) {
                return NEVER;
            } else if (now < until) {
                return until;
            }
            Auction auction =
                    state.isClosed() || state.auction() == Auction.CLOSING ? Auction.OPENING : state.auction();
            Uncrossing.Result result = uncrossing.uncross(series, auction, auction != Auction.EXTENSION);
            if (result != Uncrossing.Result.DONE) {
                return phases.state(series).untilNanos();
            }
        }
        if (state.hasCall() || state.isClosed()) {
            phases.change(series, Phase.OPEN, Auction.NULL_VAL, Phases.NO_TIME);
            hasOpened = true;
        }
        return NEVER;
    }

    private long close(Series series, Phases.State state) {
        if (state.isClosed()) {
            return NEVER;
        }
        Auction pending = state.auction();
        if (state.hasCall() && !phases.isHalted(series)) {
            if (uncrossing.uncross(series, pending, false) == Uncrossing.Result.UNFINISHED) {
                return timetable.nowNanos();
            }
            pending = Auction.NULL_VAL;
        }
        setClosed(series, pending);
        closed.add(series);
        return NEVER;
    }

    private void setClosed(Series series, Auction pending) {
        if (!phases.state(series).isClosed()) {
            uncrossing.endMarketOrders(books.of(series));
            phases.change(series, Phase.CLOSED, pending, Phases.NO_TIME);
        }
    }

    private void call(Series series, Auction auction, long untilNanos) {
        Phases.State state = phases.state(series);
        if (state.isClosed() || state.auction() != auction || state.untilNanos() != untilNanos) {
            phases.change(series, Phase.CALL, auction, untilNanos);
        }
    }

    private List<Series> outrights() {
        return market.liveSeries().stream()
                .filter(series -> !series.isCombination())
                .toList();
    }
}
