package org.rueda.journal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.Frame;

/** Cuts batches into documents, and keeps the count, the chain of checksums and the digest. */
final class DocumentEncoder {
    private final byte[] array = new byte[Document.MAX_LENGTH];
    private final UnsafeBuffer fields = new UnsafeBuffer(array);
    private final ByteBuffer document = ByteBuffer.wrap(array);
    private final CRC32C crc = new CRC32C();
    private final Digest digest;
    private long records;
    private int lastCrc;

    DocumentEncoder(Mark end, Digest digest) {
        this.digest = digest;
        records = end.records();
        lastCrc = end.lastCrc();
    }

    /** Makes the next {@link #document} of a batch, and returns the offset of the first record left out of it. */
    int encode(DirectBuffer batch, int offset, int batchEnd) {
        int room = Digest.BLOCK_RECORDS - (int) (records % Digest.BLOCK_RECORDS);
        int count = 0;
        int end = offset;
        while (end < batchEnd && count < room) {
            int length = Frame.length(batch, end);
            if (length < Frame.BODY_OFFSET || length > batchEnd - end) {
                throw new IllegalArgumentException("no whole record at offset " + end + " of the batch");
            }
            if (end - offset + length > Document.MAX_RECORDS_LENGTH) {
                break;
            }
            end += length;
            count++;
        }
        int start = Document.recordsOffset(records);
        int recordsLength = end - offset;
        int length = Document.padded(start + recordsLength);
        fields.putInt(length - Integer.BYTES, 0);
        fields.putInt(Document.PREVIOUS_CRC, lastCrc, LITTLE_ENDIAN);
        fields.putLong(Document.FIRST_RECORD, records + 1, LITTLE_ENDIAN);
        fields.putInt(Document.RECORDS_LENGTH, recordsLength, LITTLE_ENDIAN);
        fields.putShort(Document.COUNT, (short) count, LITTLE_ENDIAN);
        fields.putShort(Document.CONTINUES, (short) (end < batchEnd ? 1 : 0), LITTLE_ENDIAN);
        if (Digest.startsBlock(records)) {
            digest.copyLink(array, Document.LINK);
        }
        batch.getBytes(offset, array, start, recordsLength);
        digest.add(array, start, recordsLength, count);
        records += count;

        crc.reset();
        crc.update(array, Document.PREVIOUS_CRC, length - Document.PREVIOUS_CRC);
        lastCrc = (int) crc.getValue();
        fields.putInt(Document.CRC, lastCrc, LITTLE_ENDIAN);
        document.clear().limit(length);
        return end;
    }

    ByteBuffer document() {
        return document;
    }

    long records() {
        return records;
    }

    int lastCrc() {
        return lastCrc;
    }

    String digest() {
        return digest.hex();
    }
}
