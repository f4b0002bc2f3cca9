package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.server.ServerOptions;
import org.rueda.cli.server.Simulations;
import org.rueda.cluster.Members;
import org.rueda.cluster.NodeOptions;
import org.rueda.cluster.Secret;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.fix.net.Tls;
import org.rueda.input.InputException;
import org.rueda.journal.checkpoint.KeyFile;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.store.Durability;
import org.rueda.venue.CheckpointSigner;
import org.rueda.venue.MarketClock;
import org.rueda.venue.login.LoginFile;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rueda serve}: runs the exchange until it is told to stop. */
@Command(
        name = "serve",
        description = "Runs the exchange, with FIX, HTTP and the console. SIGTERM or Ctrl-C stops it cleanly.",
        footer = {
            "  rueda serve market --journal journal --fix-port 9876 --http-port 8080",
            "  rueda serve --read-only --journal copy"
        })
@SuppressWarnings("NullAway.Init")
final class ServeCommand implements Callable<Integer> {
    private static final String TLS_PASSWORD = "RUEDA_TLS_PASSWORD";
    private static final int MAX_RATE_LIMIT = 10_000_000;

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "MARKET",
            arity = "0..1",
            description = "The market's folder. With --read-only it gives just the logins, and may be left out.")
    @Nullable
    Path market;

    @Option(names = "--journal", required = true, paramLabel = "DIR", description = "An existing one is continued.")
    Path journal;

    @Option(names = "--fix-port", paramLabel = "N", description = "0 takes any free port. Default: ${DEFAULT-VALUE}.")
    int fixPort = Serving.FIX_PORT;

    @Mixin
    HttpOptions http;

    @Option(
            names = "--read-only",
            description = "For an auditor: the console over a journal, with no FIX and no commands.")
    boolean isReadOnly;

    @Option(names = "--bind", paramLabel = "ADDRESS", description = "Where to listen. Default: loopback.")
    InetAddress bind = InetAddress.getLoopbackAddress();

    @Option(
            names = "--tls",
            paramLabel = "FILE",
            description = "A PKCS #12 key store to serve TLS with. Its password is in " + TLS_PASSWORD + ".")
    @Nullable
    Path keyStore;

    @Option(
            names = "--durability",
            paramLabel = "sync|os",
            description = "With os, answers don't wait for the disk, and a power cut can lose them. Default: sync.")
    Durability durability = Durability.SYNC;

    @Option(
            names = "--rate-limit",
            paramLabel = "N",
            description = "Messages a second from one connection. Default: ${DEFAULT-VALUE}.")
    int rateLimit = ServerOptions.DEFAULT_RATE_LIMIT;

    @Option(
            names = "--start-at",
            paramLabel = "TIME",
            description = "For a test venue: where the market's clock starts, as 2026-02-02 11:00:00.")
    @Nullable
    String startAt;

    @Option(
            names = "--simulation",
            description = "Lets the operator set the clock ahead or speed it up, and marks the journal for good.")
    boolean isSimulation;

    @Option(
            names = "--accept-clock",
            description = "Confirms a system clock over 30 days past the journal, though positions then expire.")
    boolean isClockAccepted;

    @Option(
            names = "--signing-key",
            paramLabel = "FILE",
            description = "Signs checkpoints with this key, from \"rueda signing-key\". The same on every node.")
    @Nullable
    Path signingKey;

    @Option(names = "--replace-lost-key", description = "Signs with that key though the journal expects another.")
    boolean isKeyLost;

    @Option(names = "--no-warm-up", description = "Be ready sooner, and slower for the first orders.")
    boolean isCold;

    @ArgGroup(exclusive = false)
    @Nullable
    ClusterOptions cluster;

    /** Given together, or not at all. */
    static final class ClusterOptions {
        @Option(
                names = "--cluster",
                required = true,
                paramLabel = "HOST:PORT,...",
                description = "Replicates the exchange over these nodes. Each uses up to 100 ports from its own.")
        String members;

        @Option(names = "--node", required = true, paramLabel = "N", description = "Which of them this is, from 0.")
        int node;

        @Option(
                names = "--cluster-secret",
                paramLabel = "FILE",
                description = "What keeps strangers out, from \"rueda cluster secret\". The same on every node.")
        @Nullable
        Path secret;
    }

    @Mixin
    FileOptions files;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        if (rateLimit < 1 || rateLimit > MAX_RATE_LIMIT) {
            throw new InputException("--rate-limit must be from 1 to " + MAX_RATE_LIMIT);
        }
        if (!bind.isLoopbackAddress() && keyStore == null) {
            err.println("Without --tls, passwords and orders cross the network as plain text.");
        }
        if (isSimulation && (isReadOnly || cluster != null || http.isOff)) {
            throw new InputException("--simulation is for one machine that trades, and its clock is set over HTTP");
        }
        if (isReadOnly) {
            return readOnly();
        }
        if (market == null) {
            throw new InputException("name the market's folder, or give --read-only to look at a journal alone");
        }
        MarketFolder folder = MarketFolder.read(market, files.conventions());
        LoginFile logins = new LoginFile(market);
        if (logins.logins().isEmpty()) {
            err.println("Nobody can log on yet. Add a login with: rueda user add " + market + " USER --agent AGENT");
        }
        ServerOptions options = options(logins);
        if (signingKey != null) {
            KeyFile.read(signingKey);
            options.signing(new CheckpointSigner.Options(signingKey, isKeyLost));
        } else if (isKeyLost) {
            throw new InputException("--replace-lost-key needs the new key, in --signing-key");
        }
        if (cluster != null) {
            options.node(new NodeOptions(Members.parse(cluster.members), cluster.node)
                    .with(cluster.secret == null ? Secret.NONE : Secret.read(cluster.secret)));
        }
        Long startNanos = startAt == null ? null : Canonical.parseTime("--start-at", startAt);
        if (isSimulation) {
            folder = new MarketFolder(folder.toml(), Simulations.prepare(options, folder.definition(), startNanos));
        } else if (startNanos != null) {
            options.marketClock(MarketClock.from(startNanos));
        }
        Serving serving = new Serving(spec.commandLine(), folder, options, bind, fixPort);
        if (!isCold) {
            serving.warmUp();
        }
        return serving.untilStopped();
    }

    private int readOnly() throws IOException {
        if (cluster != null) {
            throw new InputException("--read-only joins no cluster; a node that follows serves reads without it");
        }
        if (http.isOff) {
            throw new InputException("--read-only serves nothing but HTTP, so leave out --no-http");
        }
        if (market != null && new LoginFile(market).logins().isEmpty()) {
            throw new InputException(market, "has no logins; leave it out, and one is made for you");
        }
        return ReadOnlyServing.untilStopped(spec.commandLine(), market, this::options);
    }

    private ServerOptions options(LoginFile logins) {
        return new ServerOptions(journal, logins)
                .httpAddress(http.address(bind))
                .durability(durability)
                .rateLimit(rateLimit)
                .acceptClock(isClockAccepted)
                .tls(keyStore == null ? null : tls(keyStore));
    }

    private static SSLContext tls(Path file) {
        String password = System.getenv(TLS_PASSWORD);
        if (password == null) {
            throw new InputException(file, "set " + TLS_PASSWORD + " to this key store's password");
        }
        try {
            return Tls.context(file, password);
        } catch (NoSuchFileException e) {
            throw new InputException(InputException.describe(e));
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(file, "cannot be used as a PKCS #12 key store: " + e.getMessage());
        }
    }
}
