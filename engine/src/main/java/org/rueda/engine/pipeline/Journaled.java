package org.rueda.engine.pipeline;

import java.nio.file.Path;
import java.util.List;
import org.agrona.MutableDirectBuffer;
import org.rueda.engine.clearing.ledger.NetFlows;
import org.rueda.engine.core.Engine;
import org.rueda.journal.RecordHandler;

/** A pipeline that its one caller also polls. */
public final class Journaled implements Embedded {
    private final Path directory;
    private final Pipeline pipeline;

    public Journaled(PipelineOptions options, MarketDefinition market, long startNanos) {
        directory = options.directory();
        pipeline = Pipeline.open(options.with(Layout.INLINE), market, startNanos);
    }

    @Override
    public Engine engine() {
        return pipeline.engine();
    }

    /** The caller has no clock for the journal to be ahead of. */
    @Override
    public List<String> warnings() {
        return pipeline.warnings().stream()
                .filter(warning -> !warning.startsWith(Opening.AHEAD_OF_CLOCK))
                .toList();
    }

    @Override
    public void offer(MutableDirectBuffer command, RecordHandler handler) {
        while (!pipeline.offer(command, 0)) {
            pipeline.poll(handler);
        }
    }

    @Override
    public void drain(RecordHandler handler) {
        pipeline.drain(handler);
    }

    @Override
    public long records() {
        return pipeline.records();
    }

    @Override
    public String digest() {
        return pipeline.digest();
    }

    /** The first call reads the whole journal, which an opening from a snapshot is spared. */
    @Override
    public NetFlows flows() {
        NetFlows flows = engine().flows();
        if (!flows.isKept()) {
            flows.keepFrom(History.read(directory, pipeline.records()).engine().flows());
        }
        return flows;
    }

    @Override
    public void close() {
        pipeline.close();
    }
}
