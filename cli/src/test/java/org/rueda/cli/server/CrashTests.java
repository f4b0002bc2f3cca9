package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.RawClient.order;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cli.server.RawClient.Received;
import org.rueda.journal.Frame;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.JournalWriter;

@Timeout(120)
class CrashTests {
    @TempDir
    Path folder;

    @Test
    void afterAKillEachOrderIsThereOnceAndEachReportCanBeHad() throws Exception {
        int count = 1500;
        TreeMap<Integer, Received> seen = new TreeMap<>();
        List<String> sent = new ArrayList<>(List.of("", ""));
        RawClient alfa;
        try (ServerProcess victim =
                new ServerProcess(ServerProcess.command(folder, Durability.SYNC, TestMarket.START))) {
            InetSocketAddress address = victim.address();
            try (RawClient beta = new RawClient(address, "beta");
                    RawClient first = new RawClient(address, "alfa")) {
                alfa = first;
                beta.logon(true);
                beta.enter(order("guard", "B1", 2, 1, "900") + "|18=o");
                alfa.logon(true);
                // Market data between the reports makes their numbers depend on more than the orders.
                sent.add("");
                alfa.send("V", "262=m|263=1|264=1|267=1|269=0|146=1|55=" + TestMarket.CALL);
                for (int i = 0; i < count; i++) {
                    sent.add(order("o" + i, "A1", 1, 1, "5"));
                    alfa.send("D", sent.get(sent.size() - 1));
                    if (i < count / 3) {
                        Received next = alfa.read();
                        seen.put(next.number(34), next);
                    }
                }
                victim.kill();
            }
        }

        try (TestMarket market = new TestMarket(folder).start()) {
            alfa = market.resume(alfa);
            int logon = alfa.logon(false).number(34);
            assertThat(logon).isGreaterThan(seen.lastKey());
            alfa.send("2", "7=1|16=" + logon);
            // The whole conversation again, though the server asks only for what it lacks.
            String again = "43=Y|122=" + RawClient.now() + "|";
            for (int number = 3; number < sent.size(); number++) {
                alfa.write(alfa.message(number, "D", again + sent.get(number)));
            }
            Set<String> acknowledged = new HashSet<>();
            while (acknowledged.size() < count) {
                Received next = alfa.read();
                Received before = seen.get(next.number(34));
                if (next.get(35).equals("8")) {
                    assertThat(acknowledged.add(next.has("150=0").get(11))).isTrue();
                    assertThat(before == null || before.content().equals(next.content()))
                            .isTrue();
                    seen.remove(next.number(34));
                }
            }
            assertThat(seen.values()).allMatch(unrepeated -> unrepeated.get(35).equals("W"));
            alfa.send("AF", "584=q|585=7").await("150=I").has("911=" + count);
            market.logOn("beta").await("11=guard|150=4|58=Cancelled on disconnect");
        }
    }

    @Test
    void whatHappensBetweenACrashAndTheNextServerIsStillReported() throws Exception {
        Path copy = Files.createDirectory(folder.resolve("copy"));
        RawClient alfa;
        try (TestMarket market = new TestMarket(folder).start()) {
            alfa = market.logOn("alfa");
            alfa.enter(order("day", "A1", 1, 1, "5"));
            alfa.expectNothing();
            alfa.expectNothing();
            // A copy of a running server's journal is what a crash would leave.
            copyRecords(market.journal, copy.resolve("journal"));
        }
        try (TestMarket market = new TestMarket(copy)) {
            market.setTime("2026-02-02 18:00:00");
            alfa = market.start().resume(alfa);
            int logon = alfa.logon(false).number(34);
            assertThat(logon).isGreaterThan(4);
            alfa.await("150=4|11=day|34=" + (logon + 1));
        }
    }

    static void copyRecords(Path from, Path to) {
        try (JournalReader reader = JournalReader.open(from);
                JournalWriter writer = JournalWriter.open(to, Durability.OS, (number, buffer, offset) -> {})) {
            ExpandableArrayBuffer all = new ExpandableArrayBuffer();
            int length = 0;
            while (reader.next()) {
                int size = Frame.length(reader.buffer(), reader.offset());
                all.putBytes(length, reader.buffer(), reader.offset(), size);
                length += size;
            }
            writer.append(all, 0, length);
        }
    }
}
