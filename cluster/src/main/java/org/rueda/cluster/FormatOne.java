package org.rueda.cluster;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.Frame;

/**
 * Reads the log as the first release wrote it: in the clear, with one entry on its way at a time. Such an entry names
 * the journal just before it, and gives one batch; the leader sent again whatever commands that left out.
 */
final class FormatOne {
    static final byte NUMBER = 1;

    private static final Replica.Release RELEASE = new Replica.Release(0, 0);
    private static final int KIND = 1;
    private static final int RECORDS = 8;
    /** How far the market's clock was from the log's. */
    private static final int SHIFT = 16;

    private static final int DIGEST = 24;
    private static final int BODY = 88;
    /** A snapshot is an entry of the market's terms, and then the session, the term and its leader. */
    private static final int TRAILER_BYTES = 2 * Long.BYTES + Integer.BYTES;

    private FormatOne() {}

    static void readEntry(DirectBuffer logged, int offset, int length, long loggedNanos, Entry entry) {
        byte kind = logged.getByte(offset + KIND);
        begin(entry, kind, 0, logged, offset);
        if (kind == Entry.MARKET) {
            entry.append(terms(logged, offset)::write);
            return;
        }
        MutableDirectBuffer commands =
                entry.append(logged, offset + BODY, length - BODY).buffer();
        long timeNanos = loggedNanos + logged.getLong(offset + SHIFT, LITTLE_ENDIAN);
        for (int at = Entry.BODY; at < entry.length(); at += Frame.length(commands, at)) {
            if (Engine.login(commands, at) != Logins.FOLDER && Engine.timeNanos(commands, at) != 0) {
                Engine.timeNanos(commands, at, timeNanos);
            }
        }
    }

    static Entry readSnapshot(DirectBuffer saved, int length, Entry entry) {
        int trailer = length - TRAILER_BYTES;
        begin(entry, Entry.SNAPSHOT, saved.getLong(trailer, LITTLE_ENDIAN), saved, 0);
        return entry.append(out -> {
            out.writeLong(saved.getLong(trailer + Long.BYTES, LITTLE_ENDIAN));
            out.writeInt(saved.getInt(trailer + 2 * Long.BYTES, LITTLE_ENDIAN));
            terms(saved, 0).write(out);
            SharedLogins.NONE.write(out);
        });
    }

    private static void begin(Entry entry, byte kind, long session, DirectBuffer logged, int offset) {
        String digest = logged.getStringWithoutLengthAscii(offset + DIGEST, BODY - DIGEST);
        entry.begin(kind, session, 0, logged.getLong(offset + RECORDS, LITTLE_ENDIAN), digest)
                .decidedBy(RELEASE);
    }

    private static MarketTerms terms(DirectBuffer logged, int offset) {
        String key = logged.getStringAscii(offset + BODY, LITTLE_ENDIAN);
        return new MarketTerms(key, logged.getStringAscii(offset + BODY + Integer.BYTES + key.length(), LITTLE_ENDIAN));
    }
}
