package org.rueda.journal;

import static java.lang.invoke.MethodHandles.byteArrayViewVarHandle;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A view of an array that reaches it through the JDK's public API. It overrides what SBE's codecs and the rules call.
 * It exists only in a JVM that denies Agrona its access, so any other method fails there, and touches no memory.
 */
final class PortableBuffer extends UnsafeBuffer {
    private static final VarHandle SHORT = byteArrayViewVarHandle(short[].class, LITTLE_ENDIAN);
    private static final VarHandle INT = byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final VarHandle LONG = byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private int start;

    PortableBuffer(byte[] bytes) {
        super(bytes);
    }

    @Override
    public void wrap(byte[] bytes) {
        wrap(bytes, 0, bytes.length);
    }

    @Override
    public void wrap(byte[] bytes, int offset, int length) {
        start = Objects.checkFromIndexSize(offset, length, bytes.length);
        byteArray = bytes;
        capacity = length;
    }

    @Override
    public void wrap(DirectBuffer other) {
        wrap(other, 0, other.capacity());
    }

    @Override
    public void wrap(DirectBuffer other, int offset, int length) {
        wrap(other.byteArray(), at(other, offset, length), length);
    }

    @Override
    public int wrapAdjustment() {
        return start;
    }

    @Override
    public byte getByte(int index) {
        return byteArray[at(index, 1)];
    }

    @Override
    public void putByte(int index, byte value) {
        byteArray[at(index, 1)] = value;
    }

    @Override
    public short getShort(int index, ByteOrder order) {
        short value = (short) SHORT.get(byteArray, at(index, Short.BYTES));
        return order.equals(LITTLE_ENDIAN) ? value : Short.reverseBytes(value);
    }

    @Override
    public void putShort(int index, short value, ByteOrder order) {
        SHORT.set(byteArray, at(index, Short.BYTES), order.equals(LITTLE_ENDIAN) ? value : Short.reverseBytes(value));
    }

    @Override
    public int getInt(int index, ByteOrder order) {
        int value = (int) INT.get(byteArray, at(index, Integer.BYTES));
        return order.equals(LITTLE_ENDIAN) ? value : Integer.reverseBytes(value);
    }

    @Override
    public void putInt(int index, int value, ByteOrder order) {
        INT.set(byteArray, at(index, Integer.BYTES), order.equals(LITTLE_ENDIAN) ? value : Integer.reverseBytes(value));
    }

    @Override
    public long getLong(int index, ByteOrder order) {
        long value = (long) LONG.get(byteArray, at(index, Long.BYTES));
        return order.equals(LITTLE_ENDIAN) ? value : Long.reverseBytes(value);
    }

    @Override
    public void putLong(int index, long value, ByteOrder order) {
        LONG.set(byteArray, at(index, Long.BYTES), order.equals(LITTLE_ENDIAN) ? value : Long.reverseBytes(value));
    }

    @Override
    public void getBytes(int index, byte[] target) {
        getBytes(index, target, 0, target.length);
    }

    @Override
    public void getBytes(int index, byte[] target, int offset, int length) {
        System.arraycopy(byteArray, at(index, length), target, offset, length);
    }

    @Override
    public void getBytes(int index, MutableDirectBuffer target, int offset, int length) {
        target.putBytes(offset, byteArray, at(index, length), length);
    }

    @Override
    public void putBytes(int index, byte[] source) {
        putBytes(index, source, 0, source.length);
    }

    @Override
    public void putBytes(int index, byte[] source, int offset, int length) {
        System.arraycopy(source, offset, byteArray, at(index, length), length);
    }

    @Override
    public void putBytes(int index, DirectBuffer source, int offset, int length) {
        source.getBytes(offset, byteArray, at(index, length), length);
    }

    @Override
    public String getStringWithoutLengthUtf8(int index, int length) {
        return new String(byteArray, at(index, length), length, UTF_8);
    }

    private int at(int index, int length) {
        return start + Objects.checkFromIndexSize(index, length, capacity);
    }

    private static int at(DirectBuffer other, int index, int length) {
        return other.wrapAdjustment() + Objects.checkFromIndexSize(index, length, other.capacity());
    }
}
