package org.rueda.engine.trading.book;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;

/** How much of the market's capacity each agent has used, by the agent's number. */
public final class Usage implements Stateful {
    /** What there is a capacity of. */
    public enum Of {
        LIVE_ORDERS,
        IDS,
        TRADES
    }

    private static final int KINDS = Of.values().length;

    private final Market market;
    private long[] counts = {};

    Usage(Market market) {
        this.market = market;
    }

    public long of(int agent, Of what) {
        int at = index(agent, what);
        return at < counts.length ? counts[at] : 0;
    }

    /** Counts a trade that no order made. */
    public void countTrade(Agent agent) {
        add(agent.number(), Of.TRADES, 1);
    }

    void add(int agent, Of what, long more) {
        // Live orders are counted again as a snapshot loads, so only they may be counted under any revision.
        if (what == Of.LIVE_ORDERS || market.applies(Correction.CAPACITY_SHARES)) {
            int at = index(agent, what);
            if (at >= counts.length) {
                counts = Arrays.copyOf(counts, 2 * (agent + 1) * KINDS);
            }
            counts[at] += more;
        }
    }

    void endDay() {
        for (int agent = 0; agent < counts.length / KINDS; agent++) {
            counts[index(agent, Of.IDS)] = 0;
            counts[index(agent, Of.TRADES)] = 0;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Agent agent : market.agents()) {
            out.writeLong(of(agent.number(), Of.IDS));
            out.writeLong(of(agent.number(), Of.TRADES));
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (Agent agent : market.agents()) {
            add(agent.number(), Of.IDS, in.readLong());
            add(agent.number(), Of.TRADES, in.readLong());
        }
    }

    @SuppressWarnings("EnumOrdinal") // The array is never saved.
    private static int index(int agent, Of what) {
        return agent * KINDS + what.ordinal();
    }
}
