package org.rueda.engine.market;

import java.util.Comparator;
import org.rueda.engine.log.Texts;

/** One client of an agent. */
public final class Account {
    public static final Comparator<Account> BY_NAME = Comparator.comparing(Account::name, Texts.BYTE_ORDER);

    private final int number;
    private final String name;
    private final Agent agent;
    /** The name that linked accounts share, or empty. */
    private String group = "";

    Account(int number, String name, Agent agent) {
        this.number = number;
        this.name = name;
        this.agent = agent;
    }

    public int number() {
        return number;
    }

    public String name() {
        return name;
    }

    public Agent agent() {
        return agent;
    }

    public String group() {
        return group;
    }

    public boolean isUndistributed() {
        return agent.undistributed().number == number;
    }

    /** Whether it is a client's, and not one of the two that are the agent's own. */
    public boolean isClients() {
        return !isUndistributed() && agent.own().number != number;
    }

    public boolean belongsTo(Agent other) {
        return agent.number() == other.number();
    }

    void link(String group) {
        this.group = group;
    }
}
