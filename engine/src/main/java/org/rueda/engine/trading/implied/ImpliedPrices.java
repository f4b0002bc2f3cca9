package org.rueda.engine.trading.implied;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Bands;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.Side;

/** Finds implied prices in the books as they stand. Finding one for an order allocates nothing. */
public final class ImpliedPrices {
    private final Market market;
    private final Phases phases;
    private final Bands bands;
    private final Routes routes;
    private final Links links;

    /**
     * The combinations whose best orders may cross with their legs'. It holds all that do, and what else it holds
     * changes no result, so it need not be saved.
     */
    private final BitSet suspects = new BitSet();

    /** The count of changes off the order path when every combination was last suspected. */
    private long suspectedAt = -1;

    private long turn;

    public ImpliedPrices(Market market, Phases phases, Bands bands, Books books, Routes routes) {
        this.market = market;
        this.phases = phases;
        this.bands = bands;
        this.routes = routes;
        links = new Links(market, books, routes);
    }

    public boolean isOn() {
        return market.settings().implied();
    }

    /** The best implied bid or offer, or null if there is none. */
    public @Nullable ImpliedPrice best(Series series, Side side) {
        int incoming = 1 - side.value();
        Implication best = begin(series) ? find(series, incoming, side == Side.BUY ? -Bands.ANY : Bands.ANY) : null;
        if (best == null) {
            return null;
        }
        // Two combinations of the same legs share a book, whose lots count once.
        Map<Depth, Long> left = new HashMap<>();
        long priceMicros = best.priceMicros;
        long lots = 0;
        for (Implication each : linked(series).implications[incoming]) {
            if (isFound(each, priceMicros)) {
                long one = left.getOrDefault(
                        each.one, requireNonNull(each.one.level()).lots());
                long other = left.getOrDefault(
                        each.other, requireNonNull(each.other.level()).lots());
                long both = Math.min(one, other);
                left.put(each.one, one - both);
                left.put(each.other, other - both);
                lots += both;
            }
        }
        return new ImpliedPrice(priceMicros, lots);
    }

    /** The other series whose implied prices a change in that one's book may move. */
    public List<Series> dependents(Series series) {
        LinkedBook linked = isOn() ? links.of(series) : null;
        return linked == null
                ? List.of()
                : Stream.of(linked.implications[0])
                        .flatMap(each -> Stream.of(each.books))
                        .map(each -> each.book.series())
                        .filter(each -> !each.equals(series))
                        .distinct()
                        .toList();
    }

    /** Whether an order with that limit would meet an implied price as it came. */
    public boolean crosses(Series series, int side, long limitMicros) {
        return begin(series) && find(series, side, limitMicros) != null;
    }

    /** Starts the turn of an incoming order, and returns whether its series can have implied prices. */
    public boolean begin(Series series) {
        if (!isOn() || links.of(series) == null) {
            return false;
        }
        turn++;
        return true;
    }

    /** Notes the reference of the incoming order's own series, before its real fills move it. */
    public void holdReference(Series series) {
        inTurn(linked(series));
    }

    /** The best implied price within a limit, from the combination that was listed first. After {@link #begin}. */
    public @Nullable Implication find(Series series, int side, long limitMicros) {
        Implication best = null;
        for (Implication each : linked(series).implications[side]) {
            if (each.isWithin(each.exactMicros(), limitMicros)) {
                suspects.set(each.index);
                if (isFound(each, limitMicros)
                        && (best == null || !each.isWithin(best.priceMicros, each.priceMicros))) {
                    best = each;
                }
            }
        }
        return best;
    }

    /** The same, if it is better than the real orders at a level, which go first at one price. */
    public @Nullable Implication findAhead(Series series, int side, long limitMicros, @Nullable Level real) {
        Implication best = find(series, side, limitMicros);
        return best == null || (real != null && best.isWithin(real.priceMicros(), best.priceMicros)) ? null : best;
    }

    /** The real orders that an incoming order on that side meets, for a trial. */
    public Depth against(Series series, int side) {
        return linked(series).depths[1 - side];
    }

    /** Forgets what a trial for such an order supposed. */
    public void endTrial(Series series, int side) {
        against(series, side).endTrial();
        for (Implication each : linked(series).implications[side]) {
            each.one.endTrial();
            each.other.endTrial();
        }
    }

    /** Counts a fill in a leg, and returns the lots of this turn's implied fills in a row at its price. */
    public long countFill(Implication implication, int member, int lots) {
        LinkedBook leg = inTurn(implication.books[member]);
        long priceMicros = implication.priceMicros(member);
        leg.filledLots = (leg.filledMicros == priceMicros ? leg.filledLots : 0) + lots;
        leg.filledMicros = priceMicros;
        return leg.filledLots;
    }

    /** Says that the books have changed with no order passing through {@link #find}, as in recovery. */
    public void suspectAll() {
        suspectedAt = -1;
    }

    /**
     * Finds the resting orders that cross an implied price, in the first combination that has any: its own, or else
     * those of a leg. Their numbers are added, in no order. Returns whether there are any.
     */
    public boolean findCrossed(LongArrayList numbers) {
        if (suspectedAt != routes.changes()) {
            suspectedAt = routes.changes();
            suspects.clear();
            suspects.set(0, links.size());
        }
        turn++;
        for (int index = suspects.nextSetBit(0); index >= 0; index = suspects.nextSetBit(index + 1)) {
            Implication[][] bySide = links.get(index);
            Implication buying = bySide[0][Implication.COMBINATION];
            Implication selling = bySide[1][Implication.COMBINATION];
            if ((!doBooksCross(buying) && !doBooksCross(selling)) || !isOpen(buying)) {
                suspects.clear(index);
                continue;
            }
            for (int member = 0; member < Implication.MEMBERS; member++) {
                addCrossed(bySide[0][member], numbers);
                addCrossed(bySide[1][member], numbers);
                if (!numbers.isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean doBooksCross(Implication implication) {
        Level own = implication.depth(implication.incoming()).level();
        return own != null && implication.isWithin(implication.exactMicros(), own.priceMicros());
    }

    private void addCrossed(Implication implication, LongArrayList numbers) {
        Depth own = implication.depth(implication.incoming());
        for (Level level = own.level();
                level != null && isFound(implication, level.priceMicros());
                level = own.after(level)) {
            for (Order order = level.first(); order != null; order = order.behind()) {
                numbers.addLong(order.number());
            }
        }
    }

    /** Whether it makes a price within that limit, at which both legs may trade. */
    private boolean isFound(Implication implication, long limitMicros) {
        long exactMicros = implication.exactMicros();
        if (exactMicros == Micros.NONE) {
            return false;
        }
        implication.priceMicros = implication.rounded(exactMicros);
        return implication.isWithin(implication.priceMicros, limitMicros)
                && isOpen(implication)
                && mayTrade(implication, 1)
                && mayTrade(implication, 2);
    }

    /** A combination is open only if its legs are. */
    private boolean isOpen(Implication implication) {
        return phases.of(implication.series(Implication.COMBINATION)) == Phase.OPEN;
    }

    private boolean mayTrade(Implication implication, int member) {
        Series leg = implication.series(member);
        long priceMicros = implication.priceMicros(member);
        if (member == implication.incoming()
                && !(Micros.isPrice(priceMicros)
                        && priceMicros >= leg.terms().lowMicros()
                        && priceMicros <= leg.terms().highMicros()
                        && leg.family().fits(priceMicros, implication.lots(Long.MAX_VALUE)))) {
            return false;
        }
        long referenceMicros = inTurn(implication.books[member]).referenceMicros;
        return bands.contains(leg, priceMicros)
                && (referenceMicros == Micros.NONE
                        || Math.abs(priceMicros - referenceMicros) <= bands.interruptionWidth(leg));
    }

    private LinkedBook inTurn(LinkedBook linked) {
        if (linked.turn != turn) {
            linked.turn = turn;
            linked.referenceMicros = bands.reference(linked.book.series());
            linked.filledLots = 0;
        }
        return linked;
    }

    private LinkedBook linked(Series series) {
        return requireNonNull(links.of(series));
    }
}
