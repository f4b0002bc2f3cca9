package org.rueda.journal.store;

import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * The running SHA-256 that names a history. Records are hashed in blocks of a fixed count, each block after the digest
 * of all before it, its <i>link</i>. So batching does not matter, and hashing can resume at any block.
 */
public final class Digest {
    static final int BLOCK_RECORDS = 4096;
    static final int LENGTH = 32;

    private final MessageDigest sha = sha256();
    private final byte[] link = new byte[LENGTH];
    private long records;

    public Digest() {
        sha.update(link);
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    /** Whether the record that comes after so many is the first of its block. */
    static boolean startsBlock(long recordsBefore) {
        return recordsBefore % BLOCK_RECORDS == 0;
    }

    /** Starts over at a block, on the word of the link stored with it. */
    void resume(long recordsBefore, byte[] source, int linkOffset) {
        records = recordsBefore;
        System.arraycopy(source, linkOffset, link, 0, LENGTH);
        sha.reset();
        sha.update(link);
    }

    /** Adds {@code count} records, all of one block. */
    void add(byte[] source, int offset, int length, int count) {
        sha.update(source, offset, length);
        records += count;
        if (startsBlock(records)) {
            try {
                sha.digest(link, 0, LENGTH);
            } catch (DigestException e) {
                throw new AssertionError("a link holds a whole digest", e);
            }
            sha.update(link);
        }
    }

    /** Adds the whole records that lie between two offsets. */
    public void addAll(byte[] source, int from, int to) {
        while (from < to) {
            int room = BLOCK_RECORDS - (int) (records % BLOCK_RECORDS);
            int end = from;
            int count = 0;
            for (; end < to && count < room; count++) {
                end += Byte.toUnsignedInt(source[end]) | Byte.toUnsignedInt(source[end + 1]) << Byte.SIZE;
            }
            add(source, from, end - from, count);
            from = end;
        }
    }

    void copyLink(byte[] target, int offset) {
        System.arraycopy(link, 0, target, offset, LENGTH);
    }

    boolean hasLink(byte[] source, int offset) {
        return Arrays.equals(link, 0, LENGTH, source, offset, offset + LENGTH);
    }

    byte[] value() {
        try {
            return startsBlock(records) ? link.clone() : ((MessageDigest) sha.clone()).digest();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError("the JDK's SHA-256 can be cloned", e);
        }
    }

    public String hex() {
        return HexFormat.of().formatHex(value());
    }
}
