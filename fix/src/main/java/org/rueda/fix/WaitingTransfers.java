package org.rueda.fix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.rueda.engine.log.Stateful;

/** What each transfer that waits would move, for an acceptance to be compared with. */
final class WaitingTransfers implements Stateful {
    private record Key(int toAccount, String id) {}

    private final Map<Key, Map<Integer, Long>> transfers = new HashMap<>();

    /** The lots are negative if written or sold. */
    void add(int toAccount, String id, int series, long lots) {
        transfers
                .computeIfAbsent(new Key(toAccount, id), first -> new HashMap<>())
                .put(series, lots);
    }

    void remove(int toAccount, String id) {
        transfers.remove(new Key(toAccount, id));
    }

    /** Its lots by series; none if no such transfer waits. */
    Map<Integer, Long> lots(int toAccount, String id) {
        return transfers.getOrDefault(new Key(toAccount, id), Map.of());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(transfers.values().stream().mapToInt(Map::size).sum());
        for (Map.Entry<Key, Map<Integer, Long>> transfer : transfers.entrySet()) {
            for (Map.Entry<Integer, Long> item : transfer.getValue().entrySet()) {
                out.writeInt(transfer.getKey().toAccount);
                out.writeUTF(transfer.getKey().id);
                out.writeInt(item.getKey());
                out.writeLong(item.getValue());
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            add(in.readInt(), in.readUTF(), in.readInt(), in.readLong());
        }
    }
}
