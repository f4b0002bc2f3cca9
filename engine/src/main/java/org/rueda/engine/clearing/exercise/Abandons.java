package org.rueda.engine.clearing.exercise;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.journal.record.AbandonDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SeriesExpiredDecoder;

/** The lots that their holders don't want exercised automatically. */
public final class Abandons implements Stateful {
    private static final long ALL = Long.MAX_VALUE;

    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    private final Positions positions;
    private final ExerciseRequests requests;
    /** By series, and then account. */
    private final SortedMap<Long, Long> lots = new TreeMap<>();

    public Abandons(
            Market market,
            Timetable timetable,
            Logins logins,
            Positions positions,
            ExerciseRequests requests,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.positions = positions;
        this.requests = requests;
        routes.declaration(new AbandonDecoder(), Routes.Access.AGENT, this::check, this::apply);
        routes.event(
                new SeriesExpiredDecoder(),
                event -> lots.subMap(key(event.series(), 0), key(event.series() + 1, 0))
                        .clear());
    }

    /** The held lots that aren't abandoned. */
    long kept(Position holder) {
        return holder.held() - abandoned(holder);
    }

    long abandoned(Position holder) {
        return Math.min(holder.held(), lots.getOrDefault(key(holder.series().number(), holder.accountNumber()), 0L));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(lots.size());
        for (Map.Entry<Long, Long> entry : lots.entrySet()) {
            out.writeLong(entry.getKey());
            out.writeLong(entry.getValue());
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            lots.put(in.readLong(), in.readLong());
        }
    }

    private void check(AbandonDecoder command) {
        command.skipId();
        Account account = logins.requireAccount(command.account());
        Series series = market.requireSeries(command.symbol());
        Refusal.unless(series.isOption(), Reason.NOT_AN_OPTION, series.symbol());
        Refusal.expect(
                market.settings().automaticExercise(),
                "this market exercises nothing automatically, so lots that aren't exercised lapse");
        Refusal.expect(!account.isUndistributed(), "lots must be distributed before they are abandoned");
        Refusal.expect(
                timetable.isLastDay(series),
                series.symbol() + " can be abandoned only on its last day, " + Calendar.text(series.lastTradingDay()));
        Refusal.unless(requests.isOpenFor(series), Reason.EXERCISE_CLOSED, series.symbol());
        Position holder = positions.of(account, series);
        long free = Math.max(0, holder.held() - holder.requested());
        long asked = command.lots();
        Refusal.expect(
                asked == ALL ? free > 0 : asked >= 0 && asked <= free,
                "the account holds " + free + " lots of " + series.symbol() + " that it has not asked to exercise");
    }

    private void apply(AbandonDecoder command) {
        command.skipId();
        int account = market.requireAccount(command.account()).number();
        lots.put(key(market.requireSeries(command.symbol()).number(), account), command.lots());
    }

    private static long key(int series, int account) {
        return (long) series << Integer.SIZE | account;
    }
}
