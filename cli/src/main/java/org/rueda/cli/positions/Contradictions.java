package org.rueda.cli.positions;

import static org.rueda.journal.schema.FieldException.quote;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rueda.input.Row;
import org.rueda.input.Spelling;
import org.rueda.input.Synonyms;

/** Refuses a row whose ticker, or a cell that would be ignored, says that it is another position than was read. */
final class Contradictions {
    /** As in GFGC7600AG and COMV230.AB, bare or routed through Primary: C is for a call and V for a put. */
    private static final Pattern BYMA_TICKER = Pattern.compile(
            "(?:MERV - XMEV - )?[A-Z][A-Z0-9]{2}(?<kind>[CV])\\d[\\d.,]+[A-Z]{1,2}(?:\\.BA| ?- ?\\w+)?",
            Pattern.CASE_INSENSITIVE);

    /** As in SOJ.ROS/MAY25 300 C and GGAL260821C00076000. */
    private static final Pattern OTHER_TICKER = Pattern.compile(
            "(?:.+ \\d[\\d.,]* ?|[A-Z]+ *\\d{6}(?=.\\d{8}))(?<kind>[CPV])(?:\\d{8})?", Pattern.CASE_INSENSITIVE);

    private static final Pattern NOT_OPEN = Pattern.compile(
            "(anulad|cancelad|rechazad|vencid|ejercid|cerrad)[ao]|cancell?ed|rejected|expired|exercised|closed");
    private static final Set<String> WRITTEN_LOTS =
            Set.of("lanzados", "lanzadas", "vendidos", "lotes_lanzados", "written", "sold", "short");

    private Contradictions() {}

    /** @param lots negative if written */
    static void check(Row row, String underlying, String kind, long lots) {
        if (kindOfTicker(underlying).isPresent()) {
            throw row.error(
                    "underlying",
                    quote(underlying) + " is an option's ticker, and lots are grouped by underlying;"
                            + " give the share or bond, such as GGAL, in a column named underlying");
        }
        kindOfTicker(row.cell("symbol")).filter(named -> !named.equals(kind)).ifPresent(named -> {
            throw row.error(
                    "kind",
                    "this reads as a %s, but %s is a %s; correct it, or name the column side if it says who sold"
                            .formatted(kind, quote(row.cell("symbol")), named));
        });
        row.ignored().forEach(cell -> checkIgnored(row, cell, kind, lots));
    }

    private static void checkIgnored(Row row, Row.Ignored cell, String kind, long lots) {
        String word = Spelling.fold(cell.text());
        List<String> meanings = Synonyms.VALUES.meanings(word);
        // Alone, S is as often "sí".
        boolean sale = word.equals("sell") || (meanings.contains("sell") && !word.equals("s"));
        if (sale && lots > 0 && !row.has("side")) {
            throw row.error(
                    cell,
                    quote(cell.text()) + " may mean that these lots are written; name this column side, or remove it");
        }
        if (lots >= 0 && WRITTEN_LOTS.contains(Spelling.fold(cell.heading())) && word.matches(".*[1-9].*")) {
            throw row.error(
                    cell, "written lots are not read from here; make them negative in lots, and remove this column");
        }
        if ((word.equals("call") || word.equals("put")) && !word.equals(kind)) {
            throw row.error(
                    cell, "this says %s, but another column reads as a %s; name this one kind".formatted(word, kind));
        }
        if (lots != 0 && NOT_OPEN.matcher(word).matches()) {
            throw row.error(
                    cell,
                    quote(cell.text()) + " suggests that these lots are not open; remove the row, or this column");
        }
    }

    private static Optional<String> kindOfTicker(String symbol) {
        return Stream.of(BYMA_TICKER, OTHER_TICKER)
                .map(form -> form.matcher(symbol))
                .filter(Matcher::matches)
                .findFirst()
                .map(ticker -> ticker.group("kind").equalsIgnoreCase("C") ? "call" : "put");
    }
}
