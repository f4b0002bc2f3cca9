package org.rueda.benchmarks.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.rueda.benchmarks.engine.ApiTrial;
import org.rueda.benchmarks.engine.EngineTrial;
import org.rueda.benchmarks.engine.Script;
import org.rueda.engine.core.Engine;

/** Commands a second through the public typed API, and through the bare engine, on the same flow. */
@Fork(
        value = 2,
        jvmArgsAppend = {"-Xms2g", "-Xmx2g", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class ApiBenchmark {
    /** An exchange in memory, with its book filled. */
    @State(Scope.Thread)
    public static class Api {
        private final ApiTrial trial = new ApiTrial(Scripts.of("moving", 1000).flow());
        private ApiTrial.Run run;

        @Setup(Level.Invocation)
        public void open() {
            run = trial.new Run();
        }
    }

    /** The engine, likewise. */
    @State(Scope.Thread)
    public static class Bare {
        private final Script script = Scripts.of("moving", 1000);
        private Engine engine;

        @Setup(Level.Invocation)
        public void open() {
            engine = script.newEngine();
            EngineTrial.decide(engine, script.commands(), 0, script.timedOffset());
        }
    }

    @Benchmark
    @OperationsPerInvocation(Scripts.COMMANDS)
    public long typed(Api api) {
        return api.run.finish();
    }

    @Benchmark
    @OperationsPerInvocation(Scripts.COMMANDS)
    public long engine(Bare bare) {
        Script script = bare.script;
        EngineTrial.decide(
                bare.engine,
                script.commands(),
                script.timedOffset(),
                script.commands().capacity());
        return script.flow().requireTraded(EngineTrial.tradedLots(bare.engine));
    }
}
