package org.rueda.venue.request;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Stateful;
import org.rueda.journal.Frame;
import org.rueda.journal.record.NoteDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.store.JournalException;
import org.rueda.venue.CommandIngress;

/**
 * Tokens and keys as a fold of the durable records, so that a restart and another node have the same. A key is noted
 * just before its command, and counts only once that command is there too.
 */
public final class RequestState implements Stateful {
    private final TokenTable tokens = new TokenTable();
    private final KeptOutcomes outcomes = new KeptOutcomes();
    private final OriginDecoder origin = new OriginDecoder();
    private @Nullable RequestKey nextKey;
    private @Nullable OutcomeBuilder current;

    public TokenTable tokens() {
        return tokens;
    }

    public KeptOutcomes outcomes() {
        return outcomes;
    }

    /** Whether a key has been noted, and its command has yet to come. */
    public boolean awaitsCommand() {
        return nextKey != null;
    }

    public void onCommand(long number, DirectBuffer buffer, int offset) {
        current = null;
        int reference = origin.wrap(buffer, offset + Frame.BODY_OFFSET).reference();
        if (reference == 0) {
            outcomes.expire(origin.time());
        } else if (CommandIngress.isSourceOf(reference)) {
            RequestKey key = nextKey;
            nextKey = null;
            if (Frame.templateId(buffer, offset) == NoteDecoder.TEMPLATE_ID) {
                note(Frame.read(new NoteDecoder(), buffer, offset));
            } else if (key != null) {
                current = new OutcomeBuilder(number);
                outcomes.add(origin.login(), key, origin.time(), current);
            }
        }
    }

    public void onEvent(DirectBuffer buffer, int offset) {
        if (current != null) {
            current.onEvent(buffer, offset);
        }
    }

    private void note(NoteDecoder note) {
        byte[] payload = new byte[note.payloadLength()];
        note.getPayload(payload, 0, payload.length);
        DataInput in = new DataInputStream(new ByteArrayInputStream(payload));
        try {
            if (in.readByte() != RequestNotes.OWNER || in.readByte() != RequestNotes.VERSION) {
                throw fromLaterRelease();
            }
            switch (in.readByte()) {
                case RequestNotes.GRANT -> tokens.add(TokenTable.Grant.read(in));
                case RequestNotes.REVOKE -> tokens.remove(Digest.read(in));
                case RequestNotes.DROP -> tokens.drop(in.readUTF(), in.readLong());
                case RequestNotes.KEY -> nextKey = RequestKey.read(in);
                case RequestNotes.NO_KEY -> {}
                default -> throw fromLaterRelease();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JournalException fromLaterRelease() {
        return new JournalException("a later release of Rueda kept tokens or keys in this journal; use that release");
    }

    @Override
    public void save(DataOutput out) throws IOException {
        tokens.save(out);
        outcomes.save(out);
        out.writeBoolean(nextKey != null);
        if (nextKey != null) {
            nextKey.write(out);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        tokens.load(in);
        outcomes.load(in);
        nextKey = in.readBoolean() ? RequestKey.read(in) : null;
    }
}
