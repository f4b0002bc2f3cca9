package org.rueda.engine.log;

import static java.lang.invoke.MethodHandles.byteArrayViewVarHandle;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.VarHandle;

/**
 * A record's numbers, straight from an array. The order path uses these with the schema's offsets: the generated codecs
 * load their buffer afresh for each field, which is several times the cost. Bounds are checked all the same.
 */
public final class Bytes {
    private static final VarHandle LONG = byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
    private static final VarHandle INT = byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final VarHandle CHAR = byteArrayViewVarHandle(char[].class, LITTLE_ENDIAN);

    private Bytes() {}

    public static long getLong(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    public static int getInt(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    public static int getUnsignedShort(byte[] bytes, int at) {
        return (char) CHAR.get(bytes, at);
    }

    /** False for no and for an empty field. */
    public static boolean isYes(byte[] bytes, int at) {
        return bytes[at] == 1;
    }

    public static void putYesNo(byte[] bytes, int at, boolean yes) {
        bytes[at] = (byte) (yes ? 1 : 0);
    }

    public static void putLong(byte[] bytes, int at, long value) {
        LONG.set(bytes, at, value);
    }

    public static void putInt(byte[] bytes, int at, int value) {
        INT.set(bytes, at, value);
    }

    public static void putUnsignedShort(byte[] bytes, int at, int value) {
        CHAR.set(bytes, at, (char) value);
    }
}
