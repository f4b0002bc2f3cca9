package org.rueda.benchmarks.engine;

import java.lang.management.ManagementFactory;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.core.Engine;

/** The heap that an engine grows by for each resting order: the order, its id, its indexes, levels and positions. */
public final class HeapTrial implements Trial {
    private final Script script;

    public HeapTrial(Setup setup) {
        script = new Script(setup);
    }

    @Override
    public Sample round() {
        Engine engine = script.newEngine();
        long before = liveBytes();
        EngineTrial.decide(engine, script.commands(), 0, script.timedOffset());
        long grown = liveBytes() - before;
        return new Sample((double) grown / engine.books().size(), engine.books().size());
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
