package org.rueda.engine.trading.price;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.Warnings;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.SpotAdjustedDecoder;
import org.rueda.journal.record.UnderlyingPriceDecoder;
import org.rueda.journal.record.Warning;

/** The underlyings' prices during the day. They are for market data, and no rule reads them. */
public final class UnderlyingPrices implements Stateful {
    /** A price, and when it was entered. */
    public record Latest(long priceMicros, long timeNanos) {}

    private final SortedMap<Integer, Latest> byUnderlying = new TreeMap<>();

    public UnderlyingPrices(Market market, Timetable timetable, Prices prices, Warnings warnings, Routes routes) {
        routes.command(new UnderlyingPriceDecoder(), Routes.Access.OPERATOR, command -> {
            command.skipId();
            Underlying underlying = market.requireUnderlying(command.symbol());
            Prices.checkPrice(command.price());
            Latest latest = of(underlying);
            long last = latest == null ? prices.spot(underlying) : latest.priceMicros;
            warnings.accept(
                    command.strict(),
                    Warning.FAR_PRICE,
                    PriceEntry.far(underlying.symbol(), command.price(), last, PriceEntry.FAR_TENTHS));
        });
        routes.event(new UnderlyingPriceDecoder(), command -> {
            command.skipId();
            byUnderlying.put(
                    market.requireUnderlying(command.symbol()).number(),
                    new Latest(command.price(), timetable.nowNanos()));
        });
        routes.event(new SpotAdjustedDecoder(), event -> byUnderlying.remove(event.underlying()));
        routes.event(new DayEndedDecoder(), event -> byUnderlying.clear());
    }

    /** Null if none has been entered since the last day ended, or since a corporate action. */
    public @Nullable Latest of(Underlying underlying) {
        return byUnderlying.get(underlying.number());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(byUnderlying.size());
        for (Map.Entry<Integer, Latest> each : byUnderlying.entrySet()) {
            out.writeInt(each.getKey());
            out.writeLong(each.getValue().priceMicros);
            out.writeLong(each.getValue().timeNanos);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            byUnderlying.put(in.readInt(), new Latest(in.readLong(), in.readLong()));
        }
    }
}
