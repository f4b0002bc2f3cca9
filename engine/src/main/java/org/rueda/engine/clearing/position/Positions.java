package org.rueda.engine.clearing.position;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Table;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.BlockedDecoder;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.CoverReleasedDecoder;
import org.rueda.journal.record.CoveredDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.ExerciseRequestedDecoder;
import org.rueda.journal.record.ExerciseWithdrawnDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.LapsedDecoder;
import org.rueda.journal.record.SettlementPostponedDecoder;
import org.rueda.journal.record.Side;

/** Every position, and the one place where they change. */
public final class Positions implements Stateful {
    /** Hears of a position after it changes. */
    @FunctionalInterface
    public interface Watcher {
        void changed(Position position, Change change);
    }

    /** What changed in a position. */
    public enum Change {
        /** Only the price of an order in an option. */
        PRICE,
        BIDS,
        /** Its offers, its deposit, or its lots other than by a trade. */
        OTHER,
        TRADE
    }

    private final Market market;
    private final PositionTable table = new PositionTable();

    /** The lots blocked, by agent and series. */
    private final Map<Long, Long> blocked = new HashMap<>();

    private final Table<long[]> openInterest = new Table<>(() -> new long[1]);
    private Consumer<Position> onForgotten = position -> {};
    private LongSupplier firstTradeToday = () -> 0;
    private Watcher watcher = (position, change) -> {};

    public Positions(Market market, Routes routes) {
        this.market = market;
        routes.event(new CoveredDecoder(), event -> deposit(of(event.account(), event.series()), event.lots()));
        routes.event(new CoverReleasedDecoder(), event -> deposit(of(event.account(), event.series()), -event.lots()));
        routes.event(
                new ExerciseRequestedDecoder(),
                event -> of(event.account(), event.series()).request(event.lots()));
        routes.event(
                new ExerciseWithdrawnDecoder(),
                event -> of(event.account(), event.series()).request(-event.lots()));
        routes.event(new BlockedDecoder(), event -> block(of(event.account(), event.series()), event.lots()));
        routes.event(
                new ExercisedDecoder(),
                event -> change(
                        of(event.account(), event.series()),
                        position -> position.exercise(event.lots(), event.date())));
        routes.event(
                new AssignedDecoder(),
                event -> change(
                        of(event.account(), event.series()),
                        position -> position.assign(event.lots(), event.covered(), event.date())));
        routes.event(new LapsedDecoder(), event -> {
            Position position = of(event.account(), event.series());
            block(position, -position.blocked());
            change(position, Position::lapse);
        });
        routes.event(
                new SettlementPostponedDecoder(),
                event -> table.all().forEach(position -> position.unsettled().postpone(event.date(), event.due())));
        routes.event(new ClosePricedDecoder(), this::marked);
        routes.event(new CouponListedDecoder(), this::couponListed);
        routes.event(new DayEndedDecoder(), event -> sweep(event.date()));
        market.onForgotten(series -> {
            table.forget(series);
            openInterest.remove(series.number());
        });
    }

    public void watch(Watcher watcher, Consumer<Position> forgotten) {
        onForgotten = forgotten;
        this.watcher = watcher;
    }

    public void countDaysBy(LongSupplier firstToday) {
        firstTradeToday = firstToday;
    }

    /** The account's position in the series, which may be an empty one. */
    public Position of(Account account, Series series) {
        Position position = table.find(account, series);
        return position == null ? table.open(account, series) : position;
    }

    /** The same, or null in place of a new one. */
    public @Nullable Position find(Account account, Series series) {
        return table.find(account, series);
    }

    public Position of(int account, int series) {
        return of(market.account(account), market.series(series));
    }

    /** The positions that aren't empty, by account and then series. Working orders alone make one not empty. */
    public List<Position> all() {
        return sorted(table.all());
    }

    public List<Position> in(Series series) {
        return sorted(table.in(series));
    }

    public List<Position> of(Account account) {
        return sorted(table.of(account));
    }

    /** How many {@link #of(Account)} would give. */
    public int count(Account account) {
        int count = 0;
        for (Position position : table.of(account)) {
            count += position.isEmpty() ? 0 : 1;
        }
        return count;
    }

    public List<Position> of(Account account, Predicate<Series> which) {
        return sorted(table.of(account).stream()
                .filter(position -> which.test(position.series()))
                .toList());
    }

    /** The lots that an agent's writers have blocked in a series. */
    public long blocked(Agent agent, Series series) {
        return blocked.getOrDefault(PositionTable.key(agent.number(), series), 0L);
    }

    /** The lots held in a series, which equal those written. */
    public long openInterest(Series series) {
        return openInterest.get(series.number())[0];
    }

    /** Books one side of a trade. */
    public void trade(Position position, long signedLots, long priceMicros, long trade, int dueDay) {
        OpenLots open = position.openLots;
        if (open != null) {
            open.trade(
                    trade, priceMicros, signedLots, market.applies(Correction.BUSTS) ? firstTradeToday.getAsLong() : 0);
        } else if (signedLots > 0) {
            position.unsettled().add(dueDay, signedLots);
        }
        move(position, signedLots, trade);
    }

    /** Takes back lots that {@link #trade} booked. */
    public void undo(Position position, long signedLots, long priceMicros, long trade, int dueDay) {
        OpenLots open = position.openLots;
        if (open != null) {
            open.undo(trade, priceMicros, signedLots);
        } else if (signedLots > 0) {
            position.unsettled().add(dueDay, -signedLots);
        }
        move(position, -signedLots, trade);
    }

    /** A future's or forward's lots as the day began. Take them before a bust, for {@link #restate}. */
    public List<OpenLots.Parcel> beforeToday(Position position) {
        return position.openLots == null ? List.of() : position.openLots.beforeToday(firstTradeToday.getAsLong());
    }

    /** Makes the open lots what those parcels and trades leave. If they don't add up to the position, it stays. */
    public void restate(Position position, List<OpenLots.Parcel> history) {
        if (position.openLots != null
                && history.stream().mapToLong(OpenLots.Parcel::lots).sum() == position.lots()) {
            position.openLots.restate(history, firstTradeToday.getAsLong());
            watcher.changed(position, Change.OTHER);
        }
    }

    /** The price that {@link #transfer} would move those lots at. Nothing is paid for an option. */
    public long transferPrice(Position from, long signedLots, long closeMicros) {
        return from.openLots == null || signedLots == 0
                ? 0
                : from.openLots.averageCarriedMicros(
                        signedLots, Math.abs(from.lots()), closeMicros, firstTradeToday.getAsLong());
    }

    /** Moves open lots, oldest first, and cover. A future's lots of earlier days move at its close. */
    public void transfer(
            Position from, Position to, long signedLots, long cover, long closeMicros, long trade, int today) {
        if (from.openLots != null) {
            from.openLots.transfer(signedLots, requireNonNull(to.openLots), closeMicros, firstTradeToday.getAsLong());
        } else if (signedLots > 0) {
            from.unsettled().transfer(signedLots - from.settled(today), to.unsettled(), today);
        }
        from.noteLost(signedLots, today);
        from.deposit(-cover);
        to.deposit(cover);
        move(from, -signedLots, trade);
        move(to, signedLots, trade);
    }

    /** Notes that the position answers for lots that were drawn in another. */
    public void noteDrawn(Position position, int day) {
        position.noteDrawn(day);
    }

    /** Counts lots as working, or with negative lots stops counting them. A combination's count in each leg too. */
    public void work(Position position, Side side, long lots, long priceMicros) {
        work(position, side, lots, priceMicros, false);
        if (position.series().isCombination()) {
            workLegs(position, side, lots, priceMicros);
        }
    }

    /** Counts working lots of an option at another price. */
    public void reprice(Position position, Side side, long lots, long fromMicros, long toMicros) {
        position.work(side, -lots, fromMicros, false);
        position.work(side, lots, toMicros, false);
        watcher.changed(position, Change.PRICE);
    }

    /** Stops counting lots that have filled. The watcher hears of it with the trade, which is booked next. */
    public void fill(Position position, Side side, long lots, long priceMicros) {
        position.work(side, -lots, priceMicros, false);
        if (position.series().isCombination()) {
            watcher.changed(position, Change.OTHER);
            workLegs(position, side, -lots, priceMicros);
        }
    }

    /** Counts exercised or drawn lots as waiting for their cash, or with the other sign stops counting them. */
    public void awaitCash(Position position, long signedLots) {
        position.awaitCash(signedLots);
        watcher.changed(position, Change.OTHER);
    }

    /** Ends the request of a position whose draw is over. */
    public void clearRequest(Position position) {
        position.request(-position.requested());
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt((int) table.all().stream().filter(Positions::isWorthSaving).count());
        // Account by account, since one sort of them all would hold the market up.
        for (Account account : market.accounts()) {
            List<Position> own = table.of(account);
            own.sort(Position.BY_NUMBERS);
            for (Position position : own) {
                if (isWorthSaving(position)) {
                    out.writeInt(account.number());
                    out.writeInt(position.series().number());
                    position.save(out);
                }
            }
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Position position = of(in.readInt(), in.readInt());
            position.load(in, version);
            countBlocked(position, position.blocked());
            openInterest.get(position.series().number())[0] += position.held();
        }
    }

    private void work(Position position, Side side, long lots, long priceMicros, boolean hedged) {
        position.work(side, lots, priceMicros, hedged);
        watcher.changed(position, side == Side.BUY ? Change.BIDS : Change.OTHER);
    }

    private void workLegs(Position position, Side side, long lots, long priceMicros) {
        Series series = position.series();
        for (int i = 0; i < series.legs().size(); i++) {
            Series.Part leg = series.legs().get(i);
            work(
                    of(position.account(), leg.series()),
                    leg.side(side),
                    lots * leg.size(),
                    series.legMicros(priceMicros),
                    series.kind() == Kind.VERTICAL);
        }
    }

    private void move(Position position, long signedLots, long trade) {
        long held = position.held();
        position.trade(signedLots, trade);
        changed(position, held, Change.TRADE);
    }

    private static boolean isWorthSaving(Position position) {
        return !position.isEmpty() || position.hasPast();
    }

    private void block(Position position, long lots) {
        position.block(lots);
        countBlocked(position, lots);
    }

    private void countBlocked(Position position, long lots) {
        if (lots != 0) {
            blocked.merge(
                    PositionTable.key(position.agentNumber(), position.series()),
                    lots,
                    (a, b) -> a + b == 0 ? null : a + b);
        }
    }

    private void deposit(Position position, long lots) {
        change(position, changed -> changed.deposit(lots));
    }

    private void change(Position position, Consumer<Position> change) {
        long held = position.held();
        change.accept(position);
        changed(position, held, Change.OTHER);
    }

    private void changed(Position position, long heldBefore, Change change) {
        openInterest.get(position.series().number())[0] += position.held() - heldBefore;
        watcher.changed(position, change);
    }

    private void marked(ClosePricedDecoder event) {
        if (market.series(event.series()).kind() == Kind.FUTURE) {
            for (Position position : table.in(market.series(event.series()))) {
                requireNonNull(position.openLots).mark(event.close(), position.lots());
            }
        }
    }

    private void couponListed(CouponListedDecoder event) {
        Series coupon = requireNonNull(market.series(event.symbol()));
        for (Position parent : in(market.series(event.parent()))) {
            change(of(parent.account(), coupon), position -> position.copyFrom(parent));
        }
    }

    /** Forgets what has ended, so that memory follows open positions and not history. */
    private void sweep(int endedDay) {
        for (Position position : table.all()) {
            position.unsettled().settle(endedDay);
            if (position.openLots != null) {
                position.openLots.endDay();
            }
        }
        table.removeIf(position -> position.isEmpty() && !position.isRecent(endedDay), onForgotten);
    }

    private static List<Position> sorted(List<Position> positions) {
        return positions.stream()
                .filter(p -> !p.isEmpty())
                .sorted(Position.BY_NUMBERS)
                .toList();
    }
}
