package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.cli.server.RawClient.order;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rueda.cli.server.RawClient.Received;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.fix.FixSnapshots;
import org.rueda.journal.store.Disk;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.Snapshots;

class StartUpTests extends MarketFixture {
    private volatile long freeBytes = Long.MAX_VALUE;

    @Override
    void configure(ServerOptions options) {
        options.disk = new Disk() {
            @Override
            public long freeBytes(File directory) {
                return freeBytes;
            }
        };
    }

    @Test
    void aServerThatStoppedHasNoRecordToReplay() throws IOException {
        market.logOn("alfa").enter(order("a", "A1", 1, 5, "5"));
        market.stop();

        try (JournalReader reader = JournalReader.open(market.journal)) {
            reader.drain((number, buffer, offset) -> {});
            assertThat(new FixSnapshots(market.journal, line -> {}).records()).isEqualTo(reader.records());
        }
    }

    @Test
    void theSnapshotOfAnEndOfDayGivesWhatTheJournalAloneWould() throws IOException {
        RawClient alfa = market.logOn("alfa");
        alfa.enter(order("day", "A1", 1, 5, "5"));
        alfa.enter(order("open", "A1", 1, 5, "4") + "|59=1");
        market.logOn("beta").enter(order("b", "B1", 2, 2, "5"));
        // The session's status comes from another thread, so each change is awaited.
        market.setTime("2026-02-02 17:00:00");
        market.elapse(Duration.ofSeconds(1));
        alfa.await("35=h|340=3");
        market.setTime("2026-02-03 12:00:00");
        market.elapse(Duration.ofSeconds(1));
        alfa.await("35=h|340=2");
        alfa.send("1", "112=after").await("112=after");
        alfa.expectNothing();

        // What a crash would leave, with the snapshot and without it.
        Path saved = new Snapshots(market.journal, "fix").files().get(0);
        List<List<List<String>>> conversations = new ArrayList<>();
        for (String name : List.of("with", "without")) {
            Path copy = Files.createDirectory(folder.resolve(name));
            CrashTests.copyRecords(market.journal, copy.resolve("journal"));
            Path snapshot = copy.resolve("journal").resolve(market.journal.relativize(saved));
            if (name.equals("with")) {
                Files.createDirectories(snapshot.getParent());
                Files.copy(saved, snapshot);
                assertThat(new FixSnapshots(copy.resolve("journal"), line -> {}).records())
                        .isPositive();
            }
            try (TestMarket restarted = new TestMarket(copy)) {
                restarted.setTime("2026-02-03 12:00:01");
                conversations.add(recover(restarted.start().resume(alfa)));
            }
        }
        assertThat(conversations.get(0)).hasSizeGreaterThan(5).isEqualTo(conversations.get(1));
    }

    /** Logs on, and asks for everything again and for the live orders. */
    private static List<List<String>> recover(RawClient client) throws IOException {
        List<List<String>> heard = new ArrayList<>(List.of(client.logon(false).content()));
        int gap = client.expect("35=2").number(7);
        client.write(client.message(gap, "4", "43=Y|123=Y|36=" + client.nextNumber));
        client.send("2", "7=1|16=0").send("AF", "584=q|585=7");
        Received next;
        do {
            next = client.read();
            heard.add(next.content());
        } while (next.get(912) == null);
        next.has("11=open|911=1");
        return heard;
    }

    @Test
    void aDamagedSnapshotIsSetAside() throws IOException {
        RawClient alfa = market.logOn("alfa");
        Received report = alfa.enter(order("a", "A1", 1, 5, "5"));
        market.stop();
        Path snapshot = new Snapshots(market.journal, "fix").files().get(0);
        byte[] bytes = Files.readAllBytes(snapshot);
        bytes[bytes.length - 9] ^= 1;
        Files.write(snapshot, bytes);

        alfa = market.start().resume(alfa);

        alfa.logon(false).has("34=4");
        assertThat(alfa.send("2", "7=2|16=2").read().content()).isEqualTo(report.content());
        assertThat(Path.of(snapshot + ".bad")).exists();
    }

    @Test
    void aDiskThatIsNearlyFullStopsTheServerWithNothingLost() throws IOException {
        RawClient alfa = market.logOn("alfa");
        freeBytes = Disk.RESERVE_BYTES - 1;
        int accepted = -1;
        Received answer;
        do {
            answer = alfa.send("D", order("o" + ++accepted, "A1", 1, 1, "5")).read();
        } while (answer.get(35).equals("8"));
        assertThat(answer.has("35=5").get(58)).contains("disk is nearly full");
        assertThatThrownBy(market::stop).isInstanceOf(JournalFullException.class);

        freeBytes = Long.MAX_VALUE;
        market.start().logOn("alfa").send("AF", "584=q|585=7").expect("150=I|911=" + accepted);
    }
}
