package org.rueda.engine.market;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A row for each numbered thing, made when it is first asked for. */
public final class Table<T> {
    private final Supplier<T> blank;
    private Object[] rows = {};
    private int size;

    public Table(Supplier<T> blank) {
        this.blank = blank;
    }

    @SuppressWarnings("unchecked")
    public T get(int number) {
        if (number >= size) {
            growTo(number + 1);
        }
        return (T) rows[number];
    }

    public void forEach(Consumer<T> action) {
        for (int number = 0; number < size; number++) {
            action.accept(get(number));
        }
    }

    public void clear() {
        rows = new Object[0];
        size = 0;
    }

    private void growTo(int wanted) {
        if (wanted > rows.length) {
            rows = Arrays.copyOf(rows, Math.max(wanted, 2 * rows.length));
        }
        while (size < wanted) {
            rows[size++] = blank.get();
        }
    }
}
