package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.fix.client.FixClient;
import org.rueda.journal.Frame;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;

@Timeout(120)
class AllocationTests {
    private static final int STRETCHES = 60;
    private static final int ROUNDS = 12;

    @Test
    void nothingIsAllocatedForAnOrderFromSocketToSocket(@TempDir Path folder) throws IOException {
        ScratchMarket market = new ScratchMarket(folder);
        AtomicLong elapsedNanos = new AtomicLong();
        try (Server server =
                        market.start(market.options().durability(Durability.OS).elapsedClock(elapsedNanos::get));
                FixClient maker = new FixClient(server.fixAddress(), "ROFX", "A", market.password());
                FixClient taker = new FixClient(server.fixAddress(), "ROFX", "B", market.password());
                FixClient third =
                        new FixClient(server.fixAddress(), "ROFX", ScratchMarket.OPERATOR, market.password())) {
            // With a third socket the selector is in use, as it is on any real server.
            WarmUp.subscribe(third);
            long thread = Thread.getAllStackTraces().keySet().stream()
                    .filter(each -> each.getName().equals(Server.THREAD_NAME))
                    .mapToLong(Thread::getId)
                    .max()
                    .orElseThrow();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            WarmUp.subscribe(maker);

            // The day's ids and trades are kept, so tables grow in some stretches. An order's cost would be in all.
            long[] bytes = new long[STRETCHES];
            long id = 0;
            for (int stretch = 0; stretch < bytes.length; stretch++) {
                elapsedNanos.addAndGet(TimeUnit.MILLISECONDS.toNanos(20));
                long before = threads.getThreadAllocatedBytes(thread);
                for (int round = 0; round < ROUNDS; round++) {
                    id = WarmUp.round(maker, taker, id, round);
                }
                bytes[stretch] = threads.getThreadAllocatedBytes(thread) - before;
            }
            Arrays.sort(bytes);
            assertThat(bytes[bytes.length / 2]).isZero();
        }
        List<Integer> kinds = new ArrayList<>();
        try (JournalReader reader = JournalReader.open(folder.resolve("journal"))) {
            reader.drain((number, buffer, offset) -> kinds.add(Frame.templateId(buffer, offset)));
        }
        assertThat(kinds).doesNotContain(RefusedDecoder.TEMPLATE_ID);
        assertThat(Collections.frequency(kinds, TradedDecoder.TEMPLATE_ID)).isEqualTo(STRETCHES * ROUNDS);
    }
}
