package org.rueda.benchmarks.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.pipeline.Layout;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.replay.Days;
import org.rueda.replay.Moment;
import org.rueda.replay.Verification;
import org.rueda.replay.report.AlertsReport;
import org.rueda.replay.report.Reports;
import org.rueda.replay.report.Selection;

/** A whole journal read as {@code rueda report alerts --all} reads it, or with {@code job=verify} as that does. */
public final class AuditTrial implements Trial {
    private final Path journal;
    private final boolean verifies;
    private final int commands;
    private long rows;

    public AuditTrial(Setup setup) throws IOException {
        Script script = new Script(setup);
        journal = setup.emptyDirectory("journal");
        verifies = setup.text("job", "alerts").equals("verify");
        commands = script.flow().size();
        Tally tally = new Tally();
        try (Pipeline pipeline = PipelineTrial.open(script, journal, Layout.INLINE, tally)) {
            PipelineTrial.send(pipeline, script.commands(), 0, script.commands().capacity(), tally);
        }
        script.flow().requireTraded(tally.lots());
        // One side would have them to check, and the other to skip by.
        Setup.delete(journal.resolve("snapshots"));
    }

    @Override
    public Sample round() {
        rows = 0;
        Stopwatch stopwatch = Stopwatch.start();
        if (verifies) {
            Verification.of(journal, null, records -> {});
        } else {
            Reports.write(new AlertsReport(Map.of()), journal, Selection.of(Days.ALL), Moment.END, row -> rows++);
        }
        return stopwatch.rate(commands, commands).with("rows", (double) rows);
    }
}
