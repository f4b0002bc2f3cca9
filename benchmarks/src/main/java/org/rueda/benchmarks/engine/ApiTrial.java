package org.rueda.benchmarks.engine;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.rueda.benchmarks.flow.Flow;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Stopwatch;
import org.rueda.benchmarks.harness.Trial;
import org.rueda.engine.Command;
import org.rueda.engine.Exchange;
import org.rueda.engine.Side;
import org.rueda.engine.TimeInForce;
import org.rueda.engine.Trader;

/**
 * The market and the flow of {@link EngineTrial}, through the public API in memory: one typed call at a time, each as
 * its account's agent. Every account listens for its fills, and every record is hashed.
 */
public final class ApiTrial implements Trial {
    private final Flow flow;
    private final String[] symbols;
    /** By command. Equal prices share an object, as those of a strategy's grid would. */
    private final BigDecimal[] prices;

    public ApiTrial(Setup setup) {
        this(Flow.of(setup));
    }

    public ApiTrial(Flow flow) {
        this.flow = flow;
        symbols =
                IntStream.range(0, flow.series()).mapToObj(BenchMarket::symbol).toArray(String[]::new);
        Map<Integer, BigDecimal> grid = new HashMap<>();
        prices = IntStream.range(0, flow.size())
                .mapToObj(i -> grid.computeIfAbsent(
                        flow.priceTicks(i),
                        ticks -> BigDecimal.valueOf(ticks * BenchMarket.TICK_MICROS, 6)
                                .stripTrailingZeros()))
                .toArray(BigDecimal[]::new);
    }

    @Override
    public Sample round() {
        Run run = new Run();
        Stopwatch stopwatch = Stopwatch.start();
        long lots = run.finish();
        return stopwatch.rate(flow.timed(), lots);
    }

    /** An exchange whose book has been filled. */
    public final class Run {
        private final Exchange exchange;
        private final Trader[] traders;
        private long lotsBought;

        public Run() {
            Exchange.Builder builder = Exchange.builder(BenchMarket.RULEBOOK).seed("bench");
            BenchMarket.declare(flow.accounts(), flow.series(), (action, fields) -> {
                Command command = Command.of(action);
                for (Map.Entry<String, String> field : fields.entrySet()) {
                    command = command.with(field.getKey(), field.getValue());
                }
                builder.declare(command);
            });
            exchange = builder.open(LocalDateTime.ofEpochSecond(
                    TimeUnit.NANOSECONDS.toSeconds(BenchMarket.START_NANOS), 0, ZoneOffset.UTC));
            traders = IntStream.range(0, flow.accounts())
                    .mapToObj(account -> exchange.trader(BenchMarket.account(account)))
                    .toArray(Trader[]::new);
            for (Trader trader : traders) {
                trader.onFill(fill -> lotsBought += fill.side() == Side.BUY ? fill.lots() : 0);
            }
            send(0, flow.firstTimed());
        }

        /** Sends the timed commands, waits for their digest, and returns the lots traded. */
        public long finish() {
            send(flow.firstTimed(), flow.size());
            exchange.digest();
            return flow.requireTraded(lotsBought);
        }

        private void send(int from, int to) {
            for (int i = from; i < to; i++) {
                if (!send(i)) {
                    throw new IllegalStateException("command " + i + " did not reach order " + flow.order(i));
                }
            }
        }

        private boolean send(int i) {
            Trader trader = traders[flow.account(i)];
            Flow.Action action = flow.action(i);
            return switch (action) {
                case MOVE -> trader.replace(flow.order(i), flow.lots(i), prices[i]);
                case CANCEL -> trader.cancel(flow.order(i));
                case LIMIT, IMMEDIATE ->
                    flow.order(i)
                            == trader.order(
                                    flow.buys(i) ? Side.BUY : Side.SELL,
                                    symbols[flow.series(i)],
                                    flow.lots(i),
                                    prices[i],
                                    action == Flow.Action.LIMIT ? TimeInForce.GTC : TimeInForce.IOC);
            };
        }
    }
}
