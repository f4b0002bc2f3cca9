package org.rueda.fix;

import static java.util.Objects.requireNonNull;

import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.venue.MarketClock;

/** The records that a report is written from, each at the start of its buffer. */
final class Transaction {
    final UnsafeBuffer command = new UnsafeBuffer(0, 0);

    /** The record of {@link Report#matchRecord}. */
    final UnsafeBuffer match = new UnsafeBuffer(0, 0);

    /** The record that the report tells of. */
    final UnsafeBuffer subject = new UnsafeBuffer(0, 0);

    /** Series that the market may have forgotten since, as the journal had them. */
    final Int2ObjectHashMap<Series> pastSeries = new Int2ObjectHashMap<>();

    private final OriginDecoder origin = new OriginDecoder();

    int commandType() {
        return Frame.templateId(command, 0);
    }

    Series series(Market market, int number) {
        return market.hasSeries(number) ? market.series(number) : requireNonNull(pastSeries.get(number));
    }

    OriginDecoder origin() {
        return origin.wrap(command, Frame.BODY_OFFSET);
    }

    long utcMillis() {
        return MarketClock.utcMillis(origin().time());
    }
}
