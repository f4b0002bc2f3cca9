package org.rueda.journal.store;

import java.io.IOException;
import java.nio.file.Path;
import org.agrona.ExpandableArrayBuffer;
import org.rueda.journal.Frame;

/**
 * A copy of a journal, itself a journal, with the same batches and digest and without the draw's key.
 *
 * @param copied how many of its records this run added
 */
public record Backup(long records, long copied, String digest) {
    /** Copies what {@code source} holds at this moment, writer or no writer. An earlier backup is continued. */
    public static Backup make(Path source, Path target) {
        long end;
        try (JournalReader reader = JournalReader.open(source)) {
            reader.seek(Long.MAX_VALUE);
            end = reader.records();
        }
        try (JournalReader reader = JournalReader.openHashing(source);
                JournalWriter writer = JournalWriter.open(target, Durability.OS, (number, buffer, offset) -> {})) {
            long held = writer.records();
            reader.seek(held + 1);
            if (reader.records() != held || !reader.digest().equals(writer.digest())) {
                throw new JournalException(target + " holds a journal that " + source
                        + " does not extend, so it was left as it is. Name another directory");
            }
            ExpandableArrayBuffer batch = new ExpandableArrayBuffer();
            int length = 0;
            while (reader.records() < end && reader.next()) {
                int recordLength = Frame.length(reader.buffer(), reader.offset());
                batch.putBytes(length, reader.buffer(), reader.offset(), recordLength);
                length += recordLength;
                if (reader.endsBatch()) {
                    writer.append(batch, 0, length);
                    length = 0;
                }
            }
            Snapshots.copy(source, target, writer.records());
            return new Backup(writer.records(), writer.records() - held, writer.digest());
        } catch (IOException e) {
            throw new JournalException("copy the snapshots to", target, e);
        }
    }
}
