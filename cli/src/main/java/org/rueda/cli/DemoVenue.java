package org.rueda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.rueda.cli.market.SampleMarket;
import org.rueda.cli.market.TodaysMarket;
import org.rueda.cli.run.FileRun;
import org.rueda.cli.server.ServerOptions;
import org.rueda.cli.server.Simulations;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.input.Conventions;
import org.rueda.input.InputException;
import org.rueda.journal.store.JournalReader;
import org.rueda.venue.MarketClock;
import org.rueda.venue.UnavailableException;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;
import picocli.CommandLine;

/** {@code rueda demo --serve}: today's market, open at any hour, with logins to try and simulated traders. */
final class DemoVenue {
    /** A login that is the user's to try, and what it reaches. */
    private record Guest(Login login, String reach) {}

    private static final List<Guest> GUESTS = List.of(
            new Guest(new Login("norte", Role.AGENT, "NORTE"), "accounts ANA and BRUNO"),
            new Guest(new Login("sur", Role.AGENT, "SUR"), "accounts CARLA and DIEGO"),
            new Guest(new Login("operator", Role.OPERATOR, ""), "every account"),
            new Guest(new Login("auditor", Role.AUDITOR, ""), "sees all, and changes nothing"));

    /** The guests', one a line. It is written last, so it also marks a folder as a whole demo. */
    private static final String PASSWORDS = "demo-passwords.txt";

    /** A market that is always open starts its next day at 21:00. */
    private static final long EVENING_NANOS = TimeUnit.HOURS.toNanos(3);

    private final CommandLine command;
    private final Path market;
    private final Path journal;
    private final Conventions conventions;

    DemoVenue(CommandLine command, Path market, Path journal) {
        this.command = command;
        this.market = market;
        this.journal = journal;
        conventions = new Conventions(null, null, command.getErr()::println);
    }

    /** A folder that it wrote before goes on from where it stopped. */
    int serve(int fixPort, HttpOptions http) throws IOException {
        Long startNanos = null;
        if (!Files.exists(market.resolve(PASSWORDS))) {
            startNanos = MarketClock.live().getAsLong();
            create(LocalDate.ofEpochDay(Timetable.dayOf(startNanos + EVENING_NANOS)));
        }
        MarketFolder folder = MarketFolder.read(market, conventions);
        ServerOptions options = new ServerOptions(journal, new LoginFile(market))
                .httpAddress(http.address(InetAddress.getLoopbackAddress()));
        folder = new MarketFolder(folder.toml(), Simulations.prepare(options, folder.definition(), startNanos));
        Serving serving = new Serving(command, folder, options, InetAddress.getLoopbackAddress(), fixPort);
        CompletableFuture<Void> quoted = new CompletableFuture<>();
        Thread trading = new Thread(() -> trade(serving, quoted), "rueda-traders");
        trading.setDaemon(true);
        trading.start();
        quoted.join();
        describe(serving, Files.readAllLines(market.resolve(PASSWORDS)));
        return serving.untilStopped();
    }

    /** Trades the week before, so that there are closes, positions, collateral and a draw to look at from the start. */
    private void create(LocalDate today) throws IOException {
        if (JournalReader.exists(journal)) {
            throw new InputException(journal, "a journal is already there, and not a served demo's; name a new folder");
        }
        TodaysMarket.forDemo(today).write(market);
        new FileRun(market.resolve(SampleMarket.COMMANDS), conventions, command.getErr())
                .send(
                        MarketFolder.read(market, conventions).definition(),
                        PipelineOptions.in(journal),
                        new PrintWriter(Writer.nullWriter()));
        LoginFile logins = new LoginFile(market);
        List<String> passwords =
                GUESTS.stream().map(guest -> add(logins, guest.login())).toList();
        // A temporary file is for its owner's eyes only.
        Path draft = Files.write(Files.createTempFile(market, "demo", ".new"), passwords);
        Files.move(draft, market.resolve(PASSWORDS), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Returns its password, which is random and so needs no slow hash. */
    private static String add(LoginFile logins, Login login) {
        String password = PasswordHash.randomPassword();
        logins.add(login, PasswordHash.of(password, 1));
        return password;
    }

    private void trade(Serving serving, CompletableFuture<Void> quoted) {
        try {
            SimulatedTraders traders = new SimulatedTraders(serving.readModel());
            quoted.complete(null);
            traders.trade();
        } catch (InterruptedException | RuntimeException e) {
            if (serving.readModel().role().venue() != null && !isStopping(e)) {
                command.getErr().println("The simulated traders have left: " + e);
            }
        } finally {
            quoted.complete(null);
        }
    }

    private static boolean isStopping(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        return cause instanceof UnavailableException || cause instanceof CancellationException;
    }

    private void describe(Serving serving, List<String> passwords) {
        if (passwords.size() != GUESTS.size()) {
            passwords = Collections.nCopies(GUESTS.size(), "(not in " + PASSWORDS + ")");
        }
        DemoView view = serving.readModel().read(live -> DemoView.of(live.engine(), 0));
        DemoView.Listed call = view.atTheMoney(true);
        DemoView.Listed put = view.atTheMoney(false);
        PrintWriter out = command.getOut();
        int port = serving.address().getPort();
        out.println("A simulation of today's market is open: options on GGAL, the dollar's months, and soy.");
        out.println("Two makers quote around moving prices"
                + (put == null ? "." : ", and " + put.series().symbol() + " has an auction every few minutes."));
        out.println("Its files are in " + market + ". Ctrl-C stops it.");
        out.println();
        if (serving.httpUrl() != null) {
            out.println("Open the console at " + serving.httpUrl() + ", where Primary's HTTP API is too.");
        }
        out.printf("Log on at %s port %d", serving.address().getAddress().getHostAddress(), port);
        out.printf(" with FIXT.1.1 or FIX.4.4. TargetCompID is %s, and SenderCompID the user.%n%n", serving.compId());
        for (int i = 0; i < GUESTS.size(); i++) {
            Guest guest = GUESTS.get(i);
            out.printf("  %-8s  %s  %s%n", guest.login().user(), passwords.get(i), guest.reach());
        }
        out.println();
        NextSteps steps = new NextSteps(out).rueda("report", "trades", "--journal", journal);
        if (serving.httpUrl() != null) {
            steps.rueda("clock", "--speed", 60, "--url", serving.httpUrl(), "--user", "operator");
        }
        if (call != null) {
            out.printf(
                    "  RUEDA_PASSWORD=%s mvn -q -f examples/quickfixj compile exec:java -Dexec.args='%s'%n",
                    passwords.get(0), port + " norte ANA " + call.series().symbol() + " 5");
        }
        out.println("To go on later from where it stops:");
        steps.rueda("demo", "--serve", market);
        out.println();
    }
}
