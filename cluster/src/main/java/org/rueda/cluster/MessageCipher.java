package org.rueda.cluster;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-256-GCM under one key. A message is its nonce, its encrypted bytes and their tag. For one thread. */
final class MessageCipher {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;
    static final int OVERHEAD_BYTES = NONCE_BYTES + TAG_BYTES;

    private final SecretKeySpec key;
    private final Cipher cipher;
    /** Counts up from a random start, so that all the nodes and restarts that share a key never repeat one. */
    private final ByteBuffer nonce = ByteBuffer.wrap(Arrays.copyOf(Secret.randomBytes(), NONCE_BYTES));

    MessageCipher(byte[] key) {
        this.key = new SecretKeySpec(key, "AES");
        try {
            cipher = Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK lacks AES-GCM", e);
        }
    }

    /** Returns the message's length. */
    int encrypt(byte[] plain, int length, byte[] message, int offset) {
        nonce.putLong(0, nonce.getLong(0) + 1);
        nonce.get(0, message, offset, NONCE_BYTES);
        try {
            cipher.init(Cipher.ENCRYPT_MODE, key, parameters(message, offset));
            return NONCE_BYTES + cipher.doFinal(plain, 0, length, message, offset + NONCE_BYTES);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("a message could not be encrypted", e);
        }
    }

    /** Returns the length of the plain bytes, or -1 if the message was altered or is under another key. */
    int decrypt(byte[] message, int offset, int length, byte[] plain) {
        if (length < OVERHEAD_BYTES) {
            return -1;
        }
        try {
            cipher.init(Cipher.DECRYPT_MODE, key, parameters(message, offset));
            return cipher.doFinal(message, offset + NONCE_BYTES, length - NONCE_BYTES, plain, 0);
        } catch (AEADBadTagException e) {
            return -1;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("a message could not be decrypted", e);
        }
    }

    private static GCMParameterSpec parameters(byte[] message, int offset) {
        return new GCMParameterSpec(TAG_BYTES * Byte.SIZE, message, offset, NONCE_BYTES);
    }
}
