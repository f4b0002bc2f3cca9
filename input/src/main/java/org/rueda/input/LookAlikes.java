package org.rueda.input;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.rueda.journal.schema.FieldException;

/** Points out a name that is typed two ways, such as {@code Norte} and {@code NORTE}, and so counts as two. */
public final class LookAlikes {
    private static final int MAX_NOTES = 10;

    private final String column;
    private final Consumer<String> notes;
    private final Set<String> seen = new HashSet<>();
    private final Map<String, String> byFolded = new HashMap<>();
    private int noted;

    public LookAlikes(String column, Consumer<String> notes) {
        this.column = column;
        this.notes = notes;
    }

    public void see(Row row) {
        String name = row.get(column);
        if (name == null || !seen.add(name)) {
            return;
        }
        String like = byFolded.putIfAbsent(Spelling.fold(name), name);
        if (like != null && noted++ < MAX_NOTES) {
            notes.accept("%s: the %ss %s and %s are kept apart; if they are the same, spell them alike"
                    .formatted(row.place(), column, FieldException.quote(like), FieldException.quote(name)));
        }
    }
}
