package org.rueda.cli.server;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.ExpandableArrayBuffer;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.Durability;
import org.rueda.venue.MarketClock;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;

/**
 * A market of a few options that is always open, with two brokers and fresh passwords: enough to send orders through
 * the whole server, for warming it up or measuring it. Its clock starts on a fixed date, so that they never expire.
 */
public final class ScratchMarket {
    public static final String SYMBOL = "GFGC100AB";

    /** The first is {@link #SYMBOL}. */
    public static final List<String> SYMBOLS = symbols(8);

    /** Each is a user, its agent, and that agent's account. */
    public static final List<String> BROKERS = List.of("A", "B");

    /** A user that reaches both accounts. */
    public static final String OPERATOR = "operator";

    static final long START_NANOS = Canonical.parseTime("start", "2026-02-02 11:00:00");

    private final Path folder;
    private final String password = PasswordHash.randomPassword();

    /** Keeps its logins and its journal in {@code folder}, which is empty. */
    public ScratchMarket(Path folder) {
        this.folder = folder;
        BROKERS.forEach(broker -> add(new Login(broker, Role.AGENT, broker)));
        add(new Login(OPERATOR, Role.OPERATOR, ""));
    }

    /** Those of a market of so many series. */
    public static List<String> symbols(int count) {
        return IntStream.range(100, 100 + count)
                .mapToObj(strike -> "GFGC" + strike + "AB")
                .toList();
    }

    /** One more user of the first agent's. */
    public void addBroker(String user) {
        add(new Login(user, Role.AGENT, BROKERS.get(0)));
    }

    /** One more user that reaches both accounts. */
    public void addOperator(String user) {
        add(new Login(user, Role.OPERATOR, ""));
    }

    private void add(Login login) {
        new LoginFile(folder).add(login, PasswordHash.of(password, 1));
    }

    /** Of every user. */
    public String password() {
        return password;
    }

    /** On loopback, with the CompID ROFX and no rate limit to speak of. */
    public ServerOptions options() {
        return new ServerOptions(folder.resolve("journal"), new LoginFile(folder))
                .rateLimit(10_000_000)
                .marketClock(MarketClock.from(START_NANOS));
    }

    public Server start(Durability durability) throws IOException {
        return start(options().durability(durability));
    }

    public Server start(ServerOptions options) throws IOException {
        return start(options, SYMBOLS);
    }

    public Server start(ServerOptions options, List<String> symbols) throws IOException {
        return Server.start(options, definition(symbols));
    }

    static MarketDefinition definition() {
        return definition(SYMBOLS);
    }

    private static MarketDefinition definition(List<String> symbols) {
        List<MarketDefinition.Declaration> declarations = new ArrayList<>();
        declarations.add(declaration("underlying", Map.of("symbol", "GGAL", "margin_pct", "10")));
        for (String broker : BROKERS) {
            declarations.add(declaration("agent", Map.of("agent", broker)));
            declarations.add(declaration("account", Map.of("agent", broker, "account", broker)));
        }
        for (String symbol : symbols) {
            Map<String, String> terms = new HashMap<>(Map.of("kind", "call", "underlying", "GGAL"));
            terms.putAll(Map.of("symbol", symbol, "strike", symbol.replaceAll("\\D", ""), "expiry", "2026-04-17"));
            declarations.add(declaration("list", terms));
        }
        return new MarketDefinition("byma-2017", Map.of("session.always_open", "true"), declarations);
    }

    static MarketDefinition.Declaration declaration(String action, Map<String, String> values) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int length = requireNonNull(Schema.get().action(action)).encode(0, Logins.FOLDER, 0, values::get, buffer, 0);
        return new MarketDefinition.Declaration(Arrays.copyOf(buffer.byteArray(), length), action);
    }
}
