package org.rueda.web.backend;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.rueda.journal.store.JournalException;
import org.rueda.replay.Moment;
import org.rueda.venue.Venue;
import org.rueda.venue.login.Login;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.HttpError;

/** Lets a few queries at a time replay the journal. Each builds a market of its own, and so needs no lock. */
public final class HistoryQueries {
    private static final int AT_ONCE = 3;
    private static final int MAX_WAITING = 64;
    private static final int PER_OWNER = 4;
    private static final int PATIENCE_SECONDS = 20;

    /** With every replay running, there is still one for trading, one for the journal and one for the rest. */
    private static final boolean HAS_CORES_TO_SPARE = Runtime.getRuntime().availableProcessors() >= AT_ONCE + 3;

    private record Place(Semaphore queue, Semaphore turn) {}

    private final ReadModel readModel;
    private final Semaphore admitted = new Semaphore(AT_ONCE + MAX_WAITING);
    private final Semaphore running = new Semaphore(AT_ONCE, true);

    /** One place for each agent, so that none can take them all. Operators and auditors have one each. */
    private final Map<List<String>, Place> places = new ConcurrentHashMap<>();

    public HistoryQueries(ReadModel readModel) {
        this.readModel = readModel;
    }

    /** Runs a query on the journal's directory, up to a record or else to the last that the read model has. */
    public <T> T read(Login asker, long record, BiFunction<Path, Moment, T> query) {
        return read(List.of(asker.agent(), asker.agent().isEmpty() ? asker.key() : ""), record, query);
    }

    /** The same for callers with no login, who all share one place. */
    public <T> T readForAnyone(BiFunction<Path, Moment, T> query) {
        return read(List.of(), Long.MAX_VALUE, query);
    }

    private <T> T read(List<String> owner, long record, BiFunction<Path, Moment, T> query) {
        long last = Math.min(record, readModel.read(LiveMarket::records));
        Venue venue = readModel.role().venue();
        Runnable onTheWay = venue == null || HAS_CORES_TO_SPARE ? () -> {} : new ReplayThrottle(venue);
        Moment asOf = new Moment(last, Long.MAX_VALUE, onTheWay, last);
        Place place =
                places.computeIfAbsent(owner, absent -> new Place(new Semaphore(PER_OWNER), new Semaphore(1, true)));
        Supplier<T> run = () -> holding(running, PATIENCE_SECONDS, () -> query.apply(readModel.journal(), asOf));
        Supplier<T> inTurn = () -> holding(place.turn, PATIENCE_SECONDS, run);
        try {
            return holding(place.queue, 0, () -> holding(admitted, 0, inTurn));
        } catch (JournalException e) {
            readModel.noteDamage(e);
            throw e;
        }
    }

    private static <T> T holding(Semaphore permits, int seconds, Supplier<T> work) {
        try {
            if (!permits.tryAcquire(seconds, TimeUnit.SECONDS)) {
                throw HttpError.busy("Other reports are being written; try again when they are done");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpError.unavailable("The exchange is stopping");
        }
        try {
            return work.get();
        } finally {
            permits.release();
        }
    }
}
