package org.rueda.engine.clearing.corporate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;

class SplitsTest {
    private static final List<String> ACCOUNTS = List.of("ANA", "CARO", "BETO", "DANI");

    private final Floor floor = Floor.plain("fees.equity_premium_pct=0");

    @Test
    void aLotKeepsItsFractionAndAnExercisePaysCashForWhatIsLeftOfAShare() {
        floor.given("spot symbol=GGAL price=104").trade("ANA BETO 3 C100 6");
        floor.at("02-04 12:00");
        assertThat(floor.send("split symbol=GGAL old_shares=40 new_shares=1"))
                .contains("SeriesAdjusted C100 4000 2 10000 40 2.5");
        floor.trade("CARO DANI 2 C100 240");
        assertThat(floor.dues("DANI")).containsExactly("02-05 ARS 1200");
        floor.given("exercise account=ANA symbol=C100 lots=3").at("02-04 15:00");
        assertThat(floor.dues("ANA")).containsExactly("02-09 ARS -27920", "02-09 GGAL 7");
    }

    @Test
    void aThirdOfALotTripledIsWholeAgain() {
        floor.given("split symbol=GGAL old_shares=3 new_shares=1", "split symbol=GGAL old_shares=1 new_shares=3");
        assertThat(floor.series("C100").family().units()).isEqualTo("100");
    }

    @Test
    void bandsCombinationsIdleFuturesAndAnnouncedRightsFollow() {
        floor.given(
                "list symbol=C100 low_limit=2 high_limit=20",
                "list symbol=BULL low_limit=-4",
                "list symbol=F kind=future underlying=GGAL expiry=2026-03-31 lot=100 margin=900",
                "list symbol=O kind=call underlying=F strike=100 expiry=2026-03-20",
                "subscription symbol=GGAL starts=2026-02-10 ends=2026-02-27 ex_price=90 coupon_price=10",
                "split symbol=GGAL old_shares=1 new_shares=2");
        assertThat(floor.series("C100").terms())
                .extracting(Series.Terms::lowMicros, Series.Terms::highMicros)
                .containsExactly(1_000_000L, 10_000_000L);
        assertThat(floor.series("BULL"))
                .extracting(Series::lot, bull -> bull.terms().lowMicros())
                .containsExactly(200L, -2_000_000L);
        assertThat(floor.series("F").terms().marginMicros()).isEqualTo(450 * Micros.ONE);
        assertThat(floor.series("O").strikeMicros()).isEqualTo(50 * Micros.ONE);
        assertThat(floor.at("02-09 11:00")).contains("SpotAdjusted GGAL 45");
        floor.trade("ANA BETO 1 O 1");
        assertThat(floor.send("split symbol=GGAL old_shares=1 new_shares=2")).containsExactly("Refused invalid");
    }

    /** The same market twice, with and without the actions. The share's price afterwards is any at all. */
    @Property(tries = 25, seed = "6")
    void noActionChangesWhatAnExerciseGivesNorAnyTotalOfShares(@ForAll long seed) {
        Floor plain = opened(seed);
        Floor adjusted = opened(seed);
        SplittableRandom random = new SplittableRandom(~seed);
        double sharesPerShare = 1;
        for (int action = 0; action < 3; action++) {
            int before = 3 + random.nextInt(7);
            int after = before + (random.nextBoolean() ? 1 + random.nextInt(20) : -1 - random.nextInt(2));
            adjusted.given("split symbol=GGAL old_shares=" + before + " new_shares=" + after);
            sharesPerShare *= (double) after / before;
        }
        for (String account : ACCOUNTS) {
            assertThat(shares(adjusted, account))
                    .as(account)
                    .isCloseTo(shares(plain, account) * sharesPerShare, Offset.offset(1e-4));
        }
        // A dividend, or the rights to a subscription, then takes its worth out of the price.
        double price = 50 + random.nextInt(100);
        double priceAfter = price / sharesPerShare;
        double dividend = random.nextBoolean() ? 0.37 : 0;
        double couponPrice = 0;
        if (dividend > 0) {
            adjusted.given("dividend symbol=GGAL price=0.37");
        } else {
            couponPrice = 0.5;
            adjusted.given(
                    "subscription symbol=GGAL starts=2026-02-05 ends=2026-02-27 ex_price=20 coupon_price=0.5",
                    "spot symbol=GGAL.CUP price=0.5");
        }
        Map<String, Double> expected = gains(plain, price, 0);
        gains(adjusted, priceAfter - dividend - couponPrice, couponPrice)
                .forEach((account, gain) ->
                        assertThat(gain).as(account).isCloseTo(expected.get(account), Offset.offset(0.1)));
    }

    /** Held calls and puts, cover, shares as collateral, and a delivery on its way. */
    private static Floor opened(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Floor market = Floor.plain("fees.equity_premium_pct=0").given("spot symbol=GGAL price=100");
        market.trade("ANA BETO " + (1 + random.nextInt(500)) + " C100 6");
        market.trade("CARO BETO " + (1 + random.nextInt(9)) + " C100 6");
        market.trade("ANA DANI " + (1 + random.nextInt(500)) + " P100 6");
        market.trade("CARO DANI 7 C90 6");
        market.given(
                        "cover account=BETO symbol=C100 lots=" + (1 + random.nextInt(600)),
                        "deposit account=ANA asset=GGAL amount=" + (1 + random.nextInt(99)))
                .at("02-03 12:00");
        market.given("exercise account=CARO symbol=C90 lots=7").at("02-04 12:00");
        return market;
    }

    /** What each account is better off by, at those prices, once every lot is exercised. */
    private static Map<String, Double> gains(Floor market, double price, double couponPrice) {
        market.given("spot symbol=GGAL price=%.6f".formatted(price).replace(',', '.'));
        Map<String, Double> gains = new HashMap<>();
        ACCOUNTS.forEach(account -> gains.put(account, -worth(market, account, price, couponPrice)));
        market.engine().market().liveSeries().stream()
                .filter(series -> market.engine().positions().openInterest(series) > 0)
                .forEach(series -> market.given("force_exercise lots=all symbol=" + series.symbol()));
        gains.replaceAll((account, before) -> before + worth(market, account, price, couponPrice));
        return gains;
    }

    private static double worth(Floor market, String account, double price, double couponPrice) {
        return due(market, account, "ARS")
                + shares(market, account, "GGAL") * price
                + shares(market, account, "GGAL.CUP") * couponPrice;
    }

    private static double shares(Floor market, String account) {
        return shares(market, account, "GGAL");
    }

    /** Due, in cover and in collateral. */
    private static double shares(Floor market, String name, String symbol) {
        Account account = market.engine().market().requireAccount(name);
        double cover = market.engine().positions().of(account).stream()
                .filter(position -> position.series().underlying().symbol().equals(symbol))
                .mapToDouble(
                        position -> position.series().units(position.deposit()).doubleValue())
                .sum();
        return due(market, name, symbol)
                + cover
                + market.engine()
                        .holdings()
                        .of(account)
                        .getOrDefault(symbol, BigDecimal.ZERO)
                        .doubleValue();
    }

    private static double due(Floor market, String account, String asset) {
        return market.dues(account).stream()
                .map(line -> line.split(" ", -1))
                .filter(due -> due[1].equals(asset))
                .mapToDouble(due -> Double.parseDouble(due[2]))
                .sum();
    }
}
