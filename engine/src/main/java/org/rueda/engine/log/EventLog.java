package org.rueda.engine.log;

import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.rueda.journal.Frame;

/** The records decided since the last hand-over to the journal. Writing an event here also applies it. */
public final class EventLog {
    private static final int INITIAL_BYTES = 1 << 18;

    private final Routes routes;
    private final UnsafeBuffer buffer = new UnsafeBuffer(new byte[INITIAL_BYTES]);
    private int length;

    public EventLog(Routes routes) {
        this.routes = routes;
    }

    public DirectBuffer buffer() {
        return buffer;
    }

    public int length() {
        return length;
    }

    public void clear() {
        length = 0;
    }

    /** Moves the records to {@code batch} without a copy, and goes on in the memory that {@code batch} had. */
    public void handOver(UnsafeBuffer batch) {
        byte[] spare = batch.byteArray();
        batch.wrap(buffer.byteArray());
        buffer.wrap(spare);
        length = 0;
    }

    public void copy(DirectBuffer source, int offset) {
        makeRoom();
        int recordLength = Frame.length(source, offset);
        buffer.putBytes(length, source, offset, recordLength);
        length += recordLength;
    }

    public <E extends MessageEncoderFlyweight> E begin(E encoder) {
        makeRoom();
        return Frame.begin(encoder, buffer, length);
    }

    /** Ends the event and applies it, exactly as recovery will. */
    public void emit(MessageEncoderFlyweight encoder) {
        int offset = length;
        end(encoder);
        routes.apply(buffer, offset);
    }

    /** Ends the event. For the order path, whose callers skip the decoding and call what recovery calls themselves. */
    public void end(MessageEncoderFlyweight encoder) {
        length += Frame.end(encoder);
    }

    private void makeRoom() {
        if (buffer.capacity() - length < Frame.MAX_LENGTH) {
            int capacity = Math.max(INITIAL_BYTES, Math.addExact(buffer.capacity(), buffer.capacity() / 2));
            buffer.wrap(Arrays.copyOf(buffer.byteArray(), capacity));
        }
    }
}
