package org.rueda.fix.query;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** An answer of many messages, written one at a time as the client takes them. */
@FunctionalInterface
interface Reply {
    /** Writes the next message, if it has one ready, and returns whether it may have more. */
    boolean sendNext();

    /** This reply's messages, and then those of {@code next}. */
    default Reply then(Reply next) {
        boolean[] isFirstDone = {false};
        return () -> {
            if (isFirstDone[0]) {
                return next.sendNext();
            }
            isFirstDone[0] = !sendNext();
            return true;
        };
    }

    /** A reply that sends a message for each item. */
    static <T> Reply each(List<T> items, Consumer<T> send) {
        Iterator<T> rest = items.iterator();
        return () -> {
            if (rest.hasNext()) {
                send.accept(rest.next());
            }
            return rest.hasNext();
        };
    }
}
