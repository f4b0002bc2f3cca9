package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.core.Engine;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.journal.checkpoint.Checkpoint;
import org.rueda.journal.checkpoint.SigningKey;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalDamagedException;

/** What the rules and verify make of the checkpoints in a journal. */
class CheckpointChainTests {
    private static final SigningKey KEY = SigningKey.generate();

    @TempDir
    Path folder;

    @Test
    void onlyTheNextIsTakenAndAllAreFoundAgainAfterARestart() {
        List<Checkpoint> signed = new ArrayList<>();
        for (int life = 0; life < 2; life++) {
            try (Pipeline pipeline = open()) {
                for (int i = 0; i < 3; i++) {
                    Checkpoint last = signed.isEmpty() ? null : signed.get(signed.size() - 1);
                    Checkpoint next = sign(last, pipeline, pipeline.digest());
                    send(pipeline, next);
                    send(pipeline, sign(last, pipeline, pipeline.digest()));
                    signed.add(next);
                }
            }
        }

        assertThat(new TestJournal(folder).allRows("refusals"))
                .hasSize(6)
                .allMatch(row -> row.get("reason").contains("was due"));
        assertThat(JournaledCheckpoints.after(folder, 0, 100, Moment.END)).isEqualTo(signed);
        assertThat(JournaledCheckpoints.after(folder, signed.get(1).records(), 3, Moment.END))
                .isEqualTo(signed.subList(2, 5));
        assertThat(Verification.of(folder, null, signed, records -> {}).checkpoints())
                .isEqualTo(new CheckpointChecks.Result(signed.get(5), 0));
    }

    @Test
    void oneSignedForOtherRecordsFailsVerify() {
        try (Pipeline pipeline = open()) {
            send(pipeline, sign(null, pipeline, "ab".repeat(32)));
        }

        assertThatThrownBy(() -> Verification.of(folder, null, records -> {}))
                .isInstanceOf(JournalDamagedException.class)
                .hasMessageContaining("was signed for other records");
    }

    @Test
    void oneMendedWithoutTheKeyFailsVerify() {
        try (Pipeline pipeline = open()) {
            String other = "ab".repeat(32);
            send(pipeline, Checkpoint.parse(sign(null, pipeline, other).line().replace(other, pipeline.digest())));
        }

        assertThatThrownBy(() -> Verification.of(folder, null, records -> {}))
                .hasMessageContaining("does not bear its key's signature");
    }

    @Test
    void aKeyReadBackHasTheSamePublicHalf() {
        assertThat(SigningKey.of(KEY.privateKey()).publicKey()).isEqualTo(KEY.publicKey());
        assertThatThrownBy(() -> SigningKey.of(KEY.publicKey())).isInstanceOf(IllegalArgumentException.class);
    }

    private Pipeline open() {
        return Pipeline.open(PipelineOptions.in(folder).with(Durability.OS), TestJournal.oneCall(), SampleMarket.START);
    }

    private static Checkpoint sign(Checkpoint last, Pipeline pipeline, String digest) {
        return Checkpoint.sign(last, pipeline.records(), SampleMarket.START, digest, KEY, KEY.publicKey());
    }

    private static void send(Pipeline pipeline, Checkpoint checkpoint) {
        UnsafeBuffer command = new UnsafeBuffer(checkpoint.command());
        Engine.timeNanos(command, 0, SampleMarket.START);
        pipeline.offer(command, 0);
        pipeline.drain((number, buffer, offset) -> {});
    }
}
