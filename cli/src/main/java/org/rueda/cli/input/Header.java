package org.rueda.cli.input;

import static org.rueda.journal.schema.FieldException.quote;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.rueda.journal.schema.Field;

/** The line that names a table's columns: the first that has all the required ones, under any separator. */
final class Header {
    private static final int MAX_LINES_ABOVE = 100;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Set<String> REMARKS =
            Set.of("name", "note", "notes", "comment", "nombre", "nota", "notas", "comentario", "observaciones");

    final int line;
    final char separator;
    /** As the file spells them. */
    final List<String> headings;
    /** For each column that the file has, its place from 0. */
    final Map<String, Integer> places = new HashMap<>();

    private final List<Field> columns;
    private final List<String> folded;

    private Header(int line, String text, char separator, List<Field> columns) {
        this.line = line;
        this.separator = separator;
        this.columns = columns;
        headings = Arrays.stream(text.split(Pattern.quote(String.valueOf(separator)), -1))
                .map(heading -> heading.replace("\"", "").strip())
                .toList();
        folded = headings.stream().map(Spelling::fold).toList();
        for (Field column : columns) {
            if (folded.contains(column.name())) {
                places.put(column.name(), folded.indexOf(column.name()));
            }
        }
        for (int i = 0; i < folded.size(); i++) {
            placeBySynonym(i);
        }
    }

    static Header find(TextFile file, List<Field> columns, Consumer<String> notes) {
        List<String> lines = firstLines(file);
        Header best = null;
        for (int i = 0; i < lines.size() && (best == null || !best.isComplete()); i++) {
            if (lines.get(i).isBlank() || Cells.isComment(lines.get(i))) {
                continue;
            }
            for (char separator : SEPARATORS) {
                Header header = new Header(i + 1, lines.get(i), separator, columns);
                if (best == null || header.beats(best)) {
                    best = header;
                }
            }
        }
        if (best == null || best.places.isEmpty()) {
            List<String> required =
                    columns.stream().filter(Field::required).map(Field::name).toList();
            String cause = best == null ? "the file is empty" : "no header stands in the first lines";
            throw new InputException(
                    file.name(), cause + "; a line must name the columns, at least " + String.join(",", required));
        }
        best.check(file.name(), notes);
        return best;
    }

    private static List<String> firstLines(TextFile file) {
        CharBuffer start = CharBuffer.allocate(4 * Cells.MAX_LINE_CHARACTERS);
        try (Reader reader = file.reader()) {
            int read = 0;
            while (read >= 0 && start.hasRemaining()) {
                read = reader.read(start);
            }
        } catch (IOException e) {
            throw file.failure(e);
        }
        List<String> lines = new BufferedReader(new StringReader(start.flip().toString()))
                .lines()
                .limit(MAX_LINES_ABOVE + 1)
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() > Cells.MAX_LINE_CHARACTERS) {
                throw new InputException(file.name(), i + 1, Cells.TOO_LONG);
            }
        }
        return lines;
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

    private void check(Path file, Consumer<String> notes) {
        List<String> absent = new ArrayList<>(absent(true));
        absent.addAll(absent(false));
        List<String> ignored = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            String name = folded.get(i);
            if (name.isEmpty() || places.containsValue(i) || REMARKS.contains(name)) {
                continue;
            }
            String column = String.valueOf(i + 1);
            if (places.containsValue(folded.indexOf(name))) {
                throw new InputException(file, line, column, quote(headings.get(i)) + " stands twice; keep one");
            }
            String intended = Spelling.intended(name, absent);
            if (intended != null) {
                throw new InputException(
                        file,
                        line,
                        column,
                        quote(headings.get(i)) + " is not a column; did you mean " + intended
                                + "? If not, rename or remove it");
            }
            ignored.add(quote(headings.get(i)));
        }
        if (!isComplete()) {
            throw new InputException(file, line, "the header has no column " + String.join(" or ", absent(true)));
        }
        if (!ignored.isEmpty()) {
            notes.accept(InputException.place(file, line) + ": unknown columns are ignored: "
                    + String.join(", ", ignored.subList(0, Math.min(ignored.size(), 20))));
        }
    }
}
