package org.rueda.engine.simulation;

import java.io.File;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.store.Disk;

/**
 * The disk under one life of an exchange. The files are real; beside them it keeps what the open segment would hold
 * after a power cut, which is only what a sync has covered. It ends the life at a chosen sync.
 */
final class FaultyDisk extends Disk {
    private static final int SECTOR_BYTES = 512;

    /** Unwinds the exchange from inside a sync. Whatever it writes on the way out is undone. */
    static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Path directory;
    private final Path markFile;
    private final SplittableRandom random;
    private final Fault ending;
    private final Bug bug;
    private final long segmentBytes;
    /** The mark is not synced as it moves, so a power cut may leave any that it has had in this segment. */
    private final List<byte[]> marks = new ArrayList<>();

    private int syncsLeft;
    private boolean full;
    private boolean struck;
    private @Nullable FileChannel segment;
    private byte[] durable = new byte[0];
    private @Nullable Image wreck;

    FaultyDisk(Path directory, SplittableRandom random, Fault ending, int syncsLeft, Bug bug) {
        this.directory = directory;
        this.markFile = directory.resolve("durable.mark");
        this.random = random;
        this.ending = ending;
        this.syncsLeft = syncsLeft;
        this.bug = bug;
        this.segmentBytes = 8 << (10 + random.nextInt(5));
    }

    void fill() {
        full = true;
    }

    boolean hasStruck() {
        return struck;
    }

    @Override
    public long segmentBytes() {
        return segmentBytes;
    }

    @Override
    public long freeBytes(File volume) {
        return full ? RESERVE_BYTES - 1 : Long.MAX_VALUE;
    }

    @Override
    public void sync(FileChannel file) throws IOException {
        if (completesSync()) {
            if (file != segment) {
                marks.clear();
            }
            segment = file;
            durable = Image.written(file);
        }
    }

    @Override
    public void sync(MappedByteBuffer view, int offset, int length) throws IOException {
        if (completesSync()) {
            // The writer maps from some place to the file's end.
            int start = (int) segment.size() - view.capacity() + offset;
            durable = Arrays.copyOf(durable, Math.max(durable.length, start + length));
            view.get(offset, durable, start, bug == Bug.RANGE_TOO_SHORT ? length - Long.BYTES : length);
        }
    }

    /** Fixes what the next life will find, unless the fault has struck already. */
    void crash() throws IOException {
        if (struck) {
            return;
        }
        struck = true;
        wreck = new Image(directory);
        if (ending != Fault.KILL && segment != null) {
            List<Path> segments = Image.segments(directory);
            Path last = segments.get(segments.size() - 1);
            wreck.put(last, afterPowerCut(wreck.get(last)));
            marks.add(wreck.get(markFile));
            wreck.put(markFile, marks.get(random.nextInt(marks.size())));
        }
    }

    /** Once the exchange is closed, leaves the files as the crash did. */
    void settle() throws IOException {
        if (wreck != null) {
            wreck.putBack();
        }
    }

    private boolean completesSync() throws IOException {
        if (Files.exists(markFile)) {
            marks.add(Files.readAllBytes(markFile));
        }
        if (struck || syncsLeft-- != 0) {
            return !(bug == Bug.SYNC_SKIPPED && syncsLeft == 0 && segment != null);
        }
        if (ending != Fault.SYNC_FAILS) {
            crash();
            throw new Crash();
        }
        struck = true;
        if (bug == Bug.FAILED_SYNC_IGNORED) {
            return true;
        }
        throw new IOException("No space left on device");
    }

    private byte[] afterPowerCut(byte[] cached) {
        byte[] left = Arrays.copyOf(durable, Math.max(durable.length, cached.length));
        if (ending == Fault.WRITES_TORN) {
            for (int sector = 0; sector < cached.length; sector += SECTOR_BYTES) {
                if (random.nextInt(4) > 0) {
                    System.arraycopy(cached, sector, left, sector, Math.min(SECTOR_BYTES, cached.length - sector));
                }
            }
        } else if (ending == Fault.WRITES_GARBLED) {
            SplittableRandom noise = random.split();
            int sound = noise.nextInt(2000);
            // Chronicle's header, in the first sector, is rewritten in place; a sector is never half old, half noise.
            for (int i = SECTOR_BYTES; i < cached.length; i++) {
                if (left[i] != cached[i]) {
                    left[i] = sound-- > 0 ? cached[i] : (byte) noise.nextInt();
                }
            }
        }
        return left;
    }
}
