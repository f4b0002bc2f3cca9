package org.rueda.benchmarks.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.MutableInteger;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.benchmarks.flow.Flow;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CancelEncoder;
import org.rueda.journal.record.NewOrderEncoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.OriginEncoder;
import org.rueda.journal.record.ReplaceEncoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;
import org.rueda.journal.schema.Schema;

/** A flow as Rueda's commands, end to end in one buffer, with the market that they trade in. */
public final class Script {
    private static final long NANOS_APART = 100;

    private final Flow flow;
    private final boolean namesById;
    private final MarketDefinition market;
    private final UnsafeBuffer commands;
    private final int timedOffset;

    /**
     * Besides the flow's own parameters, {@code naming=id} names orders by the sender's text instead of by number.
     * With it, {@code portfolio=N} first has each account offer a lot in each of N other series, and {@code margin} and
     * {@code credit} say how those are judged.
     */
    public Script(Setup setup) {
        flow = Flow.of(setup);
        namesById = setup.text("naming", "number").equals("id");
        int portfolio = setup.number("portfolio", 0);
        String margin = setup.text("margin", "strategies");
        market = BenchMarket.of(
                flow.accounts(),
                flow.series() + portfolio,
                Map.of(
                        "closing_price.model",
                        "" + margin.equals("scenarios"),
                        "limits.credit",
                        setup.text("credit", "false")));
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int end = portfolio == 0 ? 0 : fund(portfolio, margin, buffer);
        for (int i = 0; i < flow.firstTimed(); i++) {
            end += encode(i, buffer, end);
        }
        timedOffset = end;
        for (int i = flow.firstTimed(); i < flow.size(); i++) {
            end += encode(i, buffer, end);
        }
        commands = new UnsafeBuffer(Arrays.copyOf(buffer.byteArray(), end));
    }

    public Flow flow() {
        return flow;
    }

    MarketDefinition market() {
        return market;
    }

    public DirectBuffer commands() {
        return commands;
    }

    /** Where the commands that fill the book end. */
    public int timedOffset() {
        return timedOffset;
    }

    public Engine newEngine() {
        return BenchMarket.openEngine(market);
    }

    private int fund(int portfolio, String margin, ExpandableArrayBuffer buffer) {
        MutableInteger end = new MutableInteger();
        BenchMarket.fund(
                flow,
                portfolio,
                margin,
                (action, fields) -> end.addAndGet(requireNonNull(Schema.get().action(action))
                        .encode(BenchMarket.START_NANOS, Logins.OPERATOR, 0, fields::get, buffer, end.get())));
        return end.get();
    }

    private int encode(int i, ExpandableArrayBuffer buffer, int offset) {
        String id = Integer.toString(flow.order(i));
        long number = namesById ? CancelEncoder.orderNullValue() : flow.order(i);
        return switch (flow.action(i)) {
            case LIMIT, IMMEDIATE -> {
                NewOrderEncoder order = Frame.begin(new NewOrderEncoder(), buffer, offset);
                stamp(order.origin(), i);
                order.instructions().clear();
                yield Frame.end(order.side(flow.buys(i) ? Side.BUY : Side.SELL)
                        .type(OrderType.LIMIT)
                        .tif(flow.action(i) == Flow.Action.LIMIT ? TimeInForce.GTC : TimeInForce.IOC)
                        .lots(flow.lots(i))
                        .price(flow.priceTicks(i) * BenchMarket.TICK_MICROS)
                        .stopPrice(Micros.NONE)
                        .display(NewOrderEncoder.displayNullValue())
                        .expireDate(NewOrderEncoder.expireDateNullValue())
                        .id(id)
                        .account(BenchMarket.account(flow.account(i)))
                        .symbol(BenchMarket.symbol(flow.series(i))));
            }
            case CANCEL -> {
                CancelEncoder cancel = Frame.begin(new CancelEncoder(), buffer, offset);
                stamp(cancel.origin(), i);
                yield Frame.end(cancel.order(number).id(namesById ? id : "").requestId(""));
            }
            case MOVE -> {
                ReplaceEncoder replace = Frame.begin(new ReplaceEncoder(), buffer, offset);
                stamp(replace.origin(), i);
                replace.order(number).lots(flow.lots(i)).price(flow.priceTicks(i) * BenchMarket.TICK_MICROS);
                replace.stopPrice(Micros.NONE).display(Micros.NONE).expireDate(Order.NO_DATE);
                replace.tif(TimeInForce.NULL_VAL).type(OrderType.NULL_VAL).side(Side.NULL_VAL);
                replace.instructions().clear();
                yield Frame.end(replace.id(namesById ? id : "")
                        .requestId("")
                        .account("")
                        .symbol(""));
            }
        };
    }

    private static void stamp(OriginEncoder origin, int command) {
        origin.time(BenchMarket.START_NANOS + command * NANOS_APART)
                .login(Logins.OPERATOR)
                .reference(command);
    }
}
