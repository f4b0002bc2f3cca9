package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;

/**
 * Sends reports from the journal: again, for a ResendRequest; or for the first time, to a client that was away or whose
 * socket was full. Numbers that were not reports' are skipped with a SequenceReset.
 */
final class ReportReplay {
    private static final int BATCH = 512;

    /** The last reports of a catch-up are waited for briefly, or a busy session would always stay behind. */
    private static final int LAST_STRETCH = 64;

    private static final long LAST_STRETCH_WAIT_MICROS = 500;

    record Source(AcceptorContext context, RecordFetcher fetcher, ReportWriter writer) {}

    enum Step {
        SENT,
        WAITING,
        DONE
    }

    private final Source source;
    private final Connection connection;
    private final boolean isResend;
    private final int last;
    private final Queue<Report> batch = new ArrayDeque<>();
    private final Map<Long, byte[]> records = new HashMap<>();
    private final Transaction transaction = new Transaction();
    private @Nullable CompletableFuture<Map<Long, byte[]>> fetching;
    /** The series of a time so long ago that the market has forgotten some. */
    private @Nullable CompletableFuture<List<Series>> recalling;

    private int next;

    private ReportReplay(Source source, Connection connection, boolean isResend, int first, int last) {
        this.source = source;
        this.connection = connection;
        this.isResend = isResend;
        this.next = first;
        this.last = last;
    }

    static ReportReplay resend(Source source, Connection connection, int first, int last) {
        return new ReportReplay(source, connection, true, first, last);
    }

    static ReportReplay catchUp(Source source, Connection connection) {
        return new ReportReplay(source, connection, false, connection.nextToWrite, Integer.MAX_VALUE);
    }

    /** Sends one message at most. */
    Step step() {
        int end = Math.min(last, connection.session().nextOut - 1);
        if (next > end) {
            return Step.DONE;
        }
        if (batch.isEmpty()) {
            batch.addAll(connection.session().reports.between(next, end, BATCH));
            fetch();
        }
        int nextReport = batch.isEmpty() ? end + 1 : batch.element().number;
        if (connection.sendHeld(next)) {
            next++;
            return Step.SENT;
        } else if (next < nextReport) {
            skipTo(Math.min(nextReport, connection.firstHeld()));
            return Step.SENT;
        }
        try {
            if (!isReady(batch.element())) {
                return Step.WAITING;
            }
        } catch (CompletionException e) {
            source.context().log(connection, "the journal cannot be read: " + e.getCause());
            connection.logout("The exchange cannot read its journal; tell its operator");
            return Step.WAITING;
        }
        send(batch.remove());
        return Step.SENT;
    }

    /**
     * Takes what has been fetched, and returns whether the transaction now holds all that the report is written from.
     */
    private boolean isReady(Report report) {
        if ((fetching != null && !fetching.isDone()) || (recalling != null && !recalling.isDone())) {
            return false;
        }
        if (fetching != null) {
            records.putAll(fetching.join());
            fetching = null;
        }
        transaction.command.wrap(requireNonNull(records.get(report.commandRecord)));
        transaction.match.wrap(requireNonNull(records.get(report.matchRecord)));
        transaction.subject.wrap(requireNonNull(records.get(report.record)));
        if (recalling != null) {
            recalling.join().forEach(series -> transaction.pastSeries.put(series.number(), series));
            recalling = null;
        } else if (source.writer().lacksSeries(report, transaction)) {
            recalling = source.fetcher().seriesBefore(report.commandRecord, this::wake);
        }
        return recalling == null;
    }

    /** For any thread. */
    private void wake() {
        source.context().venue.post(() -> source.context().wake(connection));
    }

    /** Whether it has almost reached the live reports. If so it finishes in this turn, before more come. */
    boolean isNearlyCaughtUp() {
        return !isResend && connection.session().nextOut - next <= LAST_STRETCH;
    }

    private void fetch() {
        if (batch.isEmpty()) {
            return;
        }
        TreeSet<Long> wanted = new TreeSet<>();
        batch.forEach(report -> Collections.addAll(wanted, report.commandRecord, report.matchRecord, report.record));
        records.keySet().retainAll(wanted);
        wanted.removeAll(records.keySet());
        fetching = source.fetcher().fetch(wanted, List.copyOf(batch), this::wake);
        long deadline = System.nanoTime() + TimeUnit.MICROSECONDS.toNanos(LAST_STRETCH_WAIT_MICROS);
        while (isNearlyCaughtUp() && !fetching.isDone() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(20_000);
        }
    }

    private void skipTo(int number) {
        Outbound skip = source.context().body.begin(MsgType.SEQUENCE_RESET);
        skip.integer(Tags.NEW_SEQ_NO, number).flag(Tags.GAP_FILL_FLAG, true);
        connection.write(skip, next, false, Long.MAX_VALUE);
        next = number;
        connection.nextToWrite = Math.max(connection.nextToWrite, number);
    }

    private void send(Report report) {
        Outbound body = source.writer().write(source.context().body, report, transaction, connection.dialect);
        if (isResend) {
            connection.write(body, report.number, report.isPossResend, transaction.utcMillis());
        } else {
            connection.sendReport(body, report);
        }
        next = report.number + 1;
    }
}
