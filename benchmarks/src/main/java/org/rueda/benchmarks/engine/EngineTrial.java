package org.rueda.benchmarks.engine;

import org.agrona.DirectBuffer;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.core.Engine;
import org.rueda.engine.log.EventLog;
import org.rueda.journal.Frame;

/** The whole engine on one thread, with no journal: it decodes, checks, matches, books, and writes its events. */
public final class EngineTrial implements Trial {
    private static final int BATCH_BYTES = 1 << 14;

    private final Script script;

    /** Goes through the script once reading every event, which the timed rounds then need not do. */
    public EngineTrial(Setup setup) {
        script = new Script(setup);
        Engine engine = script.newEngine();
        DirectBuffer commands = script.commands();
        EventLog log = engine.log();
        Tally tally = new Tally();
        for (int offset = 0; offset < commands.capacity(); offset += Frame.length(commands, offset)) {
            engine.decide(commands, offset);
            for (int at = 0; at < log.length(); at += Frame.length(log.buffer(), at)) {
                tally.onRecord(0, log.buffer(), at);
            }
            log.clear();
        }
        script.flow().requireTraded(tally.lots());
        if (engine.quotas().meters().isEmpty()) {
            throw new IllegalStateException("no order counted toward a quota");
        }
    }

    @Override
    public Sample round() {
        Engine engine = script.newEngine();
        decide(engine, script.commands(), 0, script.timedOffset());
        Stopwatch stopwatch = Stopwatch.start();
        decide(
                engine,
                script.commands(),
                script.timedOffset(),
                script.commands().capacity());
        return stopwatch.rate(script.flow().timed(), script.flow().requireTraded(tradedLots(engine)));
    }

    /** Decides the commands between two offsets, and drops their events a batch at a time. */
    public static void decide(Engine engine, DirectBuffer commands, int from, int to) {
        for (int offset = from; offset < to; ) {
            offset = decideBatch(engine, commands, offset, to);
            engine.log().clear();
        }
    }

    private static int decideBatch(Engine engine, DirectBuffer commands, int from, int to) {
        int offset = from;
        for (; offset < to && engine.log().length() < BATCH_BYTES; offset += Frame.length(commands, offset)) {
            engine.decide(commands, offset);
        }
        return offset;
    }

    /** No account both buys and sells, so every lot traded is still open. */
    public static long tradedLots(Engine engine) {
        return engine.market().liveSeries().stream()
                .mapToLong(engine.positions()::openInterest)
                .sum();
    }
}
