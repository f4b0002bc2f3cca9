package org.rueda.engine.clearing.ledger;

/** The clearing house's own accounts, which have negative numbers. */
public enum House {
    /** The counterparty of every client. It nets to zero in each asset. */
    CLEARING,
    MARKET_FEES,
    EXCHANGE_FEES,
    /** Holds collateral, cover and the proceeds of coupons. */
    CUSTODY,
    /** Advances what an agent has not paid, and gets what is taken to pay for it. */
    DEFAULTS,
    DEFAULT_FUND,
    /** The clearing house's own money, which is the last to pay for a default. */
    CAPITAL,
    /** The other side of trades in an underlying. */
    SPOT_MARKET;

    public int number() {
        return switch (this) {
            case CLEARING -> -1;
            case MARKET_FEES -> -2;
            case EXCHANGE_FEES -> -3;
            case CUSTODY -> -4;
            case DEFAULTS -> -5;
            case DEFAULT_FUND -> -6;
            case CAPITAL -> -7;
            case SPOT_MARKET -> -8;
        };
    }
}
