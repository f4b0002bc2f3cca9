package org.rueda.input;

import static org.rueda.journal.schema.FieldException.quote;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.FieldException;

/**
 * A way of writing that holds for a whole file, such as its decimal mark. The first cell that can be read only one way
 * settles it. The file is searched ahead for such a cell only when one that can be read both ways comes first.
 */
final class Habit<T> {
    private final String name;
    private final TableFile file;
    private final Header header;
    private final List<Integer> places;
    private final Function<String, @Nullable T> shownBy;
    private @Nullable T settled;
    private String witness = "";
    private boolean searched;

    /** The cells at {@code places} are evidence, and {@code shownBy} gives null for one that shows nothing. */
    Habit(String name, TableFile file, Header header, List<Integer> places, Function<String, @Nullable T> shownBy) {
        this.name = name;
        this.file = file;
        this.header = header;
        this.places = places;
        this.shownBy = shownBy;
    }

    boolean is(T way) {
        return way.equals(settled);
    }

    /** How the cell must be read, or null if neither it nor any other cell shows that. */
    @Nullable
    T of(String column, String cell, long line) {
        T shown = shownBy.apply(cell);
        if (shown == null) {
            search();
        } else if (settled == null) {
            settle(shown, cell, line);
        } else if (!shown.equals(settled)) {
            throw new FieldException(
                    column, quote(cell) + " has another " + name + " than " + witness + "; use one in all the file");
        }
        return settled;
    }

    private void search() {
        if (searched || settled != null) {
            return;
        }
        searched = true;
        try (Cells ahead = new Cells(file, header)) {
            while (ahead.nextLine()) {
                for (int place : isSound(ahead) ? places : List.<Integer>of()) {
                    T shown = ahead.isNumber(place) ? null : shownBy.apply(ahead.get(place));
                    if (shown != null) {
                        settle(shown, ahead.get(place), ahead.line());
                        return;
                    }
                }
            }
        }
    }

    /** A bad line is reported when the reading comes to it. */
    private static boolean isSound(Cells line) {
        try {
            return line.take();
        } catch (InputException bad) {
            return false;
        }
    }

    private void settle(T way, String cell, long line) {
        settled = way;
        witness = quote(cell) + " on line " + line;
    }
}
