package org.rueda.venue.login;

import java.util.Locale;

/** What a login may do. */
public enum Role {
    /** Trades and sees one agent's accounts. */
    AGENT,
    /** Runs the market, and reaches every account. */
    OPERATOR,
    /** Reads everything and changes nothing. */
    AUDITOR;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
