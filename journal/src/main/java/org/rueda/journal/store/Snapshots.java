package org.rueda.journal.store;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The saved states of one kind, such as the engine's, beside a journal. They only save time: one is used only if it is
 * whole and names the digest that the journal has at its record.
 */
public final class Snapshots {
    static final String FOLDER = "snapshots";
    private static final int PASSING_KEPT = 2;
    private static final String DRAFT = ".draft";

    /** Writes a state. */
    @FunctionalInterface
    public interface Saver {
        void save(DataOutput out) throws IOException;
    }

    /** A state, and how many records it is the fold of. */
    public record Loaded<S>(S state, long records) {}

    /** A saved state whose records may not be durable yet. */
    public record Draft(Path file, long timeNanos, int stateCrc, long bytes) {}

    private final Path journal;
    private final Path folder;
    private final String kind;
    private long drafts;

    public Snapshots(Path journal, String kind) {
        this.journal = journal;
        this.kind = kind;
        folder = journal.resolve(FOLDER);
    }

    /** Saves the state after so many records, which are durable. It goes once two newer ones are there. */
    public void write(long records, long timeNanos, Saver state) {
        String digest = digestAt(records);
        if (digest == null) {
            throw JournalDamagedException.unreadable(journal, records);
        }
        publish(draft(timeNanos, state), records, digest, false);
    }

    /** For the journal's writer. The first call clears away the drafts that a crash left. */
    public Draft draft(long timeNanos, Saver state) {
        Path file = folder.resolve(drafts + "." + kind + DRAFT);
        CRC32C crc = new CRC32C();
        try {
            Disk.createDirectory(folder);
            for (Path left : drafts++ == 0 ? files(kind + DRAFT) : List.<Path>of()) {
                Files.deleteIfExists(left);
            }
            try (FileChannel channel = FileChannel.open(file, CREATE, WRITE, TRUNCATE_EXISTING);
                    DataOutputStream out = new DataOutputStream(
                            new OneThreadBuffer(new CheckedOutputStream(Channels.newOutputStream(channel), crc)))) {
                channel.position(Snapshot.HEADER_LENGTH);
                state.save(out);
            }
            return new Draft(file, timeNanos, (int) crc.getValue(), Files.size(file));
        } catch (IOException e) {
            throw abandon(file, e);
        }
    }

    /** Gives a draft its name, once its records are in the journal and have that digest. */
    public void publish(Draft draft, long records, String digest, boolean lasting) {
        Path file = folder.resolve(name(records));
        try {
            try (FileChannel channel = FileChannel.open(draft.file(), WRITE)) {
                channel.write(
                        new Snapshot(file, records, draft.timeNanos(), digest, lasting, draft.stateCrc()).header());
                channel.force(false);
            }
            Disk.publish(draft.file(), file);
            List<Snapshot> passing =
                    list().stream().filter(snapshot -> !snapshot.lasting()).toList();
            for (Snapshot old : passing.subList(0, Math.max(0, passing.size() - PASSING_KEPT))) {
                Files.deleteIfExists(old.file());
            }
        } catch (IOException e) {
            throw abandon(draft.file(), e);
        }
    }

    /** For the journal's writer: loads the newest sound snapshot, and renames newer ones to end in {@code .bad}. */
    public <S> @Nullable Loaded<S> latest(Snapshot.Loader<S> loader) {
        try {
            List<Path> files = files(kind);
            for (int i = files.size() - 1; i >= 0; i--) {
                Path file = files.get(i);
                Snapshot snapshot = Snapshot.readHeader(file);
                Loaded<S> loaded = snapshot == null ? null : load(snapshot, loader);
                if (loaded != null) {
                    return loaded;
                }
                Files.move(file, file.resolveSibling(file.getFileName() + ".bad"), REPLACE_EXISTING);
            }
            return null;
        } catch (IOException e) {
            throw new JournalException("use the snapshots in", folder, e);
        }
    }

    /** For readers: loads the newest sound snapshot that is {@code wanted}, and changes nothing. */
    public <S> @Nullable Loaded<S> nearest(Predicate<Snapshot> wanted, Snapshot.Loader<S> loader) {
        List<Snapshot> all = list();
        Loaded<S> loaded = null;
        for (int i = all.size() - 1; i >= 0 && loaded == null; i--) {
            loaded = wanted.test(all.get(i)) ? load(all.get(i), loader) : null;
        }
        return loaded;
    }

    /** Those whose header is sound, oldest first. */
    public List<Snapshot> list() {
        List<Snapshot> snapshots = new ArrayList<>();
        for (Path file : files(kind)) {
            try {
                Snapshot snapshot = Snapshot.readHeader(file);
                if (snapshot != null) {
                    snapshots.add(snapshot);
                }
            } catch (IOException e) {
                // Unless a live writer has just retired it.
                if (Files.exists(file)) {
                    throw new JournalException("read", file, e);
                }
            }
        }
        snapshots.sort(Comparator.comparingLong(Snapshot::records));
        return snapshots;
    }

    /** Every file of this kind, sound or not. */
    public List<Path> files() {
        return files(kind);
    }

    /** Copies the snapshots of every kind that another journal lacks, of those within its {@code records}. */
    static void copy(Path from, Path to, long records) throws IOException {
        for (Snapshot snapshot : new Snapshots(from, "*").list()) {
            Path copy = to.resolve(FOLDER).resolve(snapshot.file().getFileName());
            if (snapshot.records() > records
                    || Files.exists(copy)
                    || copy.toString().endsWith(DRAFT)
                    || copy.toString().endsWith(".bad")) {
                continue;
            }
            Path draft = copy.resolveSibling(copy.getFileName() + DRAFT);
            Disk.createDirectory(to.resolve(FOLDER));
            try {
                Files.copy(snapshot.file(), draft, REPLACE_EXISTING);
            } catch (NoSuchFileException e) {
                continue; // A live writer has just retired it.
            }
            try (FileChannel channel = FileChannel.open(draft, WRITE)) {
                channel.force(false);
            }
            Disk.publish(draft, copy);
        }
    }

    private <S> @Nullable Loaded<S> load(Snapshot snapshot, Snapshot.Loader<S> loader) {
        S state = snapshot.digest().equals(digestAt(snapshot.records())) ? snapshot.load(loader) : null;
        return state == null ? null : new Loaded<>(state, snapshot.records());
    }

    private @Nullable String digestAt(long records) {
        if (!JournalReader.exists(journal)) {
            return null;
        }
        try (JournalReader reader = JournalReader.open(journal)) {
            reader.seek(records + 1);
            return reader.records() == records ? reader.digest() : null;
        }
    }

    private String name(long records) {
        return String.format(Locale.ROOT, "%015d.%s", records, kind);
    }

    private List<Path> files(String ending) {
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "[0-9]*." + ending)) {
                files.forEach(found::add);
            } catch (IOException e) {
                throw new JournalException("list", folder, e);
            }
        }
        return found.stream().filter(Files::isRegularFile).sorted().toList();
    }

    private static JournalException abandon(Path draft, IOException cause) {
        try {
            Files.deleteIfExists(draft);
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
        return new JournalException("write the snapshot", draft, cause);
    }
}
