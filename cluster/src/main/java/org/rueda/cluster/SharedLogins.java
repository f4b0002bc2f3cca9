package org.rueda.cluster;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rueda.engine.clearing.exercise.Draw;

/**
 * The logins as the cluster's log has them.
 *
 * @param values for each user, its line of the logins file. A removed user keeps a value that no other change gives, so
 *     that a change which was overtaken can't bring it back
 */
record SharedLogins(Map<String, String> values) {
    static final SharedLogins NONE = new SharedLogins(Map.of());

    /** No line of the file starts with this. */
    private static final String REMOVED = "-";

    /**
     * Takes effect only if the user still has the value {@code expected}.
     *
     * @param line empty to remove the user
     */
    record Change(String user, String expected, String line) {
        static List<Change> readAll(DataInput in) throws IOException {
            List<Change> changes = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                changes.add(new Change(in.readUTF(), in.readUTF(), in.readUTF()));
            }
            return changes;
        }

        static void writeAll(List<Change> changes, DataOutput out) throws IOException {
            out.writeInt(changes.size());
            for (Change change : changes) {
                out.writeUTF(change.user);
                out.writeUTF(change.expected);
                out.writeUTF(change.line);
            }
        }

        /** At most what {@link #writeAll} takes for it. */
        int maxBytes() {
            return 3 * (Short.BYTES + user.length() + expected.length() + line.length());
        }
    }

    static SharedLogins read(DataInput in) throws IOException {
        Map<String, String> values = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            values.put(in.readUTF(), in.readUTF());
        }
        return new SharedLogins(values);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(values.size());
        for (Map.Entry<String, String> each : values.entrySet()) {
            out.writeUTF(each.getKey());
            out.writeUTF(each.getValue());
        }
    }

    SharedLogins with(List<Change> changes) {
        Map<String, String> next = new TreeMap<>(values);
        for (Change change : changes) {
            if (next.getOrDefault(change.user, "").equals(change.expected)) {
                next.put(change.user, change.line.isEmpty() ? REMOVED + Draw.commitment(change.expected) : change.line);
            }
        }
        return new SharedLogins(next);
    }

    /** Empty for a user that there has never been. */
    String value(String user) {
        return values.getOrDefault(user, "");
    }

    /** Empty unless the user has a login now. */
    String line(String user) {
        return value(user).startsWith(REMOVED) ? "" : value(user);
    }
}
