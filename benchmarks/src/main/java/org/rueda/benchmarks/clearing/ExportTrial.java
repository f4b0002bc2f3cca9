package org.rueda.benchmarks.clearing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LongSummaryStatistics;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.replay.Moment;
import org.rueda.replay.export.Export;

/** The most megabytes of heap that an export of {@link YearTrial}'s journal holds when it tells its progress. */
public final class ExportTrial implements Trial {
    private final Setup setup;
    private final Path journal;

    public ExportTrial(Setup setup) throws IOException {
        this.setup = setup;
        journal = YearTrial.trade(setup);
    }

    @Override
    public Sample round() throws IOException {
        LongSummaryStatistics live = new LongSummaryStatistics();
        Path tables = setup.emptyDirectory("tables");
        long start = System.nanoTime();
        long records = Export.write(
                        journal,
                        Moment.END,
                        tables,
                        EnumSet.allOf(Export.FileFormat.class),
                        done -> live.accept(YearTrial.liveBytes()))
                .records();
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        return new Sample((double) live.getMax() / 1e6, records)
                .with("records", (double) records)
                .with("records a second", (double) records / seconds);
    }
}
