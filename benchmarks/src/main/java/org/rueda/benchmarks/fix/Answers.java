package org.rueda.benchmarks.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.rueda.fix.codec.Framing;
import org.rueda.fix.codec.Tags;

/** Reads one connection's answers, and throws at a refusal, since refusing is less work than was asked. */
final class Answers {
    private final byte[] bytes = new byte[256 << 10];
    private final ByteBuffer buffer = ByteBuffer.wrap(bytes);
    private int start;
    private int end;
    private long id;
    private long fills;

    /** Returns whether anything came. */
    boolean read(SocketChannel channel) throws IOException {
        System.arraycopy(bytes, start, bytes, 0, end - start);
        end -= start;
        start = 0;
        int count = channel.read(buffer.clear().position(end));
        if (count < 0) {
            throw new EOFException("the acceptor closed the connection");
        }
        end += count;
        return count > 0;
    }

    /** Steps to the next message that has been read whole. */
    boolean next() throws IOException {
        int length = start == end ? Framing.PARTIAL : Framing.scan(bytes, start, end, bytes.length);
        if (length < 0) {
            throw new IOException("the acceptor sent a garbled message");
        } else if (length > 0) {
            scan(start, start + length);
            start += length;
        }
        return length > 0;
    }

    /** The message's ClOrdID or QuoteID, or 0. */
    long id() {
        return id;
    }

    /** How many of the messages so far have told of a trade. */
    long fills() {
        return fills;
    }

    private void scan(int from, int to) throws IOException {
        id = 0;
        boolean hasExecType = false;
        for (int at = from; at < to && (id == 0 || !hasExecType); at++) {
            int tag = 0;
            while (bytes[at] != '=') {
                tag = tag * 10 + bytes[at++] - '0';
            }
            byte first = bytes[++at];
            if (tag == Tags.QUOTE_REJECT_REASON
                    || tag == Tags.QUOTE_ENTRY_REJECT_REASON
                    || (tag == Tags.MSG_TYPE && "359j".indexOf(first) >= 0)
                    || (tag == Tags.EXEC_TYPE && first == '8')) {
                throw new IOException("the acceptor answered " + new String(bytes, from, to - from, ISO_8859_1));
            }
            hasExecType |= tag == Tags.EXEC_TYPE;
            fills += tag == Tags.EXEC_TYPE && first == 'F' ? 1 : 0;
            for (; bytes[at] != Framing.SOH; at++) {
                id = tag == Tags.CL_ORD_ID || tag == Tags.QUOTE_ID ? id * 10 + bytes[at] - '0' : id;
            }
        }
    }
}
