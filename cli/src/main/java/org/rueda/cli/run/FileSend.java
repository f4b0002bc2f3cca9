package org.rueda.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Rows;

/**
 * A commands file on its way to a running exchange, a row at a time. Each row has an idempotency key made of its batch
 * and its values, so a file that is sent again, even with other rows corrected or added, repeats nothing.
 */
public final class FileSend {
    public static final List<String> COLUMNS =
            List.of("line", "action", "id", "outcome", "repeated", "record", "code", "detail");

    /** The exchange remembers so many of a user's keys. */
    private static final int MAX_ROWS = 10_000;

    private record Line(long number, long timeNanos, String action, SortedMap<String, String> values) {}

    private final Path path;
    private final List<Line> lines = new ArrayList<>();
    private int refused;
    private int repeated;

    /** Reads the whole file, and throws if any row cannot be read. */
    public FileSend(Path path, Conventions conventions) {
        this.path = path;
        CommandsFile file = new CommandsFile(path, conventions, false);
        file.check((row, timeNanos, command) -> {
            if (lines.size() == MAX_ROWS) {
                throw new InputException(path, row.line(), "at most 10,000 rows are sent at once; split the file");
            }
            lines.add(new Line(row.line(), timeNanos, file.action(row).name(), file.values(row)));
        });
    }

    public void send(ExchangeClient exchange, @Nullable String batch, Rows outcomes) {
        String today = exchange.today();
        requireAllOf(today);
        String batchName = batch == null ? today + " " + path.getFileName() : batch;
        Map<String, Integer> alike = new HashMap<>();
        for (Line line : lines) {
            String digest = digest(batchName, line);
            ExchangeClient.Answer answer;
            try {
                answer = exchange.send(line.action, line.values, digest + "-" + alike.merge(digest, 1, Integer::sum));
            } catch (InputException stop) {
                throw new InputException(
                        path,
                        line.number,
                        stop.getMessage()
                                + ". No later row was sent."
                                + " Send the file again today: the rows that took effect will not be repeated");
            }
            refused += answer.isRefusal() ? 1 : 0;
            repeated += answer.isRepeated() ? 1 : 0;
            outcomes.add(
                    line.number,
                    line.action,
                    line.values.get("id"),
                    answer.isRefusal() ? "refused" : "accepted",
                    answer.isRepeated() ? "yes" : "no",
                    answer.record(),
                    answer.code(),
                    answer.detail());
        }
    }

    public String summary() {
        String sent = "Sent %,d %s: %,d accepted, %,d refused."
                .formatted(lines.size(), lines.size() == 1 ? "row" : "rows", lines.size() - refused, refused);
        return repeated == 0
                ? sent
                : sent
                        + " %,d had been sent before, and did not act again; a new --batch would send them anew."
                                .formatted(repeated);
    }

    /** Each row acts when it arrives, so yesterday's file of closes would give today's. */
    private void requireAllOf(String today) {
        for (Line line : lines) {
            if (line.timeNanos != CommandsFile.NO_TIME
                    && !Canonical.time(line.timeNanos).startsWith(today)) {
                throw new InputException(
                        path,
                        line.number,
                        "time",
                        Canonical.time(line.timeNanos) + " is not on the exchange's day, " + today
                                + ", and a row acts when it is sent; correct it, or leave it empty. Nothing was sent");
            }
        }
    }

    private static String digest(String batch, Line line) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            List<String> parts = new ArrayList<>(List.of(batch, line.action));
            line.values.forEach((name, value) -> parts.add(name + "=" + value));
            parts.forEach(part -> sha.update((part.length() + ":" + part).getBytes(UTF_8)));
            return HexFormat.of().formatHex(sha.digest(), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }
}
