package org.rueda.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.Schema;
import org.rueda.replay.Days;
import org.rueda.replay.Events;
import org.rueda.replay.Replay;
import org.rueda.replay.export.UniformLines;
import org.rueda.replay.output.RecordLines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "events",
        description = "Prints a journal's records, commands and events alike, one on each line.",
        footer = "  rueda events --journal journal --type Traded,Refused --format json --follow")
@SuppressWarnings("NullAway.Init")
final class EventsCommand implements Callable<Integer> {
    private static final long FOLLOW_MILLIS = 50;
    private static final int LINES_BETWEEN_CHECKS = 4096;

    @Spec
    CommandSpec spec;

    @Mixin
    HistoryOptions history;

    @Option(names = "--from", paramLabel = "N", description = "Starts at record N.")
    long from = 1;

    @Option(names = "--date", paramLabel = "DATE", description = "Only that day's records.")
    @Nullable
    String date;

    @Option(names = "--type", split = ",", paramLabel = "TYPE", description = "Only these, such as Traded or NewOrder.")
    List<String> types = new ArrayList<>();

    @Option(names = "--account", paramLabel = "ACCOUNT", description = "Only those that name this account.")
    @Nullable
    String account;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Only those that name this series or underlying.")
    @Nullable
    String symbol;

    @Option(names = "--id", paramLabel = "ID", description = "Only those that carry this id.")
    @Nullable
    String id;

    @Option(names = "--limit", paramLabel = "N", description = "Stops after N lines.")
    long limit = Long.MAX_VALUE;

    @Option(names = "--follow", description = "Waits for more records, until it is interrupted.")
    boolean follow;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), or json for JSON lines.")
    RecordLines lines = RecordLines.TEXT;

    @Option(
            names = "--uniform",
            description = "With json: the same keys on every line, each of one type, as DuckDB and the like need.")
    boolean isUniform;

    @Override
    public Integer call() throws InterruptedException {
        if (isUniform && lines != RecordLines.JSON) {
            throw new InputException("--uniform goes with --format json");
        }
        UniformLines uniform = isUniform ? new UniformLines(kinds()) : null;
        Events.Filter filter = new Events.Filter(kinds(), account, symbol, id);
        Days days = date == null ? Days.ALL : HistoryOptions.day(date);
        PrintWriter out = spec.commandLine().getOut();
        try (Replay replay = date == null
                ? Replay.open(history.journal, history.moment(), snapshot -> snapshot.records() < from)
                : days.replay(history.journal, history.moment(), false)) {
            long printed = 0;
            while (printed < limit && awaitRecord(replay, out)) {
                RecordText record =
                        replay.record() >= from && days.contains(replay.date()) ? Events.current(replay) : null;
                if (record != null && filter.admits(record)) {
                    out.print(
                            uniform != null
                                    ? uniform.lines(replay, record)
                                    : lines.line(replay.record(), Canonical.time(replay.timeNanos()), record));
                    if (++printed % LINES_BETWEEN_CHECKS == 0 && out.checkError()) {
                        break;
                    }
                }
            }
        }
        return Exit.DONE;
    }

    private boolean awaitRecord(Replay replay, PrintWriter out) throws InterruptedException {
        while (!replay.step()) {
            // Asking for errors also flushes.
            if (!follow || replay.isStopped() || out.checkError()) {
                return false;
            }
            Thread.sleep(FOLLOW_MILLIS);
        }
        return true;
    }

    private Set<String> kinds() {
        List<String> known = Schema.get().recordNames();
        Set<String> kinds = new HashSet<>();
        for (String type : types) {
            String plain = type.replace("_", "");
            if (known.stream().noneMatch(plain::equalsIgnoreCase)) {
                throw new InputException("--type: no record is called " + FieldException.quote(type) + ". There are: "
                        + String.join(", ", known));
            }
            kinds.add(plain.toLowerCase(Locale.ROOT));
        }
        return kinds;
    }
}
