package org.rueda.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rueda.input.InputException;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;
import org.rueda.replay.Days;
import org.rueda.replay.Moment;
import picocli.CommandLine.Option;

/** A mixin for the commands that read a journal, as it is or as it stood. */
@SuppressWarnings("NullAway.Init")
final class HistoryOptions {
    @Option(names = "--journal", required = true, paramLabel = "DIR", description = "The journal's directory.")
    Path journal;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "As it stood at that instant, such as '2026-02-02 11:30:00'. A date alone means its end.")
    @Nullable
    String at;

    @Option(
            names = "--record",
            paramLabel = "N",
            description = "As it stood after the command that record N belongs to.")
    long record = Long.MAX_VALUE;

    Moment moment() {
        if (record < 1) {
            throw new InputException("--record: records are numbered from 1");
        }
        return new Moment(
                record, at == null ? Long.MAX_VALUE : instant(at.strip().replace('T', ' ')));
    }

    private static long instant(String text) {
        String rest = switch (text.length()) {
            case 10 -> " 23:59:59.999999999";
            case 16 -> ":00";
            default -> "";
        };
        try {
            return Canonical.parseTime("--at", text + rest);
        } catch (FieldException e) {
            throw new InputException("--at: " + FieldException.quote(text)
                    + " is not an instant; write it as '2026-02-02 11:30:00', or as a date alone");
        }
    }

    /** The day that {@code --date} names. */
    static Days day(String date) {
        return Days.only(Canonical.parseDate("--date", date));
    }
}
