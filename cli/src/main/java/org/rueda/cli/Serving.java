package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.server.Server;
import org.rueda.cli.server.ServerOptions;
import org.rueda.cli.server.WarmUp;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.input.InputException;
import org.rueda.journal.store.JournalException;
import org.rueda.venue.login.LoginException;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.HttpPortException;
import picocli.CommandLine;

/** A server run from the command line: what it prints, and how a signal stops it. */
final class Serving {
    static final int FIX_PORT = 9876;

    private static final int MAX_PORT = 65_535;

    private final PrintWriter out;
    private final PrintWriter err;
    private final String compId;
    private final Server server;

    Serving(CommandLine command, MarketFolder folder, ServerOptions options, InetAddress address, int port)
            throws IOException {
        if (port < 0 || port > MAX_PORT) {
            throw new InputException("--fix-port must be from 0 to " + MAX_PORT);
        }
        out = command.getOut();
        err = command.getErr();
        compId = folder.toml().gateway("fix.comp_id");
        if (!compId.matches("[!-~]{1,64}")) {
            throw folder.toml().error("fix.comp_id", "comp_id must be 1 to 64 ASCII characters, with no space");
        }
        options.fixAddress(new InetSocketAddress(address, port)).compId(compId);
        options.asPrimary(folder.toml().isHttpAsPrimary()).log(log(err));
        try {
            server = Server.start(options, folder.definition());
        } catch (HttpPortException e) {
            throw HttpOptions.refusal(e);
        } catch (BindException e) {
            throw new InputException("cannot listen on " + address.getHostAddress() + " port " + port + ": "
                    + e.getMessage() + "; choose another with --fix-port");
        }
        StopSignals.onSignal(server::stop);
    }

    static Consumer<String> log(PrintWriter err) {
        return line -> err.println(Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + line);
    }

    @Nullable
    URI httpUrl() {
        return server.httpUrl();
    }

    InetSocketAddress address() {
        return server.fixAddress();
    }

    ReadModel readModel() {
        return server.readModel();
    }

    String compId() {
        return compId;
    }

    void warmUp() {
        try {
            WarmUp.run();
        } catch (IOException | UncheckedIOException | JournalException | LoginException e) {
            err.println("The warm-up failed, so the first orders will be slower: " + e.getMessage());
        }
    }

    /** Says that it is ready, and returns the exit code once it has stopped. */
    int untilStopped() {
        String host = address().getAddress().getHostAddress();
        String console = httpUrl() == null ? "" : ", console at " + httpUrl();
        out.println("Rueda is ready: FIX on " + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + address().getPort() + console);
        out.flush();
        err.println("Stopped. The journal's digest is " + server.await());
        return Exit.DONE;
    }
}
