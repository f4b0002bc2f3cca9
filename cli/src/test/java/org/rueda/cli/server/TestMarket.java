package org.rueda.cli.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.store.Durability;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;

/**
 * A server on clocks that only the test moves, from noon on Monday 2 February 2026. Users alfa and alfa2 are agent
 * ALFA's, with accounts A1 and A2; beta is BETA's, with B1 and B2; audit is an auditor, and oper an operator.
 */
final class TestMarket implements AutoCloseable {
    static final String PASSWORD = "correct horse";
    static final String CALL = "GFGC100AB";
    static final String PUT = "GFGV100AB";
    static final String NEAR = "RFX/MAR26";
    static final String FAR = "RFX/ABR26";
    static final String SPREAD = "RFX/MAR26/ABR26";

    static final String START = "2026-02-02 12:00:00";

    final Map<String, String> settings = new HashMap<>();
    final Path journal;
    final LoginFile logins;
    final ServerOptions options;
    final List<String> log = new CopyOnWriteArrayList<>();

    private final AtomicLong marketNanos = new AtomicLong(Canonical.parseTime("time", START));
    private final AtomicLong elapsedNanos = new AtomicLong();
    private final List<AutoCloseable> clients = new ArrayList<>();
    private final List<MarketDefinition.Declaration> declarations = new ArrayList<>();
    private Server server;

    TestMarket(Path folder) {
        journal = folder.resolve("journal");
        logins = new LoginFile(folder);
        if (logins.logins().isEmpty()) {
            add("alfa", Role.AGENT, "ALFA");
            add("alfa2", Role.AGENT, "ALFA");
            add("beta", Role.AGENT, "BETA");
            add("audit", Role.AUDITOR, "");
            add("oper", Role.OPERATOR, "");
        }
        options = new ServerOptions(journal, logins)
                .durability(Durability.OS)
                .marketClock(marketNanos::get)
                .elapsedClock(elapsedNanos::get)
                .utcClock(() -> elapsedNanos.get() / 1_000_000)
                .log(log::add);
        declareTheUsual();
    }

    private void declareTheUsual() {
        String option = "list underlying=GGAL strike=100 expiry=2026-04-17 tick=0.01 ";
        Stream.of(
                        "underlying symbol=GGAL margin_pct=10",
                        "underlying symbol=RFX class=index",
                        "agent agent=ALFA",
                        "agent agent=BETA",
                        "account agent=ALFA account=A1",
                        "account agent=ALFA account=A2",
                        "account agent=ALFA account=Peña",
                        "account agent=BETA account=B1",
                        "account agent=BETA account=B2",
                        option + "kind=call symbol=" + CALL,
                        option + "kind=put low_limit=1 high_limit=50 max_lots=500 symbol=" + PUT,
                        "list kind=future underlying=RFX lot=1 expiry=2026-03-31 symbol=" + NEAR,
                        "list kind=future underlying=RFX lot=1 expiry=2026-04-30 symbol=" + FAR,
                        "list kind=spread legs=" + NEAR + "|" + FAR + " symbol=" + SPREAD)
                .forEach(line -> declare(line.replace(' ', ',')));
    }

    /** Takes an action and its fields, with commas between. It counts from the next start. */
    void declare(String line) {
        String[] words = line.split(",");
        Map<String, String> values = Arrays.stream(words)
                .skip(1)
                .map(word -> word.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        declarations.add(ScratchMarket.declaration(words[0], values));
    }

    MarketDefinition definition() {
        return new MarketDefinition("byma-2017", settings, declarations);
    }

    void add(String user, Role role, String agent) {
        logins.add(new Login(user, role, agent), PasswordHash.of(PASSWORD, 1));
    }

    TestMarket start() throws IOException {
        server = Server.start(options, definition());
        return this;
    }

    void stop() {
        Server stopping = server;
        server = null;
        stopping.close();
    }

    InetSocketAddress address() {
        return server.fixAddress();
    }

    URI url() {
        return server.httpUrl();
    }

    void setTime(String time) {
        marketNanos.set(Canonical.parseTime("time", time));
    }

    void elapse(Duration time) {
        elapsedNanos.addAndGet(time.toNanos());
    }

    RawClient connect(String user) throws IOException {
        return closeLater(new RawClient(address(), user));
    }

    RawClient logOn(String user) throws IOException {
        RawClient client = connect(user);
        client.logon(true);
        return client;
    }

    /** A new connection that goes on from the numbers of an old one, and has yet to log on. */
    RawClient resume(RawClient old) throws IOException {
        RawClient client = connect(old.user);
        client.nextNumber = old.nextNumber;
        return client;
    }

    <T extends AutoCloseable> T closeLater(T client) {
        clients.add(client);
        return client;
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(clients);
        CloseHelper.close(server);
    }
}
