package org.rueda.engine.risk.credit;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.journal.record.Currency;

class CreditTest {

    /** A lot of DLR.MAR is 10 units and needs 100. A written lot of C100 at 4 needs 1,000. */
    private final Floor floor = funded();

    @Test
    void anAccountWithNothingCanTradeNothing() {
        for (String order :
                List.of("buy 1 DLR.MAR 100", "sell 1 DLR.MAR 100", "buy 1 C100 4", "sell 1 C100 4", "buy 1 FWD 100")) {
            floor.order("x ANA " + order);
            assertThat(floor.refusal()).as(order).startsWith("account ANA has 0 of credit, and would need");
        }
    }

    @Test
    void workingOrdersCountOnTheirWorseSide() {
        floor.given("deposit account=ANA asset=ARS amount=300")
                .resting("a ANA sell 2 DLR.MAR 110", "b ANA sell 1 DLR.MAR 120", "c ANA buy 3 DLR.MAR 90");

        floor.order("d ANA sell 1 DLR.MAR 120");
        assertThat(floor.refusal()).isEqualTo("account ANA has 300 of credit, and would need 400");

        floor.given("cancel id=b").resting("e ANA sell 1 DLR.MAR 120");
    }

    @Test
    void aLossAtTheLatestPriceCountsAndOnlyOrdersThatRaiseNothingPass() {
        floor.given("deposit account=ANA asset=ARS amount=300").trade("BETO ANA 1 DLR.MAR 100");
        floor.trade("BETO DANI 1 DLR.MAR 130");

        assertThat(needs("ANA")).isEqualTo("400");
        floor.order("more ANA sell 1 DLR.MAR 140");
        assertThat(floor.refusal()).endsWith("would need 500");
        floor.resting("closes ANA buy 1 DLR.MAR 131");
        floor.order("turns ANA buy 2 DLR.MAR 120");
        assertThat(floor.refusal()).startsWith("account ANA has 300");
    }

    @Test
    void anOrdersOwnLossCountsAndALowBidDoesNotHideIt() {
        floor.given("deposit account=ANA asset=ARS amount=1000").resting("low ANA buy 1 DLR.MAR 1");

        floor.order("high ANA buy 1 DLR.MAR 181");
        assertThat(floor.refusal()).endsWith("would need 1010");

        floor.resting("high ANA buy 1 DLR.MAR 150");
        floor.order("again ANA buy 1 DLR.MAR 150");
        assertThat(floor.refusal()).startsWith("account ANA has 1000");
    }

    @Test
    void aMarketOrderCountsAtTheWorstPriceThatItWouldReach() {
        floor.given("deposit account=ANA asset=ARS amount=1000")
                .resting("a BETO sell 2 DLR.MAR 100", "b BETO sell 5 DLR.MAR 900");

        floor.send("order id=x account=ANA side=buy lots=3 symbol=DLR.MAR type=market");
        assertThat(floor.refusal()).endsWith("would need 24300");

        floor.given("order id=y account=ANA side=buy lots=2 symbol=DLR.MAR type=market");
        assertThat(floor.lots("ANA", "DLR.MAR")).isEqualTo(2);
    }

    @Test
    void aStopIsCheckedAgainWhenItFires() {
        floor.given("deposit account=ANA asset=ARS amount=1000")
                .given("order id=stop account=ANA side=buy lots=1 symbol=DLR.MAR type=stop stop_price=105")
                .resting("a BETO sell 1 DLR.MAR 105", "b BETO sell 5 DLR.MAR 900");

        assertThat(floor.order("c DANI buy 1 DLR.MAR 105")).anyMatch(event -> event.contains("no_credit"));
        assertThat(floor.lots("ANA", "DLR.MAR")).isZero();
    }

    @Test
    void aPremiumCountsFromTheOrderUntilItSettles() {
        floor.given("deposit account=ANA asset=ARS amount=1000").resting("a ANA buy 2 C100 4");
        assertThat(needs("ANA")).isEqualTo("800");

        floor.send("replace id=a price=6");
        assertThat(floor.refusal()).endsWith("would need 1200");
        floor.send("quote id=q account=ANA symbol=C110 bid=3 bid_lots=1");
        assertThat(floor.refusal()).endsWith("would need 1100");

        floor.order("b BETO sell 2 C100 4");
        assertThat(needs("ANA")).as("with its fees").isEqualTo("803.2");
        floor.at("02-04 11:00");
        assertThat(needs("ANA")).isEqualTo("0");
    }

    @Test
    void aWrittenOptionCountsAtItsOwnPriceIfThatIsHigher() {
        floor.given("deposit account=ANA asset=ARS amount=5000").order("a ANA sell 1 C110 30");

        assertThat(floor.refusal()).endsWith("would need 6000");
    }

    @Test
    void aWriterShortOfCreditCanBuyBack() {
        floor.given("deposit account=ANA asset=ARS amount=1000").trade("BETO ANA 1 C100 4");
        floor.trade("BETO DANI 1 C100 20");

        assertThat(needs("ANA")).isEqualTo("4000");
        floor.resting("a ANA buy 1 C100 21");
    }

    @Test
    void coverNeedsNoCreditAndCannotBeTakenBackWithoutIt() {
        floor.given("cover account=ANA symbol=C100 lots=2").resting("a ANA sell 2 C100 4");

        floor.send("release account=ANA symbol=C100 lots=1");
        assertThat(floor.refusal()).isEqualTo("account ANA has 0 of credit, and would need 1000");
    }

    @Test
    void collateralThatAWorkingOrderNeedsCannotBeWithdrawn() {
        floor.given("deposit account=ANA asset=ARS amount=300").resting("a ANA buy 2 DLR.MAR 90");

        floor.send("withdraw account=ANA asset=ARS amount=101");
        assertThat(floor.refusal()).isEqualTo("account ANA has 199 of credit, and would need 200");
        floor.given("withdraw account=ANA asset=ARS amount=100");
    }

    @Test
    void securitiesCountAfterTheirHaircutAndExtraMarginCounts() {
        floor.given("deposit account=ANA asset=GGAL amount=10", "extra_margin account=ANA percent=50")
                .order("a ANA buy 5 DLR.MAR 90");

        assertThat(floor.refusal()).isEqualTo("account ANA has 700 of credit, and would need 750");
    }

    @Test
    void dollarsCountApartUntilThereIsARate() {
        floor.given("list symbol=MERV.USD margin=10", "deposit account=ANA asset=ARS amount=10000");

        floor.order("a ANA buy 1 MERV.USD 90");
        assertThat(floor.refusal()).isEqualTo("account ANA, in dollars, has 0 of credit, and would need 10");

        floor.given("dollar_rate price=1000").resting("b ANA buy 1 MERV.USD 90");
        floor.order("c ANA buy 1 MERV.USD 90");
        assertThat(floor.refusal()).isEqualTo("account ANA has 10000 of credit, and would need 20000");
    }

    @Test
    void anAgentGivesLinesOutOfItsOwnAndTheyShrinkWithIt() {
        floor.given("credit agent=AG1 amount=1000").as("AG1").given("credit account=ANA amount=600");

        floor.send("credit account=CARO amount=401");
        assertThat(floor.refusal()).isEqualTo("AG1 has a line of 1000, and can give CARO 400 of it at most");
        floor.send("credit agent=AG1 amount=9000");
        assertThat(floor.refusal()).isEqualTo("only the operator sets an agent's line");
        floor.send("credit account=BETO amount=0");
        assertThat(floor.refusal()).isEqualTo("unknown account BETO");

        floor.given("credit account=CARO amount=400").resting("a ANA buy 2 DLR.MAR 90");
        floor.as("").given("credit agent=AG1 amount=500").order("b ANA buy 2 DLR.MAR 90");
        assertThat(floor.refusal()).isEqualTo("account ANA has 300 of credit, and would need 400");
    }

    @Test
    void lastNightsSpreadNeedsItsGapUntilItsHedgeIsOffered() {
        floor.given("deposit account=ANA asset=ARS amount=100000").trade("BETO ANA 10 C100 9");
        floor.trade("ANA BETO 10 C110 2");
        assertThat(needs("ANA")).as("new lots count as naked").isEqualTo("18000");

        floor.at("02-04 11:00");
        floor.given("withdraw account=ANA asset=ARS amount=90000");
        assertThat(needs("ANA")).isEqualTo("10000");

        floor.order("hedge ANA sell 1 C110 2");
        assertThat(floor.refusal()).endsWith("would need 10800");
        floor.given("list symbol=BULL min_lots=1").resting("both ANA buy 10 BULL 7");
    }

    @Test
    void lotsCannotBeHandedToAnAccountWithoutCredit() {
        floor.trade("BETO DANI 2 DLR.MAR 100");
        floor.given("account account=EVA agent=AG2");

        floor.send("transfer id=t account=BETO to=EVA symbol=DLR.MAR lots=2");
        assertThat(floor.refusal()).isEqualTo("account EVA has 0 of credit, and would need 200");
    }

    @Test
    void aTransferBringsTheDaysLossWithIt() {
        floor.given("account account=EVA agent=AG2", "deposit account=EVA asset=ARS amount=300");

        floor.given("settle symbol=DLR.MAR price=70").send("transfer id=t account=BETO to=EVA symbol=DLR.MAR lots=1");

        assertThat(floor.refusal()).isEqualTo("account EVA has 300 of credit, and would need 400");
    }

    @Test
    void aDefaultersClientMovesWithItsCollateralAndNeedsNoLine() {
        floor.given("account account=EVA agent=AG1", "default agent=AG2", "transfer_client id=t account=BETO to=EVA");

        assertThat(floor.lots("EVA", "DLR.MAR")).isEqualTo(1);
    }

    @Test
    void anAgentCannotLendOneLineTwice() {
        floor.given("credit agent=AG1 amount=1000").as("AG1").given("credit account=ANA amount=1000");
        floor.resting("a ANA buy 7 DLR.MAR 90").send("credit account=ANA amount=0");

        assertThat(floor.refusal()).isEqualTo("ANA is using 700 of its line, which can be cut to that");
        floor.given("credit account=ANA amount=700", "credit account=CARO amount=300");
    }

    @Test
    void aReplaceCountsAsItsOrderWillRest() {
        floor.given("deposit account=ANA asset=ARS amount=1000")
                .resting("high ANA buy 1 DLR.MAR 110", "low ANA buy 4 DLR.MAR 90");

        floor.send("replace id=low lots=8");
        assertThat(floor.refusal()).endsWith("would need 1800");
    }

    @Test
    void stopLimitsThatFitOneByOneDoNotAllFire() {
        floor.given("deposit account=ANA asset=ARS amount=1300")
                .resting("a BETO sell 1 DLR.MAR 105", "b BETO sell 9 DLR.MAR 900");
        for (String id : List.of("s1", "s2")) {
            floor.given("order account=ANA side=buy lots=1 symbol=DLR.MAR type=stop_limit stop_price=105 price=150 id="
                    + id);
        }
        floor.given("withdraw account=ANA asset=ARS amount=400");

        assertThat(floor.order("c DANI buy 1 DLR.MAR 105")).anyMatch(event -> event.contains("no_credit"));
    }

    @Test
    void aQuoteInASpreadCountsTheSideThatAddsToIt() {
        floor.given(
                "list symbol=MERV.FEB margin=100",
                "list symbol=MERV.MAR margin=100",
                "deposit account=ANA asset=ARS amount=210");
        floor.trade("BETO ANA 1 MERV.FEB 100");
        floor.trade("ANA BETO 1 MERV.MAR 100");

        floor.send("quote id=q account=ANA symbol=ROLL bid=-1 bid_lots=1 offer=1 offer_lots=1");
        assertThat(floor.refusal()).endsWith("would need 400");
    }

    @Test
    void aPackCountsFromItsLegsLatestPrices() {
        for (String month : List.of("FEB", "MAR", "APR")) {
            floor.given("list margin=10 symbol=MERV." + month).trade("BETO DANI 1 MERV." + month + " 100");
        }
        floor.given("deposit account=ANA asset=ARS amount=40").resting("a ANA buy 1 PACK 100");
        floor.trade("BETO DANI 1 MERV.FEB 70");

        assertThat(needs("ANA")).isEqualTo("60");
    }

    @Test
    void aPremiumCountsAfterAPayment() {
        Floor paying = funded("settlement.track_payments=true").given("deposit account=ANA asset=ARS amount=1000");
        paying.given("payment account=ANA currency=ARS amount=1000").trade("ANA BETO 2 C100 4");

        paying.order("more ANA buy 1 C100 4");
        assertThat(paying.refusal()).endsWith("would need 1203.2");
    }

    @Test
    void aNeedTooLargeToCountIsRefused() {
        floor.given("list symbol=DLR.MAR margin=1000000000 max_lots=1000000000")
                .order("a BETO buy 900000000 DLR.MAR 1");

        assertThat(floor.refusal()).endsWith("would need more than can be counted");
    }

    /** The night's calculators are the plain twins of the totals kept here. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void afterTheCloseAnAccountNeedsItsMargin(long seed) {
        boolean byScenarios = seed % 2 == 0;
        Floor market = funded(
                "closing_price.model=" + byScenarios, "margin.naked=" + (seed == 1 ? "byma-3562" : "merval-3512"));
        market.given("spot symbol=MERVAL price=100", "deposit account=ANA asset=ARS amount=9000000");
        if (byScenarios) {
            market.given(
                    "underlying symbol=MERVAL margin_method=scenarios",
                    "underlying symbol=GGAL margin_method=scenarios");
        }
        SplittableRandom random = new SplittableRandom(seed);
        List<String> series = List.of(
                "C90 12",
                "C100 5",
                "C110 2",
                "P90 1",
                "P100 4",
                "C100.APR 9",
                "MERV.MAR 101",
                "MERV.APR 103",
                "MERV.C 6");
        for (String each : series) {
            market.trade((random.nextBoolean() ? "ANA BETO " : "BETO ANA ") + random.nextInt(1, 9) + " " + each);
        }
        market.at("02-02 21:00");
        // Margin is now at the next day's values, and the premiums have yet to settle.
        for (String name : List.of("ANA", "BETO")) {
            Engine engine = market.engine();
            Account account = engine.market().requireAccount(name);
            BigDecimal margin =
                    Decimals.sum(engine.margins().of(account).stream().map(Charge::margin));
            BigDecimal owed = engine.debts().net(account, Currency.ARS).negate().max(BigDecimal.ZERO);
            assertThat(engine.credit().of(account).get(0).needs().subtract(owed))
                    .isCloseTo(margin, Percentage.withPercentage(byScenarios ? 2 : 0.001));
        }
    }

    private String needs(String account) {
        Engine engine = floor.engine();
        return Decimals.text(engine.credit()
                .of(engine.market().requireAccount(account))
                .get(0)
                .needs());
    }

    private static Floor funded(String... settings) {
        Floor floor = Floor.plain(Stream.concat(Stream.of("limits.credit=true"), Stream.of(settings))
                        .toArray(String[]::new))
                .given(
                        "list symbol=DLR.MAR margin=100",
                        "spot symbol=GGAL price=100",
                        "deposit account=BETO asset=ARS amount=9000000",
                        "deposit account=DANI asset=ARS amount=9000000");
        floor.trade("BETO DANI 1 DLR.MAR 100");
        return floor;
    }
}
