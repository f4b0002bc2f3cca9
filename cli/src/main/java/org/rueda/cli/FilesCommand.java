package org.rueda.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.Rows;
import org.rueda.replay.output.Format;
import org.rueda.replay.output.Output;
import org.rueda.replay.output.OutputClosedException;
import org.rueda.replay.output.Region;
import org.rueda.replay.output.RowWriter;
import org.rueda.replay.report.AgentsDay;
import org.rueda.replay.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "files",
        description = {
            "Writes each agent's reports of a day that has ended, to FOLDER/AGENT/DATE.",
            "No agent's folder shows another's business."
        },
        footer = "  rueda files --journal journal --date 2026-02-02 --to outbox --format xlsx")
@SuppressWarnings("NullAway.Init")
final class FilesCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--journal", required = true, paramLabel = "DIR", description = "The journal's directory.")
    Path journal;

    @Option(names = "--to", required = true, paramLabel = "FOLDER", description = "Where the agents' folders go.")
    Path to;

    @Option(names = "--date", paramLabel = "DATE", description = "That day; by default the latest that has ended.")
    @Nullable
    String date;

    @Option(names = "--agent", paramLabel = "AGENT", description = "Only that agent's files.")
    @Nullable
    String agent;

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv (the default), xlsx, json or table.")
    Format format = Format.CSV;

    @Option(
            names = "--locale",
            paramLabel = "LOCALE",
            description = "es-AR for 1.234,56 and 10/06/2026, and semicolons in CSV; or plain (the default).")
    Region region = Region.PLAIN;

    @Override
    public Integer call() throws IOException {
        AgentsDay day = new AgentsDay(journal, date == null ? null : HistoryOptions.day(date));
        String dated = Canonical.date(day.day());
        Map<String, String> names = FolderNames.of(day.agents());
        if (agent != null) {
            names.keySet().retainAll(Set.of(agent));
            if (names.isEmpty()) {
                throw new InputException("--agent: there is no agent " + FieldException.quote(agent) + " on " + dated);
            }
        }
        // The files are written aside first, so that whoever collects them never finds half of one.
        Map<String, Path> drafts = new LinkedHashMap<>();
        try {
            for (Map.Entry<String, String> name : names.entrySet()) {
                drafts.put(
                        name.getKey(),
                        Files.createDirectories(to.resolve(name.getValue()).resolve("." + dated + ".part")));
            }
            for (Report report : AgentsDay.REPORTS) {
                write(day, report, drafts);
            }
            for (Path draft : drafts.values()) {
                publish(draft, draft.resolveSibling(dated));
            }
        } finally {
            drafts.values().forEach(draft -> IoUtil.delete(draft.toFile(), true));
        }
        spec.commandLine()
                .getOut()
                .printf(
                        "Wrote %d files of %s for %s, under %s%n",
                        AgentsDay.REPORTS.size(),
                        dated,
                        names.size() == 1 ? "1 agent" : "each of " + names.size() + " agents",
                        to);
        return Exit.DONE;
    }

    private void write(AgentsDay day, Report report, Map<String, Path> folders) throws IOException {
        Map<String, Output> files = new LinkedHashMap<>();
        try {
            Map<String, RowWriter> writers = new HashMap<>();
            Map<String, Rows> rows = new HashMap<>();
            for (Map.Entry<String, Path> folder : folders.entrySet()) {
                Output file = new Output(Files.newOutputStream(folder.getValue().resolve(fileName(report))));
                files.put(folder.getKey(), file);
                RowWriter writer = RowWriter.open(format, region, file, report.columns());
                writers.put(folder.getKey(), writer);
                rows.put(folder.getKey(), writer::row);
            }
            day.write(report, rows);
            writers.values().forEach(RowWriter::close);
        } catch (OutputClosedException e) {
            throw unwritten(files.values().stream()
                    .map(Output::failure)
                    .filter(Objects::nonNull)
                    .findAny()
                    .orElse("a file was closed"));
        } finally {
            files.values().forEach(Output::close);
        }
        for (Output file : files.values()) {
            if (file.checkError()) {
                throw unwritten(Objects.requireNonNullElse(file.failure(), "a file could not be closed"));
            }
        }
    }

    private void publish(Path draft, Path folder) throws IOException {
        if (Files.notExists(folder)) {
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        for (Report report : AgentsDay.REPORTS) {
            Files.move(
                    draft.resolve(fileName(report)), folder.resolve(fileName(report)), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private String fileName(Report report) {
        return report.name() + "." + (format == Format.TABLE ? "txt" : Rows.word(format));
    }

    private InputException unwritten(String cause) {
        return new InputException(to, "cannot write the files: " + cause + "; name another --to, or make room");
    }
}
