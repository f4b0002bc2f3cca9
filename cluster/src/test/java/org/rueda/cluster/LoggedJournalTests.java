package org.rueda.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cluster.TestNode.Logged;
import org.rueda.engine.Script;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClockEncoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.NoteEncoder;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.JournalWriter;

/** A log that is only a list, over real journals. */
class LoggedJournalTests {
    private static final long START = Script.time("2026-02-02 12:00");
    private static final long SESSION = 1;
    private static final Replica.Release EARLIER = new Replica.Release(-1, 0);

    @TempDir
    Path folder;

    private Secret secret = Secret.NONE;
    private final List<Logged> log = new ArrayList<>();

    @Test
    void aNodeThatStopsAfterAnyBatchAndReplaysTheLogEndsLikeTheLeader() throws IOException {
        String digest = lead("leader", "a");
        List<Long> ends = new ArrayList<>();
        try (JournalReader reader = JournalReader.open(folder.resolve("leader"))) {
            while (reader.poll((number, buffer, offset) -> {}) > 0) {
                ends.add(reader.records());
            }
        }
        assertThat(ends).as("an entry that spans days gives several batches").hasSizeGreaterThan(log.size() - 2);
        for (long end : ends) {
            writeJournal("node" + end, "leader", end, (batch, offset) -> {});
            try (TestNode node = open("node" + end).apply(log)) {
                node.journal.requireLevel();
                assertThat(node.digest()).isEqualTo(digest);
            }
        }
    }

    @Test
    void aSnapshotStandsForTheEntriesBeforeItEvenUnderAJournalThatIsAhead() throws IOException {
        String digest = lead("leader", "a");
        DirectBuffer snapshot;
        try (TestNode node = open("leader").apply(log.subList(0, 4))) {
            snapshot = node.snapshot();
        }
        try (TestNode node = open("leader")) {
            node.service.restart(snapshot);
            assertThat(node.journal.terms().drawKey()).isEqualTo(TestNode.DRAW_KEY);
            assertThatThrownBy(node.journal::requireLevel).hasMessageContaining("the cluster's log accounts for");
            node.apply(log.subList(4, log.size())).journal.requireLevel();
            assertThat(node.digest()).isEqualTo(digest);
        }
        try (TestNode node = open("alone")) {
            assertThatThrownBy(() -> node.service.restart(snapshot))
                    .hasMessageContaining("it has 0 records where the leader's had");
        }
        try (TestNode node = open("empty", "leader")) {
            node.service.restart(snapshot);
            assertThat(node.apply(log.subList(4, log.size())).digest()).isEqualTo(digest);
        }
    }

    @Test
    void aJournalWithAnotherCommandStopsItsNode() throws IOException {
        lead("other", "b");
        lead("leader", "a");
        try (TestNode node = open("other")) {
            assertThatThrownBy(() -> node.apply(log))
                    .isInstanceOf(JournalDamagedException.class)
                    .hasMessageContainingAll("differs from the cluster's", "other commands");
        }
    }

    @Test
    void aJournalWithAnotherEventStopsItsNode() throws IOException {
        lead("leader", "a");
        writeJournal("other", "leader", Long.MAX_VALUE, LoggedJournalTests::alterEvent);
        try (TestNode node = open("other")) {
            assertThatThrownBy(() -> node.apply(log))
                    .isInstanceOf(JournalDamagedException.class)
                    .hasMessageContainingAll("differs from the cluster's", "its digest is");
        }
    }

    @Test
    void aNodeThatWasBehindAtAnUpgradeTakesItsPeersBytes() throws IOException {
        String digest = leadUnderAnEarlierRelease();
        writeJournal("behind", "peer", 0, (batch, offset) -> {});
        try (TestNode node = open("behind", "peer").apply(log)) {
            assertThat(node.digest()).isEqualTo(digest);
        }
    }

    @Test
    void entriesThatNoJournalHadAtAnUpgradeAreDecidedAlikeByAll() throws IOException {
        String neverSeen = leadUnderAnEarlierRelease();
        long held;
        try (JournalReader reader = JournalReader.open(folder.resolve("peer"))) {
            held = reader.poll((number, buffer, offset) -> {});
        }
        writeJournal("first", "peer", held, (batch, offset) -> {});
        String digest;
        try (TestNode node = open("first").apply(log)) {
            digest = node.digest();
            send(node, Entry.COMMANDS, out -> {});
        }
        assertThat(digest).isNotEqualTo(neverSeen);
        try (TestNode node = open("second", "first").apply(log)) {
            assertThat(node.digest()).isEqualTo(digest);
        }
        try (TestNode away = open("peer", "first")) {
            assertThatThrownBy(() -> away.apply(log))
                    .hasMessageContainingAll("differs from the cluster's", "start this node on an empty directory");
        }
    }

    @Test
    void aLogOfALaterFormatIsNotGuessedAt() throws IOException {
        lead("leader", "a");
        log.get(1).entry()[0]++;
        try (TestNode node = open("node")) {
            assertThatThrownBy(() -> node.apply(log)).hasMessageContaining("in format 3");
        }
    }

    @Test
    void underASecretNothingInTheLogCanBeReadOrChangedWithoutIt() throws IOException {
        Secret real = Secret.create(folder.resolve("real"));
        secret = real;
        lead("leader", "a private note");
        for (Logged logged : log.subList(1, log.size())) {
            assertThat(new String(logged.entry(), ISO_8859_1)).doesNotContain(TestNode.DRAW_KEY, "private", "byma");
        }
        for (Secret other : List.of(Secret.NONE, Secret.create(folder.resolve("other")))) {
            secret = other;
            try (TestNode node = open("node")) {
                assertThatThrownBy(() -> node.apply(log)).hasMessageContaining("not written with this node's secret");
            }
        }
        secret = real;
        try (TestNode node = open("node").apply(log.subList(0, 1))) {
            for (int at = 0; at < log.get(1).entry().length; at++) {
                byte[] altered = log.get(1).entry().clone();
                altered[at] ^= 3; // The first byte becomes the format that had no encryption.
                assertThatThrownBy(() -> node.apply(new Logged(SESSION, altered)))
                        .hasMessageContaining("has been altered");
            }
        }
    }

    @Test
    void anEntryThatIsRepeatedEndsItsSession() throws IOException {
        lead("leader", "a");
        try (TestNode node = open("node").apply(log.subList(0, 4))) {
            String digest = node.digest();
            assertThat(node.apply(log.subList(3, log.size())).digest()).isEqualTo(digest);
            assertThat(node.service.isOpen(SESSION, node.service.term())).isFalse();
        }
    }

    @Test
    void theFeedMakesUpFromTheJournalWhatItsRingLeftOut() throws IOException {
        lead("leader", "a");
        RecordFeed feed = new RecordFeed(folder.resolve("leader"));
        long[] records = {0};
        int[] batches = {0};
        TestNode.batches(folder.resolve("leader"), 0, (batch, length) -> {
            if (batches[0]++ % 2 == 1) {
                feed.add(records[0] + 1, batch, length);
            }
            for (int at = 0; at < length; at += Frame.length(batch, at)) {
                records[0]++;
            }
        });
        List<Long> numbers = new ArrayList<>();
        feed.rewind(3);
        feed.poll(10, (number, buffer, offset) -> numbers.add(number));
        assertThat(numbers).last().isEqualTo(10L);
        feed.poll(records[0], (number, buffer, offset) -> numbers.add(number));
        assertThat(numbers)
                .isEqualTo(LongStream.rangeClosed(4, records[0]).boxed().toList());
    }

    /** Logs a market, and notes and bare clocks over three days, and returns the digest. */
    private String lead(String name, String text) throws IOException {
        log.clear();
        log.add(new Logged(SESSION, null));
        try (TestNode node = open(name).apply(log)) {
            send(node, Entry.MARKET, new MarketTerms(TestNode.DRAW_KEY, "")::write);
            MarketDefinition market = new MarketDefinition("byma-2017", Map.of(), List.of());
            List<byte[]> declarations = Replica.declarations(node.directory, market, START, TestNode.DRAW_KEY)
                    .commands();
            send(node, Entry.COMMANDS, out -> {
                for (byte[] command : declarations) {
                    out.write(command);
                }
            });
            for (int hours : new int[] {0, 1, 5, 72, 73}) {
                long timeNanos = START + TimeUnit.HOURS.toNanos(hours);
                send(node, Entry.COMMANDS, out -> {
                    out.write(clock(timeNanos));
                    out.write(note(timeNanos, text));
                    out.write(clock(timeNanos));
                });
            }
            send(node, Entry.COMMANDS, out -> {});
            return node.digest();
        }
    }

    /** The same, as a release whose events have other bytes would have left it in the journal "peer". */
    private String leadUnderAnEarlierRelease() throws IOException {
        lead("leader", "a");
        writeJournal("peer", "leader", Long.MAX_VALUE, LoggedJournalTests::alterEvent);
        Entry entry = new Entry(secret);
        log.replaceAll(logged -> logged.entry() == null
                ? logged
                : Logged.of(
                        SESSION,
                        entry.read(new UnsafeBuffer(logged.entry()), 0, logged.entry().length, 0)
                                .decidedBy(EARLIER)
                                .encrypt()));
        try (TestNode peer = open("peer")) {
            return peer.digest();
        }
    }

    /** Gives an end of day another schema version in its header, and the same meaning. */
    private static void alterEvent(MutableDirectBuffer batch, int offset) {
        if (Frame.templateId(batch, offset) == DayEndedDecoder.TEMPLATE_ID) {
            int version = offset + Frame.BODY_OFFSET - Short.BYTES;
            batch.putByte(version, (byte) (batch.getByte(version) ^ 1));
        }
    }

    /** Writes a journal with another's batches up to a record, each record passing through {@code change}. */
    private void writeJournal(String name, String source, long last, ObjIntConsumer<MutableDirectBuffer> change) {
        try (JournalWriter writer = JournalWriter.open(folder.resolve(name), Durability.OS, (n, b, o) -> {})) {
            TestNode.batches(folder.resolve(source), 0, (batch, length) -> {
                for (int at = 0; at < length; at += Frame.length(batch, at)) {
                    change.accept(batch, at);
                }
                writer.append(batch, 0, writer.records() < last ? length : 0);
            });
        }
    }

    private void send(TestNode node, byte kind, Entry.Body body) throws IOException {
        LoggedJournal.Head head = node.journal.head();
        Entry entry = new Entry(secret).begin(kind, SESSION, log.size(), head.records(), head.digest());
        log.add(Logged.of(SESSION, entry.append(body).encrypt()));
        node.apply(log.get(log.size() - 1));
    }

    private static byte[] clock(long timeNanos) {
        UnsafeBuffer buffer = new UnsafeBuffer(new byte[64]);
        ClockEncoder clock = Frame.begin(new ClockEncoder(), buffer, 0);
        clock.origin().time(timeNanos).login(Logins.OPERATOR).reference(0);
        return Arrays.copyOf(buffer.byteArray(), Frame.end(clock.id("")));
    }

    private static byte[] note(long timeNanos, String text) {
        UnsafeBuffer buffer = new UnsafeBuffer(new byte[256]);
        NoteEncoder note = Frame.begin(new NoteEncoder(), buffer, 0);
        note.origin().time(timeNanos).login(0).reference(0);
        return Arrays.copyOf(buffer.byteArray(), Frame.end(note.putPayload(text.getBytes(UTF_8), 0, text.length())));
    }

    private TestNode open(String name, String... peers) {
        return new TestNode(
                folder.resolve(name),
                secret,
                Stream.of(peers).map(folder::resolve).toList());
    }
}
