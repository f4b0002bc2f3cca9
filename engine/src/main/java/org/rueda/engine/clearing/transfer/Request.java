package org.rueda.engine.clearing.transfer;

import java.util.List;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;

/** A transfer that waits for the agent of the account that is to get the lots. */
public record Request(int login, String id, Account from, Account to, List<Item> items) {
    /**
     * What moves in one series.
     *
     * @param lots negative if written or sold
     */
    public record Item(Series series, long lots, long cover) {}
}
