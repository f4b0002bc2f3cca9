package org.rueda.cli.server;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.IoUtil;
import org.agrona.collections.LongArrayList;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.Layout;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.fix.client.FixClient;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.Durability;

/** Measures this machine and one of its disks on a scratch market, for {@code rueda bench}. */
public final class MachineBench {
    private static final int COMMANDS_A_SECOND_OF_RUN = 100_000;
    private static final int MOST_COMMANDS = 1_000_000;
    private static final RecordHandler NO_REFUSALS = (number, buffer, offset) -> {
        if (Frame.templateId(buffer, offset) == RefusedDecoder.TEMPLATE_ID) {
            throw new IllegalStateException("the scratch market refused a command");
        }
    };

    /** Times, in microseconds. */
    public record RoundTrips(int count, long median, long p99) {}

    private final Path directory;
    private final Duration each;

    /** Works in {@code directory}, leaves nothing there, and spends about that long on each figure. */
    public MachineBench(Path directory, Duration each) {
        this.directory = directory;
        this.each = each;
    }

    /** Commands decided, hashed and synced in a second: the median of the later half of its rounds. */
    public long commandsASecond(Layout layout) throws IOException {
        int count = (int) Math.min(MOST_COMMANDS, Math.max(1000, each.toMillis() * COMMANDS_A_SECOND_OF_RUN / 1000));
        DirectBuffer commands = commands(count);
        LongArrayList rates = new LongArrayList();
        for (long end = System.nanoTime() + each.toNanos(); rates.size() < 2 || System.nanoTime() - end < 0; ) {
            Path folder = Files.createTempDirectory(directory, "rueda-bench");
            PipelineOptions options = PipelineOptions.in(folder).with(layout);
            try (Pipeline pipeline = Pipeline.open(options, ScratchMarket.definition(), ScratchMarket.START_NANOS)) {
                long start = System.nanoTime();
                for (int offset = 0; offset < commands.capacity(); pipeline.poll(NO_REFUSALS)) {
                    while (offset < commands.capacity() && pipeline.offer(commands, offset)) {
                        offset += Frame.length(commands, offset);
                    }
                }
                pipeline.drain(NO_REFUSALS);
                rates.addLong(count * 1_000_000_000L / (System.nanoTime() - start));
            } finally {
                IoUtil.delete(folder.toFile(), true);
            }
        }
        long[] warm = laterHalfSorted(rates);
        return warm[warm.length / 2];
    }

    /** From an order's first byte to its report, over loopback, with one order in flight at a time. */
    public RoundTrips roundTrips(Durability durability) throws IOException {
        Path folder = Files.createTempDirectory(directory, "rueda-bench");
        LongArrayList micros = new LongArrayList();
        try {
            ScratchMarket market = new ScratchMarket(folder);
            try (Server server = market.start(durability);
                    FixClient client = new FixClient(server.fixAddress(), "ROFX", "A", market.password())) {
                long end = System.nanoTime() + each.toNanos();
                for (long id = 1; id <= MOST_COMMANDS && (id <= 2 || System.nanoTime() - end < 0); id++) {
                    client.order(id, "A", ScratchMarket.SYMBOL, true, 1, 5_000_000)
                            .letter(Tags.TIME_IN_FORCE, '1');
                    long start = System.nanoTime();
                    client.send();
                    client.answerTo(id);
                    micros.addLong((System.nanoTime() - start) / 1000);
                }
            }
        } finally {
            IoUtil.delete(folder.toFile(), true);
        }
        long[] warm = laterHalfSorted(micros);
        return new RoundTrips(warm.length, warm[warm.length / 2], warm[(int) (warm.length * 99L / 100)]);
    }

    /** In fours: a sale rests, moves, is bought in part, and loses its rest. */
    private static DirectBuffer commands(int count) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int end = 0;
        for (int i = 0; i < count; i++) {
            String id = Integer.toString(i / 4 * 4);
            String price = "5.00" + i / 4 % 10;
            end += switch (i % 4) {
                case 0 -> encode("order", order(id, "A", "sell", "3", "6"), buffer, end);
                case 1 -> encode("replace", Map.of("id", id, "lots", "3", "price", price), buffer, end);
                case 2 -> encode("order", order(Integer.toString(i), "B", "buy", "1", price), buffer, end);
                default -> encode("cancel", Map.of("id", id), buffer, end);
            };
        }
        return new UnsafeBuffer(buffer.byteArray(), 0, end);
    }

    /** The two accounts swap sides now and then, so that neither reaches its quota. */
    private static Map<String, String> order(String id, String account, String side, String lots, String price) {
        boolean swapped = Integer.parseInt(id) / 400 % 2 == 1;
        String trader = account.equals("A") == swapped ? "B" : "A";
        return Map.of(
                "id",
                id,
                "account",
                trader,
                "symbol",
                ScratchMarket.SYMBOL,
                "side",
                side,
                "lots",
                lots,
                "price",
                price);
    }

    private static int encode(String action, Map<String, String> values, ExpandableArrayBuffer buffer, int offset) {
        return requireNonNull(Schema.get().action(action))
                .encode(ScratchMarket.START_NANOS, Logins.OPERATOR, 0, values::get, buffer, offset);
    }

    /** The earlier half is the warm-up. */
    private static long[] laterHalfSorted(LongArrayList figures) {
        long[] later = Arrays.copyOfRange(figures.toLongArray(), figures.size() / 2, figures.size());
        Arrays.sort(later);
        return later;
    }
}
