package org.rueda.replay;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.journal.Frame;
import org.rueda.journal.NewerReleaseException;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.record.CommitDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.WarnedDecoder;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.Snapshot;
import org.rueda.journal.store.Snapshots;

/**
 * Trusts nothing stored: it hashes every record, decides every command again from an empty market, and holds each event
 * and each snapshot against what comes out. The first difference is a {@link JournalDamagedException}.
 */
public final class Verification {
    private static final int PROGRESS_COMMANDS = 1 << 16;

    /**
     * What a journal that passed holds.
     *
     * @param publishedAt the record at which it had the digest asked about, or 0 if none was
     * @param replacedSecrets how often a secret that was committed to was given up, unrevealed, for another
     * @param reworded refusals and warnings that agree in reason and figures, but not in their text
     * @param unusable snapshots that are damaged or of another history, and that nothing will load
     * @param revisions the record from which each revision of the rules was in force
     */
    public record Result(
            long records,
            long commands,
            long trades,
            long days,
            String digest,
            long publishedAt,
            long replacedSecrets,
            long reworded,
            int snapshots,
            List<Path> unusable,
            SortedMap<Integer, Long> revisions,
            CheckpointChecks.Result checkpoints,
            boolean isSimulation) {}

    private final Path journal;
    private final JournalReader reader;
    private final Engine engine = new Engine();
    private final Deque<Snapshot> snapshots;
    private final List<Path> unusable;
    private final SortedMap<Integer, Long> revisions = new TreeMap<>();
    private long commands;
    private long trades;
    private long days;
    private long reworded;
    private long commits;
    private int soundSnapshots;

    private Verification(Path journal, JournalReader reader) {
        this.journal = journal;
        this.reader = reader;
        Snapshots stored = EngineSnapshots.in(journal);
        unusable = new ArrayList<>(stored.files());
        snapshots = new ArrayDeque<>(stored.list());
    }

    /**
     * Verifies a journal.
     *
     * @param published a digest, in lower case, that the journal must have had at some point
     * @param progress told now and then how many records are done
     */
    public static Result of(Path journal, @Nullable String published, LongConsumer progress) {
        return of(journal, published, List.of(), progress);
    }

    /** Also holds the journal against checkpoints that a witness kept, whose signatures have been checked. */
    public static Result of(
            Path journal, @Nullable String published, List<Checkpoint> witnessed, LongConsumer progress) {
        try (JournalReader reader = JournalReader.openHashing(journal);
                CheckpointChecks checkpoints = new CheckpointChecks(journal, witnessed)) {
            return new Verification(journal, reader).run(published, checkpoints, progress);
        }
    }

    private Result run(@Nullable String published, CheckpointChecks checkpoints, LongConsumer progress) {
        long publishedAt = 0;
        while (reader.next()) {
            decideAgain();
            checkpoints.check(reader, engine);
            if (published != null && publishedAt == 0 && reader.digest().equals(published)) {
                publishedAt = reader.records();
            }
            while (!snapshots.isEmpty() && snapshots.getFirst().records() <= reader.records()) {
                check(snapshots.removeFirst());
            }
            if (++commands % PROGRESS_COMMANDS == 0) {
                progress.accept(reader.records());
            }
        }
        if (published != null && publishedAt == 0) {
            throw new JournalDamagedException("the journal in " + journal + " never had the digest " + published
                    + " in its " + reader.records() + " records: it is another history, a rewritten one, or a copy"
                    + " made before that digest");
        }
        unusable.removeIf(file -> !Files.exists(file));
        return new Result(
                reader.records(),
                commands,
                trades,
                days,
                reader.digest(),
                publishedAt,
                Math.max(0, commits - 1),
                reworded,
                soundSnapshots,
                unusable,
                revisions,
                checkpoints.end(reader.records()),
                engine.market().settings().isSimulation());
    }

    /** Starts on a command, and ends on the last event that the rules give for it. */
    private void decideAgain() {
        if (!Frame.isCommand(reader.buffer(), reader.offset())) {
            throw differs(reader.records(), journaled(), "no such event");
        }
        long command = reader.records();
        commits += Frame.templateId(reader.buffer(), reader.offset()) == CommitDecoder.TEMPLATE_ID ? 1 : 0;
        engine.log().clear();
        try {
            engine.decide(reader.buffer(), reader.offset());
        } catch (NewerReleaseException e) {
            throw JournalDamagedException.unfit(journal, command, e);
        } catch (RuntimeException e) {
            throw JournalDamagedException.inRecord(
                    journal, command, "the rules could never have taken " + journaled() + " (" + e.getMessage() + ")");
        }
        revisions.putIfAbsent(engine.market().revision(), command);
        DirectBuffer log = engine.log().buffer();
        for (int at = Frame.length(log, 0); at < engine.log().length(); at += Frame.length(log, at)) {
            if (!reader.next()) {
                throw differs(reader.records() + 1, "nothing more", text(log, at));
            }
            if (!isJournaled(log, at)) {
                throw differs(reader.records(), journaled(), text(log, at));
            }
            trades += Frame.templateId(log, at) == TradedDecoder.TEMPLATE_ID ? 1 : 0;
            if (Frame.templateId(log, at) == TradeBustedDecoder.TEMPLATE_ID
                    && Frame.read(new TradeBustedDecoder(), log, at).newPrice() == Micros.NONE) {
                trades--;
            }
            days += Frame.templateId(log, at) == DayEndedDecoder.TEMPLATE_ID ? 1 : 0;
        }
    }

    /** Whether the journaled record means what the decided one does, whichever version of the schema wrote it. */
    private boolean isJournaled(DirectBuffer log, int at) {
        DirectBuffer stored = reader.buffer();
        int offset = reader.offset();
        int kind = Frame.templateId(log, at);
        if (Frame.templateId(stored, offset) != kind
                || Frame.schemaId(stored, offset) != Frame.schemaId(log, at)
                || Frame.version(stored, offset) > Frame.version(log, at)) {
            return false;
        }
        if (!Schema.get().isCurrent(stored, offset)) {
            try {
                stored = Schema.get().upgrade(stored, offset);
                offset = 0;
            } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
                return false;
            }
        }
        int length = Frame.length(log, at);
        if (length == Frame.length(stored, offset) && agree(log, at, stored, offset, length)) {
            return true;
        }
        // The reason and the figures must agree, but a later release may word the rest better.
        int figuresEnd = Frame.BODY_OFFSET + Frame.blockLength(log, at);
        boolean worded = (kind == RefusedDecoder.TEMPLATE_ID
                        || kind == EntryRefusedDecoder.TEMPLATE_ID
                        || kind == WarnedDecoder.TEMPLATE_ID)
                && figuresEnd <= Frame.length(stored, offset)
                && agree(log, at, stored, offset, figuresEnd);
        reworded += worded ? 1 : 0;
        return worded;
    }

    private static boolean agree(DirectBuffer log, int at, DirectBuffer stored, int offset, int end) {
        return Arrays.equals(
                log.byteArray(),
                at + Frame.BODY_OFFSET,
                at + end,
                stored.byteArray(),
                offset + Frame.BODY_OFFSET,
                offset + end);
    }

    private void check(Snapshot snapshot) {
        boolean ours =
                snapshot.records() == reader.records() && snapshot.digest().equals(reader.digest());
        byte[] saved = ours ? snapshot.load(in -> fingerprint(Engine.load(in))) : null;
        if (saved == null) {
            return;
        }
        if (!Arrays.equals(saved, fingerprint(engine))
                || snapshot.timeNanos() != engine.timetable().nowNanos()) {
            throw new JournalDamagedException("the snapshot " + snapshot.file() + " passes its checksums, but is not"
                    + " the state that the records give. Move it out of the directory, and keep it as evidence");
        }
        unusable.remove(snapshot.file());
        soundSnapshots++;
    }

    private static byte[] fingerprint(Engine state) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            try (DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), sha)))) {
                state.save(out);
            }
            return sha.digest();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    private JournalDamagedException differs(long record, String journaled, String decided) {
        return JournalDamagedException.inRecord(
                journal,
                record,
                "it is not what the rules decide.\n  after:     "
                        + text(engine.log().buffer(), 0) + "\n  journaled: " + journaled + "\n  decided:   " + decided);
    }

    private String journaled() {
        return text(reader.buffer(), reader.offset());
    }

    private static String text(DirectBuffer buffer, int offset) {
        try {
            return Schema.get().read(buffer, offset).toString().replaceAll("\\p{Cc}", "?");
        } catch (RuntimeException e) {
            return "an unreadable record with the template id " + Frame.templateId(buffer, offset);
        }
    }
}
