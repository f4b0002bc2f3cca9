package org.rueda.engine.trading.quote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.engine.Floor.only;
import static org.rueda.engine.trading.quote.QuotesTest.quote;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;

class ProtectionsTest {
    private static final String QUOTES =
            "mass_quote id=m account=ANA entries=C100:5:20:6:20|P100:5:20:6:20|FWD:99:20:101:20|YPF.C:5:20:6:20:y";

    private final Floor floor = Floor.plain();

    @Test
    void reachingALimitCancelsTheQuotesOnThatUnderlyingUntilProtectIsSentAgain() {
        floor.given("protect account=ANA symbol=GGAL seconds=10 lots=15", QUOTES)
                .resting("o ANA buy 1 C90 1", "b1 BETO buy 10 C100 6");
        List<String> events = floor.order("b2 BETO sell 5 P100 5");
        assertThat(only(events, "Protection")).containsExactly("ProtectionTripped ANA GGAL 15 15 5");
        assertThat(only(events, "OrderEnded")).hasSize(6).containsOnly("OrderEnded m protection");
        floor.at("02-03 11:00");
        assertThat(only(floor.send(QUOTES), "EntryRefused", "Quoted"))
                .endsWith("EntryRefused 3 protection_tripped", "Quoted YPF.C");
        floor.given("protect account=ANA symbol=GGAL seconds=10 lots=15");
        assertThat(floor.send(QUOTES)).hasSize(4).allMatch(line -> line.startsWith("Quoted"));
    }

    @ParameterizedTest
    @CsvSource({
        "delta, buy 6 C100 6, buy 4 FWD 101, true",
        "delta, buy 6 C100 6, sell 4 P100 5, true",
        "delta, buy 6 C100 6, buy 9 P100 6, false",
        "vega, buy 6 C100 6, buy 4 P100 6, true",
        "vega, buy 6 C100 6, buy 9 FWD 101, false",
        "vega, buy 6 C100 6, sell 9 P100 5, false",
        "lots, buy 6 C100 6, sell 4 C100 5, true",
        "lots, buy 6 C100 6, buy 9 YPF.C 6, false"
    })
    void eachCounterHasItsOwnSigns(String counter, String first, String second, boolean trips) {
        floor.given("protect account=ANA symbol=GGAL seconds=10 " + counter + "=10", QUOTES)
                .resting("a BETO " + first);
        assertThat(only(floor.order("b BETO " + second), "ProtectionTripped")).hasSize(trips ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"11:00:10, true", "11:00:10.000000001, false"})
    void aFillCountsUntilItIsOlderThanTheWindow(String time, boolean trips) {
        floor.given("protect account=ANA symbol=GGAL seconds=10 lots=10", QUOTES)
                .resting("a BETO buy 6 C100 6");
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());
        floor.at("02-02 " + time);
        assertThat(only(floor.order("b BETO buy 4 C100 6"), "ProtectionTripped"))
                .hasSize(trips ? 1 : 0);
    }

    @Test
    void countersAreReadAfterEachEntryOfAMassQuote() {
        floor.given("protect account=ANA symbol=GGAL seconds=10 lots=3")
                .resting("a BETO sell 3 C100 5", "b BETO sell 3 P100 5");
        assertThat(only(floor.send(QUOTES), "Traded", "Protection", "EntryRefused"))
                .containsExactly(
                        "Traded C100 3 5 ANA BETO",
                        "ProtectionTripped ANA GGAL 3 3 3",
                        "EntryRefused 2 protection_tripped",
                        "EntryRefused 3 protection_tripped");
    }

    @Test
    void aCombinationsFillCountsLegByLeg() {
        floor.given("protect account=ANA symbol=GGAL seconds=10 lots=40");
        quote(floor, "q ANA BULL 1 30 2 30");
        assertThat(floor.order("a BETO buy 20 BULL 2"))
                .contains("ProtectionTripped ANA GGAL 40 0 0", "OrderEnded q protection");
    }

    @Test
    void anAuctionInSlicesIsOverBeforeTheCountersAreRead() {
        Floor call = Floor.plain("auction.reopen_minutes=5", "capacity.slice=1");
        call.given("protect account=ANA symbol=GGAL seconds=10 lots=1", "halt symbol=C100", "resume symbol=C100");
        quote(call, "q ANA C100 5 9 6 0");
        call.resting("a BETO sell 1 C100 5", "b BETO sell 1 C100 5", "c BETO sell 1 C100 5");
        assertThat(call.at("02-02 11:05")).contains("ProtectionTripped ANA GGAL 3 3 3");
    }

    @Test
    void protectNeedsBothAWindowAndALimitOrNeither() {
        for (String terms : List.of("seconds=10", "lots=5", "seconds=3601 lots=5", "seconds=1 vega=0")) {
            assertThat(floor.send("protect account=ANA symbol=GGAL " + terms)).containsExactly("Refused invalid");
        }
        assertThat(floor.as("AG2").send("protect account=ANA symbol=GGAL")).containsExactly("Refused unknown_account");
        floor.as("")
                .given("protect account=ANA symbol=GGAL seconds=1 lots=1", "protect account=ANA symbol=GGAL", QUOTES);
        assertThat(only(floor.order("a BETO buy 6 C100 6"), "ProtectionTripped"))
                .isEmpty();
    }
}
