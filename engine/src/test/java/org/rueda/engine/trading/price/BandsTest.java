package org.rueda.engine.trading.price;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;

/** The future closed at 1000 and the option at 5, with its share at 100. The band is 10% and the width 2%. */
class BandsTest {
    private static Floor floor(String... settings) {
        Floor floor = Floor.plain(settings).given("spot symbol=GGAL price=100");
        floor.given("underlying symbol=MERVAL band_pct=10 interrupt_pct=2", "underlying symbol=GGAL band_pct=10");
        floor.trade("ANA BETO 1 MERV.MAR 1000");
        floor.trade("ANA BETO 1 MERV.FEB 1000");
        floor.trade("ANA BETO 1 C100 5");
        floor.at("02-03 11:00");
        return floor;
    }

    @Test
    void anOrderBeyondTheBandIsRefusedUntilTheOperatorWidensIt() {
        Floor floor = floor().resting("low ANA buy 1 MERV.MAR 900", "option BETO sell 1 C100 15");

        assertThat(floor.order("x ANA buy 1 MERV.MAR 899")).containsExactly("Refused below_band");
        assertThat(floor.order("x BETO sell 1 C100 15.001")).containsExactly("Refused above_band");
        assertThat(floor.send("replace id=low price=1101")).containsExactly("Refused above_band");
        assertThat(floor.order("x ANA buy 1 ROLL 101")).containsExactly("Refused unpriceable");
        floor.given("underlying symbol=MERVAL band_pct=20").resting("x ANA buy 2 MERV.MAR 800");
        floor.given("underlying symbol=MERVAL band_pct=1", "replace id=x lots=1");
    }

    @Test
    void aMarketOrderStopsAtTheEdge() {
        Floor floor = floor().resting("a BETO sell 1 MERV.MAR 1050", "b BETO sell 1 MERV.MAR 1051");
        floor.given("underlying symbol=MERVAL band_pct=5");

        assertThat(Floor.trades(floor.order("k ANA buy 2 MERV.MAR - type=market tif=fok")))
                .isEmpty();
        List<String> events = floor.order("m ANA buy 2 MERV.MAR - type=market");
        assertThat(Floor.trades(events)).containsExactly("1 at 1050");
        assertThat(events).last().asString().contains("outside_band");
    }

    @Test
    void aFillTooFarFromTheOfficialPriceBecomesACallThatIsExtendedOnce() {
        Floor floor =
                floor("auction.reopen_minutes=5").resting("a BETO sell 1 MERV.MAR 1020", "b BETO sell 1 MERV.MAR 1090");
        floor.resting("stop CARO buy 1 MERV.MAR - type=stop stop_price=1010");

        List<String> events = floor.order("m ANA buy 2 MERV.MAR - type=market");
        assertThat(Floor.trades(events)).containsExactly("1 at 1020");
        assertThat(Floor.only(events, "OrderTriggered")).isEmpty();
        assertThat(Floor.only(floor.at("02-03 11:05"), "PhaseChanged", "Traded"))
                .singleElement()
                .asString()
                .contains("extension");
        events = floor.at("02-03 11:10");
        assertThat(Floor.trades(events)).containsExactly("1 at 1090");
        assertThat(Floor.only(events, "OrderTriggered")).hasSize(1);
    }

    @Test
    void anIocIsCutShortAndAFokKilledWithNoCall() {
        Floor floor =
                floor("auction.reopen_minutes=5").resting("a BETO sell 1 MERV.MAR 1020", "b BETO sell 1 MERV.MAR 1021");

        assertThat(Floor.trades(floor.order("k ANA buy 2 MERV.MAR 1030 tif=fok")))
                .isEmpty();
        assertThat(Floor.trades(floor.order("i ANA buy 2 MERV.MAR 1030 tif=ioc")))
                .containsExactly("1 at 1020");
        assertThat(floor.phase("MERV.MAR")).isEqualTo("open");
    }

    @Test
    void whatWouldCrossItsOwnAccountDoesNotJoinTheCall() {
        Floor floor = floor("auction.reopen_minutes=5")
                .resting("a BETO sell 1 MERV.MAR 1025", "own ANA sell 1 MERV.MAR 1030");

        assertThat(floor.order("b ANA buy 2 MERV.MAR 1030")).last().asString().contains("own_account");
        assertThat(floor.phase("MERV.MAR")).isEqualTo("call");
    }

    @Test
    void aPostOnlyOrderNeverTakes() {
        Floor floor =
                floor().resting("a BETO sell 1 MERV.MAR 1010", "p ANA buy 1 MERV.MAR 1009 instructions=post_only");

        assertThat(floor.order("x ANA buy 1 MERV.MAR 1010 instructions=post_only"))
                .containsExactly("Refused would_trade");
        assertThat(floor.send("replace id=p price=1010")).containsExactly("Refused would_trade");
        assertThat(floor.order("x ANA buy 1 MERV.MAR 1 tif=ioc instructions=post_only"))
                .containsExactly("Refused bad_order_terms");
    }
}
