package org.rueda.web.api;

import io.javalin.http.Context;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import org.rueda.venue.NodeRole;
import org.rueda.venue.SessionStatus;
import org.rueda.venue.Timings;
import org.rueda.venue.Venue;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.web.route.Reply;

/** One reading of the exchange's figures, for Prometheus. */
record Metrics(
        NodeRole.Duty duty,
        long records,
        LiveMarket.Counts counts,
        Venue.Vitals vitals,
        long freeBytes,
        long webSockets)
        implements Reply {
    private static final double NANOS_PER_SECOND = 1e9;

    @Override
    public void send(Context context) throws IOException {
        long connected =
                vitals.sessions().stream().filter(SessionStatus::connected).count();
        MetricSnapshots all = MetricSnapshots.of(
                counter("rueda_commands", "Commands journaled", counts.commands()),
                counter("rueda_orders", "Orders accepted", counts.orders()),
                counter("rueda_trades", "Trades booked", counts.trades()),
                counter("rueda_refusals", "Commands refused by the rules", counts.refusals()),
                histogram("rueda_latency_seconds", "From a batch's first command to its reports", vitals.batches()),
                histogram("rueda_sync_seconds", "Syncs of the journal", vitals.syncs()),
                gauge("rueda_ring_depth", "Commands that wait to be decided or to become durable", vitals.ringDepth()),
                gauge("rueda_fix_sessions", "FIX sessions connected", connected),
                gauge("rueda_websockets", "WebSockets open", webSockets),
                gauge("rueda_disk_free_bytes", "Free on the journal's disk", freeBytes),
                gauge("rueda_journal_records", "Records that queries reflect", records),
                gauge("rueda_leader", "1 if this node takes commands", duty == NodeRole.Duty.LEADER ? 1 : 0));
        context.contentType(PrometheusTextFormatWriter.CONTENT_TYPE);
        PrometheusTextFormatWriter.create().write(context.outputStream(), all);
    }

    private static CounterSnapshot counter(String name, String help, long value) {
        return CounterSnapshot.builder()
                .name(name)
                .help(help + " since the server started")
                .dataPoint(
                        CounterDataPointSnapshot.builder().value((double) value).build())
                .build();
    }

    private static GaugeSnapshot gauge(String name, String help, long value) {
        return GaugeSnapshot.builder()
                .name(name)
                .help(help)
                .dataPoint(
                        GaugeDataPointSnapshot.builder().value((double) value).build())
                .build();
    }

    private static HistogramSnapshot histogram(String name, String help, Timings timings) {
        ClassicHistogramBuckets.Builder buckets = ClassicHistogramBuckets.builder();
        for (int i = 0; i < Timings.BUCKETS; i++) {
            boolean isLast = i == Timings.BUCKETS - 1;
            buckets.bucket(
                    isLast ? Double.POSITIVE_INFINITY : Timings.boundNanos(i) / NANOS_PER_SECOND, timings.count(i));
        }
        return HistogramSnapshot.builder()
                .name(name)
                .help(help)
                .dataPoint(HistogramDataPointSnapshot.builder()
                        .classicHistogramBuckets(buckets.build())
                        .sum(timings.totalNanos() / NANOS_PER_SECOND)
                        .build())
                .build();
    }
}
