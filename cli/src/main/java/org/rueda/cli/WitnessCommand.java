package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.run.ExchangeClient;
import org.rueda.cli.witness.Witness;
import org.rueda.input.InputException;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.checkpoint.KeyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "witness",
        description = {
            "Keeps a running exchange's signed checkpoints, and checks that each extends the last.",
            "It needs no login, and exits with 1 at one that doesn't. SIGTERM or Ctrl-C stops it."
        },
        footer = "  rueda witness --url https://exchange.example:8080 --to checkpoints.csv --key exchange.pub")
@SuppressWarnings("NullAway.Init")
final class WitnessCommand implements Callable<Integer> {
    private static final int PAUSE_SECONDS = 2;

    @Spec
    CommandSpec spec;

    @Option(names = "--url", required = true, paramLabel = "URL", description = "The exchange's HTTP address.")
    URI url;

    @Option(names = "--to", required = true, paramLabel = "FILE", description = "An existing one is continued.")
    Path to;

    @Option(
            names = "--key",
            paramLabel = "FILE",
            description = "The exchange's public key, in PEM. Default: the first that is seen.")
    @Nullable
    Path key;

    @Option(names = "--trust", paramLabel = "FILE", description = "A certificate to trust for https, in PEM.")
    @Nullable
    Path trust;

    @Option(names = "--once", description = "Catches up and exits; with 1 if the exchange is behind the file.")
    boolean once;

    private @Nullable String saidKey;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String published = key == null ? null : KeyFile.readPublic(key);
        // No password is sent, so there is nothing to warn of.
        try (ExchangeClient exchange = new ExchangeClient(url, trust, note -> {});
                Witness witness = new Witness(exchange, to, published, this::tell)) {
            return once ? catchUp(witness) : follow(witness);
        } catch (Witness.AlarmException e) {
            say(e.getMessage());
            return Exit.FAILED_CHECK;
        }
    }

    private int catchUp(Witness witness) throws IOException {
        String behind = witness.catchUp();
        say(behind == null ? to + " ends, as the exchange does, at " + witness.last() : behind);
        return behind == null ? Exit.DONE : Exit.FAILED_CHECK;
    }

    /** A wrong address fails at once. An exchange that has answered once is waited for. */
    private int follow(Witness witness) throws IOException, InterruptedException {
        CountDownLatch stopped = new CountDownLatch(1);
        StopSignals.onSignal(stopped::countDown);
        String said = null;
        for (String trouble = witness.catchUp(); ; trouble = tryAgain(witness)) {
            if (!Objects.equals(trouble, said)) {
                say(trouble == null ? "note: in step with the exchange" : "note: " + trouble);
                said = trouble;
            }
            if (stopped.await(PAUSE_SECONDS, TimeUnit.SECONDS)) {
                return Exit.DONE;
            }
        }
    }

    private static @Nullable String tryAgain(Witness witness) throws IOException {
        try {
            return witness.catchUp();
        } catch (InputException unanswered) {
            return unanswered.getMessage();
        }
    }

    private void tell(Checkpoint checkpoint) {
        PrintWriter out = spec.commandLine().getOut();
        if (!checkpoint.key().equals(saidKey)) {
            saidKey = checkpoint.key();
            out.println("signed by the key " + saidKey);
        }
        out.println("kept " + checkpoint);
    }

    private void say(@Nullable String message) {
        spec.commandLine().getErr().println("rueda: " + message);
    }
}
