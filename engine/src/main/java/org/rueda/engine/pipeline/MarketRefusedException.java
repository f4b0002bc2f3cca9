package org.rueda.engine.pipeline;

/** The rules refused part of a market's definition, so none of it was journaled. */
public final class MarketRefusedException extends RuntimeException {
    /** The place of a refusal that is about the settings. */
    public static final String SETTINGS = "market.toml";

    private static final long serialVersionUID = 1;

    private final String place;
    private final String reason;

    MarketRefusedException(String place, String reason) {
        super(place + ": " + reason);
        this.place = place;
        this.reason = reason;
    }

    public String place() {
        return place;
    }

    public String reason() {
        return reason;
    }
}
