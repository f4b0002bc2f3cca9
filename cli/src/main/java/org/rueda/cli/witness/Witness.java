package org.rueda.cli.witness;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.run.ExchangeClient;
import org.rueda.input.InputException;
import org.rueda.journal.checkpoint.Checkpoint;

/** Keeps an exchange's checkpoints in a file, and checks that each is signed and extends the last. */
public final class Witness implements AutoCloseable {
    /** The exchange has said something that an honest one would not. */
    public static final class AlarmException extends RuntimeException {
        private static final long serialVersionUID = 1;

        AlarmException(String message) {
            super(message);
        }
    }

    private final ExchangeClient exchange;
    private final CheckpointFile file;
    private final @Nullable String publishedKey;
    private final Consumer<Checkpoint> kept;
    private @Nullable Checkpoint last;
    private boolean hasSeenPublishedKey;

    /**
     * @param publishedKey the exchange's, as known from elsewhere. Without it the first key seen is taken on trust
     * @param kept told of each checkpoint once it is on the disk
     */
    public Witness(ExchangeClient exchange, Path to, @Nullable String publishedKey, Consumer<Checkpoint> kept)
            throws IOException {
        this.exchange = exchange;
        this.publishedKey = publishedKey;
        this.kept = kept;
        file = CheckpointFile.open(to);
        try {
            file.forEach(this::pass);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public @Nullable Checkpoint last() {
        return last;
    }

    /**
     * Fetches and keeps all that is new. A new file starts at the latest, which vouches for all before it.
     *
     * @return null if the exchange and the file now end alike, or else how the exchange is behind
     * @throws InputException if the exchange gives no answer
     */
    public @Nullable String catchUp() throws IOException {
        while (true) {
            JsonNode page = exchange.get("checkpoints" + (last == null ? "" : "?after=" + last.records()));
            if (!page.path("checkpoints").isArray()) {
                throw new InputException("the answer is not an exchange's; check --url");
            } else if (page.path("checkpoints").isEmpty()) {
                return compare(page.hasNonNull("latest") ? signed(page.get("latest")) : null);
            }
            for (JsonNode line : page.path("checkpoints")) {
                keep(signed(line));
            }
        }
    }

    private void keep(Checkpoint next) throws IOException {
        String fault = last == null ? null : next.breakFrom(last);
        if (fault != null) {
            throw conflict(next, "does not extend the last in " + file.path() + ": " + fault);
        } else if (last != null
                && !next.key().equals(last.nextKey())
                && !next.key().equals(publishedKey)) {
            throw new AlarmException(next + " is signed by the key " + next.key() + ", to which " + last.nextKey()
                    + " never handed over. If the exchange has published the new key, name it with --key");
        } else if (last == null && publishedKey != null && !names(next, publishedKey)) {
            throw new AlarmException(next + " is signed by the key " + next.key() + ", and not by that of --key");
        }
        file.add(List.of(next));
        pass(next);
        kept.accept(next);
    }

    private void pass(Checkpoint checkpoint) {
        last = checkpoint;
        hasSeenPublishedKey |= publishedKey != null && names(checkpoint, publishedKey);
    }

    private static boolean names(Checkpoint checkpoint, String key) {
        return checkpoint.key().equals(key) || checkpoint.nextKey().equals(key);
    }

    private @Nullable String compare(@Nullable Checkpoint latest) throws IOException {
        if (latest == null) {
            return "the exchange has no checkpoint"
                    + (last == null ? " yet; it signs them if it is served with --signing-key" : ", and had " + last);
        } else if (last != null && publishedKey != null && !hasSeenPublishedKey) {
            throw new AlarmException("no checkpoint in " + file.path() + " names the key of --key");
        } else if (latest.equals(last)) {
            return null;
        }
        boolean[] differs = {last == null || latest.sequence() > last.sequence()};
        file.forEach(mine -> differs[0] |= mine.sequence() == latest.sequence() && !mine.equals(latest));
        if (differs[0]) {
            throw conflict(latest, "is of another history than those in " + file.path());
        }
        return "the exchange is back at " + latest + ", and had " + last
                + ". A follower may lag for a moment; otherwise history has been lost";
    }

    private static Checkpoint signed(JsonNode line) {
        Checkpoint checkpoint;
        try {
            checkpoint = Checkpoint.parse(line.asText());
        } catch (IllegalArgumentException e) {
            throw new AlarmException("the exchange sent what is no checkpoint: " + e.getMessage());
        }
        if (!checkpoint.isSigned()) {
            throw new AlarmException(checkpoint + " does not bear its key's signature");
        }
        return checkpoint;
    }

    /** The checkpoint is kept apart: beside the file, it shows that two histories were signed. */
    private AlarmException conflict(Checkpoint other, String how) throws IOException {
        Path apart = file.path().resolveSibling(file.path().getFileName() + ".conflict");
        try (CheckpointFile conflicts = CheckpointFile.open(apart)) {
            conflicts.add(List.of(other));
        }
        return new AlarmException("the exchange's " + other + " " + how + ". It is kept in " + apart);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
