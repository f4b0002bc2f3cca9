package org.rueda.engine.trading.book;

import java.util.Arrays;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Text;

/** The text of ids, packed into pages. An id is known by a reference: its page and its place there. */
final class IdStore {
    private static final int PAGE_BITS = 18;
    private static final int PAGE_BYTES = 1 << PAGE_BITS;
    private static final int MAX_PAGES = (1 << (31 - PAGE_BITS)) - 1;

    /** Each id starts with its login. */
    private static final int LOGIN_BYTES = 2;

    private final Text stored = new Text();
    private byte[][] pages = {};
    private int end;

    boolean isFull() {
        return end >>> PAGE_BITS >= MAX_PAGES - 1;
    }

    int add(int login, Text id) {
        // A text is written and read by whole words.
        if (offset(end) + LOGIN_BYTES + id.length() + Long.BYTES > PAGE_BYTES) {
            end += PAGE_BYTES - offset(end);
        }
        if (end >>> PAGE_BITS == pages.length) {
            pages = Arrays.copyOf(pages, pages.length + 1);
            pages[pages.length - 1] = new byte[PAGE_BYTES];
        }
        int ref = end;
        byte[] page = pages[ref >>> PAGE_BITS];
        Bytes.putUnsignedShort(page, offset(ref), login);
        end += id.writeTo(page, offset(ref) + LOGIN_BYTES) - offset(ref);
        return ref;
    }

    /** Forgets every id, and keeps the pages. */
    void clear() {
        end = 0;
    }

    int login(int ref) {
        return Bytes.getUnsignedShort(pages[ref >>> PAGE_BITS], offset(ref));
    }

    /** The id, until the next call. */
    Text text(int ref) {
        return stored.pointAt(pages[ref >>> PAGE_BITS], offset(ref) + LOGIN_BYTES);
    }

    private static int offset(int ref) {
        return ref & (PAGE_BYTES - 1);
    }
}
