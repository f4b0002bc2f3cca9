package org.rueda.engine.trading.book;

import java.util.Arrays;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Text;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Table;

/** The text of ids, packed into pages. An id is known by a reference: its page and its place there. */
final class IdStore {
    private static final int PAGE_BITS = 18;
    private static final int PAGE_BYTES = 1 << PAGE_BITS;
    private static final int MAX_PAGES = (1 << (31 - PAGE_BITS)) - 1;

    /** Each id starts with its login. */
    private static final int LOGIN_BYTES = 2;

    private final Text stored = new Text();
    private byte[][] pages = {};
    /** A quote's id may repeat and changes often, so each position has a slot for it. Its reference is negative. */
    private final Table<byte[]> quoteIds = new Table<>(() -> new byte[1 + Texts.MAX_NAME_BYTES + Long.BYTES]);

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

    /** Takes the place of the id of the position's quote. */
    int putQuoteId(Position position, Text id) {
        id.writeTo(quoteIds.get(position.index()), 0);
        return ~position.index();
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
        return ref < 0
                ? stored.pointAt(quoteIds.get(~ref), 0)
                : stored.pointAt(pages[ref >>> PAGE_BITS], offset(ref) + LOGIN_BYTES);
    }

    private static int offset(int ref) {
        return ref & (PAGE_BYTES - 1);
    }
}
