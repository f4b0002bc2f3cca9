package org.rueda.cli.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.rueda.engine.ReleaseFixture;

/** Has a release write the fixtures whose inputs are in the given folders. See {@code docs/compatibility.md}. */
public final class FixtureWriter {
    /** Files that no later start reads. */
    private static final Pattern SCRATCH =
            Pattern.compile("serve\\.log|.*\\.lock|.*/\\.chronicle/.*|.*/cluster/run/.*");

    private final Map<String, Broker> brokers = new HashMap<>();
    private final Installation release;
    private final ReleaseFixture fixture;
    private final ZipOutputStream zip;
    private final Path folder = Files.createTempDirectory("fixture");
    private boolean isStored;

    private FixtureWriter(Installation release, ReleaseFixture fixture, ZipOutputStream zip) throws IOException {
        this.release = release;
        this.fixture = fixture;
        this.zip = zip;
    }

    /** Takes the release's {@code rueda} command, and then the folders. It replaces no fixture. */
    public static void main(String[] args) throws Exception {
        Installation release = new Installation(List.of(args[0]));
        for (String name : List.of(args).subList(1, args.length)) {
            ByteArrayOutputStream written = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(written)) {
                zip.setLevel(Deflater.BEST_COMPRESSION);
                new FixtureWriter(release, new ReleaseFixture(Path.of(name)), zip).write();
            }
            Files.write(Path.of(name, ReleaseFixture.WRITTEN), written.toByteArray(), CREATE_NEW);
        }
    }

    private void write() throws Exception {
        fixture.copyInputs(folder);
        release.run("", "run", folder, folder.resolve("commands.csv"), "--journal", Venue.journal(folder, 0));
        Path session = folder.resolve("session.txt");
        try (Venue venue = new Venue(release, folder)) {
            for (String line : Files.exists(session) ? Files.readAllLines(session) : List.<String>of()) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    String[] parts = (line + " ").split(" ", 2);
                    take(venue, parts[0], parts[1].strip());
                }
            }
        } finally {
            brokers.values().forEach(Broker::close);
        }
        if (!isStored) {
            store();
        }
    }

    private void take(Venue venue, String step, String rest) throws Exception {
        String[] words = rest.split(" ", 3);
        String user = words[0];
        switch (step) {
            case "user" ->
                release.run(
                        Venue.PASSWORD + "\n",
                        Stream.concat(Stream.of("user", "add", folder), Stream.of(words))
                                .toArray());
            case "serve" -> venue.serve(rest);
            case "cluster" -> venue.serveCluster(rest);
            case "agree" -> venue.awaitAgreement();
            case "stop" -> venue.stop();
            case "leave" -> venue.stop(Integer.parseInt(rest));
            case "kill" -> venue.close();
            case "store" -> store();
            case "logon" -> brokers.put(user, new Broker(folder, venue.fixPorts(), user, words[1]));
            case "send" -> brokers.get(user).send(words[1]);
            case "await" -> brokers.get(user).await(words[1]);
            case "ping" -> brokers.get(user).ping();
            case "logout" -> {
                brokers.get(user).logOut();
                keepTranscript(user);
            }
            case "drop" -> {
                brokers.get(user).close();
                keepTranscript(user);
            }
            case "http" -> {
                HttpResponse<String> answer = venue.send(user, words[1], words[2]);
                assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
            }
            default -> throw new IllegalArgumentException("session.txt has the unknown step " + step);
        }
    }

    private void keepTranscript(String user) throws IOException {
        List<String> lines =
                brokers.remove(user).received().stream().map(FixMessage::text).toList();
        Path file = folder.resolve("brokers").resolve(user + (isStored ? ".next" : ".fix"));
        Files.write(file, lines, ISO_8859_1, CREATE, APPEND);
        if (isStored) {
            add(file);
        }
    }

    private void store() throws IOException {
        Path printed = Files.createDirectory(folder.resolve(Printout.FOLDER));
        for (Printout printout : Printout.all()) {
            String text = release.run("", printout.arguments(Venue.journal(folder, 0)));
            Files.writeString(printed.resolve(printout.file()), text);
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                add(file);
            }
        }
        isStored = true;
    }

    private void add(Path file) throws IOException {
        String name = folder.relativize(file).toString();
        if (!Files.exists(fixture.folder().resolve(name))
                && !SCRATCH.matcher(name).matches()) {
            ReleaseFixture.pack(file, name, zip);
        }
    }
}
