package org.rueda.benchmarks.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.journal.Frame;
import org.rueda.journal.record.MassQuoteEncoder;
import org.rueda.journal.record.OriginEncoder;
import org.rueda.journal.record.QuoteEncoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Schema;

/**
 * A market maker moves both sides of its quotes in 200 series by a tick, again and again, with quotas on. With {@code
 * by=mass_quote} a move is one command, with {@code quote} one for each series, and with {@code replace} one for each
 * side, naming what a FIX replace does. With {@code bare_replace} it gives the order's number alone. It quotes {@code
 * series} series in all. The figure is sides a second, or with {@code figure=bytes} the records' bytes for a side.
 */
public final class RequoteTrial implements Trial {
    private static final int MOVED = 200;

    /** Few enough that the offers in 20,000 series fit the quota. */
    private static final int LOTS = 5;

    private static final int FIRST_ID = 1_000_000;

    private final String by;
    private final boolean countsBytes;
    private final int series;
    private final int moves;
    private final MarketDefinition market;
    private final ExpandableArrayBuffer commands = new ExpandableArrayBuffer();
    private final int timedOffset;
    private int end;

    public RequoteTrial(Setup setup) {
        by = setup.text("by", "mass_quote");
        countsBytes = setup.text("figure", "rate").equals("bytes");
        series = setup.number("series", MOVED);
        moves = setup.number("moves", countsBytes ? 100 : 5000);
        market = BenchMarket.of(1, series, Map.of());
        for (int first = 0; first < series; first += MOVED) {
            move(0, first);
        }
        timedOffset = end;
        for (int move = 1; move <= moves; move++) {
            move(move, 0);
        }
    }

    @Override
    public Sample round() {
        Engine engine = BenchMarket.openEngine(market);
        DirectBuffer script = new UnsafeBuffer(commands.byteArray());
        EngineTrial.decide(engine, script, 0, timedOffset);
        long sides = 2L * MOVED * moves;
        long bytes = 0;
        Stopwatch stopwatch = Stopwatch.start();
        for (int at = timedOffset; at < end; at += Frame.length(script, at)) {
            engine.decide(script, at);
            bytes += engine.log().length();
            engine.log().clear();
        }
        Sample rate = stopwatch.rate(sides, sides);
        long moved = engine.books().orders().stream()
                .filter(order -> order.priceMicros() == price(moves, order.sideCode()))
                .count();
        if (moved != 2 * MOVED || engine.books().size() != 2 * series) {
            throw new IllegalStateException(
                    engine.books().size() + " sides stand, and " + moved + " made the last move");
        }
        return countsBytes ? new Sample((double) bytes / sides, sides) : rate;
    }

    private static long price(int move, int side) {
        return (200_000 + move + 20L * side) * BenchMarket.TICK_MICROS;
    }

    private void move(int move, int first) {
        if (by.equals("mass_quote")) {
            massQuote(move, first);
            return;
        }
        for (int each = first; each < first + MOVED; each++) {
            if (by.equals("quote")) {
                quote(move, each);
            } else {
                side(move, each, Side.BUY);
                side(move, each, Side.SELL);
            }
        }
    }

    private void massQuote(int move, int first) {
        MassQuoteEncoder quote = Frame.begin(new MassQuoteEncoder(), commands, end);
        stamp(quote.origin());
        MassQuoteEncoder.EntriesEncoder entries =
                quote.keepOnDisconnect(YesNo.NO).entriesCount(MOVED);
        for (int each = first; each < first + MOVED; each++) {
            entries.next()
                    .bid(price(move, 0))
                    .bidLots(LOTS)
                    .offer(price(move, 1))
                    .offerLots(LOTS);
            entries.symbol(BenchMarket.symbol(each)).id(Integer.toString(each - first + 1));
        }
        quote.id(id(move, first, Side.BUY)).account(BenchMarket.account(0));
        end += Frame.end(quote.putReply(new byte[0], 0, 0));
    }

    private void quote(int move, int each) {
        QuoteEncoder quote = Frame.begin(new QuoteEncoder(), commands, end);
        stamp(quote.origin());
        quote.bid(price(move, 0))
                .bidLots(LOTS)
                .offer(price(move, 1))
                .offerLots(LOTS)
                .keepOnDisconnect(YesNo.NO);
        end += Frame.end(quote.id(id(move, each, Side.BUY))
                .account(BenchMarket.account(0))
                .symbol(BenchMarket.symbol(each)));
    }

    private void side(int move, int each, Side side) {
        Map<String, String> values =
                new HashMap<>(Map.of("price", Micros.text(price(move, side.value())), "lots", "" + LOTS));
        if (move > 0 && by.equals("bare_replace")) {
            values.put("order", Integer.toString(2 * each + side.value() + 1));
        } else {
            values.putAll(
                    Map.of("account", BenchMarket.account(0), "symbol", BenchMarket.symbol(each), "side", side.name()));
            values.putAll(Map.of("id", id(Math.max(0, move - 1), each, side), "request_id", id(move, each, side)));
        }
        Action action = requireNonNull(Schema.get().action(move == 0 ? "order" : "replace"));
        end += action.encode(BenchMarket.START_NANOS, Logins.OPERATOR, 0, values::get, commands, end);
    }

    private String id(int move, int each, Side side) {
        return Integer.toString(FIRST_ID + 2 * (move * series + each) + side.value());
    }

    private static void stamp(OriginEncoder origin) {
        origin.time(BenchMarket.START_NANOS).login(Logins.OPERATOR).reference(0);
    }
}
