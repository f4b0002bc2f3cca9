package org.rueda.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.util.Objects.requireNonNull;
import static org.rueda.cli.SimulatedTraders.MAKER;
import static org.rueda.cli.SimulatedTraders.TAKER;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.rueda.cli.market.SampleMarket;
import org.rueda.cli.run.FileRun;
import org.rueda.cli.server.ServerOptions;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.fix.client.FixClient;
import org.rueda.input.Conventions;
import org.rueda.venue.MarketClock;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;
import picocli.CommandLine;

/** {@code rueda demo --serve}: the sample market, open at any hour, with fresh logins and simulated traders. */
final class DemoVenue {
    /** A login that is the user's to try, and what it reaches. */
    private record Guest(Login login, String reach) {}

    private static final List<Guest> GUESTS = List.of(
            new Guest(new Login("norte", Role.AGENT, "NORTE"), "accounts ANA and BRUNO"),
            new Guest(new Login("sur", Role.AGENT, "SUR"), "accounts CARLA and DIEGO"),
            new Guest(new Login("operator", Role.OPERATOR, ""), "every account"),
            new Guest(new Login("auditor", Role.AUDITOR, ""), "sees all, and changes nothing"));

    private final CommandLine command;
    private final Path market;
    private final Path journal;
    private final LoginFile logins;
    private final SampleMarket sample;
    private final LocalDate today;

    /** Writes the market into a folder that doesn't hold one. */
    DemoVenue(CommandLine command, Path market, Path journal) throws IOException {
        this.command = command;
        this.market = market;
        this.journal = journal;
        today = LocalDate.ofEpochDay(
                TimeUnit.NANOSECONDS.toDays(MarketClock.live().getAsLong()));
        sample = new SampleMarket(
                "byma-2017", Map.of("session.always_open", "true", "minimum_amount.mode", "mark"), today);
        sample.write(market);
        // Agents of their own, with the largest quotas, so that they use up none of the user's.
        for (String trader : List.of(MAKER, TAKER)) {
            Files.writeString(market.resolve("agents.csv"), trader + ",1000,B5\n", APPEND);
            Files.writeString(market.resolve("accounts.csv"), trader + "," + trader + ",\n", APPEND);
        }
        logins = new LoginFile(market);
    }

    int serve(int fixPort, HttpOptions http) throws IOException {
        PrintWriter err = command.getErr();
        List<String> passwords =
                GUESTS.stream().map(guest -> add(guest.login())).toList();
        MarketFolder folder = MarketFolder.read(market, new Conventions(null, null, err::println));
        tradeThePast(folder);
        ServerOptions options =
                new ServerOptions(journal, logins).httpAddress(http.address(InetAddress.getLoopbackAddress()));
        Serving serving = new Serving(command, folder, options, InetAddress.getLoopbackAddress(), fixPort);
        try (FixClient maker = connect(serving, MAKER);
                FixClient taker = connect(serving, TAKER)) {
            SimulatedTraders traders = new SimulatedTraders(maker, taker, sample.call());
            Thread trading = new Thread(() -> trade(traders), "rueda-traders");
            trading.setDaemon(true);
            trading.start();
            describe(serving, passwords);
            return serving.untilStopped();
        }
    }

    /** Two earlier days, so that there are closes, positions, collateral and a draw to look at from the start. */
    private void tradeThePast(MarketFolder folder) throws IOException {
        Path file = market.resolve("past.csv");
        try (InputStream template = requireNonNull(DemoVenue.class.getResourceAsStream("demo-past.csv"))) {
            Files.writeString(
                    file,
                    new String(template.readAllBytes(), UTF_8)
                            .replace("@day1@", today.minusDays(8).toString())
                            .replace("@day2@", today.minusDays(1).toString())
                            .replace("@call@", sample.call()));
        }
        PrintWriter err = command.getErr();
        new FileRun(file, new Conventions(null, null, err::println), err)
                .send(folder.definition(), PipelineOptions.in(journal), new PrintWriter(Writer.nullWriter()));
    }

    /** Returns its password, which is random and so needs no slow hash. */
    private String add(Login login) {
        String password = PasswordHash.randomPassword();
        logins.add(login, PasswordHash.of(password, 1));
        return password;
    }

    private FixClient connect(Serving serving, String trader) throws IOException {
        String password = add(new Login(trader, Role.AGENT, trader));
        return new FixClient(serving.address(), serving.compId(), trader, password);
    }

    private void trade(SimulatedTraders traders) {
        try {
            traders.trade();
        } catch (IOException | InterruptedException e) {
            command.getErr().println("The simulated traders have left: " + e.getMessage());
        }
    }

    private void describe(Serving serving, List<String> passwords) {
        PrintWriter out = command.getOut();
        int port = serving.address().getPort();
        out.println("The sample market is open, and two simulated brokers quote and trade every series.");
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
        new NextSteps(out).rueda("report", "trades", "--journal", journal);
        out.printf(
                "  RUEDA_PASSWORD=%s mvn -q -f examples/quickfixj compile exec:java -Dexec.args='%s'%n%n",
                passwords.get(0), port + " norte ANA " + sample.call() + " 5");
    }
}
