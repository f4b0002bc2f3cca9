package org.rueda.engine.risk.margin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;

/** The end of day's margin. The strategies themselves are tested with their calculator. */
class MarginsTest {
    @ParameterizedTest
    @CsvSource({"rosario-1996,2400", "merval-2006,2400", "byma-2017,2100"})
    void coveredLotsAreFreeAndTheRestPayTheirRulebooksFormula(String rulebook, String margin) {
        Floor floor = Floor.under(rulebook, "limits.enabled=false");
        floor.trade("ANA BETO 5 C100 6");
        floor.given("cover account=BETO symbol=C100 lots=3", "spot symbol=GGAL price=100");
        assertThat(margins(floor, "02-02"))
                .containsExactly(
                        "MarginCharged 2026-02-02 BETO GGAL ars " + margin, "MarginGrouped naked 2 C100 " + margin);
    }

    @Test
    void theGroupingIsJournaledAndDoubtfulPricesAreFlagged() {
        Floor floor = Floor.plain();
        floor.trade("ANA BETO 1 C100 6");
        floor.trade("BETO CARO 1 C110 2");
        floor.given("cover account=CARO symbol=C110 lots=1", "spot symbol=GGAL price=100")
                .at("02-02 21:00");
        assertThat(margins(floor, "02-03"))
                .containsExactly(
                        "MarginCharged 2026-02-03 BETO GGAL ars theoretical_close|stale_spot 1000",
                        "MarginGrouped spread 1 C100 C110 1000");
    }

    @Test
    void aNewRateReachesOpenPositions() {
        Floor floor = Floor.under("byma-2017");
        floor.given("spot symbol=GGAL price=100").trade("ANA BETO 1 C100 6");
        floor.given("underlying symbol=GGAL margin_pct=50");
        assertThat(margins(floor, "02-02")).contains("MarginGrouped naked 1 C100 1500");
    }

    @Test
    void aLotLeftBareAnywayIsChargedAsNakedAndFlagged() {
        Floor floor = Floor.under("merval-2006");
        floor.given("spot symbol=COME price=100", "cover account=BETO symbol=COME.C100 lots=1")
                .trade("ANA BETO 1 COME.C100 6");
        floor.given("release account=BETO symbol=COME.C100 lots=1");
        assertThat(margins(floor, "02-02")).contains("MarginCharged 2026-02-02 BETO COME ars bare 1200");
    }

    @Test
    void aForwardsLotsCloseOldestFirstAndAllItsTradesAreDelivered() {
        Floor floor = Floor.plain();
        floor.trade("ANA BETO 2 FWD 100");
        floor.trade("ANA BETO 1 FWD 104");
        floor.trade("BETO ANA 2 FWD 110");
        assertThat(margins(floor, "02-02")).contains("MarginGrouped forward 1 FWD 2600");
        floor.at("02-10 21:00");
        assertThat(floor.dues("ANA")).containsExactly("02-13 ARS -8400", "02-13 GGAL 100");
    }

    @Test
    void aForwardThatMaturesFirstCoversTheCallCrossedWithIt() {
        Floor floor = crossed();
        assertThat(margins(floor, "02-02")).contains("MarginGrouped forward_written 1 FWD C100 2450");
        assertThat(floor.at("02-10 21:00")).contains("Covered ANA C100 1");
        assertThat(floor.dues("ANA")).containsExactly("02-13 ARS -9800");
    }

    @Test
    void aCrossedCallDrawnFirstLeavesSharesOwed() {
        Floor floor = crossed();
        floor.at("02-03 12:00");
        floor.given("exercise account=DANI symbol=C100 lots=1");
        assertThat(floor.at("02-03 15:00")).contains("SharesOwed 2026-02-03 2026-02-06 ANA C100 100");
    }

    private static Floor crossed() {
        Floor floor = Floor.plain().given("spot symbol=GGAL price=100");
        floor.trade("ANA BETO 1 FWD 98");
        floor.trade("DANI ANA 1 C100 6");
        return floor;
    }

    private static List<String> margins(Floor floor, String day) {
        return Floor.only(floor.at(day + " 21:00"), "Margin");
    }
}
