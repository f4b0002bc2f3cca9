package org.rueda.fix;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.fix.codec.Outbound;

/**
 * A note of the gateway's own answer about an order. Commands may be in flight when it is written, so how the order
 * stands is added only at the note's place in the journal.
 *
 * <p>After a refusal's first fields come the order's number, whether it may have ended, the length of the body if the
 * order is found, the order's id after a byte of length, and the body if it is not.
 */
final class OrderNote {
    /** Names an order by its sender's id for it, or by its number if the id is empty. */
    record Subject(DirectBuffer id, long number, boolean mayHaveEnded) {}

    private static final int NUMBER = SessionNotes.ANSWER_BODY;
    private static final int MAY_HAVE_ENDED = NUMBER + Long.BYTES;
    private static final int LENGTH_IF_FOUND = MAY_HAVE_ENDED + 1;
    private static final int ID_LENGTH = LENGTH_IF_FOUND + Integer.BYTES;
    private static final int ID = ID_LENGTH + 1;
    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    private OrderNote() {}

    /** Returns the payload's length. */
    static int write(MutableDirectBuffer payload, Session session, Subject order, Outbound body, int lengthIfFound) {
        SessionNotes.beginAnswer(payload, SessionNotes.ABOUT_ORDER, session, body.type());
        payload.putLong(NUMBER, order.number, ORDER);
        payload.putByte(MAY_HAVE_ENDED, (byte) (order.mayHaveEnded ? 1 : 0));
        payload.putInt(LENGTH_IF_FOUND, lengthIfFound, ORDER);
        payload.putByte(ID_LENGTH, (byte) order.id.capacity());
        payload.putBytes(ID, order.id, 0, order.id.capacity());
        payload.putBytes(bodyAt(payload), body.bytes(), 0, body.length());
        return bodyAt(payload) + body.length();
    }

    static Subject subject(DirectBuffer payload) {
        return new Subject(
                new UnsafeBuffer(payload, ID, bodyAt(payload) - ID),
                payload.getLong(NUMBER, ORDER),
                payload.getByte(MAY_HAVE_ENDED) == 1);
    }

    static void writeAnswer(DirectBuffer payload, boolean isFound, Outbound out) {
        int length = isFound ? payload.getInt(LENGTH_IF_FOUND, ORDER) : payload.capacity() - bodyAt(payload);
        out.begin(SessionNotes.answerType(payload)).fields(payload, bodyAt(payload), length);
    }

    private static int bodyAt(DirectBuffer payload) {
        return ID + Byte.toUnsignedInt(payload.getByte(ID_LENGTH));
    }
}
