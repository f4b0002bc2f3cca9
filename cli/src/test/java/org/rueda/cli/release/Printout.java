package org.rueda.cli.release;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rueda.replay.report.Reports;

/**
 * A command that reads a journal, and the file of a fixture's {@code printed} folder that has what the release printed.
 */
record Printout(String file, List<String> command) {
    static final String FOLDER = "printed";

    static List<Printout> all() {
        List<Printout> all = new ArrayList<>();
        all.add(new Printout("verify.csv", List.of("verify")));
        all.add(new Printout("book.csv", List.of("book")));
        all.add(new Printout("draw.csv", List.of("draw", "--all")));
        all.add(new Printout("events.json", List.of("events")));
        Reports.ALL.forEach(
                report -> all.add(new Printout(report.name() + ".csv", List.of("report", report.name(), "--all"))));
        return all;
    }

    static List<Map<String, String>> rows(String csv) {
        return CsvReader.builder().ofNamedCsvRecord(csv).stream()
                .map(NamedCsvRecord::getFieldsAsMap)
                .toList();
    }

    Object[] arguments(Path journal) {
        List<Object> arguments = new ArrayList<>(command);
        arguments.addAll(List.of("--journal", journal, "--format", file.substring(file.indexOf('.') + 1)));
        return arguments.toArray();
    }
}
