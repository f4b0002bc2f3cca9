package org.rueda.fix.codec;

/** Fields that end many clients' messages. They are summed once, and copied only when a message is framed. */
public final class SharedFields {
    final byte[] bytes;
    final int checksum;

    public SharedFields(Outbound written) {
        bytes = written.copy();
        checksum = Framing.checksum(bytes, 0, bytes.length);
    }

    public int length() {
        return bytes.length;
    }
}
