package org.rueda.engine.trading.price;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;

class ModelClosesTest {
    private static final long ONE = Micros.ONE;

    private final Floor floor =
            Floor.plain("closing_price.model=true", "rates.ars_pct=25").given("spot symbol=GGAL price=100");

    @Test
    void anOptionThatDidNotTradeFollowsItsUnderlying() {
        assertThat(close("02-02", "P100")).isEqualTo(value(false, 100, 18, 100, 400_000) + " model today 400000");

        floor.at("02-03 12:00");
        floor.given("spot symbol=GGAL price=80");

        assertThat(Micros.text(floor.engine().currentPrices().of(floor.series("P100"))))
                .isEqualTo("20");
        assertThat(close("02-03", "P100")).isEqualTo("20 model today 400000");
    }

    @Test
    void aCredibleTradeIsTheCloseAndItsVolatilityTomorrowsPrior() {
        floor.trade("ANA BETO 1 C100 6");
        long implied = option(true, 100, 18).impliedVolatilityPpm(100 * ONE, 6 * ONE);

        assertThat(close("02-02", "C100")).isEqualTo("6 6 trades today " + implied + " yes");

        floor.at("02-03 12:00");
        floor.given("spot symbol=GGAL price=101");
        assertThat(close("02-03", "C100"))
                .isEqualTo("6 " + value(true, 100, 17, 101, implied) + " model today " + implied);
    }

    @Test
    void aStrayLotSetsNeitherTheCloseNorTheMarginDuringTheDay() {
        floor.trade("ANA BETO 1 C100 0.5");
        String model = value(true, 100, 18, 100, 400_000);

        assertThat(Micros.text(floor.engine().currentPrices().of(floor.series("C100"))))
                .isEqualTo(model);
        assertThat(close("02-02", "C100")).isEqualTo("0.5 " + model + " model today 400000 0.5");
    }

    @Test
    void theQuotesAtTheCloseCountThoughTheirOrdersHaveExpired() {
        floor.resting("b ANA buy 1 C100 4.4", "s BETO sell 1 C100 4.601", "g DANI sell 1 C100 9 tif=gtc");

        assertThat(close("02-02", "C100")).startsWith("4.501 quotes today");
    }

    @Test
    void aSeriesThatClosesEarlyKeepsTheQuoteOfItsOwnClose() {
        floor.given("underlying symbol=DLR closes_at=15:00");
        floor.resting(
                "b ANA buy 1 DLR.MAR 100",
                "s BETO sell 1 DLR.MAR 101.5",
                "gb ANA buy 1 DLR.MAR 90 tif=gtc",
                "gs BETO sell 1 DLR.MAR 130 tif=gtc");

        assertThat(close("02-02", "DLR.MAR")).isEqualTo("101 quotes today");
    }

    @Test
    void tooFewLotsOrTooWideAQuoteSetNothing() {
        floor.given("configure settings=closing_price.min_lots=5|closing_price.widest_pct=25");
        floor.trade("ANA BETO 4 C100 4.5");
        floor.resting("b1 ANA buy 5 P100 2.5", "s1 BETO sell 5 P100 3.5");
        floor.resting("b2 ANA buy 5 C110 1", "s2 BETO sell 4 C110 1.1");
        floor.resting("b3 ANA buy 5 P90 0.35", "s3 BETO sell 5 P90 0.45");

        List<String> events = floor.at("02-02 21:00");

        assertThat(close(events, "C100")).contains(" model ").endsWith(" 4.5");
        assertThat(close(events, "P100")).contains(" model ");
        assertThat(close(events, "C110")).contains(" model ");
        assertThat(close(events, "P90")).startsWith("0.4 quotes");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30_000})
    void otherSeriesTakeTheSmileOfThoseOutOfTheMoneyInSlicesOrNot(int slice) {
        floor.given("configure settings=capacity.slice=" + slice);
        floor.given("settle symbol=P90 price=1", "settle symbol=C110 price=0.6", "settle symbol=C90 price=14");
        floor.given("list symbol=C130 kind=call underlying=GGAL strike=130 expiry=2026-02-20");
        long low = option(false, 90, 18).impliedVolatilityPpm(100 * ONE, ONE);
        long high = option(true, 110, 18).impliedVolatilityPpm(100 * ONE, 600_000);
        List<Close> preview = floor.engine().closesNow();

        List<String> events = floor.at("02-02 21:00");

        assertThat(Long.parseLong(close(events, "C100").split(" ", -1)[3])).isCloseTo((low + high) / 2, within(1L));
        assertThat(close(events, "C130")).endsWith(" model today " + high);
        assertThat(close(events, "C100.APR")).endsWith(" model today 400000");
        assertThat(preview)
                .hasSameSizeAs(Floor.only(events, "ClosePriced"))
                .allSatisfy(each -> assertThat(
                                floor.engine().prices().of(each.series()).close())
                        .isEqualTo(each.micros()));
    }

    @Test
    void theOperatorsPriceStandsEvenIfItImpliesNoVolatility() {
        floor.given("settle symbol=C90 price=3");

        assertThat(close("02-02", "C90")).isEqualTo("3 operator today 400000");
    }

    @Test
    void aNewVolatilityForTheUnderlyingReplacesThePriors() {
        floor.trade("ANA BETO 1 C100 6");
        floor.at("02-03 12:00");
        long implied = floor.engine().model().volatilityPpm(floor.series("C100"));

        floor.given("underlying symbol=GGAL margin_pct=30");
        assertThat(floor.engine().model().volatilityPpm(floor.series("C100"))).isEqualTo(implied);
        floor.given("underlying symbol=GGAL volatility_pct=40");
        assertThat(floor.engine().model().volatilityPpm(floor.series("C100"))).isEqualTo(400_000);

        assertThat(floor.send("underlying symbol=GGAL volatility_pct=0.4")).containsExactly("Refused invalid");
        assertThat(floor.refusal()).contains("for 40%, write 40");
    }

    @Test
    void anOptionOnAFutureGoesByThatFuturesCloseOfTheSameDay() {
        floor.trade("ANA BETO 1 MERV.MAR 120");
        long value =
                new Option(true, true, true, 100 * ONE, 46, 250_000).at(400_000).valueMicros(120 * ONE);

        assertThat(close("02-02", "MERV.C")).isEqualTo(toTick(value) + " model today 400000");
    }

    @Test
    void withNoPriceForTheUnderlyingTheRulebooksCloseStandsAndIsFlagged() {
        floor.trade("ANA BETO 1 YPF.C 6");

        assertThat(close("02-02", "YPF.C")).isEqualTo("6 6 trades none");
    }

    @Test
    void turningTheModelOffBetweenSlicesStillClosesEachSeriesOnce() {
        floor.given("configure settings=capacity.slice=200");
        floor.at("02-02 20:59");
        List<String> events = new ArrayList<>(floor.tick("02-02 21:00"));
        events.addAll(floor.send("configure settings=closing_price.model=false"));
        events.addAll(floor.at("02-02 21:01"));

        assertThat(Floor.only(events, "ClosePriced").stream().map(line -> line.split(" ", -1)[2]))
                .doesNotHaveDuplicates()
                .contains("C90", "C100", "C110", "P90", "P100", "C100.APR");
    }

    private static Option option(boolean isCall, long strike, int days) {
        return new Option(isCall, true, false, strike * ONE, days, 250_000);
    }

    private static String value(boolean isCall, long strike, int days, long spot, long volatilityPpm) {
        return toTick(option(isCall, strike, days).at(volatilityPpm).valueMicros(spot * ONE));
    }

    private static String toTick(long micros) {
        return Decimals.text(Micros.decimal(micros).setScale(3, RoundingMode.HALF_UP));
    }

    private String close(String day, String symbol) {
        return close(floor.at(day + " 21:00"), symbol);
    }

    private static String close(List<String> events, String symbol) {
        return Floor.only(events, "ClosePriced").stream()
                .map(line -> line.split(" ", 4))
                .filter(words -> words[2].equals(symbol))
                .findFirst()
                .orElseThrow()[3];
    }
}
