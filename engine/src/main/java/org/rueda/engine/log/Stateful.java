package org.rueda.engine.log;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A part of the state that a snapshot holds. Equal states save equal bytes. */
public interface Stateful {
    void save(DataOutput out) throws IOException;

    /** The form that {@link #save} writes. Raise it with any change, and have {@link #load} go on reading the older. */
    default int version() {
        return 1;
    }

    /** Fills a part that is still empty, from what was saved in that version of its form. */
    void load(DataInput in, int version) throws IOException;

    static void save(DataOutput out, BitSet numbers) throws IOException {
        out.writeInt(numbers.cardinality());
        for (int number : numbers.stream().toArray()) {
            out.writeInt(number);
        }
    }

    static void load(DataInput in, BitSet numbers) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            numbers.set(in.readInt());
        }
    }

    static void save(DataOutput out, SortedMap<String, String> texts) throws IOException {
        out.writeInt(texts.size());
        for (Map.Entry<String, String> text : texts.entrySet()) {
            out.writeUTF(text.getKey());
            out.writeUTF(text.getValue());
        }
    }

    static SortedMap<String, String> loadTexts(DataInput in) throws IOException {
        SortedMap<String, String> texts = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            texts.put(in.readUTF(), in.readUTF());
        }
        return texts;
    }
}
