package org.rueda.engine.trading.phase;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.TreeSet;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.AuctionHeldDecoder;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DeclareHolidayDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.PhaseChangedDecoder;
import org.rueda.journal.record.PhaseChangedEncoder;
import org.rueda.journal.record.PhasesPlannedDecoder;
import org.rueda.journal.record.SeriesExpiredDecoder;
import org.rueda.journal.record.SessionClosedDecoder;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.YesNo;

/**
 * Each series' phase. It follows the session and the halts, except where a call or the series' own hours say otherwise.
 */
public final class Phases implements Stateful {
    public static final long NO_TIME = PhaseChangedEncoder.untilNullValue();

    /**
     * What sets a series apart from the session.
     *
     * @param auction the call that it is in, or has yet to uncross
     * @param priceMicros the auction's price once it is held, and until its trades are done
     */
    public record State(boolean isClosed, Auction auction, long untilNanos, long priceMicros, boolean isQualified) {
        static final State USUAL = new State(false, Auction.NULL_VAL, NO_TIME, Micros.NONE, false);

        public boolean hasCall() {
            return auction != Auction.NULL_VAL;
        }
    }

    private final Market market;
    private final Timetable timetable;
    private final Controls controls;
    private final EventLog log;
    private final Int2ObjectHashMap<State> states = new Int2ObjectHashMap<>();

    public Phases(Market market, Timetable timetable, Controls controls, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.controls = controls;
        this.log = routes.log();
        routes.event(new PhaseChangedDecoder(), event -> {
            put(
                    event.series(),
                    new State(event.phase() == Phase.CLOSED, event.auction(), event.until(), Micros.NONE, false));
            if (event.phase() == Phase.CALL) {
                timetable.planPhases(Math.min(timetable.phaseDueNanos(), event.until()));
            }
        });
        routes.event(
                new AuctionHeldDecoder(),
                event -> put(
                        event.series(),
                        new State(
                                false,
                                event.auction(),
                                timetable.nowNanos(),
                                event.price(),
                                event.qualified() == YesNo.YES)));
        routes.event(
                new PhasesPlannedDecoder(),
                event -> timetable.planPhases(event.due() == NO_TIME ? Long.MAX_VALUE : event.due()));
        routes.event(new SessionClosedDecoder(), event -> timetable.planPhases(Long.MAX_VALUE));
        routes.event(new DayEndedDecoder(), event -> states.values().removeIf(state -> !state.hasCall()));
        routes.event(new SeriesExpiredDecoder(), event -> states.remove(event.series()));
        for (MessageDecoderFlyweight change : List.of(
                new ConfigureDecoder(),
                new DeclareUnderlyingDecoder(),
                new DeclareHolidayDecoder(),
                new CouponListedDecoder())) {
            routes.event(change, event -> planAgain());
        }
        routes.event(new DeclareSeriesDecoder(), command -> {
            command.skipId();
            if (!requireNonNull(market.series(command.symbol())).isCombination()) {
                planAgain();
            }
        });
    }

    /** A combination has its own halts, and otherwise the phase of whichever leg is furthest from open. */
    public Phase of(Series series) {
        if (!timetable.isOpen()) {
            return Phase.CLOSED;
        }
        Phase phase = own(series);
        for (int i = 0; i < series.legs().size(); i++) {
            Phase leg = own(series.legs().get(i).series());
            phase = rank(leg) > rank(phase) ? leg : phase;
        }
        return phase;
    }

    /** The series itself, or the first of its legs, that is halted or past its last trade. */
    public @Nullable Series stopped(Series series) {
        if (controls.isHalted(series) || isPastLastTrade(series)) {
            return series;
        }
        for (int i = 0; i < series.legs().size(); i++) {
            if (stopped(series.legs().get(i).series()) != null) {
                return series.legs().get(i).series();
            }
        }
        return null;
    }

    public boolean isHalted(Series series) {
        return controls.isHalted(series);
    }

    public State state(Series series) {
        State state = states.isEmpty() ? null : states.get(series.number());
        return state == null ? State.USUAL : state;
    }

    /** Whether any series can differ from the session. If not, phases leave no records. */
    public boolean areInUse() {
        return !states.isEmpty() || areSetIn(market);
    }

    /** Whether the market has calls, or hours by product. */
    public static boolean areSetIn(Market market) {
        return market.settings().calls().isAny()
                || market.underlyings().stream().anyMatch(each -> each.trading().hasOwnHours());
    }

    public void change(Series series, Phase phase, Auction auction, long untilNanos) {
        log.emit(log.begin(new PhaseChangedEncoder())
                .series(series.number())
                .phase(phase)
                .auction(auction)
                .until(untilNanos));
    }

    /** Starts a call of auction.reopen_minutes, which never runs past the series' close. */
    public void reopen(Series series, Auction auction) {
        long until =
                Math.max(timetable.nowNanos() + market.settings().calls().reopening(), timetable.openNanos(series));
        change(series, Phase.CALL, auction, Math.min(until, timetable.closeNanos(series)));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(timetable.phaseDueNanos());
        out.writeInt(states.size());
        for (int series : new TreeSet<>(states.keySet())) {
            State state = requireNonNull(states.get(series));
            out.writeInt(series);
            out.writeBoolean(state.isClosed);
            out.writeShort(state.auction.value());
            out.writeLong(state.untilNanos);
            out.writeLong(state.priceMicros);
            out.writeBoolean(state.isQualified);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        timetable.planPhases(in.readLong());
        for (int left = in.readInt(); left > 0; left--) {
            put(
                    in.readInt(),
                    new State(
                            in.readBoolean(),
                            Auction.get(in.readShort()),
                            in.readLong(),
                            in.readLong(),
                            in.readBoolean()));
        }
    }

    private Phase own(Series series) {
        State state = state(series);
        if (state.isClosed || isPastLastTrade(series)) {
            return Phase.CLOSED;
        }
        return controls.isHalted(series) ? Phase.HALTED : state.hasCall() ? Phase.CALL : Phase.OPEN;
    }

    private boolean isPastLastTrade(Series series) {
        return series.isExpired()
                || series.lastTradingDay() < timetable.today()
                || (series.isOption() && timetable.isLastDay(series) && timetable.hasTaken(Step.LAST_DAY_CLOSE));
    }

    private void planAgain() {
        if (timetable.isOpen() && areInUse()) {
            timetable.planPhases(Math.min(timetable.phaseDueNanos(), timetable.nowNanos()));
        }
    }

    private void put(int series, State state) {
        if (state.isClosed || state.hasCall()) {
            states.put(series, state);
        } else {
            states.remove(series);
        }
    }

    private static int rank(Phase phase) {
        return switch (phase) {
            case OPEN -> 0;
            case CALL -> 1;
            case HALTED -> 2;
            case CLOSED, NULL_VAL -> 3;
        };
    }
}
