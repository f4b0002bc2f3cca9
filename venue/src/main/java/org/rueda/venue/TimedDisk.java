package org.rueda.venue;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import org.rueda.journal.store.Disk;

/** The real disk, with a stopwatch on its syncs. */
public final class TimedDisk extends Disk {
    private final Timings syncs;

    public TimedDisk(Timings syncs) {
        this.syncs = syncs;
    }

    @Override
    public void sync(FileChannel file) throws IOException {
        long start = System.nanoTime();
        super.sync(file);
        syncs.add(System.nanoTime() - start);
    }

    @Override
    public void sync(MappedByteBuffer file, int offset, int length) throws IOException {
        long start = System.nanoTime();
        super.sync(file, offset, length);
        syncs.add(System.nanoTime() - start);
    }
}
