package org.rueda.engine.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.agrona.DirectBuffer;
import org.rueda.journal.Buffers;

/** Names and lists of them, as the records hold them. */
public final class Texts {
    public static final int MAX_NAME_BYTES = 64;

    /** The order of the draw's line-up: by UTF-8 bytes. */
    public static final Comparator<String> BYTE_ORDER =
            (a, b) -> Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8));

    private Texts() {}

    public static DirectBuffer of(String text) {
        return Buffers.wrap(text.getBytes(UTF_8));
    }

    public static boolean isName(String text) {
        return !text.isEmpty() && text.getBytes(UTF_8).length <= MAX_NAME_BYTES;
    }

    /** The items of a list joined by vertical bars. */
    public static List<String> items(String list) {
        return list.isBlank()
                ? List.of()
                : Arrays.stream(list.split("\\|", -1)).map(String::strip).toList();
    }
}
