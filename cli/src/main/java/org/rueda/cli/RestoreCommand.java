package org.rueda.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.rueda.journal.store.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description = {
            "Builds a new journal from backups and damaged journals, which it only reads.",
            "Exits with 1 if records are known to be lost."
        },
        footer = "  rueda restore --from damaged --from /mnt/backup/journal --journal restored")
@SuppressWarnings("NullAway.Init")
final class RestoreCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "DIR",
            description = "A copy of the journal, sound or not. Give all that you have.")
    List<Path> copies;

    @Option(names = "--journal", required = true, paramLabel = "DIR", description = "A new directory for the result.")
    Path journal;

    @Override
    public Integer call() {
        Restore restore = Restore.from(copies, journal);
        PrintWriter out = spec.commandLine().getOut();
        for (Restore.Source source : restore.sources()) {
            out.printf(
                    "%s gave %d records%s%n",
                    source.directory(), source.taken(), source.flaw() == null ? "" : "; " + source.flaw());
        }
        out.printf("%s holds %d records%n", journal, restore.records());
        out.println("digest " + restore.digest());
        if (restore.lost() > 0) {
            spec.commandLine()
                    .getErr()
                    .printf(
                            "rueda: at least %d later records are lost, and may have been acknowledged. Look for"
                                    + " another copy before trading on this one%n",
                            restore.lost());
        }
        return restore.lost() > 0 ? Exit.FAILED_CHECK : Exit.DONE;
    }
}
