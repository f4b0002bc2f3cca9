package org.rueda.venue.request;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.journal.Frame;
import org.rueda.journal.record.NoteEncoder;
import org.rueda.journal.store.Snapshots;

/**
 * The Note commands that {@link RequestState} is a fold of. A payload is the letter H, a version, a kind, and the
 * kind's fields as {@link java.io.DataOutput} writes them.
 */
public final class RequestNotes {
    static final byte OWNER = 'H';
    static final byte VERSION = 1;

    static final byte GRANT = 'G';
    static final byte REVOKE = 'R';
    static final byte DROP = 'D';
    static final byte KEY = 'K';
    static final byte NO_KEY = 'N';

    /** More than a Note's frame takes beside its payload. */
    private static final int FRAME_BYTES = 64;

    private RequestNotes() {}

    public static byte[] grant(TokenTable.Grant grant) {
        return note(GRANT, grant::write);
    }

    public static byte[] revoke(Digest token) {
        return note(REVOKE, token::write);
    }

    /** Ends all of a user's tokens. */
    public static byte[] drop(String user, long utcMillis) {
        return note(DROP, out -> {
            out.writeUTF(user);
            out.writeLong(utcMillis);
        });
    }

    /** Gives the key of the next command that comes through the ingress. */
    public static byte[] key(RequestKey key) {
        return note(KEY, key::write);
    }

    /** Withdraws a key whose command a crash kept out of the journal. */
    public static byte[] noKey() {
        return note(NO_KEY, out -> {});
    }

    private static byte[] note(byte kind, Snapshots.Saver fields) {
        ByteArrayOutputStream payload = new ByteArrayOutputStream();
        payload.writeBytes(new byte[] {OWNER, VERSION, kind});
        try {
            fields.save(new DataOutputStream(payload));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] command = new byte[FRAME_BYTES + payload.size()];
        Frame.end(Frame.begin(new NoteEncoder(), new UnsafeBuffer(command), 0)
                .putPayload(payload.toByteArray(), 0, payload.size()));
        return command;
    }
}
