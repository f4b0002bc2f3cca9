package org.rueda.benchmarks.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.rueda.benchmarks.engine.EngineTrial;
import org.rueda.benchmarks.engine.Script;
import org.rueda.engine.core.Engine;

/** Commands a second through the engine, with no journal. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class BookBenchmark {
    @Param({"moving", "drifting"})
    public String mix = "";

    @Param({"1000", "1000000"})
    public int resting;

    private Script script;
    private Engine engine;

    @Setup
    public void write() {
        script = Scripts.of(mix, resting);
    }

    @Setup(Level.Invocation)
    public void fill() {
        engine = script.newEngine();
        EngineTrial.decide(engine, script.commands(), 0, script.timedOffset());
    }

    @Benchmark
    @OperationsPerInvocation(Scripts.COMMANDS)
    public Engine decide() {
        EngineTrial.decide(
                engine,
                script.commands(),
                script.timedOffset(),
                script.commands().capacity());
        return engine;
    }
}
