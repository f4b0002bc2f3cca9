package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Stateful;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.Side;
import org.rueda.venue.state.Directory;

/** The negotiated halves that wait, each with the record that gives it its id in FIX. */
final class WaitingHalves implements Stateful {
    /** What a half offers, in the terms that its counterparty may know. */
    record Offer(String agent, String counterparty, int series, Side side, long lots, long priceMicros) {
        Offer mirror() {
            Side other = side == Side.BUY ? Side.SELL : Side.BUY;
            return new Offer(/* agent= */ counterparty, /* counterparty= */ agent, series, other, lots, priceMicros);
        }
    }

    record Half(long record, int login, String id, int account, Offer offer) {}

    private record Key(int login, String id) {}

    private final Directory directory;
    private final Map<Key, Half> byId = new HashMap<>();
    private final Map<Offer, Integer> counts = new HashMap<>();

    /** Those whose counterparty has been told, by record. */
    private final Map<Long, Half> alleged = new HashMap<>();

    WaitingHalves(Directory directory) {
        this.directory = directory;
    }

    Half add(long record, HalfEnteredDecoder event) {
        String id = event.id();
        String agent = directory.market().account(event.account()).agent().name();
        Offer offer = new Offer(agent, event.counterparty(), event.series(), event.side(), event.lots(), event.price());
        return add(new Half(record, event.login(), id, event.account(), offer));
    }

    private Half add(Half half) {
        byId.put(new Key(half.login, half.id), half);
        counts.merge(half.offer, 1, Integer::sum);
        return half;
    }

    Half get(int login, String id) {
        return requireNonNull(byId.get(new Key(login, id)));
    }

    /** Returns whether it had been alleged. */
    boolean remove(Half half) {
        byId.remove(new Key(half.login, half.id));
        counts.computeIfPresent(half.offer, (offer, count) -> count == 1 ? null : count - 1);
        return alleged.remove(half.record) != null;
    }

    boolean hasMirror(Half half) {
        return counts.containsKey(half.offer.mirror());
    }

    void allege(Half half) {
        alleged.put(half.record, half);
    }

    /** Null if none waits under that TradeReportID. */
    @Nullable
    Half alleged(String reportId) {
        boolean isOurs = reportId.matches(NegotiationReports.HALF + "[0-9]{1,18}");
        return isOurs ? alleged.get(Long.parseLong(reportId.substring(1))) : null;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(byId.size());
        for (Half half : byId.values()) {
            out.writeLong(half.record);
            out.writeInt(half.login);
            out.writeUTF(half.id);
            out.writeInt(half.account);
            out.writeUTF(half.offer.agent);
            out.writeUTF(half.offer.counterparty);
            out.writeInt(half.offer.series);
            out.writeShort(half.offer.side.value());
            out.writeLong(half.offer.lots);
            out.writeLong(half.offer.priceMicros);
            out.writeBoolean(alleged.containsKey(half.record));
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Half half = add(new Half(in.readLong(), in.readInt(), in.readUTF(), in.readInt(), readOffer(in)));
            if (in.readBoolean()) {
                allege(half);
            }
        }
    }

    private static Offer readOffer(DataInput in) throws IOException {
        return new Offer(
                in.readUTF(), in.readUTF(), in.readInt(), Side.get(in.readShort()), in.readLong(), in.readLong());
    }
}
