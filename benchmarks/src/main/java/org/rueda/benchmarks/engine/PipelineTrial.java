package org.rueda.benchmarks.engine;

import java.io.IOException;
import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.pipeline.Layout;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;

/** From the first command offered to the last one acknowledged: through the ring, decided, hashed and synced. */
public final class PipelineTrial implements Trial {
    private final Setup setup;
    private final Script script;

    public PipelineTrial(Setup setup) {
        this.setup = setup;
        this.script = new Script(setup);
    }

    @Override
    public Sample round() throws IOException {
        Tally tally = new Tally();
        Layout layout = Layout.valueOf(setup.text("layout", Layout.SYNC_THREAD.name()));
        try (Pipeline pipeline = open(script, setup.emptyDirectory("journal"), layout, tally)) {
            DirectBuffer commands = script.commands();
            send(pipeline, commands, 0, script.timedOffset(), tally);
            Stopwatch stopwatch = Stopwatch.start();
            send(pipeline, commands, script.timedOffset(), commands.capacity(), tally);
            return stopwatch.rate(script.flow().timed(), script.flow().requireTraded(tally.lots()));
        }
    }

    public static Pipeline open(Script script, Path directory, Layout layout, RecordHandler recovered) {
        return Pipeline.open(
                PipelineOptions.in(directory).with(layout), script.market(), BenchMarket.START_NANOS, recovered);
    }

    /** Offers the commands between two offsets, and returns once all their records are durable and handed over. */
    @SuppressWarnings("ThreadPriorityCheck") // On two cores, the journal's thread needs the turn.
    public static void send(Pipeline pipeline, DirectBuffer commands, int from, int to, RecordHandler durable) {
        for (int offset = from; offset < to; ) {
            offset = offer(pipeline, commands, offset, to);
            if (pipeline.poll(durable) == 0) {
                Thread.yield();
            }
        }
        pipeline.drain(durable);
    }

    private static int offer(Pipeline pipeline, DirectBuffer commands, int from, int to) {
        int offset = from;
        while (offset < to && pipeline.offer(commands, offset)) {
            offset += Frame.length(commands, offset);
        }
        return offset;
    }
}
