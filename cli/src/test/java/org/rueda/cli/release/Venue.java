package org.rueda.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code rueda serve} on a fixture's folder, on loopback: one server, or the three nodes of a cluster. */
final class Venue implements AutoCloseable {
    static final String PASSWORD = "fixture password";

    private static final Pattern READY = Pattern.compile("is ready: FIX on [\\d.]+:(\\d+).*console at (\\S+)");
    private static final long POLL_NANOS = 200_000_000;
    private static final int NODES = 3;
    private static final int PORTS_A_NODE = 100;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final List<Process> processes = new ArrayList<>();
    private final List<Integer> fixPorts = new ArrayList<>();
    private final List<URI> urls = new ArrayList<>();
    private final Installation rueda;
    private final Path folder;
    private String members = "";

    Venue(Installation rueda, Path folder) {
        this.rueda = rueda;
        this.folder = folder;
    }

    static Path journal(Path folder, int node) {
        return folder.resolve(node == 0 ? "journal" : "journal-" + node);
    }

    void serve(String time) throws IOException {
        start(0, time, List.of("--fix-port", 0));
        awaitReady(0);
    }

    /** Takes whichever ports are free, so they are seldom those that the nodes' files were written under. */
    void serveCluster(String time) throws IOException {
        int first = freePorts();
        members = IntStream.range(0, NODES)
                .mapToObj(node -> "127.0.0.1:" + (first + node * PORTS_A_NODE))
                .collect(Collectors.joining(","));
        for (int node = 0; node < NODES; node++) {
            start(
                    node,
                    time,
                    List.of("--fix-port", first + NODES * PORTS_A_NODE + node, "--cluster", members, "--node", node));
        }
        for (int node = 0; node < NODES; node++) {
            awaitReady(node);
        }
    }

    List<Integer> fixPorts() {
        return fixPorts;
    }

    /** Returns once a node leads, and the others follow it with the same history. */
    void awaitAgreement() throws IOException {
        List<Map<String, String>> nodes;
        do {
            assertThat(processes).as(this::logs).allMatch(Process::isAlive);
            assertThat(Thread.interrupted())
                    .as(() -> "out of time, after " + logs())
                    .isFalse();
            LockSupport.parkNanos(POLL_NANOS);
            nodes = Printout.rows(rueda.ask("cluster", "status", "--cluster", members, "--format", "csv"));
        } while (!nodes.stream()
                        .map(node -> node.get("role"))
                        .sorted()
                        .toList()
                        .equals(List.of("follower", "follower", "leader"))
                || nodes.stream().map(node -> node.get("digest")).distinct().count() > 1);
    }

    HttpResponse<String> logIn(String user, String password) throws IOException, InterruptedException {
        return post("api/login", "", JSON.writeValueAsString(Map.of("user", user, "password", password)));
    }

    /** Sends a command over HTTP, as that user. */
    HttpResponse<String> send(String user, String action, String fields) throws IOException, InterruptedException {
        HttpResponse<String> login = logIn(user, PASSWORD);
        assertThat(login.statusCode()).as(login.body()).isEqualTo(200);
        return post(
                "api/commands/" + action,
                JSON.readTree(login.body()).get("token").asText(),
                fields);
    }

    /** With SIGTERM. */
    void stop() {
        processes.forEach(Process::destroy);
        for (Process process : processes) {
            assertThat(process.onExit().join().exitValue()).as(this::logs).isZero();
        }
        close();
    }

    /** Stops one node of a cluster, so that it falls behind. */
    void stop(int node) {
        processes.get(node).destroy();
        assertThat(processes.get(node).onExit().join().exitValue())
                .as(this::logs)
                .isZero();
    }

    /** With SIGKILL. */
    @Override
    public void close() {
        processes.forEach(Process::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
        processes.clear();
        fixPorts.clear();
        urls.clear();
    }

    /** What the servers have written on standard error. */
    String logs() {
        try {
            return Files.readString(folder.resolve("serve.log"));
        } catch (IOException e) {
            return e.toString();
        }
    }

    private HttpResponse<String> post(String route, String token, String body)
            throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(urls.get(0).resolve(route)).POST(HttpRequest.BodyPublishers.ofString(body));
        if (!token.isEmpty()) {
            request.header("X-Auth-Token", token);
        }
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private void start(int node, String time, List<Object> options) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("serve", folder, "--journal", journal(folder, node)));
        arguments.addAll(List.of("--start-at", time, "--http-port", 0, "--no-warm-up"));
        arguments.addAll(options);
        processes.add(rueda.process(arguments.toArray())
                .redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("serve.log").toFile()))
                .start());
    }

    private void awaitReady(int node) throws IOException {
        Matcher ready = processes
                .get(node)
                .inputReader()
                .lines()
                .map(READY::matcher)
                .filter(Matcher::find)
                .findFirst()
                .orElseThrow(() -> new AssertionError("the server did not start:\n" + logs()));
        fixPorts.add(Integer.parseInt(ready.group(1)));
        urls.add(URI.create(ready.group(2)));
    }

    /** The first of a run of free ports, below those that the kernel hands out: each node's, then one each for FIX. */
    private static int freePorts() {
        while (true) {
            int first = ThreadLocalRandom.current().nextInt(120, 320) * PORTS_A_NODE;
            if (IntStream.range(first, first + NODES * (PORTS_A_NODE + 1)).allMatch(Venue::isFree)) {
                return first;
            }
        }
    }

    private static boolean isFree(int port) {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
            new DatagramSocket(port, InetAddress.getLoopbackAddress()).close();
            return true;
        } catch (IOException taken) {
            return false;
        }
    }
}
