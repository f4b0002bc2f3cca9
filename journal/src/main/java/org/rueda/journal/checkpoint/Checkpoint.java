package org.rueda.journal.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CheckpointDecoder;
import org.rueda.journal.record.CheckpointEncoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;

/**
 * The exchange's signed word that its journal had a digest at a record. As text it is one line of CSV, and what is
 * signed is that line up to its last comma.
 *
 * @param sequence counts from 1
 * @param timeNanos the market's, at that record
 * @param previous the SHA-256 of the statement before it, so that each vouches for all earlier ones
 * @param key the public key that signs it, as {@link SigningKey#publicKey} writes it
 * @param nextKey the one that is to sign the next. Naming another is how a key hands over
 */
public record Checkpoint(
        long sequence,
        long records,
        long timeNanos,
        String digest,
        String previous,
        String key,
        String nextKey,
        String signature) {
    public static final String HEADER = "format,sequence,record,time,digest,previous,key,next_key,signature";

    private static final String FORMAT = "rueda-checkpoint-1";
    private static final String NO_PREVIOUS = "0".repeat(64);
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");
    private static final Pattern SIGNATURE = Pattern.compile("[A-Za-z0-9+/]{85}[AQgw]==");

    /** Throws an {@link IllegalArgumentException} if a part is not of its form. The signature is not checked here. */
    public Checkpoint {
        expect(sequence > 0 && records > 0, "its sequence and record count from 1");
        expect(HASH.matcher(digest).matches() && HASH.matcher(previous).matches(), "a hash is 64 hexadecimal digits");
        expect(SigningKey.isPublicKey(key) && SigningKey.isPublicKey(nextKey), "a key is not one of Ed25519");
        expect(SIGNATURE.matcher(signature).matches(), "a signature is 88 characters of base 64");
    }

    /** The checkpoint that comes after {@code last}, or the first if that is null. */
    public static Checkpoint sign(
            @Nullable Checkpoint last, long records, long timeNanos, String digest, SigningKey key, String nextKey) {
        long sequence = last == null ? 1 : last.sequence + 1;
        String previous = last == null ? NO_PREVIOUS : last.hash();
        String signature =
                key.sign(statement(sequence, records, timeNanos, digest, previous, key.publicKey(), nextKey));
        return new Checkpoint(sequence, records, timeNanos, digest, previous, key.publicKey(), nextKey, signature);
    }

    /** Reads what {@link #line} writes. Throws an {@link IllegalArgumentException} at anything else. */
    public static Checkpoint parse(String line) {
        String[] parts = line.split(",", -1);
        expect(parts[0].equals(FORMAT), "it does not start with " + FORMAT);
        expect(parts.length == 9, "it has " + parts.length + " fields, and not 9");
        Checkpoint read;
        try {
            read = new Checkpoint(
                    Canonical.parseCount("sequence", parts[1]),
                    Canonical.parseCount("record", parts[2]),
                    Canonical.parseTime("time", parts[3]),
                    parts[4],
                    parts[5],
                    parts[6],
                    parts[7],
                    parts[8]);
        } catch (FieldException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        expect(read.line().equals(line), "a number or the time has been respelt");
        return read;
    }

    public static Checkpoint of(CheckpointDecoder record) {
        return new Checkpoint(
                record.sequence(),
                record.records(),
                record.asOf(),
                record.digest(),
                record.previous(),
                record.key(),
                record.nextKey(),
                record.signature());
    }

    /** The command that journals it, with its origin still to be filled in. */
    public byte[] command() {
        UnsafeBuffer buffer = Buffers.allocate(512);
        int length = Frame.end(Frame.begin(new CheckpointEncoder(), buffer, 0)
                .sequence(sequence)
                .records(records)
                .asOf(timeNanos)
                .digest(digest)
                .previous(previous)
                .key(key)
                .nextKey(nextKey)
                .signature(signature));
        return Arrays.copyOf(buffer.byteArray(), length);
    }

    public String line() {
        return statement() + "," + signature;
    }

    /** Whether the signature is its key's. Whose key that is, it can't say. */
    public boolean isSigned() {
        return SigningKey.verifies(key, statement(), signature);
    }

    /** Why it can't be the one after {@code last}, or the first if that is null. Null if it can; keys aside. */
    public @Nullable String breakFrom(@Nullable Checkpoint last) {
        long expected = last == null ? 1 : last.sequence + 1;
        if (sequence != expected) {
            return "it is number " + sequence + ", where " + expected + " was due";
        } else if (!previous.equals(last == null ? NO_PREVIOUS : last.hash())) {
            return "it follows another checkpoint " + (sequence - 1);
        } else if (last != null && (records <= last.records || timeNanos < last.timeNanos)) {
            return "it goes back from record " + last.records + ", of " + Canonical.time(last.timeNanos);
        }
        return null;
    }

    /** Such as {@code checkpoint 7 (record 1204, of 2026-02-02 11:30:00)}. */
    @Override
    public String toString() {
        return "checkpoint " + sequence + " (record " + records + ", of " + Canonical.time(timeNanos) + ")";
    }

    private String hash() {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(statement().getBytes(US_ASCII)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    private String statement() {
        return statement(sequence, records, timeNanos, digest, previous, key, nextKey);
    }

    private static String statement(
            long sequence, long records, long timeNanos, String digest, String previous, String key, String nextKey) {
        return String.join(
                ",", FORMAT, "" + sequence, "" + records, Canonical.time(timeNanos), digest, previous, key, nextKey);
    }

    private static void expect(boolean holds, String cause) {
        if (!holds) {
            throw new IllegalArgumentException(cause);
        }
    }
}
