package org.rueda.fix;

import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.venue.MarketClock;

/** The records that a report is written from, each at the start of its buffer. */
final class Transaction {
    final UnsafeBuffer command = new UnsafeBuffer(0, 0);

    /** For a combination's leg, the match; for a replace that changes more than price and lots, the new terms. */
    final UnsafeBuffer match = new UnsafeBuffer(0, 0);

    /** The record that the report tells of. */
    final UnsafeBuffer subject = new UnsafeBuffer(0, 0);

    private final OriginDecoder origin = new OriginDecoder();

    int commandType() {
        return Frame.templateId(command, 0);
    }

    OriginDecoder origin() {
        return origin.wrap(command, Frame.BODY_OFFSET);
    }

    long utcMillis() {
        return MarketClock.utcMillis(origin().time());
    }
}
