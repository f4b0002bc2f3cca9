package org.rueda.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.rueda.journal.store.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "backup",
        description = "Copies a journal, even while the exchange runs, without the draw's key.",
        footer = "  rueda backup --journal journal --to /mnt/backup/journal")
@SuppressWarnings("NullAway.Init")
final class BackupCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Option(names = "--journal", required = true, paramLabel = "DIR", description = "The journal's directory.")
    Path journal;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "DIR",
            description = "A new directory, or an earlier backup to bring up to date.")
    Path target;

    @Override
    public void run() {
        Backup backup = Backup.make(journal, target);
        PrintWriter out = spec.commandLine().getOut();
        out.printf("%s holds %d records, %d of them new%n", target, backup.records(), backup.copied());
        out.println("digest " + backup.digest());
    }
}
