package org.rueda.engine.market;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A row for each numbered thing, made when it is first asked for. */
public final class Table<T> {
    private final Supplier<T> blank;
    private final List<T> rows = new ArrayList<>();

    public Table(Supplier<T> blank) {
        this.blank = blank;
    }

    public T get(int number) {
        while (number >= rows.size()) {
            rows.add(blank.get());
        }
        return rows.get(number);
    }

    public void forEach(Consumer<T> action) {
        rows.forEach(action);
    }

    public void clear() {
        rows.clear();
    }
}
