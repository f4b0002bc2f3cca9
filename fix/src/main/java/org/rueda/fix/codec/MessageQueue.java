package org.rueda.fix.codec;

import java.util.ArrayDeque;
import java.util.Queue;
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
    private static final int HAS_ENDING = 2;
    private static final int LENGTH = 4;
    private static final int ORDER = 8;
    private static final int BODY = 16;

    private final ExpandableArrayBuffer bytes = new ExpandableArrayBuffer();
    private final Queue<SharedFields> endings = new ArrayDeque<>();
    private int endingBytes;
    private int head;
    private int tail;

    public boolean isEmpty() {
        return head == tail;
    }

    /** It grows to take any message. Its users stop adding once it has no room. */
    public boolean hasRoom() {
        return tail - head + endingBytes < FULL_BYTES;
    }

    public void add(Outbound body, long order) {
        if (head >= tail - head) {
            System.arraycopy(bytes.byteArray(), head, bytes.byteArray(), 0, tail - head);
            tail -= head;
            head = 0;
        }
        SharedFields ending = body.ending();
        if (ending != null) {
            endings.add(ending);
            endingBytes += ending.length();
        }
        bytes.putShort(tail + TYPE, (short) body.type().number());
        bytes.putByte(tail + HAS_ENDING, (byte) (ending == null ? 0 : 1));
        bytes.putInt(tail + LENGTH, body.length());
        bytes.putLong(tail + ORDER, order);
        bytes.putBytes(tail + BODY, body.bytes(), 0, body.length());
        tail += BODY + body.length();
    }

    /** Moves the first message to {@code into}, and returns its order. */
    public long remove(Outbound into) {
        int at = head;
        int length = bytes.getInt(at + LENGTH);
        into.begin(MsgType.numbered(bytes.getShort(at + TYPE))).fields(bytes, at + BODY, length);
        if (bytes.getByte(at + HAS_ENDING) == 1) {
            endingBytes -= endings.element().length();
            into.endWith(endings.remove());
        }
        head += BODY + length;
        return bytes.getLong(at + ORDER);
    }

    public void clear() {
        head = tail;
        endings.clear();
        endingBytes = 0;
    }
}
