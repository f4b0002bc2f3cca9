package org.rueda.engine.book;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.log.Texts;

/** The text of ids, packed into pages. An id is known by a reference: its page and its place there. */
final class IdStore {
    private static final int PAGE_BITS = 18;
    private static final int PAGE_BYTES = 1 << PAGE_BITS;
    private static final int MAX_PAGES = (1 << (31 - PAGE_BITS)) - 1;

    /** Each id starts with its login in two bytes and its length in one. */
    private static final int HEADER = 3;

    private final List<UnsafeBuffer> pages = new ArrayList<>();
    private int end;

    boolean isFull() {
        return end >>> PAGE_BITS >= MAX_PAGES - 1;
    }

    int add(int login, DirectBuffer id) {
        if (offset(end) + HEADER + id.capacity() > PAGE_BYTES) {
            end += PAGE_BYTES - offset(end);
        }
        if (end >>> PAGE_BITS == pages.size()) {
            pages.add(new UnsafeBuffer(new byte[PAGE_BYTES]));
        }
        int ref = end;
        UnsafeBuffer page = page(ref);
        page.putChar(offset(ref), (char) login);
        page.putByte(offset(ref) + 2, (byte) id.capacity());
        page.putBytes(textOffset(ref), id, 0, id.capacity());
        end += HEADER + id.capacity();
        return ref;
    }

    /** Forgets every id, and keeps the pages. */
    void clear() {
        end = 0;
    }

    UnsafeBuffer page(int ref) {
        return pages.get(ref >>> PAGE_BITS);
    }

    static int textOffset(int ref) {
        return offset(ref) + HEADER;
    }

    int login(int ref) {
        return page(ref).getChar(offset(ref));
    }

    int length(int ref) {
        return page(ref).getByte(offset(ref) + 2);
    }

    int hash(int ref) {
        return Texts.hash(login(ref), page(ref), textOffset(ref), length(ref));
    }

    boolean matches(int ref, DirectBuffer id) {
        UnsafeBuffer page = page(ref);
        return Texts.equal(id, page, textOffset(ref), page.getByte(offset(ref) + 2));
    }

    /** Orders {@code id} against a stored one: the shorter first, then byte by byte, so that 9 comes before 10. */
    int compare(DirectBuffer id, int ref) {
        UnsafeBuffer page = page(ref);
        int difference = id.capacity() - page.getByte(offset(ref) + 2);
        for (int i = 0; difference == 0 && i < id.capacity(); i++) {
            difference = id.getByte(i) - page.getByte(textOffset(ref) + i);
        }
        return difference;
    }

    byte[] bytes(int ref) {
        byte[] bytes = new byte[length(ref)];
        page(ref).getBytes(textOffset(ref), bytes);
        return bytes;
    }

    private static int offset(int ref) {
        return ref & (PAGE_BYTES - 1);
    }
}
