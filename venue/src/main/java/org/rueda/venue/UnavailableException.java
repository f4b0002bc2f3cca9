package org.rueda.venue;

/** The exchange can't take a command or answer a query just now. Nothing was changed. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean isOverload;

    private UnavailableException(String cause, boolean isOverload) {
        super(cause, null, false, false);
        this.isOverload = isOverload;
    }

    public UnavailableException(String cause) {
        this(cause, false);
    }

    /** For a bound that too many requests have reached. */
    public static UnavailableException overload(String cause) {
        return new UnavailableException(cause, true);
    }

    public boolean isOverload() {
        return isOverload;
    }
}
