package org.rueda.benchmarks.jmh;

import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.rueda.benchmarks.engine.PipelineTrial;
import org.rueda.benchmarks.engine.Script;
import org.rueda.benchmarks.engine.Tally;
import org.rueda.engine.pipeline.Layout;
import org.rueda.engine.pipeline.Pipeline;

/** Commands a second from the ring to a synced acknowledgement, under each layout of threads. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class PipelineBenchmark {
    @Param
    public Layout layout = Layout.INLINE;

    private final Script script = Scripts.of("moving", 1000);
    private Tally tally;
    private Path directory;
    private Pipeline pipeline;

    @Setup(Level.Invocation)
    public void open() throws IOException {
        tally = new Tally();
        directory = Scripts.newDirectory();
        pipeline = PipelineTrial.open(script, directory, layout, tally);
        PipelineTrial.send(pipeline, script.commands(), 0, script.timedOffset(), tally);
    }

    @Benchmark
    @OperationsPerInvocation(Scripts.COMMANDS)
    public long send() {
        PipelineTrial.send(
                pipeline,
                script.commands(),
                script.timedOffset(),
                script.commands().capacity(),
                tally);
        return script.flow().requireTraded(tally.lots());
    }

    @TearDown(Level.Invocation)
    public void close() throws IOException {
        pipeline.close();
        Scripts.delete(directory);
    }
}
