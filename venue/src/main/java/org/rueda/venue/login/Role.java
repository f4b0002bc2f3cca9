package org.rueda.venue.login;

import java.util.Locale;

/** What a login may do. */
public enum Role {
    /** Trades and sees one agent's accounts. */
    AGENT,
    /** Runs the market, and reaches every account. */
    OPERATOR,
    /** Reads everything and changes nothing. */
    AUDITOR,
    /** Reads all of one agent's business, and changes nothing. */
    DROP_COPY;

    /** Whether it reaches one agent's accounts, and no others. */
    public boolean isOfOneAgent() {
        return this == AGENT || this == DROP_COPY;
    }

    public boolean isReadOnly() {
        return this == AUDITOR || this == DROP_COPY;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
