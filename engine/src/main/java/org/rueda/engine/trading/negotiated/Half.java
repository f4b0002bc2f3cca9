package org.rueda.engine.trading.negotiated;

import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.Side;

/** One side of a negotiated trade, which waits for the other agent's. */
public record Half(
        int login,
        String id,
        Account account,
        Series series,
        Side side,
        long lots,
        long priceMicros,
        Agent counterparty) {
    /** All that two halves must agree on. */
    record Deal(Series series, long lots, long priceMicros, Agent buyer, Agent seller) {}

    Deal deal() {
        boolean buys = side == Side.BUY;
        return new Deal(
                series,
                lots,
                priceMicros,
                buys ? account.agent() : counterparty,
                buys ? counterparty : account.agent());
    }
}
