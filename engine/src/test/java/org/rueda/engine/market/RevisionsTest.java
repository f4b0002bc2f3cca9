package org.rueda.engine.market;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.journal.Frame;
import org.rueda.journal.NewerReleaseException;
import org.rueda.journal.record.NewOrderEncoder;

class RevisionsTest {
    private final Floor floor = Floor.unrevised();

    @Test
    void aCommandIsDecidedUnderTheRevisionInForceAndASnapshotKeepsBoth() {
        floor.given("underlying symbol=GGAL haircut_pct=10");
        assertThat(floor.revise(1)).containsExactly("Accepted");
        floor.given("underlying symbol=YPF haircut_pct=10");
        Market restored = Invariants.load(Invariants.state(floor.engine())).market();
        assertThat(restored.requireUnderlying("GGAL").rates().marginPct()).isZero();
        assertThat(restored.requireUnderlying("YPF").rates().marginPct()).isEqualByComparingTo("25");
        assertThat(restored.revision()).isEqualTo(1);
    }

    @Test
    void revisionsOnlyGoForwardAndAnUnknownOneAsksForANewerRelease() {
        floor.revise(1);
        assertThat(floor.revise(1)).containsExactly("Refused invalid");
        assertThatThrownBy(() -> floor.revise(Correction.LATEST_REVISION + 1))
                .isInstanceOf(NewerReleaseException.class);
    }

    @Test
    void aRecordOfALaterSchemaIsNeverGuessedAt() {
        UnsafeBuffer order = new UnsafeBuffer(Script.encode(
                Script.time("2026-02-02 11:00"), 0, "order id=a account=ANA symbol=C100 side=buy lots=1 price=1"));
        order.putShort(Frame.VERSION_OFFSET, (short) (NewOrderEncoder.SCHEMA_VERSION + 1), LITTLE_ENDIAN);
        assertThatThrownBy(() -> floor.engine().decide(order, 0)).hasMessageContaining("Use a newer Rueda");
        assertThatThrownBy(() -> new Engine().follow(order, 0)).hasMessageContaining("Use a newer Rueda");
    }

    @Test
    void aKillSwitchThatIsOnAtTheUpgradeCountsAsTheOperators() {
        floor.given("kill agent=AG1").revise(1);
        assertThat(floor.as("AG1").send("kill active=no")).containsExactly("Refused not_allowed");
    }
}
