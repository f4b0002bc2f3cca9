package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.rueda.cli.server.RawClient.Received;
import org.rueda.venue.login.Role;

/**
 * Plays QuickFIX's acceptor scenarios, if they are beside the checkout, and compares the answers by meaning. Their
 * Logons are given a password. Their acceptor forgets its numbers at a disconnect, so each connection is a new user's.
 */
class AcceptanceTests extends MarketFixture {
    private static final Path SCENARIOS = OUTSIDE_DATA.resolve("acceptance");
    private static final Pattern STEP = Pattern.compile("([iIeE])(?:(\\d),)?(.*)");
    private static final Pattern TIME = Pattern.compile("<TIME([+-]\\d+)?>");

    /** Type and number; a gap's bounds; a reject's subject and reason; a test request's id; the route back. */
    private static final int[] MEANING = {35, 34, 43, 7, 16, 36, 123, 45, 371, 372, 373, 380, 112, 141, 115, 128};

    /** It expects silence. A user that doesn't exist gets the Logout of a wrong password, or it could be told apart. */
    private static final String UNKNOWN_USER = "1c_InvalidSenderCompID.def";

    private final Map<String, RawClient> clients = new HashMap<>();
    private RawClient clockWatcher;
    private int users;
    private boolean wasTested;

    @TestFactory
    List<DynamicTest> scenariosThatNeedNoEcho() throws IOException {
        if (!Files.isDirectory(SCENARIOS)) {
            // A factory that aborts leaves no trace in the reports.
            return List.of(
                    dynamicTest("all", () -> abort("optional: QuickFIX's scenarios are not beside the checkout")));
        }
        clockWatcher = market.logOn("audit");
        List<String> needEcho = Files.readAllLines(SCENARIOS.resolve("needs-echo.txt"));
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.walk(SCENARIOS)) {
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                if (name.endsWith(".def") && !needEcho.contains(name)) {
                    tests.add(dynamicTest(SCENARIOS.relativize(file).toString(), () -> {
                        if (name.equals(UNKNOWN_USER)) {
                            assertThatThrownBy(() -> play(file)).hasMessageContaining("Wrong user or password");
                        } else {
                            play(file);
                        }
                    }));
                }
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private void play(Path file) throws IOException {
        try {
            for (String line : Files.readAllLines(file, ISO_8859_1)) {
                Matcher step = STEP.matcher(line.replace('\u0001', '|').strip());
                if (step.matches()) {
                    try {
                        take(step.group(1), step.group(2) == null ? "1" : step.group(2), step.group(3));
                    } catch (AssertionError e) {
                        throw new AssertionError(file + " at " + step.group() + e.getMessage(), e);
                    }
                }
            }
        } finally {
            for (RawClient client : clients.values()) {
                client.close();
            }
            clients.clear();
        }
    }

    private void take(String verb, String client, String text) throws IOException {
        if (verb.equals("I")) {
            clients.get(client).write(message(text, clients.get(client).user));
        } else if (verb.equals("E")) {
            expect(clients.get(client), new Received(List.of(text.split("\\|"))));
        } else if (text.equals("CONNECT")) {
            if (clients.isEmpty()) {
                market.add("user" + ++users, Role.AGENT, "ALFA");
            }
            clients.put(client, market.connect("user" + users));
        } else {
            try (RawClient ended = clients.remove(client)) {
                if (verb.equals("e")) {
                    market.elapse(Duration.ofSeconds(wasTested ? 15 : 0));
                    ended.expectEnd();
                }
            }
        }
    }

    private void expect(RawClient client, Received wanted) throws IOException {
        wasTested = wanted.get(35).equals("1");
        boolean isTimed = wasTested || (wanted.get(35).equals("0") && wanted.get(112) == null);
        while (isTimed && isSilent(client)) {
            market.elapse(Duration.ofMillis(500));
        }
        Received got = client.read();
        assertThat(got).isNotNull();
        for (int tag : MEANING) {
            if (wanted.get(tag) != null) {
                assertThat(got.get(tag)).as("%d of %s", tag, got).isEqualTo(wanted.get(tag));
            }
        }
    }

    /** Two answers to someone else show that the server has had a whole turn at the present time. */
    private boolean isSilent(RawClient client) throws IOException {
        clockWatcher.expectNothing();
        clockWatcher.expectNothing();
        return !client.hasInput();
    }

    /** A length or a checksum that the scenario gives is kept, as it is meant to be wrong. */
    private static byte[] message(String template, String user) {
        String text = TIME.matcher(template)
                .replaceAll(time -> RawClient.time(
                        Instant.now().plusSeconds(time.group(1) == null ? 0 : Long.decode(time.group(1)))))
                .replaceAll("\\|49=TW\\w*", "|49=" + user)
                .replace("|56=ISLD", "|56=ROFX");
        text += text.contains("|35=A|") ? "554=" + TestMarket.PASSWORD + "|" : "";
        if (!text.contains("|9=")) {
            int body = text.indexOf('|') + 1;
            text = text.substring(0, body) + "9=" + (text.length() - body) + "|" + text.substring(body);
        }
        text = text.replace('|', '\u0001');
        if (!text.contains("\u000110=")) {
            text += "10=%03d\u0001".formatted(text.chars().sum() % 256);
        }
        return text.getBytes(ISO_8859_1);
    }
}
