package org.rueda.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cluster.Entry.Terms;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.Frame;
import org.rueda.journal.record.NoteEncoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalDamagedException;

/** A log that is only a list, over real journals. */
class LoggedJournalTests {
    private static final long START = Canonical.parseTime("start", "2026-02-02 12:00:00");
    private static final String KEY = "7".repeat(64);

    private record Logged(byte[] entry, long timeNanos) {}

    @TempDir
    Path folder;

    private final List<Logged> log = new ArrayList<>();

    @Test
    void aNodeThatStopsAfterAnyEntryAndReplaysTheLogEndsLikeTheLeader() {
        String digest = lead("leader", "a");
        for (int stop = 0; stop <= log.size(); stop++) {
            List<Logged> before = log.subList(0, stop);
            open("node" + stop, journal -> apply(journal, before));
            open("node" + stop, journal -> {
                apply(journal, log);
                journal.requireLevel();
                assertThat(journal.head().digest()).isEqualTo(digest);
            });
        }
    }

    @Test
    void aSnapshotStandsForTheEntriesBeforeItEvenUnderAJournalThatIsAhead() {
        String digest = lead("leader", "a");
        UnsafeBuffer snapshot = new UnsafeBuffer(new byte[512]);
        int[] length = {0};
        open("leader", journal -> {
            apply(journal, log.subList(0, 4));
            length[0] = journal.save(snapshot);
        });
        open("leader", journal -> {
            journal.resume(snapshot, 0, length[0]);
            assertThat(journal.terms().key()).isEqualTo(KEY);
            assertThatThrownBy(journal::requireLevel).hasMessageContaining("the cluster's log accounts for");
            apply(journal, log.subList(4, log.size()));
            journal.requireLevel();
            assertThat(journal.head().digest()).isEqualTo(digest);
        });
        open(
                "empty",
                journal -> assertThatThrownBy(() -> journal.resume(snapshot, 0, length[0]))
                        .hasMessageContaining("it has 0 records where the leader's had"));
    }

    @Test
    void aJournalOfTheSameLengthWithOneOtherByteStopsItsNode() {
        lead("other", "b");
        log.clear();
        lead("leader", "a");
        open(
                "other",
                journal -> assertThatThrownBy(() -> apply(journal, log))
                        .isInstanceOf(JournalDamagedException.class)
                        .hasMessageContainingAll("differs from the cluster's", "its digest is"));
    }

    @Test
    void aLogOfALaterFormatIsNotGuessedAt() {
        lead("leader", "a");
        log.get(0).entry()[0]++;
        open("node", journal -> assertThatThrownBy(() -> apply(journal, log)).hasMessageContaining("in format 2"));
    }

    @Test
    void theFeedMakesUpFromTheJournalWhatItsRingLeftOut() {
        Path directory = folder.resolve("leader");
        lead("leader", "a");
        RecordFeed feed = new RecordFeed(directory);
        List<Long> numbers = new ArrayList<>();
        int[] batches = {0};
        try (Replica replica = new Replica(PipelineOptions.in(folder.resolve("node")));
                LoggedJournal journal =
                        new LoggedJournal(folder.resolve("node"), replica, (first, records, length, ends) -> {
                            if (batches[0]++ % 2 == 1) {
                                feed.add(first, records, length);
                            }
                        })) {
            apply(journal, log);
            feed.rewind(3);
            feed.poll(10, (number, buffer, offset) -> numbers.add(number));
            assertThat(numbers).last().isEqualTo(10L);
            feed.poll(replica.records(), (number, buffer, offset) -> numbers.add(number));
            assertThat(numbers)
                    .isEqualTo(
                            LongStream.rangeClosed(4, replica.records()).boxed().toList());
        }
    }

    /** Logs a market, and notes over three days, and returns the digest. */
    private String lead(String name, String text) {
        String[] digest = {""};
        open(name, journal -> {
            UnsafeBuffer body = new UnsafeBuffer(new byte[Entry.MAX_BODY]);
            send(journal, Entry.TERMS, Arrays.copyOf(body.byteArray(), new Terms(KEY, "").write(body, 0)), START);
            MarketDefinition market = new MarketDefinition("byma-2017", Map.of(), List.of());
            int length = 0;
            for (byte[] command : Replica.declarations(folder.resolve(name), market, START, KEY)
                    .commands()) {
                body.putBytes(length, command);
                length += command.length;
            }
            send(journal, Entry.COMMANDS, Arrays.copyOf(body.byteArray(), length), START);
            NoteEncoder note = Frame.begin(new NoteEncoder(), body, 0);
            note.origin().time(START).login(0).reference(0);
            byte[] command = Arrays.copyOf(body.byteArray(), Frame.end(note.putPayload(text.getBytes(), 0, 1)));
            for (int hours : new int[] {0, 1, 48, 49}) {
                while (send(journal, Entry.COMMANDS, command, START + TimeUnit.HOURS.toNanos(hours)) == 0) {
                    send(journal, Entry.COMMANDS, new byte[0], START);
                }
            }
            digest[0] = journal.head().digest();
        });
        return digest[0];
    }

    private int send(LoggedJournal journal, byte kind, byte[] body, long timeNanos) {
        UnsafeBuffer entry = new UnsafeBuffer(new byte[Entry.BODY + body.length]);
        Entry.begin(entry, kind, journal.head().records(), journal.head().digest(), 0);
        entry.putBytes(Entry.BODY, body);
        log.add(new Logged(entry.byteArray(), timeNanos));
        return journal.apply(entry, 0, entry.capacity(), timeNanos);
    }

    private static void apply(LoggedJournal journal, List<Logged> entries) {
        entries.forEach(
                each -> journal.apply(new UnsafeBuffer(each.entry()), 0, each.entry().length, each.timeNanos()));
    }

    private void open(String name, Consumer<LoggedJournal> use) {
        Path directory = folder.resolve(name);
        try (Replica replica = new Replica(PipelineOptions.in(directory).with(Durability.OS));
                LoggedJournal journal = new LoggedJournal(directory, replica, (first, records, length, ends) -> {})) {
            use.accept(journal);
        }
    }
}
