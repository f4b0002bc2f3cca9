package org.rueda.engine.clearing.position;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Side;

/** Merval 3512 §2.14: an account's net lots in a series, negative if written or sold, with all that hangs on them. */
public final class Position {
    public static final Comparator<Position> BY_NUMBERS =
            Comparator.comparingInt((Position p) -> p.account.number()).thenComparingInt(p -> p.series.number());

    /** The order of trading: the position that was opened first comes first. */
    public static final Comparator<Position> BY_AGE =
            Comparator.comparingLong((Position p) -> p.openedByTrade).thenComparing(BY_NUMBERS);

    private static final int NEVER = Integer.MIN_VALUE;

    private final Account account;

    // Kept here, as an order would otherwise fetch the account for these alone.
    private final int accountNumber;

    private final int agentNumber;

    private final Series series;
    /** The lots by traded price, for a future or forward. */
    final @Nullable OpenLots openLots;

    private final UnsettledLots unsettled = new UnsettledLots();
    /**
     * Its place among all positions, by which derived tables can find their row. Another may get it once this one has
     * ended.
     */
    private int index;

    private long lots;
    /** The lots for which the underlying is deposited, written yet or not. */
    private long deposit;
    /** The lots to be exercised at the next draw. */
    private long requested;
    /** The written lots that a block keeps out of the draw. */
    private long blocked;

    /** The lots exercised, or if negative drawn, whose cash still waits for a close. Margin counts them as open. */
    private long awaitingCash;

    private long workingBuy;
    private long workingSell;
    /** The part of workingSell that can only fill together with a purchase that hedges it. */
    private long workingHedged;

    /** Price times lots, over the working orders that have a price. */
    private long workingBuyMicros;

    private long workingSellMicros;
    /** The part of workingBuy that has none, such as a combination's legs. */
    private long unpricedBuy;

    private long openedByTrade;
    private int lastExercisedDay = NEVER;
    private int lastDrawnDay = NEVER;

    Position(Account account, Series series, @Nullable OpenLots openLots) {
        this.account = account;
        this.accountNumber = account.number();
        this.agentNumber = account.agent().number();
        this.series = series;

        this.openLots = openLots;
    }

    public Account account() {
        return account;
    }

    public int accountNumber() {
        return accountNumber;
    }

    public int agentNumber() {
        return agentNumber;
    }

    public Series series() {
        return series;
    }

    public @Nullable OpenLots openLots() {
        return openLots;
    }

    public int index() {
        return index;
    }

    public long lots() {
        return lots;
    }

    public long deposit() {
        return deposit;
    }

    public long requested() {
        return requested;
    }

    public long blocked() {
        return blocked;
    }

    public long awaitingCash() {
        return awaitingCash;
    }

    public long workingBuy() {
        return workingBuy;
    }

    public long workingSell() {
        return workingSell;
    }

    public long workingHedged() {
        return workingHedged;
    }

    /** It wraps round if too large, which shows as less than zero. */
    public long workingMicros(Side side) {
        return side == Side.BUY ? workingBuyMicros : workingSellMicros;
    }

    public long unpricedBuy() {
        return unpricedBuy;
    }

    public long written() {
        return Math.max(0, -lots);
    }

    public long held() {
        return Math.max(0, lots);
    }

    public long covered() {
        return Math.min(deposit, written());
    }

    /** Merval 3512 §3.3.1: the lots held whose premium has settled by that day. The oldest count as sold first. */
    public long settled(int day) {
        return Math.max(0, lots - unsettled.after(day));
    }

    /** What a future has gained at that price since its last close, with each of the day's trades from its own. */
    public BigDecimal gainAt(long priceMicros) {
        return Decimals.times(Micros.decimal(priceMicros), lots)
                .subtract(requireNonNull(openLots).carried())
                .multiply(series.family().unitsPerLot());
    }

    /** Whether so many more lots on a side would, with those already working, only reduce the position. */
    public boolean isClosedBy(Side side, long moreLots) {
        return side == Side.BUY ? workingBuy + moreLots <= written() : workingSell + moreLots <= held();
    }

    /** Whether it stays within the bound on lots if so many more on a side, and all that is working there, fill. */
    public boolean hasRoomFor(Side side, long moreLots) {
        return (side == Side.BUY ? workingBuy + lots : workingSell - lots) + moreLots <= Series.MAX_LOTS;
    }

    /** Whether lots on that side have been exercised or drawn since the day began. */
    public boolean lostLotsSince(Side side, int day) {
        return (side == Side.BUY ? lastExercisedDay : lastDrawnDay) >= day;
    }

    boolean isEmpty() {
        return (lots | deposit | requested | blocked | awaitingCash | workingBuy | workingSell) == 0
                && (openLots == null || openLots.isSquare());
    }

    /** Whether a correction could still need to know about it. */
    boolean isRecent(int day) {
        return Math.max(lastExercisedDay, lastDrawnDay) >= day;
    }

    /** Whether it differs from a new one, as it does even when flat once it has traded. */
    boolean hasPast() {
        return openedByTrade != 0 || isRecent(0);
    }

    void index(int index) {
        this.index = index;
    }

    void trade(long signedLots, long trade) {
        if (Long.signum(lots + signedLots) != Long.signum(lots)) {
            openedByTrade = trade;
        }
        lots += signedLots;
    }

    UnsettledLots unsettled() {
        return unsettled;
    }

    void work(Side side, long moreLots, long priceMicros, boolean hedged) {
        if (openLots != null) {
            (side == Side.BUY ? openLots.buying() : openLots.selling()).add(priceMicros, moreLots);
        }
        long micros = priceMicros == Micros.NONE ? 0 : priceMicros * moreLots;
        if (side == Side.BUY) {
            workingBuy += moreLots;
            workingBuyMicros += micros;
            unpricedBuy += priceMicros == Micros.NONE ? moreLots : 0;
        } else {
            workingSell += moreLots;
            workingSellMicros += micros;
            workingHedged += hedged ? moreLots : 0;
        }
    }

    void deposit(long moreLots) {
        deposit += moreLots;
    }

    void request(long moreLots) {
        requested += moreLots;
    }

    void awaitCash(long moreLots) {
        awaitingCash += moreLots;
    }

    void block(long moreLots) {
        blocked += moreLots;
    }

    void exercise(long exercised, int day) {
        lots -= exercised;
        lastExercisedDay = day;
    }

    void assign(long drawn, long coveredDrawn, int day) {
        lots += drawn;
        deposit -= coveredDrawn;
        lastDrawnDay = day;
    }

    /** Notes that lots left other than by a trade, so that no correction can move them again. */
    void noteLost(long signedLots, int day) {
        lastExercisedDay = signedLots > 0 ? day : lastExercisedDay;
        lastDrawnDay = signedLots < 0 ? day : lastDrawnDay;
    }

    void noteDrawn(int day) {
        lastDrawnDay = day;
    }

    void lapse() {
        lots = 0;
        deposit = 0;
        requested = 0;
        blocked = 0;
        if (openLots != null) {
            openLots.clear();
        }
    }

    void copyFrom(Position parent) {
        lots = parent.lots;
        deposit = parent.deposit;
        openedByTrade = parent.openedByTrade;
    }

    public void save(DataOutput out) throws IOException {
        for (long figure : new long[] {lots, deposit, requested, blocked, openedByTrade}) {
            out.writeLong(figure);
        }
        out.writeInt(lastExercisedDay);
        out.writeInt(lastDrawnDay);
        unsettled.save(out);
        if (openLots != null) {
            openLots.save(out);
        }
    }

    /** What is working or awaiting cash is left out: orders and exercises put it back as they load. */
    public void load(DataInput in, int version) throws IOException {
        lots = in.readLong();
        deposit = in.readLong();
        requested = in.readLong();
        blocked = in.readLong();
        openedByTrade = in.readLong();
        lastExercisedDay = in.readInt();
        lastDrawnDay = in.readInt();
        unsettled.load(in);
        if (openLots != null) {
            openLots.load(in, version);
        }
    }
}
