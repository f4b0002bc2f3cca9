package org.rueda.engine.log;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;

/** The records decided since the last hand-over to the journal. Writing an event here also applies it. */
public final class EventLog {
    private static final int INITIAL_BYTES = 1 << 18;

    private final Routes routes;
    private byte[] array = new byte[INITIAL_BYTES];
    private final UnsafeBuffer buffer = Buffers.wrap(array);
    private int length;

    public EventLog(Routes routes) {
        this.routes = routes;
    }

    public DirectBuffer buffer() {
        return buffer;
    }

    /** The same bytes. A new record may move them, though the old array stays as it was. */
    public byte[] array() {
        return array;
    }

    public int length() {
        return length;
    }

    public void clear() {
        length = 0;
    }

    /** Drops the records from that offset on. They must have changed nothing. */
    public void dropFrom(int offset) {
        length = offset;
    }

    /** Runs a check without journaling the refusal that it may write. */
    public boolean quietly(BooleanSupplier check) {
        int before = length;
        boolean passes = check.getAsBoolean();
        length = before;
        return passes;
    }

    /** Moves the records to {@code batch} without a copy, and goes on in the memory that {@code batch} had. */
    public void handOver(UnsafeBuffer batch) {
        byte[] spare = batch.byteArray();
        batch.wrap(array);
        use(spare);
        length = 0;
    }

    /** Appends a record, and returns its offset here. */
    public int copy(DirectBuffer source, int offset) {
        makeRoom();
        int at = length;
        int recordLength = Frame.length(source, offset);
        byte[] heap = source.byteArray();
        if (heap == null) {
            source.getBytes(offset, array, at, recordLength);
        } else {
            System.arraycopy(heap, source.wrapAdjustment() + offset, array, at, recordLength);
        }
        length = at + recordLength;
        return at;
    }

    /** What {@link #begin(long)} needs to start that encoder's record. */
    public static long header(MessageEncoderFlyweight encoder) {
        UnsafeBuffer record = Buffers.allocate(Frame.BODY_OFFSET + encoder.sbeBlockLength());
        Frame.begin(encoder, record, 0);
        return Bytes.getLong(record.byteArray(), Frame.HEADER_OFFSET);
    }

    /** Starts an event that the caller writes into {@link #array}, and returns where its fields go. */
    public int begin(long header) {
        makeRoom();
        Bytes.putLong(array, length + Frame.HEADER_OFFSET, header);
        return length + Frame.BODY_OFFSET;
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

    /** The same for an event written into the array, up to {@code end}. */
    public void endAt(int end) {
        Bytes.putUnsignedShort(array, length, end - length);
        length = end;
    }

    private void makeRoom() {
        if (array.length - length < Frame.MAX_LENGTH) {
            use(Arrays.copyOf(array, Math.max(INITIAL_BYTES, Math.addExact(array.length, array.length / 2))));
        }
    }

    private void use(byte[] memory) {
        array = memory;
        buffer.wrap(memory);
    }
}
