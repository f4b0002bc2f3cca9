package org.rueda.journal;

import org.agrona.DirectBuffer;

/** Takes records one by one, in the journal's order. The bytes are good only during the call. */
@FunctionalInterface
public interface RecordHandler {
    /**
     * Takes one record.
     *
     * @param number the record's place in the journal, from 1
     * @param offset where its {@link Frame} starts in {@code buffer}
     */
    void onRecord(long number, DirectBuffer buffer, int offset);
}
