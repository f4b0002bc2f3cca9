package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.ReleaseFixture;
import org.rueda.engine.core.Engine;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.journal.Frame;
import org.rueda.journal.record.NewOrderEncoder;
import org.rueda.journal.record.RefusedEncoder;
import org.rueda.journal.record.TradedEncoder;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.JournalWriter;

/** Each way to change a history, and what catches it. A forged copy has sound checksums and links. */
class VerificationTests {
    @TempDir
    Path root;

    private TestJournal journal;
    private int forgeries;

    @BeforeEach
    void trade() {
        journal = TestJournal.ofThreeDays(root.resolve("journal"));
    }

    @Test
    void aSoundJournalIsCounted() {
        Verification.Result result = verify(journal.directory(), null);

        assertThat(result.records()).isEqualTo(records().size());
        assertThat(result.commands())
                .isEqualTo(records().stream()
                        .filter(record -> Frame.isCommand(record, 0))
                        .count());
        assertThat(result.trades()).isEqualTo(4);
        assertThat(result.days()).isEqualTo(2);
        assertThat(result.snapshots()).isPositive();
        assertThat(result.unusable()).isEmpty();
        assertThat(result.replacedSecrets()).isZero();
        assertThat(result.reworded()).isZero();
        assertThat(verify(forged(records -> {}), null).digest()).isEqualTo(result.digest());
    }

    @Test
    void aJournalExtendsEachDigestThatItPublished() {
        assertThat(journal.allRows("days"))
                .hasSize(2)
                .allSatisfy(day -> assertThat(
                                verify(journal.directory(), day.get("digest")).publishedAt())
                        .isEqualTo(Long.parseLong(day.get("records"))));
    }

    @Test
    void aFlippedBitIsCaughtByTheChecksums() throws IOException {
        Path segment = journal.directory().resolve("19700101F.cq4");
        flipTheMiddleOf(segment);

        assertCaught(journal.directory(), null, segment.toString(), "byte");
    }

    @Test
    void aRewrittenEventIsCaughtByDecidingAgain() {
        Path forged = forged(records -> new TradedEncoder()
                .wrap(records.get(index("Traded")), Frame.BODY_OFFSET)
                .marketFee(0));

        assertCaught(forged, null, "record " + journal.first("Traded") + ":", "market_fee=0.00", "market_fee=20.00");
    }

    @Test
    void aDroppedOrMovedRecordIsCaught() {
        assertCaught(forged(records -> records.remove(index("Assigned"))), null, "decided:   Assigned");
        assertCaught(forged(records -> records.remove(index("Cover"))), null, "journaled: Covered");
        assertCaught(forged(records -> records.remove(records.size() - 1)), null, "journaled: nothing more");
        assertCaught(
                forged(records -> Collections.swap(records, index("Matched"), index("Traded"))),
                null,
                "journaled: Traded",
                "decided:   Matched");
    }

    @Test
    void aRewrittenCommandIsCaughtByTheEventsAfterIt() {
        Path forged = forged(records -> new NewOrderEncoder()
                .wrap(records.get(index("NewOrder")), Frame.BODY_OFFSET)
                .lots(31));

        assertCaught(forged, null, "record " + journal.first("OrderAccepted") + ":");
    }

    @Test
    void aSecretOtherThanTheOneCommittedToIsCaught() {
        Path forged = forged(records -> {
            UnsafeBuffer reveal = records.get(index("Reveal"));
            int digit = Frame.BODY_OFFSET + Frame.blockLength(reveal, 0) + 10;
            reveal.putByte(digit, (byte) (reveal.getByte(digit) == '0' ? '1' : '0'));
        });

        assertCaught(forged, null, "Reveal");
    }

    @Test
    void aHistoryThatTheRulesAgreeWithIsCaughtOnlyByAPublishedDigest() {
        String published = journal.allRows("days").get(1).get("digest");
        Path rewritten = forged(records -> new NewOrderEncoder()
                .wrap(records.get(index("NewOrder")), Frame.BODY_OFFSET)
                .origin()
                .reference(-5));
        Path shortened = forged(
                records -> records.subList(index("Exercise"), records.size()).clear());

        for (Path forged : List.of(rewritten, shortened)) {
            assertThat(verify(forged, null).trades()).isPositive();
            assertCaught(forged, published, "never had the digest");
        }
    }

    @Test
    void aRefusalMayBeRewordedButKeepsItsFigures() {
        Path reworded = forged(records -> flipLastByte(records.get(index("Refused"))));
        Path refigured = forged(records -> new RefusedEncoder()
                .wrap(records.get(index("Refused")), Frame.BODY_OFFSET)
                .allowed(7));

        assertThat(verify(reworded, null).reworded()).isOne();
        assertCaught(refigured, null, "record " + journal.first("Refused") + ":");
    }

    /** A release's journal goes through the comparison across versions of the schema. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noKindOfEventCanBeChangedOrRepeated(boolean isReleased) throws IOException {
        journal = isReleased
                ? new TestJournal(ReleaseFixture.of("0.1.0", "every-record")
                        .unpack(root.resolve("old"))
                        .resolve("journal"))
                : journal;
        List<UnsafeBuffer> original = records();
        Map<String, Integer> firsts = new LinkedHashMap<>();
        for (int i = 0; i < original.size(); i++) {
            if (!Frame.isCommand(original.get(i), 0)) {
                firsts.putIfAbsent(Schema.get().read(original.get(i), 0).name(), i);
            }
        }

        assertThat(firsts).hasSizeGreaterThan(15);
        firsts.forEach((kind, i) -> {
            assertCaught(forged(records -> records.add(i, records.get(i))), null);
            if (!List.of("Accepted", "Refused", "Warned").contains(kind)) {
                assertCaught(forged(records -> flipLastByte(records.get(i))), null, "record " + (i + 1) + ":");
            }
        });
    }

    @Test
    void aSnapshotOfAnotherStateIsCaught() {
        Moment end = LatestDays.of(journal.directory(), Moment.END).moment();
        Engine earlier = Replay.stateAt(journal.directory(), TestJournal.at("02-04 11:31"));
        EngineSnapshots.in(journal.directory()).write(end.record(), TestJournal.time("02-04 11:32"), earlier::save);

        assertCaught(journal.directory(), null, end.record() + ".engine", "not the state");
    }

    @Test
    void aDamagedSnapshotIsNamedAndFailsNothing() throws IOException {
        Path snapshot = EngineSnapshots.in(journal.directory()).files().get(0);
        flipTheMiddleOf(snapshot);

        assertThat(verify(journal.directory(), null).unusable()).containsExactly(snapshot);
    }

    private int index(String kind) {
        return (int) journal.first(kind) - 1;
    }

    private List<UnsafeBuffer> records() {
        List<UnsafeBuffer> records = new ArrayList<>();
        try (JournalReader reader = JournalReader.open(journal.directory())) {
            reader.drain((number, buffer, offset) -> {
                byte[] bytes = new byte[Frame.length(buffer, offset)];
                buffer.getBytes(offset, bytes);
                records.add(new UnsafeBuffer(bytes));
            });
        }
        return records;
    }

    private Path forged(Consumer<List<UnsafeBuffer>> edit) {
        List<UnsafeBuffer> records = records();
        edit.accept(records);
        ExpandableArrayBuffer batch = new ExpandableArrayBuffer();
        int length = 0;
        for (UnsafeBuffer record : records) {
            batch.putBytes(length, record.byteArray());
            length += record.capacity();
        }
        Path copy = root.resolve("forged-" + ++forgeries);
        try (JournalWriter writer = JournalWriter.open(copy, Durability.OS, (number, buffer, offset) -> {})) {
            writer.append(batch, 0, length);
        }
        return copy;
    }

    private static void flipLastByte(UnsafeBuffer record) {
        record.byteArray()[record.capacity() - 1] ^= 1;
    }

    private static void flipTheMiddleOf(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
    }

    private static Verification.Result verify(Path journal, String published) {
        return Verification.of(journal, published, records -> {});
    }

    private static void assertCaught(Path journal, String published, String... words) {
        assertThatThrownBy(() -> verify(journal, published))
                .isInstanceOf(JournalDamagedException.class)
                .hasMessageContaining(journal.toString())
                .satisfies(failure -> Arrays.stream(words).forEach(assertThat(failure.getMessage())::contains));
    }
}
