package org.rueda.engine.trading.price;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.engine.market.settings.Fee;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.SettlementPostponedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.StepTakenDecoder;

/**
 * The trades that are not final yet: today's, for the close, and the previous day's, until their distribution ends.
 * They lie in pages of longs that are used again, so that booking one allocates nothing.
 */
public final class Tape implements Stateful {
    private static final int TIME = 0;
    private static final int PRICE = 1;
    private static final int SERIES_AND_LOTS = 2;
    private static final int ACCOUNTS = 3;
    private static final int TERMS = 4;
    private static final int FIELDS = 5;
    private static final int PAGE_TRADES = 1 << 12;
    private static final int KIND_SHIFT = 60;
    private static final long DAY_MASK = (1 << 24) - 1;

    private final Market market;
    private final List<long[]> pages = new ArrayList<>();
    private final Deque<long[]> sparePages = new ArrayDeque<>();
    private final Table<long[]> adjustedBefore = new Table<>(() -> new long[1]);
    /** The number of the trade that the first page starts with. */
    private long base = 1;
    /** The oldest trade that isn't final. */
    private long first = 1;

    private long firstToday = 1;
    /** The number that the next trade gets. */
    private long next = 1;
    /** The day of the trades from first up to firstToday. */
    private int previousDay;

    public Tape(Market market, Routes routes) {
        this.market = market;
        routes.event(new StepTakenDecoder(), event -> {
            if (event.step() == Step.DISTRIBUTION_DEADLINE) {
                dropPreviousDay();
            }
        });
        routes.event(new DayEndedDecoder(), event -> {
            firstToday = next;
            previousDay = event.date();
        });
        routes.event(new SettlementPostponedDecoder(), event -> postpone(event.date(), event.due()));
        market.onForgotten(series -> adjustedBefore.remove(series.number()));
        routes.event(new SeriesAdjustedDecoder(), event -> adjustedBefore.get(event.series())[0] = next);
    }

    public long first() {
        return first;
    }

    public long firstToday() {
        return firstToday;
    }

    public long next() {
        return next;
    }

    public int previousDay() {
        return previousDay;
    }

    public void add(long timeNanos, int series, long priceMicros, int lots, int buyer, int seller, long terms) {
        if ((next - base) / PAGE_TRADES == pages.size()) {
            pages.add(sparePages.isEmpty() ? new long[PAGE_TRADES * FIELDS] : sparePages.pop());
        }
        long[] page = page(next);
        int at = offset(next++);
        page[at + TIME] = timeNanos;
        page[at + PRICE] = priceMicros;
        page[at + SERIES_AND_LOTS] = (long) series << 32 | lots;
        page[at + ACCOUNTS] = (long) buyer << 32 | seller;
        page[at + TERMS] = terms;
    }

    /** Packs what else a trade must remember. */
    public static long terms(int dueDay, Fee fee, boolean qualified, TradeKind kind) {
        return kind.code << KIND_SHIFT
                | (long) dueDay << 33
                | (qualified ? 1L << 32 : 0)
                | (long) fee.marketPpm() << 16
                | fee.exchangePpm();
    }

    public long timeNanos(long trade) {
        return field(trade, TIME);
    }

    public long priceMicros(long trade) {
        return field(trade, PRICE);
    }

    public Series series(long trade) {
        return market.series((int) (field(trade, SERIES_AND_LOTS) >> 32));
    }

    public int lots(long trade) {
        return (int) field(trade, SERIES_AND_LOTS);
    }

    /** The account that made that side of the trade, whoever has it now. */
    public Account account(long trade, Side side) {
        return market.account((int) (field(trade, ACCOUNTS) >> (side == Side.BUY ? 32 : 0)));
    }

    public int dueDay(long trade) {
        return (int) (field(trade, TERMS) >> 33 & DAY_MASK);
    }

    public boolean hasDueOn(int day) {
        return LongStream.range(first, next).anyMatch(trade -> dueDay(trade) == day);
    }

    public boolean isQualified(long trade) {
        return (field(trade, TERMS) >> 32 & 1) != 0;
    }

    public TradeKind kind(long trade) {
        return TradeKind.of(field(trade, TERMS) >>> KIND_SHIFT);
    }

    /** The numbers of today's trades in a series that stand, on its present terms. */
    public long[] standingToday(Series series) {
        return LongStream.range(Math.max(firstToday, adjustedBefore.get(series.number())[0]), next)
                .filter(trade -> (int) (field(trade, SERIES_AND_LOTS) >> 32) == series.number()
                        && kind(trade) != TradeKind.BUSTED)
                .toArray();
    }

    public void bust(long trade) {
        page(trade)[offset(trade) + TERMS] = terms(dueDay(trade), fee(trade), false, TradeKind.BUSTED);
    }

    public void reprice(long trade, long priceMicros) {
        page(trade)[offset(trade) + PRICE] = priceMicros;
    }

    public Fee fee(long trade) {
        return new Fee((int) (field(trade, TERMS) >> 16 & 0xFFFF), (int) (field(trade, TERMS) & 0xFFFF));
    }

    /** Whether a corporate action has changed the series since the trade, so that its price is on other terms. */
    public boolean isOutdated(long trade) {
        return trade < adjustedBefore.get(series(trade).number())[0];
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(first);
        out.writeLong(firstToday);
        out.writeLong(next);
        out.writeInt(previousDay);
        for (long trade = first; trade < next; trade++) {
            for (int field = 0; field < FIELDS; field++) {
                out.writeLong(field(trade, field));
            }
        }
        for (Series series : market.allSeries()) {
            out.writeLong(adjustedBefore.get(series.number())[0]);
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        first = in.readLong();
        base = first;
        next = first;
        firstToday = in.readLong();
        long end = in.readLong();
        previousDay = in.readInt();
        while (next < end) {
            add(in.readLong(), in.readLong(), in);
        }
        for (Series series : market.allSeries()) {
            adjustedBefore.get(series.number())[0] = in.readLong();
        }
    }

    private void add(long timeNanos, long priceMicros, DataInput rest) throws IOException {
        add(timeNanos, rest.readInt(), priceMicros, rest.readInt(), rest.readInt(), rest.readInt(), rest.readLong());
    }

    private void postpone(int from, int to) {
        for (long trade = first; trade < next; trade++) {
            if (dueDay(trade) == from) {
                page(trade)[offset(trade) + TERMS] = terms(to, fee(trade), isQualified(trade), kind(trade));
            }
        }
    }

    private void dropPreviousDay() {
        first = firstToday;
        List<long[]> done = pages.subList(0, (int) ((first - base) / PAGE_TRADES));
        base += (long) done.size() * PAGE_TRADES;
        sparePages.addAll(done);
        done.clear();
    }

    private long field(long trade, int field) {
        return page(trade)[offset(trade) + field];
    }

    private long[] page(long trade) {
        return pages.get((int) ((trade - base) / PAGE_TRADES));
    }

    private int offset(long trade) {
        return (int) ((trade - base) % PAGE_TRADES) * FIELDS;
    }
}
