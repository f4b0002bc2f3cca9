package org.rueda.journal.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;

/**
 * Names segments as Chronicle names daily cycles, so that its tools read them. The dates only count: 1970-01-01 is 1.
 */
final class Segments {
    private static final String SUFFIX = "F.cq4";

    private Segments() {}

    static Path file(Path directory, int segment) {
        return directory.resolve(LocalDate.ofEpochDay(segment - 1L).format(DateTimeFormatter.BASIC_ISO_DATE) + SUFFIX);
    }

    /** The highest segment that is there, or 0. */
    static int last(Path directory) {
        if (!Files.isDirectory(directory)) {
            return 0;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "????????" + SUFFIX)) {
            int last = 0;
            for (Path file : files) {
                last = Math.max(last, number(file));
            }
            return last;
        } catch (IOException e) {
            throw new JournalException("list", directory, e);
        }
    }

    private static int number(Path file) {
        try {
            String date = file.getFileName().toString().substring(0, 8);
            return (int) LocalDate.parse(date, DateTimeFormatter.BASIC_ISO_DATE).toEpochDay() + 1;
        } catch (DateTimeParseException e) {
            return 0;
        }
    }
}
