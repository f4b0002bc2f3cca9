package org.rueda.engine.trading.book;

import org.rueda.engine.log.Refusals;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.Reason;

/**
 * The bounds on live orders, and on a day's ids and trades. Anyone may use the first nine tenths of each. The last
 * tenth is kept for the agents that have used less than an equal share of the whole.
 */
public final class Capacity {
    private final Market market;
    private final Books books;
    private final Tape tape;
    private final Refusals refusals;

    public Capacity(Market market, Books books, Tape tape, Refusals refusals) {
        this.market = market;
        this.books = books;
        this.tape = tape;
        this.refusals = refusals;
    }

    /** Whether any agent could have one more. */
    public boolean isAmple(Usage.Of what) {
        return used(what) < shared(what);
    }

    public boolean hasRoom(int agent, Usage.Of what) {
        return isAmple(what) || (used(what) < bound(what) && left(agent, what) > 0);
    }

    /** As {@link #hasRoom}, and refuses where there is none. */
    public boolean allows(int agent, Usage.Of what) {
        if (hasRoom(agent, what)) {
            return true;
        }
        Setting setting = switch (what) {
            case LIVE_ORDERS -> Setting.MAX_ORDERS;
            case IDS -> Setting.MAX_IDS;
            case TRADES -> Setting.MAX_TRADES;
        };
        long share = used(what) < bound(what) ? share(what) : Refusals.NONE;
        return refusals.refuse(Reason.CAPACITY, share, Refusals.NONE, Refusals.NONE, refusals.bytes(setting.key()));
    }

    /** How many more the agent may have before its share binds. */
    public long left(int agent, Usage.Of what) {
        return market.applies(Correction.CAPACITY_SHARES)
                ? Math.max(
                        shared(what) - used(what), share(what) - books.usage().of(agent, what))
                : Long.MAX_VALUE;
    }

    private long shared(Usage.Of what) {
        return bound(what) - bound(what) / 10;
    }

    private long share(Usage.Of what) {
        return bound(what) / Math.max(1, market.agentCount());
    }

    private long bound(Usage.Of what) {
        Settings settings = market.settings();
        return what == Usage.Of.IDS
                ? settings.maxIdsPerDay()
                : what == Usage.Of.TRADES ? settings.maxTradesPerDay() : settings.maxLiveOrders();
    }

    private long used(Usage.Of what) {
        return what == Usage.Of.IDS
                ? books.idsUsed()
                : what == Usage.Of.TRADES ? tape.next() - tape.firstToday() : books.size();
    }
}
