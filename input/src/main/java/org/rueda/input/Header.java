package org.rueda.input;

import static org.rueda.journal.schema.FieldException.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Field;

/** The line that names a table's columns: the first that has all the required ones, under any separator. */
final class Header {
    static final int MAX_LINES_ABOVE = 100;

    private static final Set<String> REMARKS =
            Set.of("name", "note", "notes", "comment", "nombre", "nota", "notas", "comentario", "observaciones");

    /** Headings of brokers' and exchanges' exports that are meant as they stand, however near a column's name. */
    private static final Set<String> ORDINARY_WORDS =
            Set.of("last", "size", "site", "rate", "data", "low", "loss", "slot", "trader", "stock");

    final int line;
    final char separator;
    /** As the file spells them. */
    final List<String> headings;
    /** For each column that the file has, its place from 0. */
    final Map<String, Integer> places = new HashMap<>();

    /** The places of the headings that name no column and are not for remarks. Known once it is checked. */
    final List<Integer> ignored = new ArrayList<>();

    private final List<Field> columns;
    private final List<String> folded;

    private Header(int line, List<String> cells, char separator, Layout layout) {
        this.line = line;
        this.separator = separator;
        columns = layout.columns();
        headings = cells.stream().map(Spelling::trim).toList();
        folded = headings.stream().map(Spelling::fold).toList();
        for (Field column : columns) {
            if (folded.contains(column.name())) {
                places.put(column.name(), folded.indexOf(column.name()));
            }
        }
        for (Field column : columns) {
            layout.headings().getOrDefault(column.name(), List.of()).stream()
                    .map(folded::indexOf)
                    .filter(place -> place >= 0 && !places.containsValue(place))
                    .findFirst()
                    .ifPresent(place -> places.putIfAbsent(column.name(), place));
        }
        for (int i = 0; i < folded.size(); i++) {
            placeBySynonym(i);
        }
    }

    /** Keeps the best of the lines that it is offered, and of equally good ones the first. */
    static final class Search {
        private final Layout layout;
        private @Nullable Header best;

        Search(Layout layout) {
            this.layout = layout;
        }

        void offer(int line, char separator, List<String> cells) {
            Header header = new Header(line, cells, separator, layout);
            if (best == null || header.beats(best)) {
                best = header;
            }
        }

        boolean isComplete() {
            return best != null && best.isComplete();
        }

        boolean beats(Search other) {
            return best != null && (other.best == null || best.beats(other.best));
        }

        Header best(Path file) {
            if (best == null || best.places.isEmpty()) {
                List<String> required = layout.columns().stream()
                        .filter(Field::required)
                        .map(Field::name)
                        .toList();
                String cause = best == null ? "the file is empty" : "no header stands in the first lines";
                throw new InputException(
                        file, cause + "; a line must name the columns, at least " + String.join(",", required));
            }
            return best;
        }
    }

    private void placeBySynonym(int place) {
        List<String> meanings = Synonyms.COLUMNS.meanings(folded.get(place));
        if (meanings.isEmpty() || places.containsValue(place)) {
            return;
        }
        List<String> open = new ArrayList<>(absent(true));
        open.retainAll(meanings);
        open.addAll(meanings.stream().filter(absent(false)::contains).toList());
        if (!open.isEmpty()) {
            places.put(open.get(0), place);
        }
    }

    private boolean beats(Header other) {
        return isComplete() == other.isComplete() ? places.size() > other.places.size() : isComplete();
    }

    private boolean isComplete() {
        return absent(true).isEmpty();
    }

    private List<String> absent(boolean required) {
        return columns.stream()
                .filter(column -> column.required() == required && !places.containsKey(column.name()))
                .map(Field::name)
                .toList();
    }

    /** Refuses a header that lacks a required column or misspells any. */
    void check(Path file, Consumer<String> notes) {
        List<String> absent = new ArrayList<>(absent(true));
        absent.addAll(absent(false));
        for (int i = 0; i < headings.size(); i++) {
            String name = folded.get(i);
            if (name.isEmpty() || places.containsValue(i) || REMARKS.contains(name)) {
                continue;
            }
            String column = String.valueOf(i + 1);
            if (places.containsValue(folded.indexOf(name))) {
                throw new InputException(file, line, column, quote(headings.get(i)) + " stands twice; keep one");
            }
            String intended = ORDINARY_WORDS.contains(name) ? null : Spelling.intended(name, absent);
            if (intended != null) {
                throw new InputException(
                        file,
                        line,
                        column,
                        quote(headings.get(i)) + " is not a column; did you mean " + intended
                                + "? If not, rename or remove it");
            }
            ignored.add(i);
        }
        if (!isComplete()) {
            throw new InputException(
                    file,
                    line,
                    "the header has no column " + String.join(" or ", absent(true)) + "; add what is missing");
        }
        if (!ignored.isEmpty()) {
            notes.accept(InputException.place(file, line) + ": unknown columns are ignored: "
                    + ignored.stream()
                            .limit(20)
                            .map(place -> quote(headings.get(place)))
                            .collect(Collectors.joining(", ")));
        }
    }
}
