package org.rueda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.gateway.client.FixClient;
import org.rueda.journal.store.Durability;

@Timeout(120)
class AllocationTests {
    @Test
    void nothingIsAllocatedForAnOrderFromSocketToSocket(@TempDir Path folder) throws IOException {
        ScratchMarket market = new ScratchMarket(folder);
        try (Server server = market.start(Durability.OS);
                FixClient maker = new FixClient(server.fixAddress(), "ROFX", "A", market.password());
                FixClient taker = new FixClient(server.fixAddress(), "ROFX", "B", market.password())) {
            long thread = Thread.getAllStackTraces().keySet().stream()
                    .filter(each -> each.getName().equals(Server.THREAD_NAME))
                    .mapToLong(Thread::getId)
                    .max()
                    .orElseThrow();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            WarmUp.subscribe(maker);

            // Tables that grow by doubling allocate in some stretches; a cost of each order would show in all.
            double leastBytesPerOrder = Double.MAX_VALUE;
            long id = 0;
            for (int stretch = 0; stretch < 5; stretch++) {
                long firstId = id;
                long before = threads.getThreadAllocatedBytes(thread);
                for (int round = 0; round < 500; round++) {
                    id = WarmUp.round(maker, taker, id, round);
                }
                long bytes = threads.getThreadAllocatedBytes(thread) - before;
                leastBytesPerOrder = Math.min(leastBytesPerOrder, (double) bytes / (id - firstId));
            }
            assertThat(leastBytesPerOrder).isLessThan(1);
        }
    }
}
