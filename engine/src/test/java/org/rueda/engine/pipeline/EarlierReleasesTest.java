package org.rueda.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rueda.engine.Invariants;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.settings.Hours;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.Snapshots;

/** Each release's {@link Fixture} must open for ever. If this fails, mend the code and never the fixture. */
class EarlierReleasesTest {
    private static final Path FIXTURES = Path.of("src", "test", "resources", "journals");

    @TempDir
    Path copy;

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(FIXTURES)) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsRecordsAndItsSnapshotGiveTheSameFacts(Path fixture) throws IOException {
        List<String> facts = Files.readAllLines(fixture.resolve("facts.txt"));
        Engine folded = new Engine();
        Snapshots.Loaded<Engine> snapshot = Checkpoints.in(fixture).nearest(any -> true, Engine::load);

        assertThat(follow(fixture, folded, 0)).isEqualTo(facts);
        assertThat(snapshot).as("the snapshot, loaded").isNotNull();
        assertThat(follow(fixture, snapshot.state(), snapshot.records())).isEqualTo(facts);
        Invariants.checkRestored(snapshot.state(), folded);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theMarketGoesOnFromIt(Path fixture) throws IOException {
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, copy.resolve(fixture.relativize(file)));
            }
        }
        Engine before = new Engine();
        follow(fixture, before, 0);
        long nextMonth = before.timetable().nowNanos() + 30 * Hours.DAY;

        try (Pipeline pipeline = Pipeline.open(PipelineOptions.in(copy), marketOf(before), SampleMarket.START)) {
            pipeline.offer(new UnsafeBuffer(Script.encode(nextMonth, Logins.OPERATOR, "clock")), 0);
            pipeline.drain((number, buffer, offset) -> {});
        }

        Engine after = new Engine();
        follow(copy, after, 0);
        assertThat(after.timetable().nowNanos()).isEqualTo(nextMonth);
        Invariants.check(after);
    }

    /** The market folder that the journal was last given. */
    private static MarketDefinition marketOf(Engine engine) {
        List<MarketDefinition.Declaration> declarations = engine.referenceRecords().stream()
                .map(UnsafeBuffer::new)
                .filter(record -> Frame.isCommand(record, 0) && Engine.login(record, 0) == Logins.FOLDER)
                .filter(record -> Frame.templateId(record, 0) != ConfigureDecoder.TEMPLATE_ID)
                .map(record -> new MarketDefinition.Declaration(record.byteArray(), "the fixture"))
                .toList();
        return new MarketDefinition(Fixture.RULEBOOK, Map.of(), declarations);
    }

    private static List<String> follow(Path journal, Engine engine, long after) {
        try (JournalReader reader = JournalReader.openHashing(journal)) {
            reader.seek(after + 1);
            reader.drain((number, buffer, offset) -> {
                assertThat(Schema.get().read(buffer, offset).name()).isNotEmpty();
                engine.follow(buffer, offset);
            });
            Invariants.check(engine);
            return Fixture.facts(reader.records(), reader.digest(), engine);
        }
    }
}
