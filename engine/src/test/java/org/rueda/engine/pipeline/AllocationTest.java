package org.rueda.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.store.Durability;

/** From the ring through the rules to the journal and back, with limits and the minimum amount on. */
class AllocationTest {
    private static final int COMMANDS_A_DAY = 60_000;
    private static final List<String> ACCOUNTS = List.of("ANA", "BETO", "CARO", "DANI");

    private static final List<String> FUNDING = Stream.concat(
                    Stream.of(
                            "underlying symbol=MERVAL margin_method=scenarios",
                            "spot symbol=MERVAL price=8",
                            "limit agent=AG1 lots=1000000000 order_value=900000"),
                    ACCOUNTS.stream().map(account -> "deposit asset=ARS amount=9000000000 account=" + account))
            .toList();

    /** How many records of each kind have come back. */
    private final int[] counts = new int[1 << 16];

    private final RecordHandler count = (number, buffer, offset) -> counts[Frame.templateId(buffer, offset)]++;

    @TempDir
    Path directory;

    /**
     * Three like days size the tables. On the fourth, the first orders touch each position and the rest are counted.
     */
    @ParameterizedTest(name = "with credit and caps: {0}")
    @ValueSource(booleans = {false, true})
    void aWarmPipelineAllocatesNothingForACommand(boolean credit) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        MarketDefinition market = SampleMarket.under(
                "byma-2017",
                "minimum_amount.mode=mark",
                "combinations.implied=true",
                "limits.credit=" + credit,
                "closing_price.model=" + credit);
        PipelineOptions options = PipelineOptions.in(directory).with(Durability.OS);
        try (Pipeline pipeline = Pipeline.open(options, market, SampleMarket.START, count)) {
            List<UnsafeBuffer> commands = commands();
            long allocated = 0;
            for (int day = 2; day <= 5; day++) {
                long noon = Script.time("2026-02-0" + day + " 12:00");
                commands.forEach(command -> Engine.timeNanos(command, 0, noon));
                // A future's open lots are kept trade by trade, and would otherwise grow from day to day.
                assertOffered(pipeline.offer(
                        new UnsafeBuffer(Script.encode(noon, Logins.OPERATOR, "force_close symbol=MERV.MAR lots=all")),
                        0));
                for (String line : credit ? FUNDING : List.<String>of()) {
                    assertOffered(pipeline.offer(new UnsafeBuffer(Script.encode(noon, Logins.OPERATOR, line)), 0));
                }
                if (day == 2) {
                    String protect = "protect account=ANA symbol=GGAL seconds=1 lots=1000000000";
                    assertOffered(pipeline.offer(new UnsafeBuffer(Script.encode(noon, Logins.OPERATOR, protect)), 0));
                }
                send(pipeline, commands, 0, COMMANDS_A_DAY / 10);
                Arrays.fill(counts, 0);
                long before = threads.getCurrentThreadAllocatedBytes();
                send(pipeline, commands, COMMANDS_A_DAY / 10, COMMANDS_A_DAY);
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            // One object for each command would be 16 bytes at least. What is left is the journal mapping more of its
            // file.
            assertThat(allocated).isLessThan(COMMANDS_A_DAY / 2);
            // Refusing everything would allocate nothing either.
            assertThat(counts[OrderAcceptedDecoder.TEMPLATE_ID]).isGreaterThan(COMMANDS_A_DAY / 4);
            assertThat(counts[QuotedDecoder.TEMPLATE_ID]).isGreaterThan(COMMANDS_A_DAY / 10);
            assertThat(counts[ImpliedMatchedDecoder.TEMPLATE_ID]).isGreaterThan(COMMANDS_A_DAY / 100);
            assertThat(counts[TradedDecoder.TEMPLATE_ID]).isGreaterThan(COMMANDS_A_DAY / 5);
            assertThat(counts[OrderReplacedDecoder.TEMPLATE_ID]).isGreaterThan(COMMANDS_A_DAY / 100);
            assertThat(counts[OrderTriggeredDecoder.TEMPLATE_ID]).isGreaterThan(COMMANDS_A_DAY / 100);
        }
    }

    private void send(Pipeline pipeline, List<UnsafeBuffer> commands, int from, int to) {
        for (int i = from; i < to; i++) {
            assertOffered(pipeline.offer(commands.get(i), 0));
            if (i % 100 == 99) {
                pipeline.poll(count);
            }
        }
    }

    private static void assertOffered(boolean offered) {
        if (!offered) {
            throw new AssertionError("the ring is full");
        }
    }

    private static List<UnsafeBuffer> commands() {
        SplittableRandom random = new SplittableRandom(1);
        List<UnsafeBuffer> commands = new ArrayList<>();
        for (int i = 0; i < COMMANDS_A_DAY; i++) {
            String symbol = List.of("C100", "P100", "MERV.MAR", "BULL", "CONE").get(random.nextInt(5));
            String price = Integer.toString((symbol.equals("CONE") ? 12 : 5) + random.nextInt(6));
            String earlier = "id=" + (i - random.nextInt(30));
            String order = "order id=%d account=%s symbol=%s side=%s lots=%d price=%s"
                    .formatted(
                            i,
                            ACCOUNTS.get(random.nextInt(4)),
                            symbol,
                            random.nextBoolean() ? "buy" : "sell",
                            18 + random.nextInt(9),
                            price);
            String line = switch (random.nextInt(12)) {
                case 0, 1 -> "cancel " + earlier;
                case 2, 3 -> "replace " + earlier + " lots=25 price=" + price;
                case 4 -> order + " tif=" + (random.nextBoolean() ? "ioc" : "fok");
                case 5 -> order + " display=7";
                case 6 -> order + " type=stop_limit stop_price=" + price;
                case 7 ->
                    "quote id=q%d account=%s symbol=%s bid=%s bid_lots=20 offer=11 offer_lots=%d"
                            .formatted(i, ACCOUNTS.get(i % 4), symbol, price, 20 + i % 3);
                case 8 ->
                    "mass_quote id=m account=%s entries=C110:4:5:%s:5:e%d|%s:4:20:%s:20|NONE:1:1:2:1"
                            .formatted(ACCOUNTS.get(i % 4), price, i, symbol, price);
                default -> order;
            };
            commands.add(new UnsafeBuffer(Script.encode(0, Logins.OPERATOR, line)));
        }
        return commands;
    }
}
