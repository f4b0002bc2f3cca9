package org.rueda.fix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.TreeMap;
import org.rueda.fix.codec.Framing;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.net.Transport;

/** What a client has sent and the acceptor has not yet dealt with. All of it is bounded, in size and in pace. */
final class Inbox {
    static final int MAX_MESSAGE = 512_000;

    private static final int MAX_LOGON = 4096;
    private static final int READ_BYTES = 64 * 1024;
    private static final int MAX_EARLY_BYTES = 1 << 20;
    private static final int MAX_EARLY_MESSAGES = 4096;
    private static final int MAX_SKIPS = 64;

    /** Stands for an early message that needed no waiting, such as a Logon, and whose number is all that is left. */
    private static final byte[] SERVED = {};

    enum Next {
        /** A message has been read, and stays until {@link Inbox#pop}. */
        MESSAGE,
        /** The expected number is that of a message already served. */
        SERVED,
        GARBLED,
        TOO_LONG,
        /** The client has used up its allowance for now. */
        PAUSED,
        NOTHING
    }

    private final Transport transport;
    private final RateLimit rate;

    /** Messages that came ahead of a gap, by number. What doesn't fit is dropped, and comes again with the resend. */
    private final TreeMap<Integer, byte[]> early = new TreeMap<>();

    private ByteBuffer buffer = ByteBuffer.allocate(MAX_LOGON);
    private int maxMessage = MAX_LOGON;
    private int start;
    private int end;
    private int peekedLength;
    private boolean peekedEarly;
    private byte[] poppedEarly = SERVED;
    private int earlyBytes;
    private boolean hasEnded;

    Inbox(Transport transport, RateLimit rate) {
        this.transport = transport;
        this.rate = rate;
    }

    /** Called once the client has logged on. */
    void allowLongMessages() {
        maxMessage = MAX_MESSAGE;
        resize(Math.max(buffer.capacity(), READ_BYTES));
    }

    /** Returns whether anything came, or the stream ended. */
    boolean fill() {
        if (!hasRoom()) {
            return false;
        }
        if (start == end || end == buffer.capacity()) {
            System.arraycopy(buffer.array(), start, buffer.array(), 0, end - start);
            end -= start;
            start = 0;
        }
        int count;
        try {
            count = transport.read(buffer.clear().position(end));
        } catch (IOException e) {
            count = -1;
        }
        hasEnded = count < 0;
        end += Math.max(0, count);
        return count != 0;
    }

    boolean hasRoom() {
        return !hasEnded && end - start < buffer.capacity();
    }

    boolean hasEnded() {
        return hasEnded;
    }

    Next peek(Inbound message, int expected, long nowNanos) {
        while (!early.isEmpty() && early.firstKey() < expected) {
            earlyBytes -= early.pollFirstEntry().getValue().length;
        }
        peekedEarly = !early.isEmpty() && early.firstKey() == expected;
        if (peekedEarly) {
            byte[] bytes = early.firstEntry().getValue();
            if (bytes.length == 0) {
                return Next.SERVED;
            }
            message.read(bytes, 0, bytes.length);
            return Next.MESSAGE;
        }
        for (int skips = 0; skips < MAX_SKIPS; skips++) {
            if (start == end) {
                return Next.NOTHING;
            }
            if (!rate.allows(nowNanos)) {
                return Next.PAUSED;
            }
            peekedLength = Framing.scan(buffer.array(), start, end, maxMessage);
            if (peekedLength > 0) {
                message.read(buffer.array(), start, peekedLength);
                return Next.MESSAGE;
            }
            if (peekedLength == Framing.TOO_LONG) {
                return Next.TOO_LONG;
            }
            if (peekedLength == Framing.PARTIAL) {
                if (end - start == buffer.capacity()) {
                    resize(Math.min(maxMessage, 2 * buffer.capacity()));
                }
                return Next.NOTHING;
            }
            if (maxMessage == MAX_LOGON) {
                break;
            }
            skip(-peekedLength);
        }
        return Next.GARBLED;
    }

    /** Whether the message has waited for a gap to be filled. */
    boolean isEarly() {
        return peekedEarly;
    }

    void pop() {
        if (peekedEarly) {
            poppedEarly = early.pollFirstEntry().getValue();
            earlyBytes -= poppedEarly.length;
        } else {
            skip(peekedLength);
        }
    }

    /** A copy of the message that was just popped. */
    byte[] copyPopped() {
        return peekedEarly ? poppedEarly : Arrays.copyOfRange(buffer.array(), start - peekedLength, start);
    }

    /** Keeps the message that was just popped until its turn. */
    void keepEarly(int number) {
        keep(number, copyPopped());
    }

    void keepServed(int number) {
        keep(number, SERVED);
    }

    void forgetEarly() {
        early.clear();
        earlyBytes = 0;
    }

    /** Throws away what has come, if the allowance lets it. */
    void discard(long nowNanos) {
        if (rate.allows(nowNanos)) {
            skip(end - start);
        }
    }

    private void keep(int number, byte[] bytes) {
        boolean fits = early.size() < MAX_EARLY_MESSAGES && earlyBytes + bytes.length <= MAX_EARLY_BYTES;
        if (fits && early.putIfAbsent(number, bytes) == null) {
            earlyBytes += bytes.length;
        }
    }

    private void skip(int length) {
        start += length;
        rate.spend(length);
    }

    private void resize(int capacity) {
        buffer = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), capacity));
    }
}
