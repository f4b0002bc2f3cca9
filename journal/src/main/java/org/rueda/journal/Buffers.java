package org.rueda.journal;

import org.agrona.concurrent.UnsafeBuffer;

/**
 * Makes the buffers of the rules and of the journal's reader. Agrona's own needs a JVM option, which a program that
 * simulates in memory need not give.
 */
public final class Buffers {
    private static final boolean HAS_UNSAFE =
            Object.class.getModule().isExported("jdk.internal.misc", UnsafeBuffer.class.getModule());

    private Buffers() {}

    public static UnsafeBuffer wrap(byte[] bytes) {
        return HAS_UNSAFE ? new UnsafeBuffer(bytes) : new PortableBuffer(bytes);
    }

    public static UnsafeBuffer allocate(int length) {
        return wrap(new byte[length]);
    }
}
