package org.rueda.fix.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** The two versions of FIX that a Logon may choose. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing writes to its array.
public enum Dialect {
    /** FIXT.1.1 carrying FIX 5.0 SP2, as Primary speaks it. */
    PRIMARY("FIXT.1.1"),
    FIX44("FIX.4.4");

    private final String beginString;

    /** All that comes before the digits of BodyLength. */
    final byte[] messageStart;

    Dialect(String beginString) {
        this.beginString = beginString;
        messageStart = ("8=" + beginString + "\u00019=").getBytes(US_ASCII);
    }

    public String beginString() {
        return beginString;
    }
}
