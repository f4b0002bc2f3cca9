package org.rueda.replay.surveillance;

/** A trade as it was booked, with the numbers of the orders behind it. */
record Trade(
        long record,
        long number,
        long timeNanos,
        int series,
        long priceMicros,
        int lots,
        int buyer,
        int seller,
        long buyOrder,
        long sellOrder) {
    boolean isOf(int account) {
        return buyer == account || seller == account;
    }

    long orderOf(int account) {
        return buyer == account ? buyOrder : sellOrder;
    }

    /** Negative if the account sold. */
    long lotsOf(int account) {
        return (buyer == account ? lots : 0) - (seller == account ? (long) lots : 0);
    }

    Trade at(long newPriceMicros) {
        return new Trade(record, number, timeNanos, series, newPriceMicros, lots, buyer, seller, buyOrder, sellOrder);
    }
}
