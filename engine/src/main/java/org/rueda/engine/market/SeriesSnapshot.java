package org.rueda.engine.market;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Style;

/** The series' part of {@link ReferenceData}: each as it was listed, and then as it stands. */
final class SeriesSnapshot {
    private static final int NONE = Integer.MIN_VALUE;

    private SeriesSnapshot() {}

    static void save(DataOutput out, Market market) throws IOException {
        SeriesIndex index = market.index();
        out.writeInt(index.known().size());
        for (Series series : index.known()) {
            out.writeInt(series.number());
            save(out, series.contract());
            save(out, series.terms());
            out.writeUTF(Decimals.text(series.family().units()));
            out.writeLong(series.strikeMicros());
            out.writeUTF(Decimals.text(series.exerciseAmount()));
            out.writeBoolean(series.isExpired());
            if (series.isExpired()) {
                out.writeInt(series.lastTradingDay());
                out.writeInt(index.expiredOn.getOrDefault(series, NONE));
            }
        }
        out.writeInt(index.nextNumber);
        for (Underlying underlying : market.underlyings()) {
            Family standard = underlying.standardFamily();
            out.writeBoolean(standard != null);
            if (standard != null) {
                out.writeShort(standard.currency().value());
                out.writeUTF(Decimals.text(standard.units()));
                out.writeLong(standard.quotedPer());
            }
        }
    }

    static void load(DataInput in, Market market) throws IOException {
        SeriesIndex index = market.index();
        for (int left = in.readInt(); left > 0; left--) {
            index.nextNumber = in.readInt();
            Contract contract = loadContract(in, market);
            Series series = market.list(contract, loadTerms(in));
            Family family = market.family(
                    contract.underlying(),
                    contract.future(),
                    contract.currency(),
                    new BigDecimal(in.readUTF()),
                    contract.quotedPer());
            series.adjust(family, in.readLong(), new BigDecimal(in.readUTF()));
            if (in.readBoolean()) {
                market.expire(series);
                series.schedule(in.readInt());
                index.expiredOn.put(series, in.readInt());
                index.expiredOn.remove(series, NONE);
            }
        }
        index.nextNumber = in.readInt();
        for (Underlying underlying : market.underlyings()) {
            underlying.standardize(
                    in.readBoolean()
                            ? market.family(
                                    underlying,
                                    null,
                                    Currency.get(in.readShort()),
                                    new BigDecimal(in.readUTF()),
                                    in.readLong())
                            : null);
        }
    }

    private static void save(DataOutput out, Contract contract) throws IOException {
        Series future = contract.future();
        out.writeInt(future == null ? NONE : future.number());
        out.writeInt(contract.legs().size());
        for (Series.Part leg : contract.legs()) {
            out.writeInt(leg.series().number());
            out.writeInt(leg.ratio());
        }
        out.writeUTF(contract.symbol());
        out.writeShort(contract.kind().value());
        out.writeInt(contract.underlying().number());
        out.writeLong(contract.strikeMicros());
        out.writeInt(contract.expiryDay());
        out.writeLong(contract.lot());
        out.writeLong(contract.quotedPer());
        out.writeShort(contract.currency().value());
        out.writeShort(contract.style().value());
    }

    private static Contract loadContract(DataInput in, Market market) throws IOException {
        int future = in.readInt();
        List<Series.Part> legs = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            legs.add(new Series.Part(market.series(in.readInt()), in.readInt()));
        }
        return new Contract(
                in.readUTF(),
                Kind.get(in.readShort()),
                market.underlying(in.readInt()),
                future == NONE ? null : market.series(future),
                in.readLong(),
                in.readInt(),
                in.readLong(),
                in.readLong(),
                Currency.get(in.readShort()),
                Style.get(in.readShort()),
                List.copyOf(legs));
    }

    private static void save(DataOutput out, Series.Terms terms) throws IOException {
        for (long figure : new long[] {
            terms.tickMicros(),
            terms.marginMicros(),
            terms.lowMicros(),
            terms.highMicros(),
            terms.minLots(),
            terms.maxLots()
        }) {
            out.writeLong(figure);
        }
    }

    private static Series.Terms loadTerms(DataInput in) throws IOException {
        return new Series.Terms(
                in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }
}
