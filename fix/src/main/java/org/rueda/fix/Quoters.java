package org.rueda.fix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.agrona.collections.LongHashSet;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Underlying;

/** The logins that have quoted on each underlying, or set protection on it, since the last day ended. */
final class Quoters implements Stateful {
    private final LongHashSet keys = new LongHashSet();

    void add(int login, Underlying underlying) {
        keys.add(key(login, underlying));
    }

    boolean has(int login, Underlying underlying) {
        return keys.contains(key(login, underlying));
    }

    void endDay() {
        keys.clear();
    }

    private static long key(int login, Underlying underlying) {
        return (long) login << 32 | underlying.number();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(keys.size());
        for (long key : keys.stream().sorted().toList()) {
            out.writeLong(key);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            keys.add(in.readLong());
        }
    }
}
