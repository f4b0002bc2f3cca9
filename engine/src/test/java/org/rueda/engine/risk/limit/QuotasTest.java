package org.rueda.engine.risk.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.Rulebook;

/** Every close is 100, so a lot on shares uses 10,000 of quota. */
class QuotasTest {
    @Test
    void rosarioLimitsCallsByListAndInAllAndNothingOffsets() {
        Floor floor = priced("rosario-1996");
        floor.trade("ANA BETO 7 C90 11");
        floor.resting("a ANA sell 7 C100 5");
        assertThat(floor.order("b CARO sell 1 C110 5")).containsExactly("Refused over_limit");
        assertThat(floor.refusal())
                .isEqualTo("over AG1's quota in calls on GGAL of 75000: 70000 is used and 10000 more was asked");
        floor.resting("c CARO sell 8 YPF.C 5").order("d CARO sell 1 YPF.C 5");
        assertThat(floor.refusal()).startsWith("over AG1's quota in share calls of 150000");
        floor.given("cover account=CARO symbol=YPF.C lots=100").resting("d CARO sell 92 YPF.C 5");
    }

    @Test
    void rosariosQuotaInPutsIsNotPerShareButThatInBondsIs() {
        Floor floor = priced("rosario-1996").given("agent agent=AG1 shares=2");
        floor.resting("p ANA sell 30 P100 5", "b ANA sell 600 AL30.C 5");
        assertThat(floor.order("x ANA sell 1 P100 5")).containsExactly("Refused over_limit");
        floor.order("y ANA sell 1 AL30.C 5");
        assertThat(floor.refusal()).startsWith("over AG1's quota in bond options of 600000");
    }

    @Test
    void mervalDeductsLotsHeldAsLongForwardsAndCashPurchasesOnceEach() {
        Floor floor = priced("merval-2006").given("limit account=ANA amount=0");
        floor.trade("ANA BETO 1 C110 1");
        assertThat(floor.order("outlives ANA sell 1 C100.APR 9")).containsExactly("Refused over_limit");
        floor.trade("ANA BETO 1 FWD 100");
        floor.given("cash_trade account=ANA symbol=GGAL side=buy units=199").resting("three ANA sell 3 C100 9 tif=gtc");
        assertThat(floor.order("fourth ANA sell 1 C100 9")).containsExactly("Refused over_limit");
        assertThat(floor.order("unhedge ANA sell 1 C110 9")).containsExactly("Refused over_limit");
        floor.at("02-06 11:00");
        assertThat(used(floor, "the limit on account ANA"))
                .as("once the purchase has settled")
                .isEqualTo("10000");
    }

    @Test
    void mervalsQuotasArePerShareGlobalAndByUnderlying() {
        Floor floor = priced("merval-2006")
                .given(
                        "agent agent=AG1 shares=2",
                        "underlying symbol=GGAL quota=25000",
                        "configure settings=limits.global=30000");
        floor.resting("a ANA sell 3 C100 9", "b CARO sell 2 P100 9").order("c CARO sell 1 P100 9");
        assertThat(floor.refusal()).startsWith("over AG1's quota in GGAL of 50000");
        floor.resting("d ANA sell 10 AL30.C 9").order("e ANA sell 1 AL30.C 9");
        assertThat(floor.refusal()).startsWith("over AG1's global quota of 60000");
    }

    @Test
    void bymaGivesEachSegmentAnAllocationAndLinkedAccountsHalfOfIt() {
        Floor floor = priced("byma-2017")
                .given(
                        "agent agent=AG1 segment=N1",
                        "account account=ANA agent=AG1 group=G",
                        "account account=EVA agent=AG1 group=G");
        floor.resting("a ANA sell 60 C100 9", "e EVA sell 40 P100 9").order("x EVA sell 1 P100 9");
        assertThat(floor.refusal()).startsWith("over AG1's concentration limit for group G of 1000000");
        floor.resting("c CARO sell 100 P100 9").order("y AG1:OWN sell 1 P100 9");
        assertThat(floor.refusal()).startsWith("over AG1's allocation of 2000000");
    }

    @Test
    void extraQuotaServesOnlyItsAccountsAndOnlyUntilItsDate() {
        Floor floor = priced("rosario-1996").resting("full CARO sell 30 P100 9 tif=gtc");
        floor.given("extra_quota agent=AG1 accounts=ANA amount=20000 until=2026-02-03")
                .resting("a ANA sell 1 P100 9");
        assertThat(floor.order("other CARO sell 1 P100 9")).containsExactly("Refused over_limit");
        floor.at("02-03 11:00");
        floor.resting("b ANA sell 2 P100 9").at("02-04 11:00");
        assertThat(floor.order("late ANA sell 1 P100 9")).containsExactly("Refused over_limit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "limit agent=AG1",
                "limit account=ANA",
                "limit group=G",
                "agent_limit agent=AG1",
                "agent_limit account=ANA"
            })
    void overAnyLimitBuyingBackStillPasses(String limit) {
        Floor floor = priced("merval-2006").given("account account=ANA agent=AG1 group=G");
        floor.trade("BETO ANA 5 C100 5");
        floor.resting("working ANA sell 2 C100 9").given(limit + " amount=1");
        assertThat(floor.order("more ANA sell 1 C100 9")).containsExactly("Refused over_limit");
        assertThat(floor.send("replace id=working lots=3 price=9")).containsExactly("Refused over_limit");
        floor.given("replace id=working lots=2 price=8").trade("ANA DANI 5 C100 5");
        floor.given(limit).resting("more ANA sell 1 C100 9");
    }

    @Test
    void anAgentIsNotToldWhatAGroupUses() {
        Floor shared = Floor.under("merval-2006");
        shared.given(
                        "account account=ANA agent=AG1 group=G",
                        "account account=BETO agent=AG2 group=G",
                        "limit group=G amount=25000",
                        "spot symbol=GGAL price=100")
                .resting("b BETO sell 2 C100 5");
        shared.order("a ANA sell 1 C100 5");
        assertThat(shared.refusal()).endsWith("of 25000: 20000 is used and 10000 more was asked");
        shared.as("AG1").order("a ANA sell 1 C100 5");
        assertThat(shared.refusal()).endsWith("of 25000: 10000 more was asked");
    }

    @Test
    void anAgentCannotLoosenTheOperatorsLimit() {
        Floor floor = priced("merval-2006").given("limit account=ANA amount=0");
        floor.as("AG1").given("agent_limit account=ANA amount=99999");
        assertThat(floor.order("x ANA sell 1 C100 9")).containsExactly("Refused over_limit");
        assertThat(floor.send("limit account=ANA")).containsExactly("Refused not_allowed");
    }

    @Test
    void outsideListBAWrittenLotMustBeCoveredOrInAStrategy() {
        Floor floor = priced("merval-2006").given("cover account=BETO symbol=COME.C110 lots=1");
        assertThat(floor.order("bare ANA sell 1 COME.C100 9")).containsExactly("Refused bare_writing");
        floor.trade("ANA BETO 1 COME.C110 1");
        floor.resting("spread ANA sell 1 COME.C100 9");
        assertThat(floor.order("unhedge ANA sell 1 COME.C110 9")).containsExactly("Refused bare_writing");
        floor.trade("ANA BETO 1 YPF.FWD 100");
        floor.resting("crossed ANA sell 1 YPF.C 9", "vertical DANI sell 20 COME.BULL 9");
        priced("rosario-1996").resting("allowed ANA sell 1 COME.C100 9");
    }

    @Test
    void aNewCloseRevaluesWhatIsUsedAndTheStrikeStandsInWithoutOne() {
        Floor floor = Floor.under("rosario-1996").resting("a ANA sell 2 C110 9");
        assertThat(used(floor, "AG1's quota in share calls")).isEqualTo("22000");
        floor.given("spot symbol=GGAL price=50");
        assertThat(used(floor, "AG1's quota in share calls")).isEqualTo("10000");
    }

    @Test
    void suspendedOpeningsLeaveOnlyClosingOrders() {
        Floor floor = priced("merval-2006");
        floor.trade("ANA BETO 2 C100 5");
        floor.given("suspend symbol=C100", "suspend agent=AG2");
        assertThat(floor.order("a ANA buy 1 C100 1")).containsExactly("Refused openings_suspended");
        assertThat(floor.order("b BETO buy 1 C110 1")).containsExactly("Refused openings_suspended");
        floor.resting("closes BETO buy 2 C100 1")
                .given("suspend symbol=C100 active=no")
                .resting("a ANA buy 1 C100 1");
    }

    @Property(tries = 15, seed = "4")
    void whatIsKeptEqualsWhatIsCountedLotByLot(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Floor floor = priced(Rulebook.NAMES.get(random.nextInt(3))).given("limit account=ANA amount=90000");
        List<String> symbols = List.of("C90", "C100", "C100.APR", "P100", "P100.APR", "FWD");
        for (int step = 0; step < 120; step++) {
            String symbol = symbols.get(random.nextInt(symbols.size()));
            int lots = 1 + random.nextInt(4);
            switch (random.nextInt(12)) {
                case 0 -> floor.send("cover account=ANA symbol=" + symbol + " lots=" + lots);
                case 1 -> floor.send("cancel id=o" + random.nextInt(step + 1));
                case 2 -> floor.send("replace id=o" + random.nextInt(step + 1) + " price=10 lots=" + lots);
                case 3 -> floor.send("spot symbol=GGAL price=" + (90 + lots * 5));
                default ->
                    floor.order("o%d %s %s %d %s %d"
                            .formatted(
                                    step,
                                    random.nextBoolean() ? "ANA" : "BETO",
                                    random.nextBoolean() ? "buy" : "sell",
                                    lots,
                                    symbol,
                                    9 + random.nextInt(3)));
            }
            assertThat(used(floor, "the limit on account ANA"))
                    .isEqualTo(Micros.text(PlainQuotas.optionsUsed(
                            floor.engine(), floor.engine().market().requireAccount("ANA"))));
        }
    }

    private static Floor priced(String rulebook) {
        Floor floor = Floor.under(rulebook);
        List.of("GGAL", "YPF", "COME", "AL30").forEach(symbol -> floor.given("spot symbol=" + symbol + " price=100"));
        return floor;
    }

    private static String used(Floor floor, String name) {
        return Micros.text(floor.engine().quotas().meters().stream()
                .filter(m -> m.name().equals(name))
                .mapToLong(Meter::usedMicros)
                .sum());
    }

    @Test
    void aCapThatIsLiftedAndSetAgainCountsWhatWasWrittenMeanwhile() {
        Floor floor = Floor.under("merval-2006").given("spot symbol=GGAL price=100", "limit agent=AG1 amount=50000");
        floor.resting("a ANA sell 1 C100 5").given("limit agent=AG1").resting("b CARO sell 4 C100 5");
        floor.given("limit agent=AG1 amount=50000");

        assertThat(floor.order("c CARO sell 1 C100 5")).containsExactly("Refused over_limit");
    }
}
