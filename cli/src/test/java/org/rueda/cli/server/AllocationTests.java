package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.LocalDate;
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
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.Frame;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.login.PasswordHash;
import org.rueda.venue.login.Role;

@Timeout(120)
class AllocationTests {
    private static final int STRETCHES = 60;
    private static final int ROUNDS = 12;
    private static final long LAST_DAY = LocalDate.of(2026, 2, 10).toEpochDay();

    @Test
    void nothingIsAllocatedForAnOrderFromSocketToSocket(@TempDir Path folder) throws IOException {
        ScratchMarket market = new ScratchMarket(folder);
        new LoginFile(folder).add(new Login("copy", Role.DROP_COPY, "A"), PasswordHash.of(market.password(), 1));
        AtomicLong elapsedNanos = new AtomicLong();
        try (Server server =
                        market.start(market.options().durability(Durability.OS).elapsedClock(elapsedNanos::get));
                FixClient maker = new FixClient(server.fixAddress(), "ROFX", "A", market.password());
                FixClient taker = new FixClient(server.fixAddress(), "ROFX", "B", market.password());
                FixClient copy = new FixClient(server.fixAddress(), "ROFX", "copy", market.password());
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
                    id = amendAndCancel(maker, id);
                    copy.answerTo(id);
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

    /** A gtd iceberg shows more and gets a later day, and is cancelled. Returns the last id used. */
    private static long amendAndCancel(FixClient client, long lastId) throws IOException {
        long id = lastId;
        client.order(++id, "A", ScratchMarket.SYMBOL, true, 9, 1_000_000)
                .letter(Tags.TIME_IN_FORCE, '6')
                .date(Tags.EXPIRE_DATE, LAST_DAY)
                .integer(Tags.DISPLAY_QTY, 2)
                .text(Tags.CURRENCY, "ARS");
        client.send();
        client.begin(MsgType.REPLACE)
                .integer(Tags.ORIG_CL_ORD_ID, id)
                .integer(Tags.CL_ORD_ID, ++id)
                .date(Tags.EXPIRE_DATE, LAST_DAY + 1)
                .integer(Tags.DISPLAY_QTY, 3);
        client.send();
        client.begin(MsgType.CANCEL).integer(Tags.ORIG_CL_ORD_ID, id).integer(Tags.CL_ORD_ID, ++id);
        client.send();
        client.answerTo(id);
        return id;
    }
}
