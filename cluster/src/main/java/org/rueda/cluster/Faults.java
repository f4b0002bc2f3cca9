package org.rueda.cluster;

import io.aeron.archive.client.ArchiveException;
import io.aeron.exceptions.AeronException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/** Hears of whatever goes wrong on a node's threads. The first fatal fault stops the node; the rest are logged. */
final class Faults implements ErrorHandler {
    private final Path folder;
    private final Consumer<String> log;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile String lastLine = "";
    private volatile boolean isClosing;

    Faults(Path folder, Consumer<String> log) {
        this.folder = folder;
        this.log = log;
    }

    void fail(Throwable cause) {
        failure.compareAndSet(null, cause);
    }

    boolean hasFailed() {
        return failure.get() != null;
    }

    /** Throws the fatal fault, if there was one. */
    void check() {
        Throwable cause = failure.get();
        if (cause instanceof Error error) {
            throw error;
        } else if (cause != null) {
            throw cause instanceof RuntimeException known ? known : new IllegalStateException(cause);
        }
    }

    /** While Aeron's parts close they complain of each other's absence, which is not worth hearing. */
    void closing(boolean value) {
        isClosing = value;
    }

    String remedy() {
        return "while the other nodes have a leader, remove " + folder + " and start this node again";
    }

    /** For Aeron, which recovers from most of what it reports: by an election, if need be. */
    @Override
    public void onError(Throwable error) {
        if (isClosing) {
            return;
        }
        if (error instanceof Error) {
            fail(error);
        } else if (error instanceof AgentTerminationException || AeronException.isFatal(error) || isOfTheDisk(error)) {
            failInAeron(error);
        } else {
            note(describe(error));
        }
    }

    void failInAeron(Throwable error) {
        fail(new ClusterException(
                "the cluster's log cannot go on here: " + describe(error) + ". If that lasts: " + remedy(), error));
    }

    /** Logs a line, unless it has just done so. */
    void note(String line) {
        if (!line.equals(lastLine)) {
            lastLine = line;
            log.accept("Cluster: " + line);
        }
    }

    private static boolean isOfTheDisk(Throwable error) {
        return error instanceof ArchiveException && error.getCause() instanceof IOException;
    }

    static String describe(Throwable error) {
        String message = Objects.requireNonNullElse(error.getMessage(), error.toString());
        return message.lines().findFirst().orElse("").replaceFirst("^(WARN|ERROR|FATAL) - ", "");
    }
}
