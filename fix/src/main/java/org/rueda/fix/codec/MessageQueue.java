package org.rueda.fix.codec;

import java.util.List;
import org.agrona.ExpandableArrayBuffer;

/**
 * Message bodies that have no sequence number yet, first in first out. A status report is queued as its first fields
 * and its order's number, and completed when it is numbered, so that it is never older than a report sent before it.
 */
public final class MessageQueue {
    /** The order of a message that is complete as it is. */
    public static final long NO_ORDER = -1;

    private static final int FULL_BYTES = 32 << 10;
    private static final int TYPE = 0;
    private static final int LENGTH = 4;
    private static final int ORDER = 8;
    private static final int BODY = 16;
    private static final List<MsgType> TYPES = List.of(MsgType.values());

    private final ExpandableArrayBuffer bytes = new ExpandableArrayBuffer();
    private int head;
    private int tail;

    public boolean isEmpty() {
        return head == tail;
    }

    /** It grows to take any message. Its users stop adding once it has no room. */
    public boolean hasRoom() {
        return tail - head < FULL_BYTES;
    }

    public void add(Outbound body, long order) {
        if (head >= tail - head) {
            System.arraycopy(bytes.byteArray(), head, bytes.byteArray(), 0, tail - head);
            tail -= head;
            head = 0;
        }
        bytes.putInt(tail + TYPE, TYPES.indexOf(body.type()));
        bytes.putInt(tail + LENGTH, body.length());
        bytes.putLong(tail + ORDER, order);
        bytes.putBytes(tail + BODY, body.bytes(), 0, body.length());
        tail += BODY + body.length();
    }

    /** Moves the first message to {@code into}, and returns its order. */
    public long remove(Outbound into) {
        int at = head;
        int length = bytes.getInt(at + LENGTH);
        into.begin(TYPES.get(bytes.getInt(at + TYPE))).fields(bytes, at + BODY, length);
        head += BODY + length;
        return bytes.getLong(at + ORDER);
    }

    public void clear() {
        head = tail;
    }
}
