package org.rueda.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.rueda.input.InputException;
import org.rueda.journal.checkpoint.KeyFile;
import org.rueda.journal.checkpoint.SigningKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "signing-key",
        description = "Prints the public half of the key that signs checkpoints. It makes the key if there is none.",
        footer = "  rueda signing-key signing.key > exchange.pub")
@SuppressWarnings("NullAway.Init")
final class SigningKeyCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The private key's, for \"rueda serve --signing-key\".")
    Path file;

    @Option(names = "--replace", description = "Adds a new key, to which a running exchange hands over at once.")
    boolean replace;

    @Override
    public Integer call() throws IOException {
        if (replace && !Files.exists(file)) {
            throw new InputException(file, "there is no such file, and so no key to replace");
        } else if (replace || !Files.exists(file)) {
            KeyFile.addKey(file);
            spec.commandLine()
                    .getErr()
                    .println("Wrote a new key to " + file + ". Keep that file private, and publish this public key");
        }
        List<SigningKey> keys = KeyFile.read(file);
        spec.commandLine()
                .getOut()
                .print(KeyFile.publicPem(keys.get(keys.size() - 1).publicKey()));
        return Exit.DONE;
    }
}
