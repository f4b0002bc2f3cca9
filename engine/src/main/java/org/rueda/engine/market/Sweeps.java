package org.rueda.engine.market;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.journal.record.Sweep;
import org.rueda.journal.record.SweepEndedDecoder;
import org.rueda.journal.record.SweepEndedEncoder;
import org.rueda.journal.record.SweepPausedDecoder;
import org.rueda.journal.record.SweepPausedEncoder;

/**
 * Runs the jobs that pass over every account, series or trade. Each goes a slice at a time, and journals where it
 * paused, so that orders can be decided in between. In a small market one slice is all.
 */
public final class Sweeps implements Stateful {
    public static final long DONE = -1;
    public static final long NO_TIME = SweepPausedEncoder.dueNullValue();

    /** Works from a place on, while {@link #hasRoom} says so. Returns the next place, or {@link #DONE}. */
    @FunctionalInterface
    public interface Job {
        long run(long from, long dueNanos);
    }

    private record Steps(Job job, Runnable then) {}

    private final Market market;
    private final Timetable timetable;
    private final EventLog log;
    private final Map<Sweep, Steps> jobs = new EnumMap<>(Sweep.class);
    private Sweep paused = Sweep.NULL_VAL;
    private long next;
    private long dueNanos;
    private long spent;

    public Sweeps(Market market, Timetable timetable, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.log = routes.log();
        routes.event(new SweepPausedDecoder(), event -> pause(event.sweep(), event.next(), event.due()));
        routes.event(new SweepEndedDecoder(), event -> pause(Sweep.NULL_VAL, 0, 0));
    }

    /** Enters a job, with what follows once it is done. */
    public void define(Sweep sweep, Job job, Runnable then) {
        jobs.put(sweep, new Steps(job, then));
    }

    public void start(Sweep sweep, long due) {
        run(sweep, 0, due);
    }

    public void resume() {
        run(paused, next, dueNanos);
    }

    /** Ends a paused job without finishing it. */
    public void abandon() {
        if (paused != Sweep.NULL_VAL) {
            log.emit(log.begin(new SweepEndedEncoder()));
        }
    }

    /** Whether the slice may take one more item. */
    public boolean hasRoom() {
        return spent <= market.settings().sliceWork() || !market.applies(Correction.BOUNDED_WORK);
    }

    public void spend(long work) {
        spent += work;
    }

    /** Whether a job has paused, and must go on before the next step. Any step ends the calls that are due anyway. */
    public boolean isPaused() {
        return paused != Sweep.NULL_VAL && !(paused == Sweep.CALLS_DUE && timetable.isStepDue());
    }

    /** Whether the paused job is part of the step that is due. */
    public boolean isInStep() {
        return paused == Sweep.DISTRIBUTION || isEndingDay();
    }

    public boolean isEndingDay() {
        return paused == Sweep.CLOSES || paused == Sweep.MARGIN;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(paused.value());
        out.writeLong(next);
        out.writeLong(dueNanos);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        pause(Sweep.get((short) in.readUnsignedByte()), in.readLong(), in.readLong());
    }

    private void run(Sweep sweep, long from, long due) {
        Steps steps = requireNonNull(jobs.get(sweep));
        spent = 0;
        long stop = steps.job.run(from, due);
        if (stop == DONE) {
            abandon();
            steps.then.run();
        } else {
            log.emit(log.begin(new SweepPausedEncoder()).sweep(sweep).next(stop).due(due));
        }
    }

    private void pause(Sweep sweep, long place, long due) {
        paused = sweep;
        next = place;
        dueNanos = due;
        timetable.sweeping(sweep != Sweep.NULL_VAL);
    }
}
