package org.rueda.venue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.checkpoint.KeyFile;
import org.rueda.journal.checkpoint.SigningKey;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.JournalReader;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.request.Outcome;

/**
 * Signs the journal's digest, on a thread of its own, and sends each checkpoint to the journal like any command. So a
 * checkpoint is published only once it is durable, every node of a cluster has it, and a new leader goes on from it.
 */
public final class CheckpointSigner implements AutoCloseable {
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final long PAUSE_MILLIS = 200;

    /** A checkpoint's command, and its Accepted. */
    private static final int OWN_RECORDS = 2;

    /**
     * Where the signing keys are.
     *
     * @param keys a {@link KeyFile}, which is read again whenever it changes
     * @param mayReplaceLostKey whether to sign with its newest key if it lacks the one that the journal expects
     */
    public record Options(Path keys, boolean mayReplaceLostKey) {}

    private record Chain(@Nullable Checkpoint latest, int lastEndedDay) {}

    private record Durable(long records, long timeNanos) {}

    private final Venue venue;
    private final ReadModel readModel;
    private final LongSupplier elapsedNanos;
    private final Consumer<String> log;
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final Thread thread;

    // The thread's own.
    private List<SigningKey> keys = List.of();
    private @Nullable FileTime keysChanged;
    private @Nullable JournalReader reader;
    private long dueNanos;
    private int signedDay;
    private String lastComplaint = "";

    /** With no options it signs nothing, and warns if the journal has been signed until now. */
    public CheckpointSigner(
            @Nullable Options options,
            Venue venue,
            ReadModel readModel,
            LongSupplier elapsedNanos,
            Consumer<String> log) {
        this.venue = venue;
        this.readModel = readModel;
        this.elapsedNanos = elapsedNanos;
        this.log = log;
        dueNanos = elapsedNanos.getAsLong();
        thread = new Thread(options == null ? this::warnIfSigned : () -> run(options), "rueda-checkpoints");
        thread.setDaemon(true);
        thread.start();
    }

    private void warnIfSigned() {
        while (!closed.isDone() && readModel.trouble() != null) {
            pause();
        }
        try {
            if (!closed.isDone() && chain().latest != null) {
                complain("The journal has checkpoints, and no more are signed without --signing-key");
            }
        } catch (UnavailableException stopping) {
            // Nobody is left to warn.
        }
    }

    private void run(Options options) {
        while (!closed.isDone()) {
            try {
                readKeys(options.keys);
                signIfDue(options);
            } catch (UnavailableException | CancellationException notNow) {
                // The read model is catching up, or the exchange is busy or stopping.
            } catch (RuntimeException e) {
                complain("No checkpoint can be signed: " + e.getMessage());
                closeReader();
            }
            pause();
        }
        closeReader();
    }

    private static void pause() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
    }

    /** A file that can't be read any more leaves the keys as they were. */
    private void readKeys(Path file) {
        try {
            FileTime changed = Files.getLastModifiedTime(file);
            if (!changed.equals(keysChanged)) {
                keys = KeyFile.read(file);
                keysChanged = changed;
            }
        } catch (IOException | JournalException e) {
            complain("The signing key's file cannot be read again: " + e.getMessage());
        }
    }

    private Chain chain() {
        return readModel.read(market -> new Chain(
                market.engine().checkpoints().latest(),
                market.engine().timetable().lastEndedDay()));
    }

    private void signIfDue(Options options) {
        Chain chain = chain();
        Checkpoint last = chain.latest;
        SigningKey key = keyAfter(last, options);
        if (key == null) {
            return;
        }
        String newest = keys.get(keys.size() - 1).publicKey();
        long nowNanos = elapsedNanos.getAsLong();
        boolean isDue = last == null
                || !last.key().equals(newest)
                || ((nowNanos - dueNanos >= 0 || chain.lastEndedDay != signedDay)
                        && venue.durableRecords() > last.records() + OWN_RECORDS);
        if (!isDue) {
            return;
        }
        Durable durable = await(venue.lookUp(state -> new Durable(state.records(), state.nowNanos())));
        String digest = digestAt(durable.records);
        if (digest == null) {
            return;
        }
        Checkpoint next = Checkpoint.sign(last, durable.records, durable.timeNanos, digest, key, newest);
        Outcome outcome = await(venue.ingress().note(next.command()));
        dueNanos = nowNanos + INTERVAL_NANOS;
        signedDay = chain.lastEndedDay;
        if (outcome.refusal() != null) {
            complain("A checkpoint was refused: " + outcome.explanation());
        } else if (last == null || !last.key().equals(next.key())) {
            log.accept("Checkpoints are signed by the key " + next.key() + " from number " + next.sequence());
        }
    }

    private @Nullable SigningKey keyAfter(@Nullable Checkpoint last, Options options) {
        for (SigningKey key : keys) {
            if (last != null && key.publicKey().equals(last.nextKey())) {
                return key;
            }
        }
        if (last != null && !keys.isEmpty() && !options.mayReplaceLostKey) {
            complain("No checkpoint can be signed: " + options.keys + " lacks the key " + last.nextKey()
                    + ", which the journal expects. Restore that file;"
                    + " or if it is lost, start with --replace-lost-key");
            return null;
        }
        return keys.isEmpty() ? null : keys.get(keys.size() - 1);
    }

    /** Null if the files don't have that many records yet. */
    private @Nullable String digestAt(long records) {
        reader = reader == null ? JournalReader.open(readModel.journal()) : reader;
        reader.seek(records + 1);
        return reader.records() == records ? reader.digest() : null;
    }

    /** A venue that has stopped turning answers nothing. */
    private <T> T await(CompletableFuture<T> answer) {
        try {
            CompletableFuture.anyOf(answer, closed).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        if (!answer.isDone()) {
            throw new CancellationException();
        }
        return answer.join();
    }

    private void complain(String line) {
        if (!line.equals(lastComplaint)) {
            lastComplaint = line;
            log.accept("Warning: " + line);
        }
    }

    private void closeReader() {
        CloseHelper.close(reader);
        reader = null;
    }

    @Override
    public void close() {
        closed.complete(true);
        LockSupport.unpark(thread);
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
