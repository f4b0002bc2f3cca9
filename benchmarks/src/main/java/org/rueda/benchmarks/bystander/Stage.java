package org.rueda.benchmarks.bystander;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.server.Server;
import org.rueda.cli.server.ServerOptions;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.fix.client.FixClient;
import org.rueda.journal.Frame;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Schema;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;

/**
 * A whole server, with sync, limits and HTTP on, whose journal is prepared beforehand. The agents {@code calm} and
 * {@code rough} each have a login and an account of that name, and {@code rough} also has {@code sister}.
 */
final class Stage implements AutoCloseable {
    static final String DAY = "2026-02-02 ";

    private final Path folder;
    private final String password = PasswordHash.randomPassword();
    private final MarketDefinition market;
    private final Pipeline preparing;
    private final ExpandableArrayBuffer command = new ExpandableArrayBuffer();
    private final HttpClient http = HttpClient.newHttpClient();
    private final Map<String, String> tokens = new ConcurrentHashMap<>();
    private final AtomicLong offsetNanos = new AtomicLong();
    private @Nullable Server server;
    private long ids;

    Stage(Path folder, Map<String, String> settings) {
        this.folder = folder;
        Map<String, String> all = new HashMap<>(Map.of("settlement.premium_days", "0", "limits.index_futures", "none"));
        all.putAll(settings);
        market = new MarketDefinition("merval-2006", all, List.of());
        preparing = Pipeline.open(PipelineOptions.in(folder.resolve("journal")), market, nanos("14:00:00"));
        prepare("underlying symbol=GGAL margin_pct=25 quota=1000000");
        prepare("underlying symbol=IDX class=index");
        prepare("spot symbol=GGAL price=100");
        prepare("list symbol=CALM kind=call underlying=GGAL strike=100 expiry=2026-06-19");
        prepare("list symbol=CALL kind=call underlying=GGAL strike=110 expiry=2026-06-19");
        prepare("list symbol=FUTURE kind=future underlying=IDX expiry=2026-06-30");
        LoginFile logins = new LoginFile(folder);
        for (String agent : List.of("calm", "rough")) {
            prepare("agent shares=1000000 agent=" + agent);
            prepare("account account=" + agent + " agent=" + agent);
            logins.add(new Login(agent, Role.AGENT, agent), PasswordHash.of(password));
        }
        prepare("account account=sister agent=rough");
        logins.add(new Login("operator", Role.OPERATOR, ""), PasswordHash.of(password));
    }

    /** Journals "action name=value ..." before the server starts. A refusal is an error. */
    void prepare(String line) {
        requireNonNull(Schema.get().action(line.split(" ", 2)[0]))
                .encode(nanos("14:00:00"), Logins.OPERATOR, 0, fields(line)::get, command, 0);
        while (!preparing.offer(command, 0)) {
            preparing.poll(Stage::refuseRefusal);
        }
    }

    void prepareOrder(String account, String side, long lots, String symbol, String terms) {
        prepare("order id=%d account=%s side=%s lots=%d symbol=%s %s"
                .formatted(++ids, account, side, lots, symbol, terms));
    }

    void start(String time) throws IOException, InterruptedException {
        preparing.drain(Stage::refuseRefusal);
        preparing.close();
        moveClockTo(time);
        ServerOptions options = new ServerOptions(folder.resolve("journal"), new LoginFile(folder))
                .httpAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .marketClock(() -> System.nanoTime() + offsetNanos.get());
        server = Server.start(options, market);
        for (String user : List.of("rough", "operator")) {
            tokens.put(user, logIn(user, password).body().replaceFirst("(?s).*\"token\"\\s*:\\s*\"([^\"]+)\".*", "$1"));
            send(user, "cancel_all symbol=CALM");
        }
    }

    void moveClockTo(String time) {
        offsetNanos.set(nanos(time) - System.nanoTime());
    }

    FixClient logOn(String user) throws IOException {
        return new FixClient(requireNonNull(server).fixAddress(), "ROFX", user, password);
    }

    URI url() {
        return requireNonNull(requireNonNull(server).httpUrl());
    }

    HttpResponse<String> logIn(String user, String secret) throws IOException, InterruptedException {
        return post("/api/login", "", Map.of("user", user, "password", secret));
    }

    /** Sends a command over HTTP. A refusal is an answer too; anything else is an error. */
    void send(String user, String line) throws IOException, InterruptedException {
        HttpResponse<String> answer =
                post("/api/commands/" + line.split(" ", 2)[0], requireNonNull(tokens.get(user)), fields(line));
        if (answer.statusCode() != 200 && answer.statusCode() != 422) {
            throw new IOException(line + " got " + answer.statusCode() + " " + answer.body());
        }
    }

    @Override
    public void close() {
        requireNonNull(server).close();
    }

    private HttpResponse<String> post(String path, String token, Map<String, String> fields)
            throws IOException, InterruptedException {
        String json = fields.entrySet().stream()
                .map(field -> "\"" + field.getKey() + "\":\"" + field.getValue() + "\"")
                .collect(Collectors.joining(",", "{", "}"));
        HttpRequest request = HttpRequest.newBuilder(url().resolve(path))
                .header("X-Auth-Token", token)
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static Map<String, String> fields(String line) {
        return Arrays.stream(line.split(" ", -1))
                .skip(1)
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private static long nanos(String time) {
        return Canonical.parseTime("time", DAY + time);
    }

    private static void refuseRefusal(long number, DirectBuffer buffer, int offset) {
        if (Frame.templateId(buffer, offset) == RefusedDecoder.TEMPLATE_ID) {
            throw new IllegalStateException(RefusalText.of(Frame.read(new RefusedDecoder(), buffer, offset)));
        }
    }
}
