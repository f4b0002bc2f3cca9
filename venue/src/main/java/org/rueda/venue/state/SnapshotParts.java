package org.rueda.venue.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rueda.engine.log.Stateful;

/** Saves each part after its name and its version. A part that an older snapshot lacks stays empty. */
public final class SnapshotParts {
    private final Map<String, Stateful> parts = new LinkedHashMap<>();

    /** The name is stored, so it never changes. */
    public SnapshotParts add(String name, Stateful part) {
        parts.put(name, part);
        return this;
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(parts.size());
        for (Map.Entry<String, Stateful> part : parts.entrySet()) {
            out.writeUTF(part.getKey());
            out.writeInt(part.getValue().version());
            part.getValue().save(out);
        }
    }

    public void load(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            int version = in.readInt();
            Stateful part = parts.get(name);
            if (part == null || version > part.version()) {
                throw new IOException("this release can't read version " + version + " of the " + name);
            }
            part.load(in, version);
        }
    }
}
