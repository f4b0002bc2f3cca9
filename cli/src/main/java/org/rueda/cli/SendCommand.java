package org.rueda.cli;

import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.run.ExchangeClient;
import org.rueda.cli.run.FileSend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "send",
        description = {
            "Sends a file of commands to a running exchange, and prints each outcome.",
            "The password is read from standard input. A file that is sent again on the same day acts once."
        },
        footer = "  rueda send closes.csv --url http://127.0.0.1:8080 --user operator < password.txt")
@SuppressWarnings("NullAway.Init")
final class SendCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "COMMANDS.csv", description = "The commands. They need no column of times.")
    Path commands;

    @Option(names = "--url", required = true, paramLabel = "URL", description = "The exchange's HTTP address.")
    URI url;

    @Option(names = "--user", required = true, paramLabel = "USER", description = "The login to send them as.")
    String user;

    @Option(
            names = "--batch",
            paramLabel = "NAME",
            description = "A row acts once in each batch. Default: the file's name and the day.")
    @Nullable
    String batch;

    @Option(names = "--trust", paramLabel = "FILE", description = "A certificate to trust for https, in PEM.")
    @Nullable
    Path trust;

    @Mixin
    FileOptions files;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        FileSend file = new FileSend(commands, files.conventions());
        try (ExchangeClient exchange =
                new ExchangeClient(url, trust, files.conventions().notes())) {
            exchange.logIn(user, PasswordPrompt.read());
            format.print(FileSend.COLUMNS, outcomes -> file.send(exchange, batch, outcomes));
        }
        spec.commandLine().getErr().println(file.summary());
    }
}
