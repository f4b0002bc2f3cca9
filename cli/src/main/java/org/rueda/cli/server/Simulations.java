package org.rueda.cli.server;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.input.InputException;
import org.rueda.journal.store.JournalReader;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;
import org.rueda.venue.MarketClock;
import org.rueda.venue.SimulatedClock;

/** Sets a server up as a test venue whose operator may move its clock. */
public final class Simulations {
    private Simulations() {}

    /**
     * Gives the options such a clock. It goes on from where the journal ends, unless the start is later.
     *
     * @param startNanos null to start a new journal now
     * @return the market, marked as a simulation
     */
    public static MarketDefinition prepare(ServerOptions options, MarketDefinition market, @Nullable Long startNanos) {
        long fromNanos = startNanos == null ? MarketClock.live().getAsLong() : startNanos;
        if (JournalReader.exists(options.journal)) {
            Engine engine = Replay.stateAt(options.journal, Moment.END);
            requireNoRealMarket(options.journal, engine, market);
            fromNanos = Math.max(engine.timetable().nowNanos(), startNanos == null ? 0 : startNanos);
        }
        options.marketClock(new SimulatedClock(fromNanos, options.elapsedNanos));
        Map<String, String> settings = new TreeMap<>(market.overrides());
        settings.put(Setting.SIMULATION.key(), "true");
        return new MarketDefinition(market.rulebook(), settings, market.declarations());
    }

    /** The mark is for good, so one flag must not put it on a journal that brokers have used. */
    private static void requireNoRealMarket(Path journal, Engine engine, MarketDefinition market) {
        boolean isMarked = engine.market().settings().isSimulation()
                || "true".equals(market.overrides().get(Setting.SIMULATION.key()));
        if (!isMarked && engine.logins().all().size() > 1) {
            throw new InputException(
                    journal,
                    "users have traded in this journal, and it is not a simulation. To make one of it, work on a copy,"
                            + " and put simulation = true in market.toml");
        }
    }
}
