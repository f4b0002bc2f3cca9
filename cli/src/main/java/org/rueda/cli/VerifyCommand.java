package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.witness.CheckpointFile;
import org.rueda.input.InputException;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.replay.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Checks every record of a journal, decides every command again, and prints the digest.",
        footer = "  rueda verify --journal journal")
@SuppressWarnings("NullAway.Init")
final class VerifyCommand implements Callable<Integer> {
    private static final long PROGRESS_NANOS = 2_000_000_000L;

    @Spec
    CommandSpec spec;

    @Option(names = "--journal", required = true, paramLabel = "DIR", description = "The journal's directory.")
    Path journal;

    @Option(
            names = "--digest",
            paramLabel = "DIGEST",
            description = "One published earlier: proves that the journal extends that history, or exits with 1.")
    @Nullable
    String digest;

    @Option(
            names = "--checkpoints",
            paramLabel = "FILE",
            description = "A witness's file: names the first that the journal contradicts, and then exits with 1.")
    @Nullable
    Path checkpoints;

    @Mixin
    FormatOption format;

    private long lastProgressNanos = System.nanoTime();

    @Override
    public Integer call() throws IOException {
        String published = digest == null ? null : digest.strip().toLowerCase(Locale.ROOT);
        if (published != null && !published.matches("[0-9a-f]{64}")) {
            throw new InputException("--digest: a digest is 64 hexadecimal digits; give all of it");
        }
        List<Checkpoint> witnessed = checkpoints == null ? List.of() : CheckpointFile.read(checkpoints);
        Verification.Result result = Verification.of(journal, published, witnessed, this::showProgress);
        if (result.checkpoints().lostKeys() > 0) {
            spec.commandLine()
                    .getErr()
                    .println("rueda: note: signing keys replaced with no word from the key before: "
                            + result.checkpoints().lostKeys() + ". `rueda report operator --all` shows when");
        }
        Checkpoint signed = result.checkpoints().latest();
        for (Path snapshot : result.unusable()) {
            spec.commandLine()
                    .getErr()
                    .println("rueda: note: " + snapshot + " is damaged or of another history, and is never used");
        }
        if (result.replacedSecrets() > 0) {
            spec.commandLine()
                    .getErr()
                    .printf(
                            "rueda: note: draw secrets replaced before they were revealed: %d. A lost key or"
                                    + " a new --seed does that; `rueda events --type Commit` shows when%n",
                            result.replacedSecrets());
        }
        if (result.isSimulation()) {
            spec.commandLine().getErr().println("rueda: note: this journal is marked as a simulation");
        }
        if (result.reworded() > 0) {
            spec.commandLine()
                    .getErr()
                    .println("rueda: note: refusals and warnings worded otherwise than by this release: "
                            + result.reworded());
        }
        if (format.isForReading()) {
            tell(result, witnessed);
            return Exit.DONE;
        }
        format.print(
                List.of(
                        "records",
                        "commands",
                        "trades",
                        "days",
                        "snapshots",
                        "digest",
                        "extends_record",
                        "revision",
                        "checkpoints",
                        "witnessed_record"),
                rows -> rows.add(
                        result.records(),
                        result.commands(),
                        result.trades(),
                        result.days(),
                        result.snapshots(),
                        result.digest(),
                        published == null ? null : Long.valueOf(result.publishedAt()),
                        result.revisions().isEmpty() ? null : result.revisions().lastKey(),
                        signed == null ? 0 : signed.sequence(),
                        witnessed.stream()
                                .map(Checkpoint::records)
                                .max(Long::compare)
                                .orElse(null)));
        return Exit.DONE;
    }

    private void tell(Verification.Result result, List<Checkpoint> witnessed) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf("verified: every command, decided again, gives the events in the journal%n");
        out.printf(
                "records %d, commands %d, trades %d, days ended %d, snapshots %d%n",
                result.records(), result.commands(), result.trades(), result.days(), result.snapshots());
        result.revisions()
                .forEach((revision, record) ->
                        out.printf("decided under revision %d of the rules from record %d%n", revision, record));
        if (result.publishedAt() > 0) {
            out.printf(
                    "it extends the history that the given digest names, which ends at record %d%n",
                    result.publishedAt());
        }
        Checkpoint signed = result.checkpoints().latest();
        if (signed != null) {
            out.println("its own checkpoints hold, up to " + signed + ", signed by the key " + signed.key());
        }
        witnessed.stream()
                .max(Comparator.comparingLong(Checkpoint::records))
                .ifPresent(last -> out.printf(
                        "it agrees with all %d checkpoints in %s, up to %s%n", witnessed.size(), checkpoints, last));
        out.println("digest " + result.digest());
    }

    private void showProgress(long records) {
        if (System.nanoTime() - lastProgressNanos >= PROGRESS_NANOS) {
            lastProgressNanos = System.nanoTime();
            spec.commandLine().getErr().printf("verified %,d records%n", records);
        }
    }
}
