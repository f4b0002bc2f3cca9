package org.rueda.engine.market;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A row for each numbered thing, made when it is first asked for. */
public final class Table<T> {
    private final Supplier<T> blank;
    private @Nullable Object[] rows = {};

    public Table(Supplier<T> blank) {
        this.blank = blank;
    }

    @SuppressWarnings("unchecked")
    public T get(int number) {
        Object row = number < rows.length ? rows[number] : null;
        return row == null ? add(number) : (T) row;
    }

    /** Takes the rows that have been made. */
    public void forEach(Consumer<T> action) {
        for (int number = 0; number < rows.length; number++) {
            if (rows[number] != null) {
                action.accept(get(number));
            }
        }
    }

    public void remove(int number) {
        if (number < rows.length) {
            rows[number] = null;
        }
    }

    public void clear() {
        rows = new Object[0];
    }

    private T add(int number) {
        if (number >= rows.length) {
            rows = Arrays.copyOf(rows, Math.max(number + 1, 2 * rows.length));
        }
        T row = blank.get();
        rows[number] = row;
        return row;
    }
}
