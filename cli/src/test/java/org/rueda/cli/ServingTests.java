package org.rueda.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cli.market.SampleMarket;
import org.rueda.fix.client.FixClient;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Tags;

/** The commands that run a server, each in a process of its own. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServingTests {
    private final List<Process> processes = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void endProcesses() {
        processes.forEach(Process::destroyForcibly);
    }

    @Test
    void theDemoPrintsAllThatAClientNeedsToTradeAndASignalStopsItCleanly() throws Exception {
        Process demo = start("demo", "--serve", "--fix-port", 0, "--http-port", 0, folder.resolve("demo"));
        String printed = untilReady(demo);
        Matcher example = Pattern.compile("RUEDA_PASSWORD=(\\S+) .*'(\\d+) (\\w+) (\\w+) (\\S+) 5'")
                .matcher(printed);
        assertThat(example.find()).as(printed).isTrue();

        try (FixClient client = connect(example.group(2), example.group(3), example.group(1))) {
            client.order(1, example.group(4), example.group(5), true, 1, 9_000_000);
            client.send();
            assertThat(client.answerTo(1).text(Tags.EXEC_TYPE)).isEqualTo("0");
            assertThat(client.answerTo(1).text(Tags.EXEC_TYPE)).isEqualTo("F");

            demo.toHandle().destroy();
            assertThatThrownBy(client::receive).hasMessage("The exchange is stopping");
        }

        assertThat(demo.waitFor()).isZero();
        Path journal = folder.resolve("demo/journal");
        String digest = Files.readString(folder.resolve("log")).replaceAll("(?s).*digest is (\\w+).*", "$1");
        assertThat(rueda("verify", "--journal", journal).out()).contains(digest);
        assertThat(rueda("report", "refusals", "--journal", journal).out()).doesNotContain("MAKER", "TAKER");
    }

    @Test
    void aUserIsAddedTradesAndIsRemoved() throws Exception {
        Path market = folder.resolve("market");
        Path journal = folder.resolve("journal");
        new SampleMarket("byma-2017", Map.of(), LocalDate.of(2026, 2, 2)).write(market);
        addAna(market, "NORTE", "open sesame\r\n");
        assertThat(rueda("user", "list", market, "--format", "csv").out()).contains("ana,agent,NORTE");
        assertThat(Files.readString(folder.resolve("log"))).doesNotContain("note");

        Process server = serveAt(market, journal, "2026-02-02 12:00:00");
        String port = untilReady(server).replaceAll("(?s).*FIX on [\\d.]+:(\\d+).*", "$1");
        assertThatThrownBy(() -> connect(port, "ana", "open barley")).hasMessage("Wrong user or password");
        try (FixClient client = connect(port, "ana", "open sesame")) {
            client.order(1, "ANA", SampleFolder.CALL, true, 1, 5_000_000);
            client.send();
            Inbound report = client.answerTo(1);
            assertThat(report.text(Tags.TEXT)).isEqualTo("Aceptada");

            assertThat(rueda("user", "remove", market, "ana").exitCode()).isZero();
            assertThatThrownBy(client::receive).hasMessageContaining("removed");
        }
        assertThat(Files.readString(folder.resolve("log"))).doesNotContain("sesame", "barley", "ahead of the clock");
    }

    @Test
    void aLoginForAnUnknownAgentIsAddedWithANote() throws Exception {
        addAna(SampleFolder.in(folder).market(), "NROTE", "open sesame\n");
        assertThat(Files.readString(folder.resolve("log"))).contains("Added ana", "has no agent NROTE");
    }

    @Test
    void aServerSaysWhenItsJournalIsAheadOfTheClock() throws Exception {
        SampleFolder sample = SampleFolder.in(folder);
        sample.run(SampleFolder.HEADER + "2026-02-03 12:00:00,order,a,ANA,GFGC120.FE,buy,1,5,\n");
        assertThat(sample.run(SampleFolder.HEADER).err()).doesNotContain("ahead of the clock");

        Process server = serveAt(sample.market(), sample.journal(), "2026-02-02 12:00:00");
        untilReady(server);
        server.destroy();

        assertThat(server.waitFor()).isZero();
        assertThat(Files.readString(folder.resolve("log")))
                .contains("runs to 2026-02-03 12:00:00", "ahead of the clock");
    }

    @Test
    void mistakesAreNamedAndLeaveNoJournal() throws IOException {
        Path market = folder.resolve("market");
        Path journal = folder.resolve("journal");
        rueda("init", market);

        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Outcome busy =
                    rueda("serve", market, "--journal", journal, "--fix-port", taken.getLocalPort(), "--no-http");
            assertThat(busy.exitCode()).isEqualTo(2);
            assertThat(busy.err()).contains("Nobody can log on yet", "choose another with --fix-port");
        }
        assertThat(journal).doesNotExist();
        assertThat(rueda("user", "remove", market, "nobody").exitCode()).isEqualTo(2);
        assertThat(rueda("user", "list", folder).err()).contains("no market.toml");
    }

    @Test
    void anAuditorOpensAJournalWithNoMarketFolder() throws Exception {
        rueda("demo", folder.resolve("demo"));
        Path journal = folder.resolve("demo/journal");
        String printed = untilReady(start("serve", "--read-only", "--journal", journal, "--http-port", 0));
        Matcher advice = Pattern.compile("(?s)as (\\w+) with the password (\\S+).*console at (\\S+)")
                .matcher(printed);
        assertThat(advice.find()).as(printed).isTrue();
        URI console = URI.create(advice.group(3));
        HttpClient http =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        HttpRequest login = HttpRequest.newBuilder(console.resolve("auth/getToken"))
                .headers("X-Username", advice.group(1), "X-Password", advice.group(2))
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        String token = http.send(login, HttpResponse.BodyHandlers.discarding())
                .headers()
                .firstValue("X-Auth-Token")
                .orElseThrow();
        HttpRequest draws = HttpRequest.newBuilder(console.resolve("api/reports/draws?date=all"))
                .header("X-Auth-Token", token)
                .build();
        assertThat(http.send(draws, HttpResponse.BodyHandlers.ofString()).body())
                .contains("\"lots\":10");

        assertThat(rueda("serve", "--read-only", "--journal", journal, "--http-port", console.getPort())
                        .err())
                .contains("choose another with --http-port");
        assertThat(rueda("serve", "--read-only", "--journal", folder, "--http-port", 0)
                        .err())
                .contains("there is no journal in");
        assertThat(rueda("serve", "--journal", journal).err()).contains("name the market's folder");
    }

    private void addAna(Path market, String agent, String password) throws IOException, InterruptedException {
        Process add = start("user", "add", market, "ana", "--agent", agent);
        try (OutputStream typed = add.getOutputStream()) {
            typed.write(password.getBytes(US_ASCII));
        }
        assertThat(add.waitFor()).isZero();
    }

    private Process serveAt(Path market, Path journal, String time) throws IOException {
        return start(
                "serve",
                market,
                "--journal",
                journal,
                "--fix-port",
                0,
                "--no-http",
                "--no-warm-up",
                "--start-at",
                time);
    }

    private Process start(Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + System.getProperty("rueda.root") + "/config/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Rueda.class.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        Process process = new ProcessBuilder(command)
                .redirectError(folder.resolve("log").toFile())
                .start();
        processes.add(process);
        return process;
    }

    private String untilReady(Process server) throws IOException {
        StringBuilder printed = new StringBuilder();
        while (printed.indexOf("is ready") < 0) {
            String line = server.inputReader().readLine();
            assertThat(line).as(Files.readString(folder.resolve("log"))).isNotNull();
            printed.append(line).append('\n');
        }
        return printed.toString();
    }

    private static FixClient connect(String port, String user, String password) throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(port));
        return new FixClient(address, "ROFX", user, password);
    }
}
