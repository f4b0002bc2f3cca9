package org.rueda.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.rueda.cli.Outcome.rueda;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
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
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServingTests {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private final List<Process> processes = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void endProcesses() {
        processes.stream().flatMap(Process::descendants).forEach(ProcessHandle::destroyForcibly);
        processes.forEach(Process::destroyForcibly);
    }

    @Test
    void theDemoPrintsAllThatAClientNeedsToTradeStopsCleanlyAndGoesOn() throws Exception {
        Process demo = start("demo", "--serve", "--fix-port", 0, "--http-port", 0, folder.resolve("demo"));
        String printed = untilReady(demo);
        Matcher example = Pattern.compile("RUEDA_PASSWORD=(\\S+) .*'(\\d+) (\\w+) (\\w+) (\\S+) 5'")
                .matcher(printed);
        assertThat(example.find()).as(printed).isTrue();

        try (FixClient client = connect(example.group(2), example.group(3), example.group(1))) {
            client.order(1, example.group(4), example.group(5), true, 1, 2_000_000_000L);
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
        assertThat(rueda("report", "refusals", "--journal", journal).out()).doesNotContain("MAKER", "CUSTOMER");

        assertThat(untilReady(start("demo", "--serve", "--fix-port", 0, "--http-port", 0, folder.resolve("demo"))))
                .contains(example.group(1), "has an auction");
        assertThat(rueda("report", "trades", "--all", "--journal", journal, "--format", "csv")
                        .out())
                .containsPattern(example.group(5) + ",[0-9.]+,1,1,q,ANA,MAKER");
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
    void aNewPasswordEndsTheOldSessionAndTheOperatorCanDropAny() throws Exception {
        SampleFolder sample = SampleFolder.in(folder);
        typing("open sesame\n", "user", "add", sample.market(), "ana", "--agent", "NORTE");
        typing("the operator's\n", "user", "add", sample.market(), "oper", "--operator");
        typing("the back office's\n", "user", "add", sample.market(), "copy", "--agent", "SUR", "--drop-copy");
        assertThat(Outcome.rueda("user", "list", sample.market(), "--format", "csv")
                        .out())
                .contains("copy,drop_copy,SUR");
        String ready = untilReady(start(serve(sample, "--http-port", 0, "--start-at", "2026-02-02 12:00:00")));
        String port = ready.replaceAll("(?s).*FIX on [\\d.]+:(\\d+).*", "$1");
        URI console = URI.create(ready.replaceAll("(?s).*console at (\\S+).*", "$1"));

        try (FixClient leaked = connect(port, "ana", "open sesame")) {
            typing("open barley\n", "user", "password", sample.market(), "ana");
            assertThatThrownBy(leaked::receive).hasMessage("The password was changed; log on with the new one");
        }
        assertThatThrownBy(() -> connect(port, "ana", "open sesame")).hasMessage("Wrong user or password");

        try (FixClient client = connect(port, "ana", "open barley")) {
            HttpRequest drop = HttpRequest.newBuilder(console.resolve("api/sessions/drop"))
                    .header("X-Auth-Token", token(console, "oper", "the operator's"))
                    .POST(HttpRequest.BodyPublishers.ofString("{\"user\":\"ana\"}"))
                    .build();
            assertThat(HTTP.send(drop, HttpResponse.BodyHandlers.ofString()).body())
                    .contains("\"fix_session\":true");
            assertThatThrownBy(client::receive).hasMessage("The operator ended this session");
        }
    }

    @Test
    void aClockAYearAheadHaltsTheServerAndExpiresNothingUntilItIsConfirmed() throws Exception {
        assumeTrue(hasFaketime(), "faketime is not installed");
        SampleFolder sample = SampleFolder.in(folder);
        sample.run(SampleFolder.HEADER
                + "2026-02-02 11:00:00,order,a,ANA,GFGC120.FE,sell,4,6,\n"
                + "2026-02-02 11:00:00,order,c,CARLA,GFGC120.FE,buy,4,6,\n");
        setSystemClock("2026-02-02T15:00:00Z");
        Process running = startOnFakeClock(serve(sample, "--no-http"));
        untilReady(running);

        setSystemClock("2027-02-02T15:00:00Z");
        assertThat(running.waitFor()).isEqualTo(2);
        assertThat(Files.readString(folder.resolve("log"))).contains("halted", "jumped from 2026-02-02 to 2027-02-02");

        // A change to the folder is journaled at the start, and must not move the time either.
        sample.write("accounts.csv", sample.read("accounts.csv") + "SUR,NUEVA,\n");
        assertThat(startOnFakeClock(serve(sample, "--no-http")).waitFor()).isEqualTo(2);
        assertThat(Files.readString(folder.resolve("log"))).contains(SampleFolder.CALL, "--accept-clock");
        assertThat(sample.records()).noneMatch(record -> record.contains("SeriesExpired"));

        untilReady(startOnFakeClock(serve(sample, "--no-http", "--accept-clock")));
        assertThat(sample.records()).anyMatch(record -> record.contains("SeriesExpired"));
    }

    private static boolean hasFaketime() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, "faketime")));
    }

    /** For the processes that run under faketime. */
    private void setSystemClock(String time) throws IOException {
        long seconds = Duration.between(Instant.now(), Instant.parse(time)).toSeconds();
        Path draft = Files.writeString(folder.resolve("clock.new"), String.format(Locale.ROOT, "%+d%n", seconds));
        Files.move(draft, folder.resolve("clock"), StandardCopyOption.ATOMIC_MOVE);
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
        String token = token(console, advice.group(1), advice.group(2));
        HttpRequest draws = HttpRequest.newBuilder(console.resolve("api/reports/draws?date=all"))
                .header("X-Auth-Token", token)
                .build();
        assertThat(HTTP.send(draws, HttpResponse.BodyHandlers.ofString()).body())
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
        Process command = start("user", "add", market, "ana", "--agent", agent);
        try (OutputStream typed = command.getOutputStream()) {
            typed.write(password.getBytes(US_ASCII));
        }
        assertThat(command.waitFor()).isZero();
    }

    /** In this JVM, which is quicker. */
    private static void typing(String password, Object... arguments) {
        InputStream usual = System.in;
        System.setIn(new ByteArrayInputStream(password.getBytes(US_ASCII)));
        try {
            assertThat(rueda(arguments).exitCode()).isZero();
        } finally {
            System.setIn(usual);
        }
    }

    private static String token(URI console, String user, String password) throws IOException, InterruptedException {
        HttpRequest login = HttpRequest.newBuilder(console.resolve("auth/getToken"))
                .headers("X-Username", user, "X-Password", password)
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        return HTTP.send(login, HttpResponse.BodyHandlers.discarding())
                .headers()
                .firstValue("X-Auth-Token")
                .orElseThrow();
    }

    private static Object[] serve(SampleFolder sample, Object... options) {
        Stream<Object> usual =
                Stream.of("serve", sample.market(), "--journal", sample.journal(), "--fix-port", 0, "--no-warm-up");
        return Stream.concat(usual, Stream.of(options)).toArray();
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
        return launch(List.of(), arguments);
    }

    /** The library reads the time from a file, once the variable that faketime sets is taken away again. */
    private Process startOnFakeClock(Object... arguments) throws IOException {
        List<String> prefix = new ArrayList<>(List.of("faketime", "-m", "-f", "+0", "env", "-u", "FAKETIME"));
        prefix.addAll(List.of(
                "FAKETIME_CACHE_DURATION=1", "FAKETIME_DONT_FAKE_MONOTONIC=1", "FAKETIME_FORCE_MONOTONIC_FIX=0"));
        prefix.add("FAKETIME_TIMESTAMP_FILE=" + folder.resolve("clock"));
        return launch(prefix, arguments);
    }

    private Process launch(List<String> prefix, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(Jvm.command(Rueda.class.getName()));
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
