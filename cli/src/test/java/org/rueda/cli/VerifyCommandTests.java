package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.core.Engine;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.journal.Frame;
import org.rueda.journal.record.NewOrderEncoder;
import org.rueda.journal.record.TradedEncoder;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.JournalWriter;
import org.rueda.journal.store.Snapshots;
import org.rueda.replay.LatestDays;
import org.rueda.replay.Moment;
import org.rueda.replay.Replay;

class VerifyCommandTests {
    @TempDir
    Path root;

    private SmallJournal journal;

    @BeforeEach
    void trade() throws IOException {
        journal = SmallJournal.in(root);
    }

    @Test
    void aJournalExtendsEachDigestThatItPublished() {
        for (String day : journal.rows("report", "days", "--all")) {
            String[] cells = day.split(",");
            assertThat(journal.lines("verify", "--digest", cells[2]))
                    .anyMatch(line -> line.endsWith("record " + cells[1]));
        }
        assertThat(journal.rows("report", "days", "--all")).hasSize(2);
    }

    @Test
    void aRewrittenEventWithGoodChecksumsIsCaughtByDecidingAgain() {
        String record =
                journal.lines("events", "--type", "Traded", "--limit", 1).get(0).split(" ")[0];
        SmallJournal forged = rewritten("forged", copy -> {
            if (Frame.templateId(copy, 0) == TradedEncoder.TEMPLATE_ID) {
                new TradedEncoder().wrap(copy, Frame.BODY_OFFSET).marketFee(0);
            }
            return true;
        });

        assertFails(forged.rueda("verify"), "record " + record + ":", "market_fee=0.00", "market_fee=20.00");
    }

    @Test
    void aDroppedEventOrCommandIsCaught() {
        assertFails(rewritten("a", copy -> !is(copy, "Assigned")).rueda("verify"), "decided:   Assigned");
        assertFails(rewritten("b", copy -> !is(copy, "Cover")).rueda("verify"), "journaled: Covered");
    }

    @Test
    void aRewrittenCommandThatTheRulesAgreeWithIsCaughtByThePublishedDigest() {
        String published = journal.rows("report", "days").get(0).split(",")[2];
        SmallJournal forged = rewritten("forged", copy -> {
            if (is(copy, "NewOrder")) {
                new NewOrderEncoder().wrap(copy, Frame.BODY_OFFSET).origin().reference(-5);
            }
            return true;
        });

        assertThat(forged.rueda("verify").exitCode()).isZero();
        assertFails(forged.rueda("verify", "--digest", published), "never had the digest");
    }

    @Test
    void aSnapshotOfAnotherStateIsCaught() {
        Snapshots snapshots = EngineSnapshots.in(journal.directory());
        Moment end = LatestDays.of(journal.directory(), Moment.END).moment();
        Engine earlier = Replay.stateAt(journal.directory(), new Moment(end.record() - 3, end.timeNanos()));
        long timeNanos = Replay.stateAt(journal.directory(), end).timetable().nowNanos();
        snapshots.write(end.record(), timeNanos, earlier::save);

        assertFails(journal.rueda("verify"), end.record() + ".engine", "not the state");
    }

    @Test
    void everyCommandStopsAtDamageAndRestoreIsTheWayBack() throws IOException {
        Path backup = root.resolve("backup");
        String digest = journal.lines("backup", "--to", backup).get(1);
        Path segment = journal.directory().resolve("19700101F.cq4");
        byte[] whole = Files.readAllBytes(segment);
        byte[] flipped = whole.clone();
        flipped[whole.length / 2] ^= 1;
        Path nothing = Files.writeString(root.resolve("none.csv"), "time,action\n2026-02-05 11:00:00,clock\n");

        for (byte[] damaged : List.of(Arrays.copyOf(whole, whole.length / 2), new byte[0], flipped)) {
            Files.write(segment, damaged);
            assertFails(journal.rueda("verify"), segment.toString(), "byte");
            assertFails(journal.rueda("report", "trades"), segment.toString());
            assertFails(journal.rueda("book"), segment.toString());
            assertFails(journal.rueda("run", journal.market(), nothing), segment.toString());
            assertThat(segment).hasBinaryContent(damaged);
        }

        SmallJournal partial = new SmallJournal(journal.market(), root.resolve("partial"));
        assertFails(partial.rueda("restore", "--from", journal.directory()), "records are lost");
        SmallJournal restored = new SmallJournal(journal.market(), root.resolve("restored"));
        assertThat(restored.lines("restore", "--from", journal.directory(), "--from", backup))
                .contains(digest);
        assertThat(restored.lines("verify")).contains(digest);
        restored.lines("run", journal.market(), nothing);
        assertThat(restored.rueda("verify").err()).contains("replaced before they were revealed: 1");
    }

    private static boolean is(UnsafeBuffer record, String name) {
        return Schema.get().read(record, 0).name().equals(name);
    }

    /** A copy with sound checksums and digests, of the records that {@code edit} keeps, as it leaves them. */
    private SmallJournal rewritten(String name, Predicate<UnsafeBuffer> edit) {
        UnsafeBuffer copy = new UnsafeBuffer(new byte[Frame.MAX_LENGTH]);
        try (JournalReader reader = JournalReader.open(journal.directory());
                JournalWriter writer = JournalWriter.open(root.resolve(name), Durability.OS, (n, buffer, at) -> {})) {
            reader.drain((number, buffer, offset) -> {
                copy.putBytes(0, buffer, offset, Frame.length(buffer, offset));
                if (edit.test(copy)) {
                    writer.append(copy, 0, Frame.length(copy, 0));
                }
            });
        }
        return new SmallJournal(journal.market(), root.resolve(name));
    }

    private static void assertFails(Outcome outcome, String... words) {
        assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(Exit.FAILED_CHECK);
        assertThat(outcome.err()).contains(words).doesNotContain("\tat ");
    }
}
