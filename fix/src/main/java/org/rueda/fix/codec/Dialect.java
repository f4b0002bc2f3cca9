package org.rueda.fix.codec;

/** The two versions of FIX that a Logon may choose. */
public enum Dialect {
    /** FIXT.1.1 carrying FIX 5.0 SP2, as Primary speaks it. */
    PRIMARY("FIXT.1.1"),
    FIX44("FIX.4.4");

    private final String beginString;

    Dialect(String beginString) {
        this.beginString = beginString;
    }

    public String beginString() {
        return beginString;
    }
}
