package org.rueda.engine.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Texts;
import org.rueda.journal.record.LoginRegisteredDecoder;
import org.rueda.journal.record.LoginRegisteredEncoder;
import org.rueda.journal.record.NoteDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RegisterLoginDecoder;

/** Who sends commands, and how far the sender of the present one may reach. Passwords are the gateway's business. */
public final class Logins {
    /** The operator's own files, and the clock. */
    public static final int OPERATOR = 0;

    /** The market folder. */
    public static final int FOLDER = -1;

    private static final int MAX_LOGINS = 60_000;

    /** A user. One without an agent is an operator. */
    public record Login(String user, @Nullable Agent agent) {}

    private final Market market;
    private final EventLog log;
    private final List<Login> logins = new ArrayList<>(List.of(new Login("", null)));
    private final Map<List<String>, Integer> numbers = new HashMap<>();

    /** The login of the command being decided or followed. */
    private int sender;

    private @Nullable Agent senderAgent;
    private boolean isSenderKnown = true;

    public Logins(Market market, Routes routes) {
        this.market = market;
        this.log = routes.log();
        routes.command(new RegisterLoginDecoder(), Routes.Access.OPERATOR, this::register);
        routes.event(new LoginRegisteredDecoder(), this::registered);
        // A gateway's note of a session is journaled, and decides nothing.
        routes.command(NoteDecoder.TEMPLATE_ID, Routes.Access.AGENT, (buffer, offset) -> {});
    }

    public int sender() {
        return sender;
    }

    public Login login(int number) {
        return logins.get(Math.max(OPERATOR, number));
    }

    /** By number. The first is the operator's files. */
    public List<Login> all() {
        return Collections.unmodifiableList(logins);
    }

    public boolean isAgents(int number) {
        return number < logins.size() && login(number).agent() != null;
    }

    void add(Login login) {
        Agent agent = login.agent();
        numbers.put(List.of(login.user(), agent == null ? "" : agent.name()), logins.size());
        logins.add(login);
    }

    /** The number of a user of that agent, or of an operator if that is empty. It is -1 until it is registered. */
    public int numberOf(String user, String agent) {
        return numbers.getOrDefault(List.of(user, agent), -1);
    }

    public void sentBy(int login) {
        if (login != sender || !isSenderKnown) {
            sender = login;
            isSenderKnown = login >= FOLDER && login < logins.size();
            senderAgent = isSenderKnown ? login(login).agent() : null;
        }
    }

    public boolean isSenderKnown() {
        return isSenderKnown;
    }

    /** The sender's agent, or null if an operator sent the command. */
    public @Nullable Agent agent() {
        return senderAgent;
    }

    public boolean reaches(Account account) {
        Agent agent = agent();
        return agent == null || account.belongsTo(agent);
    }

    /** An account of the sender's. Another agent's is refused as unknown, so that nobody learns that it exists. */
    public Account requireAccount(String name) {
        Account account = market.requireAccount(name);
        Refusal.unless(reaches(account), Reason.UNKNOWN_ACCOUNT, name);
        return account;
    }

    /** The agent named, which for an agent's login can only be its own and may be left out. */
    public Agent requireAgent(String name) {
        Agent own = agent();
        if (own == null) {
            Refusal.expect(!name.isEmpty(), "name an agent or an account");
            return market.requireAgent(name);
        }
        Refusal.unless(name.isEmpty() || name.equals(own.name()), Reason.UNKNOWN_AGENT, name);
        return own;
    }

    private void register(RegisterLoginDecoder command) {
        String user = command.user();
        String agent = command.agent();
        Refusal.expect(Texts.isName(user), "a user's name must have 1 to 64 bytes");
        int known =
                numberOf(user, agent.isEmpty() ? "" : market.requireAgent(agent).name());
        Refusal.unless(known >= 0 || logins.size() < MAX_LOGINS, Reason.CAPACITY, "logins");
        log.emit(log.begin(new LoginRegisteredEncoder())
                .login(known >= 0 ? known : logins.size())
                .user(user)
                .agent(agent));
    }

    private void registered(LoginRegisteredDecoder event) {
        if (event.login() == logins.size()) {
            add(new Login(event.user(), market.agent(event.agent())));
        }
    }
}
