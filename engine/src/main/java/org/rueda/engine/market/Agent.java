package org.rueda.engine.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A broker. Besides its clients' accounts it has two that the market opens for it. */
public final class Agent {
    static final String UNDISTRIBUTED = ":UNDISTRIBUTED";
    static final String OWN = ":OWN";
    public static final String USUAL_SEGMENT = "M1";

    private final int number;
    private final String name;
    private final String foldedName;
    private final List<Account> accounts = new ArrayList<>();
    private long shares = 1;
    private String segment = USUAL_SEGMENT;

    Agent(int number, String name) {
        this.number = number;
        this.name = name;
        this.foldedName = Slips.fold(name);
    }

    public int number() {
        return number;
    }

    public String name() {
        return name;
    }

    public long shares() {
        return shares;
    }

    public String segment() {
        return segment;
    }

    /** Merval 3512 §3.1.7: where the agent trades before it says for which client. */
    public Account undistributed() {
        return accounts.get(0);
    }

    /** What becomes of trades that are never distributed. */
    public Account own() {
        return accounts.get(1);
    }

    public List<Account> accounts() {
        return Collections.unmodifiableList(accounts);
    }

    String foldedName() {
        return foldedName;
    }

    void add(Account account) {
        accounts.add(account);
    }

    void rank(long shares, String segment) {
        this.shares = shares;
        this.segment = segment;
    }
}
