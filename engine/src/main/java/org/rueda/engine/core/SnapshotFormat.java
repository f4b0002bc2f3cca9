package org.rueda.engine.core;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.journal.Buffers;

/** The engine's saved state: each part with its name and its version. */
final class SnapshotFormat {
    private static final int FORMAT = 2;
    /**
     * Format 1 has the records that declared the market, and then these parts, in this order and in their first
     * versions, with no names.
     */
    private static final List<String> FIRST_PARTS = List.of(
            "timetable",
            "positions",
            "cash trades",
            "prices",
            "tape",
            "ledger",
            "controls",
            "limits",
            "allocations",
            "books",
            "holdings",
            "calls",
            "coupons",
            "subscriptions",
            "rounds");

    private final Routes routes;
    private final Map<String, Stateful> parts = new LinkedHashMap<>();

    SnapshotFormat(Routes routes) {
        this.routes = routes;
    }

    /** Parts load in the order added. One that a snapshot lacks stays empty. */
    <S extends Stateful> S add(String name, S part) {
        parts.put(name, part);
        return part;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);

        out.writeInt(parts.size());
        for (Map.Entry<String, Stateful> part : parts.entrySet()) {
            out.writeUTF(part.getKey());
            out.writeInt(part.getValue().version());
            part.getValue().save(out);
        }
    }

    void load(DataInput in) throws IOException {
        int format = in.readInt();
        if (format < 1 || format > FORMAT) {
            throw new IOException("the state is in format " + format + ", and this release reads up to " + FORMAT);
        }
        if (format == 1) {
            for (int left = in.readInt(); left > 0; left--) {
                byte[] record = new byte[in.readUnsignedShort()];
                in.readFully(record);
                routes.apply(Buffers.wrap(record), 0);
            }
            for (String name : FIRST_PARTS) {
                load(name, 1, in);
            }
            return;
        }
        for (int left = in.readInt(); left > 0; left--) {
            load(in.readUTF(), in.readInt(), in);
        }
    }

    private void load(String name, int version, DataInput in) throws IOException {
        Stateful part = parts.get(name);
        if (part == null || version > part.version()) {
            throw new IOException("this release can't read version " + version + " of the " + name);
        }
        part.load(in, version);
    }
}
