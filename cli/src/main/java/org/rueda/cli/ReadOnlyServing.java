package org.rueda.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.server.ReadOnlyServer;
import org.rueda.cli.server.ServerOptions;
import org.rueda.engine.pipeline.folder.MarketToml;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;
import org.rueda.web.HttpPortException;
import picocli.CommandLine;

/** {@code rueda serve --read-only}: the console over a journal, with nothing written beside it. */
final class ReadOnlyServing {
    private static final String USER = "auditor";

    private ReadOnlyServing() {}

    /** Without a market's logins, it makes one that lasts as long as it runs. */
    static int untilStopped(CommandLine command, @Nullable Path market, Function<LoginFile, ServerOptions> options)
            throws IOException {
        if (market != null) {
            return serve(
                    command, options.apply(new LoginFile(market)).asPrimary(MarketToml.isHttpAsPrimary(market)), "");
        }
        Path scratch = Files.createTempDirectory("rueda-logins-");
        try {
            String password = PasswordHash.randomPassword();
            LoginFile logins = new LoginFile(scratch);
            logins.add(new Login(USER, Role.AUDITOR, ""), PasswordHash.of(password, 1));
            return serve(command, options.apply(logins), "Log in as " + USER + " with the password " + password + "\n");
        } finally {
            IoUtil.delete(scratch.toFile(), true);
        }
    }

    private static int serve(CommandLine command, ServerOptions options, String advice) throws IOException {
        try (ReadOnlyServer server = new ReadOnlyServer(options.log(Serving.log(command.getErr())))) {
            Semaphore signals = new Semaphore(0);
            StopSignals.onSignal(signals::release);
            command.getOut().println(advice + "Rueda is ready, only to read: console at " + server.url());
            command.getOut().flush();
            signals.acquireUninterruptibly();
            return Exit.DONE;
        } catch (HttpPortException e) {
            throw HttpOptions.refusal(e);
        }
    }
}
