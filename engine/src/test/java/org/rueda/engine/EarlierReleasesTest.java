package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rueda.engine.core.Engine;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.Snapshot;

/** What a release stored must open for ever. If this fails, mend the code and never the fixture. */
class EarlierReleasesTest {
    @ParameterizedTest
    @MethodSource("org.rueda.engine.ReleaseFixture#all")
    void eachSnapshotLeadsToTheStateThatTheRecordsGive(ReleaseFixture fixture, @TempDir Path folder)
            throws IOException {
        Path journal = fixture.unpack(folder).resolve("journal");
        Engine folded = follow(journal, new Engine(), 0);

        assertThat(EngineSnapshots.in(journal).list()).isNotEmpty();
        for (Snapshot snapshot : EngineSnapshots.in(journal).list()) {
            Engine loaded = snapshot.load(Engine::load);

            assertThat(loaded).as("the state in %s", snapshot.file()).isNotNull();
            Invariants.checkRestored(follow(journal, loaded, snapshot.records()), folded);
        }
    }

    private static Engine follow(Path journal, Engine engine, long after) {
        try (JournalReader reader = JournalReader.open(journal)) {
            reader.seek(after + 1);
            reader.drain((number, buffer, offset) -> engine.follow(buffer, offset));
        }
        Invariants.check(engine);
        return engine;
    }
}
