package org.rueda.engine.risk.limit;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Agent;
import org.rueda.engine.money.Micros;
import org.rueda.engine.money.Sum;

/** A running total of quota used, in micros of a peso, against one limit. */
public final class Meter {
    /** What a meter adds up. */
    enum Counts {
        CALLS,
        PUTS,
        OPTIONS,
        INDEX,
        ALL
    }

    /** Extra quota that lifts the limit only as far as its named accounts use it. */
    record Relief(Meter usedByNamed, long amountMicros) {}

    private final String name;
    /** Whom it belongs to; a group's may span agents, and then it is the first one met. */
    private final Agent agent;

    private final Counts counts;
    private @Nullable DirectBuffer nameBytes;
    private final Sum used = new Sum();
    private final List<Relief> reliefs = new ArrayList<>();
    private long baseLimit;
    /** What was used before the order being tried, or NONE while none has touched it. */
    private long usedBefore = Micros.NONE;

    Meter(String name, Agent agent, Counts counts, long limitMicros) {
        this.name = name;
        this.agent = agent;
        this.counts = counts;

        this.baseLimit = limitMicros;
    }

    public String name() {
        return name;
    }

    public Agent agent() {
        return agent;
    }

    DirectBuffer nameBytes() {
        nameBytes = nameBytes == null ? Texts.of(name) : nameBytes;
        return nameBytes;
    }

    long usedBefore() {
        return usedBefore;
    }

    public long usedMicros() {
        return used.capped();
    }

    /** The limit with any extra quota in use, or the largest long if there is none. */
    public long limitMicros() {
        long limit = baseLimit;
        for (int i = 0; i < reliefs.size(); i++) {
            Relief relief = reliefs.get(i);
            limit = Micros.plus(limit, Math.min(relief.amountMicros, relief.usedByNamed.usedMicros()));
        }
        return limit;
    }

    void limit(long micros) {
        baseLimit = micros;
    }

    void relieve(Relief relief) {
        reliefs.removeIf(old -> old.usedByNamed.equals(relief.usedByNamed));
        reliefs.add(relief);
    }

    void add(long calls, long puts, long index) {
        switch (counts) {
            case CALLS -> used.add(calls);
            case PUTS -> used.add(puts);
            case INDEX -> used.add(index);
            case OPTIONS, ALL -> {
                used.add(calls);
                used.add(puts);
                used.add(counts == Counts.ALL ? index : 0);
            }
        }
    }

    /** Remembers what is used now, and returns false if the order being tried has already had it do so. */
    boolean touch() {
        boolean first = usedBefore == Micros.NONE;
        usedBefore = first ? usedMicros() : usedBefore;
        return first;
    }

    void release() {
        usedBefore = Micros.NONE;
    }
}
