package org.rueda.benchmarks.engine;

import java.io.IOException;
import java.nio.file.Path;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.core.Engine;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.engine.pipeline.Layout;
import org.rueda.engine.pipeline.Pipeline;

/** Start-up with no snapshot: every record is read, checksummed and applied, until the pipeline can take orders. */
public final class ReplayTrial implements Trial {
    private final Script script;
    private final Path journal;
    private final String digest;

    public ReplayTrial(Setup setup) throws IOException {
        script = new Script(setup);
        journal = setup.emptyDirectory("journal");
        Tally tally = new Tally();
        try (Pipeline pipeline = PipelineTrial.open(script, journal, Layout.INLINE, tally)) {
            PipelineTrial.send(pipeline, script.commands(), 0, script.commands().capacity(), tally);
            digest = pipeline.digest();
        }
    }

    @Override
    public Sample round() throws IOException {
        // Each stop saves one.
        Setup.delete(journal.resolve("snapshots"));
        if (EngineSnapshots.in(journal).latest(Engine::load) != null) {
            throw new IllegalStateException("a snapshot would spare recovery its work");
        }
        Tally tally = new Tally();
        Stopwatch stopwatch = Stopwatch.start();
        try (Pipeline pipeline = PipelineTrial.open(script, journal, Layout.INLINE, tally)) {
            Sample sample = stopwatch.rate(script.flow().size(), script.flow().requireTraded(tally.lots()));
            if (!pipeline.digest().equals(digest)) {
                throw new IllegalStateException("recovery came to another digest");
            }
            return sample;
        }
    }
}
