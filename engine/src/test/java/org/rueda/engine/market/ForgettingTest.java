package org.rueda.engine.market;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;

class ForgettingTest {
    @Test
    void aSeriesIsForgottenAMonthAfterItExpires() {
        Floor floor = Floor.plain().given("halt symbol=C100");
        int number = floor.series("C100").number();
        floor.at("03-20 12:00");
        assertThat(floor.order("a ANA buy 1 C100 5")).containsExactly("Refused halted");

        floor.at("03-26 12:00");
        assertThat(floor.engine().market().hasSeries(number)).isFalse();
        assertThat(floor.order("a ANA buy 1 C100 5")).containsExactly("Refused unknown_series");
        floor.given("list symbol=C100 kind=call underlying=GGAL strike=100 expiry=2026-06-19")
                .trade("ANA BETO 1 C100 5");
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());
    }

    @Test
    void aSnapshotDoesNotGrowWithWhatHasExpiredOrBeenReplaced() {
        Floor quiet = Floor.plain();
        Floor busy = Floor.plain();
        for (int i = 0; i < 50; i++) {
            busy.given(
                    "list kind=put underlying=GGAL strike=5 expiry=2026-02-20 symbol=N" + i,
                    "list symbol=C100.APR high_limit=" + (100 + i),
                    "underlying symbol=GGAL margin_pct=" + (25 + i));
        }
        quiet.at("03-30 12:00");
        busy.at("03-30 12:00");

        assertThat(Invariants.state(busy.engine())).hasSameSizeAs(Invariants.state(quiet.engine()));
    }
}
