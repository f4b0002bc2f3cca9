package org.rueda.cli.run;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.rueda.cli.market.Markets;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.input.Row;
import org.rueda.journal.Frame;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.store.JournalReader;

/** A commands file on its way into a journal. Every row is read once before any is sent, so a bad one costs nothing. */
public final class FileRun {
    private final Path path;
    private final CommandsFile file;
    private final Consumer<String> notes;
    private final PrintWriter err;
    private final IdleStrategy idle = new BackoffIdleStrategy();
    private final Tally tally = new Tally();
    private long rows;
    private long firstLine;
    private long firstNanos;
    private long lastNanos;
    private long lastSentLine;

    /** Reads the whole file, and throws if any row cannot be read. Progress goes to {@code err}. */
    public FileRun(Path path, Conventions conventions, PrintWriter err) {
        this.path = path;
        this.notes = conventions.notes();
        this.err = err;
        file = new CommandsFile(path, conventions, true);
        Progress progress = new Progress(err, System::nanoTime, "Checked", 0);
        file.check((row, timeNanos, command) -> {
            if (rows++ == 0) {
                firstLine = row.line();
                firstNanos = timeNanos;
            }
            lastNanos = timeNanos;
            progress.advance();
        });
    }

    /** Starts or continues the journal, and prints a summary to {@code out}. */
    public void send(MarketDefinition market, PipelineOptions options, PrintWriter out) {
        long startNanos = firstNanos;
        if (JournalReader.exists(options.directory())) {
            long journalNanos = lastTimeNanos(options.directory());
            requireNoEarlierThan(journalNanos);
            // Either may be missing: the file may have no rows, and the journal no records.
            startNanos = Math.max(firstNanos, journalNanos);
        } else {
            // Tried first, so that a market that is refused leaves no empty journal behind.
            market.newEngine(firstNanos);
            if (rows == 0) {
                out.println(path + " has no rows, so no journal was started.");
                return;
            }
        }
        try (Pipeline pipeline = Pipeline.open(options, market, startNanos)) {
            pipeline.warnings().forEach(notes);
            warnOfUnknownHolidays(Markets.calendar(market));
            sendRows(pipeline);
            tally.print(out);
            out.printf(
                    "%s holds %,d records, with digest %s%n",
                    options.directory(), pipeline.records(), pipeline.digest());
        }
    }

    private void sendRows(Pipeline pipeline) {
        Progress progress = new Progress(err, System::nanoTime, "Sent", rows);
        try {
            file.forEach((row, timeNanos, command) -> {
                offer(pipeline, row, command);
                progress.advance();
            });
        } catch (JournalFullException | InputException stop) {
            pipeline.drain(tally);
            String cause = stop instanceof InputException ? "the file changed while it was read: " : "";
            String done = lastSentLine == 0 ? "No row" : "Each row up to line " + lastSentLine + ", and none after it,";
            throw new InputException(cause + stop.getMessage() + ". " + done + " is journaled");
        }
        pipeline.drain(tally);
    }

    private void offer(Pipeline pipeline, Row row, DirectBuffer command) {
        while (!pipeline.offer(command, 0)) {
            idle.idle(pipeline.poll(tally));
        }
        tally.sent(row.line(), command);
        lastSentLine = row.line();
    }

    private void requireNoEarlierThan(long journalNanos) {
        if (rows > 0 && firstNanos < journalNanos) {
            throw new InputException(
                    path,
                    firstLine,
                    "time",
                    Canonical.time(firstNanos) + " is before the journal's last command, at "
                            + Canonical.time(journalNanos) + "; send only later rows, or name a new --journal");
        }
    }

    private void warnOfUnknownHolidays(Calendar calendar) {
        if (rows > 0 && !(calendar.knows(Timetable.dayOf(firstNanos)) && calendar.knows(Timetable.dayOf(lastNanos)))) {
            notes.accept(path + " goes outside " + Calendar.text(calendar.firstKnownDay()) + " to "
                    + Calendar.text(calendar.lastKnownDay())
                    + ", where only weekends are known to be closed; add those years' holidays to holidays.csv");
        }
    }

    /** Asked before the pipeline opens, since opening already journals what has changed in the market. */
    private static long lastTimeNanos(Path journal) {
        long timeNanos = 0;
        try (JournalReader reader = JournalReader.open(journal)) {
            while (reader.next()) {
                if (Frame.isCommand(reader.buffer(), reader.offset())) {
                    timeNanos = Engine.timeNanos(reader.buffer(), reader.offset());
                }
            }
        }
        return timeNanos;
    }
}
