package org.rueda.engine.clearing.ledger;

/** The clearing house's own accounts, which have negative numbers. */
public enum House {
    /** The counterparty of every client. It nets to zero in each asset. */
    CLEARING,
    MARKET_FEES,
    EXCHANGE_FEES,
    /** Holds collateral, cover and the proceeds of coupons. */
    CUSTODY;

    public int number() {
        return switch (this) {
            case CLEARING -> -1;
            case MARKET_FEES -> -2;
            case EXCHANGE_FEES -> -3;
            case CUSTODY -> -4;
        };
    }
}
