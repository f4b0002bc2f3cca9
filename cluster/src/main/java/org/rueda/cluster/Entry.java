package org.rueda.cluster;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.pipeline.Replica;

/**
 * A message of the cluster's log, being written or read. In the log it is its format's number, and then all the rest
 * encrypted. For one thread, which uses it for one entry after another.
 *
 * <p>An entry names the leader's journal as it stood when the entry was sent, which is how the nodes check theirs.
 */
final class Entry {
    static final byte FORMAT = 2;

    /** Framed commands follow; or none, in an entry that only checks the journals. */
    static final byte COMMANDS = 'C';
    /** The {@link MarketTerms} follow. */
    static final byte MARKET = 'T';
    /** Changes to the {@link SharedLogins} follow. */
    static final byte LOGINS = 'L';
    /** Never in the log: the state that stands for all entries up to one. */
    static final byte SNAPSHOT = 'S';

    /** With its header, it fits the largest message of the smallest log that {@link AeronSettings} makes. */
    static final int MAX_BODY = 120 << 10;

    private static final int KIND = 0;
    private static final int SCHEMA_VERSION = 4;
    private static final int REVISION = 8;
    private static final int SESSION = 16;
    private static final int SEQUENCE = 24;
    private static final int RECORDS = 32;
    private static final int DIGEST = 40;
    private static final int DIGEST_CHARS = 64;
    static final int BODY = DIGEST + DIGEST_CHARS;

    /** Writes a body. */
    interface Body {
        void write(DataOutput out) throws IOException;
    }

    private final Secret secret;
    private final MessageCipher cipher;
    private final UnsafeBuffer plain = new UnsafeBuffer(new byte[BODY + MAX_BODY]);
    private final UnsafeBuffer message = new UnsafeBuffer(new byte[0]);
    private byte[] messageBytes = new byte[0];
    private int length;
    private boolean isFormatOne;

    Entry(Secret secret) {
        this.secret = secret;
        cipher = new MessageCipher(secret.derive("log"));
    }

    /** @param sequence counts the entries of a leader's session, from 1 */
    Entry begin(byte kind, long session, long sequence, long records, String digest) {
        plain.setMemory(0, BODY, (byte) 0);
        plain.putByte(KIND, kind);
        plain.putLong(SESSION, session, LITTLE_ENDIAN);
        plain.putLong(SEQUENCE, sequence, LITTLE_ENDIAN);
        plain.putLong(RECORDS, records, LITTLE_ENDIAN);
        plain.putStringWithoutLengthAscii(DIGEST, digest);
        length = BODY;
        return decidedBy(Replica.RELEASE);
    }

    /** Names the release whose engine gives the bytes that this entry's commands leave in a journal. */
    Entry decidedBy(Replica.Release release) {
        plain.putInt(SCHEMA_VERSION, release.schemaVersion(), LITTLE_ENDIAN);
        plain.putInt(REVISION, release.revision(), LITTLE_ENDIAN);
        return this;
    }

    Entry append(DirectBuffer source, int offset, int bytes) {
        reserve(length + bytes);
        plain.putBytes(length, source, offset, bytes);
        length += bytes;
        return this;
    }

    Entry append(Body body) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            body.write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return append(new UnsafeBuffer(bytes.toByteArray()), 0, bytes.size());
    }

    /** The entry as the log holds it, filling the buffer. It is good until the next call. */
    DirectBuffer encrypt() {
        byte[] bytes = messageBytes(1 + length + MessageCipher.OVERHEAD_BYTES);
        bytes[0] = FORMAT;
        message.wrap(bytes, 0, 1 + cipher.encrypt(plain.byteArray(), length, bytes, 1));
        return message;
    }

    /**
     * Takes an entry from the log.
     *
     * @param loggedNanos the time that the log gave it
     */
    Entry read(DirectBuffer logged, int offset, int loggedLength, long loggedNanos) {
        byte format = logged.getByte(offset);
        if (format > FORMAT) {
            throw new ClusterException("the cluster's log is in format " + format + ", and this release reads up to "
                    + FORMAT + ". Run the same release of Rueda on every node");
        }
        isFormatOne = format == FormatOne.NUMBER && secret.isNone();
        if (isFormatOne) {
            FormatOne.readEntry(logged, offset, loggedLength, loggedNanos, this);
            return this;
        }
        byte[] bytes = messageBytes(loggedLength);
        logged.getBytes(offset, bytes, 0, loggedLength);
        reserve(loggedLength);
        length = format == FORMAT ? cipher.decrypt(bytes, 1, loggedLength - 1, plain.byteArray()) : -1;
        if (length < BODY) {
            throw new ClusterException("an entry of the cluster's log was not written with this node's secret, or has"
                    + " been altered. See who can reach the cluster's ports,"
                    + " and start this node on an empty directory");
        }
        return this;
    }

    byte kind() {
        return plain.getByte(KIND);
    }

    boolean isFormatOne() {
        return isFormatOne;
    }

    /** Whether this node's engine gives the same bytes for its commands as the leader's did. */
    boolean isOfThisRelease() {
        return plain.getInt(SCHEMA_VERSION, LITTLE_ENDIAN) == Replica.RELEASE.schemaVersion()
                && plain.getInt(REVISION, LITTLE_ENDIAN) == Replica.RELEASE.revision();
    }

    long session() {
        return plain.getLong(SESSION, LITTLE_ENDIAN);
    }

    long sequence() {
        return plain.getLong(SEQUENCE, LITTLE_ENDIAN);
    }

    long records() {
        return plain.getLong(RECORDS, LITTLE_ENDIAN);
    }

    String digest() {
        return plain.getStringWithoutLengthAscii(DIGEST, DIGEST_CHARS);
    }

    /** Holds the body, from {@link #BODY} to {@link #length}. */
    MutableDirectBuffer buffer() {
        return plain;
    }

    int length() {
        return length;
    }

    DataInput body() {
        return new DataInputStream(new ByteArrayInputStream(plain.byteArray(), BODY, length - BODY));
    }

    private void reserve(int bytes) {
        if (bytes > plain.capacity()) {
            plain.wrap(Arrays.copyOf(plain.byteArray(), bytes));
        }
    }

    private byte[] messageBytes(int bytes) {
        if (bytes > messageBytes.length) {
            messageBytes = new byte[Math.max(bytes, 2 * messageBytes.length)];
        }
        return messageBytes;
    }
}
