package org.rueda.fix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.net.Transport;

/** Messages on their way to one client, in a buffer of bounded size. */
final class Outbox {
    private static final int CAPACITY = 128 * 1024;

    /** Holds the answers to all that a session may have in flight, which one sync can release together. */
    private static final int MAX_CAPACITY = 2 * 1024 * 1024;

    /** The longest message with its header, and a Logout after it. */
    private static final int RESERVE = Outbound.MAX_BODY + 4096;

    private final Transport transport;
    private ByteBuffer buffer = ByteBuffer.allocate(4096);
    private int start;
    private int end;
    private boolean isBlocked;
    private boolean isBroken;
    private long lastProgressNanos;

    Outbox(Transport transport) {
        this.transport = transport;
    }

    /** Until now there was room only for a refusal. */
    void enlarge() {
        if (buffer.capacity() < CAPACITY) {
            resize(CAPACITY);
        }
    }

    /** For a report, which would otherwise have to be read back from the journal. Returns whether there is room. */
    boolean makeRoom() {
        if (!hasRoom() && start >= buffer.capacity() / 8) {
            System.arraycopy(buffer.array(), start, buffer.array(), 0, end - start);
            end -= start;
            start = 0;
        }
        if (!hasRoom() && buffer.capacity() < MAX_CAPACITY) {
            resize(2 * buffer.capacity());
        }
        return hasRoom();
    }

    private void resize(int capacity) {
        buffer = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), capacity));
    }

    boolean hasRoom() {
        return buffer.capacity() - end >= RESERVE;
    }

    void add(Dialect dialect, Outbound header, Outbound body) {
        end = header.frame(dialect, body, buffer.array(), end);
    }

    /** Whether the socket took less than it was last given. */
    boolean isBlocked() {
        return isBlocked;
    }

    boolean isBroken() {
        return isBroken;
    }

    boolean isEmpty() {
        return end == 0 && !isBlocked;
    }

    /** How long the socket has taken nothing. */
    long stalledNanos(long nowNanos) {
        return isBlocked ? nowNanos - lastProgressNanos : 0;
    }

    /** Returns whether the socket has now taken everything. */
    boolean flush(long nowNanos) {
        if (isEmpty() || isBroken) {
            return !isBroken;
        }
        boolean wasBlocked = isBlocked;
        try {
            isBlocked = !transport.write(buffer.clear().limit(end).position(start));
        } catch (IOException e) {
            isBroken = true;
            return false;
        }
        if (!wasBlocked || buffer.position() > start) {
            lastProgressNanos = nowNanos;
        }
        start = buffer.position();
        if (start == end) {
            start = 0;
            end = 0;
        }
        return !isBlocked;
    }
}
