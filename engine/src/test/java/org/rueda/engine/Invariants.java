package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.position.OpenLots;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Series;
import org.rueda.engine.risk.credit.Credit;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.implied.ImpliedPrice;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;

/** What must hold of any market after any command. Each is worked out the plain way, from positions and orders. */
public final class Invariants {
    private Invariants() {}

    public static byte[] state(Engine engine) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 15);
        try {
            engine.save(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Engine load(byte[] state) {
        try {
            return Engine.load(new DataInputStream(new ByteArrayInputStream(state)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void check(Engine engine) {
        for (Series series : engine.market().allSeries()) {
            checkPositions(engine, series);
            checkBook(
                    engine.books().of(series),
                    series,
                    engine.phases().state(series).hasCall());
        }
        checkImplied(engine);
        checkWorking(engine);
        checkLedger(engine);
    }

    /** A state that was saved and loaded is the live one, and its quotas, worked out afresh, are those kept. */
    public static void checkRestored(Engine restored, Engine live) {
        assertThat(Arrays.equals(state(restored), state(live)))
                .as("a snapshot gives the live state")
                .isTrue();
        assertThat(meters(live)).as("quota kept equals quota afresh").isEqualTo(meters(restored));
        assertThat(credit(live)).as("credit kept equals credit afresh").isEqualTo(credit(restored));
    }

    private static List<List<Credit.Balance>> credit(Engine engine) {
        return engine.market().accounts().stream().map(engine.credit()::of).toList();
    }

    /** In the log, lots exercised equal lots assigned, and legs rebuild the price of their match. */
    public static void checkTransactions(Engine engine) {
        DirectBuffer log = engine.log().buffer();
        long unassigned = 0;
        long matchPrice = 0;
        long rebuilt = 0;
        int legs = 0;
        for (int at = 0; at < engine.log().length(); at += Frame.length(log, at)) {
            switch (Frame.templateId(log, at)) {
                case ExercisedDecoder.TEMPLATE_ID ->
                    unassigned += Frame.read(new ExercisedDecoder(), log, at).lots();
                case AssignedDecoder.TEMPLATE_ID ->
                    unassigned -= Frame.read(new AssignedDecoder(), log, at).lots();
                case MatchedDecoder.TEMPLATE_ID -> {
                    assertThat(legs).as("legs book all or none").isZero();
                    matchPrice = Frame.read(new MatchedDecoder(), log, at).price();
                    rebuilt = 0;
                }
                case TradedDecoder.TEMPLATE_ID -> {
                    TradedDecoder trade = Frame.read(new TradedDecoder(), log, at);
                    assertThat(trade.price()).isPositive();
                    assertThat(trade.buyAccount()).isNotEqualTo(trade.sellAccount());
                    if (trade.combination() != TradedDecoder.combinationNullValue()) {
                        Series combination = engine.market().series(trade.combination());
                        rebuilt += combination.legs().get(legs).ratio() * trade.price();
                        legs = (legs + 1) % combination.legs().size();
                        long times = combination.kind() == Kind.PACK
                                ? combination.legs().size()
                                : 1;
                        assertThat(legs > 0 || rebuilt == matchPrice * times)
                                .as("legs rebuild the price")
                                .isTrue();
                    }
                }
                default -> {}
            }
        }
        assertThat(unassigned).as("lots exercised less lots assigned").isZero();
        assertThat(legs).as("legs book all or none").isZero();
    }

    private static List<String> meters(Engine engine) {
        return engine.quotas().meters().stream()
                .filter(meter -> meter.limitMicros() != Long.MAX_VALUE)
                .map(meter -> meter.name() + " " + meter.usedMicros() + " of " + meter.limitMicros())
                .toList();
    }

    private static void checkPositions(Engine engine, Series series) {
        long net = 0;
        long held = 0;
        BigDecimal carried = BigDecimal.ZERO;
        for (Position position : engine.positions().in(series)) {
            net += position.lots();
            held += position.held();
            require(
                    position.deposit() >= 0 && position.requested() >= 0 && position.blocked() >= 0,
                    "no count is negative",
                    series);
            OpenLots open = position.openLots();
            if (open != null) {
                carried = carried.add(open.carried());
                long parcels =
                        open.parcels().stream().mapToLong(OpenLots.Parcel::lots).sum();
                require(parcels == position.lots(), "lots by price add up to the position", series);
            }
            require(!series.isExpired(), "an expired series has no positions", series);
        }
        require(net == 0, "positions sum to zero", series);
        require(carried.signum() == 0, "what buyers carry, sellers do", series);
        require(held == engine.positions().openInterest(series), "open interest is the lots held", series);
    }

    private static void checkBook(Book book, Series series, boolean inCall) {
        require(
                inCall || (book.atMarket(0) == null && book.atMarket(1) == null),
                "market orders rest only in a call",
                series);
        Level bid = book.bids().best();
        Level offer = book.offers().best();
        require(
                inCall || bid == null || offer == null || bid.priceMicros() < offer.priceMicros(),
                "the book is not crossed",
                series);
        for (Ladder ladder : List.of(book.bids(), book.offers())) {
            for (Level level = ladder.best(); level != null; level = ladder.after(level)) {
                long shown = 0;
                for (Order order = level.first(); order != null; order = order.behind()) {
                    require(
                            order.shown() > 0 && order.shown() <= order.remaining(),
                            "an order shows lots that it has",
                            series);
                    shown += order.shown();
                }
                require(shown == level.lots() && shown > 0, "a level shows its orders' lots", series);
            }
        }
    }

    private static void checkImplied(Engine engine) {
        boolean isBetweenSlices =
                engine.timetable().phaseDueNanos() <= engine.timetable().nowNanos();
        for (Series series :
                isBetweenSlices ? List.<Series>of() : engine.market().liveSeries()) {
            for (Side side : List.of(Side.BUY, Side.SELL)) {
                ImpliedPrice implied = engine.implied(series, side);
                Level real = engine.books().of(series).against(side.value()).best();
                require(
                        implied == null || real == null || !real.first().accepts(implied.priceMicros()),
                        "no order is crossed with an implied price",
                        series);
            }
        }
    }

    private static void checkWorking(Engine engine) {
        Map<Position, long[]> working = new HashMap<>();
        for (Order order : engine.books().orders()) {
            List<Series.Part> parts = new ArrayList<>(order.series().legs());
            parts.add(new Series.Part(order.series(), 1));
            for (Series.Part part : parts) {
                Position position = engine.positions().of(order.account(), part.series());
                working.computeIfAbsent(position, p -> new long[2])[
                                part.side(order.side()).value()] +=
                        order.remaining() * part.size();
            }
        }
        for (Position position : engine.positions().all()) {
            long[] lots = working.getOrDefault(position, new long[2]);
            require(
                    lots[0] == position.workingBuy() && lots[1] == position.workingSell(),
                    "working lots are the orders'",
                    position.series());
        }
    }

    private static void checkLedger(Engine engine) {
        Map<String, BigDecimal> byAsset = new HashMap<>();
        engine.ledger().balances().forEach((due, amount) -> {
            byAsset.merge(due.day() + " " + due.asset(), amount, BigDecimal::add);
            if (Registry.isMoney(due.asset())
                    && amount.stripTrailingZeros().scale() > 2
                    && engine.market().applies(Correction.WHOLE_CENTS)) {
                throw new AssertionError("money is due in whole cents, but " + due + " is " + amount);
            }
            if (due.account() == House.CLEARING.number()) {
                throw new AssertionError("the clearing house nets to zero, but has " + amount + " in " + due);
            }
        });
        assertThat(byAsset.values().stream().allMatch(sum -> sum.signum() == 0))
                .as("the ledger balances")
                .isTrue();
    }

    private static void require(boolean holds, String invariant, Series series) {
        if (!holds) {
            throw new AssertionError("broken in " + series.symbol() + ": " + invariant);
        }
    }
}
