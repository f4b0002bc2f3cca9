package org.rueda.engine.clearing.trade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;

class BustsTest {
    private static final List<String> ACCOUNTS = List.of("ANA", "BETO", "CARO", "DANI");
    private static final List<String> SYMBOLS = List.of("C100", "MERV.MAR", "MERV.APR", "FWD");

    /** One market makes every trade and then undoes some. Its twin makes only those that stand, as they stand. */
    @Property(tries = 25, seed = "1")
    void afterAnyBustsAllIsAsIfOnlyTheTradesThatStandHadBeenMade(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Floor busted = Floor.under("merval-2006", "fees.futures_pct=0.01", "limits.global=90000000");
        Floor twin = Floor.under("merval-2006", "fees.futures_pct=0.01", "limits.global=90000000");
        for (int i = 0; i < 6; i++) {
            String trade = parties(random) + (90 + random.nextInt(20));
            busted.trade(trade);
            twin.trade(trade);
        }
        List<String> busts = new ArrayList<>();
        Stream.of(busted, twin)
                .forEach(floor -> floor.given("spot symbol=GGAL price=100").at("02-03 13:00"));
        for (int number = 7; number < 22; number++) {
            String parties = parties(random);
            int price = 90 + random.nextInt(20);
            int fate = random.nextInt(4);
            busted.trade(parties + price);
            if (fate < 2) {
                busts.add(
                        random.nextInt(busts.size() + 1),
                        "bust trade=" + number + (fate == 0 ? "" : " price=" + (price + 7)));
            }
            if (fate > 0) {
                twin.trade(parties + (fate == 1 ? price + 7 : price));
            }
        }
        busts.forEach(busted::given);

        assertThat(figures(busted)).isEqualTo(figures(twin));
        assertThat(Floor.only(busted.at("02-03 21:00"), "ClosePriced", "MarginCharged"))
                .isEqualTo(Floor.only(twin.at("02-03 21:00"), "ClosePriced", "MarginCharged"));
        assertThat(figures(busted)).isEqualTo(figures(twin));
    }

    @Test
    void aDistributedTradeIsUndoneWhereItsLotsAreNow() {
        Floor floor = Floor.plain();
        floor.trade("AG1:UNDISTRIBUTED BETO 3 C100 5.555");
        floor.given("distribute trade=1 to=ANA:1|CARO:2", "bust trade=1");

        assertThat(floor.engine().positions().all()).isEmpty();
        assertThat(floor.engine().ledger().balances()).isEmpty();
        assertThat(floor.send("correct trade=1 account=ANA to=CARO")).containsExactly("Refused unknown_trade");
    }

    @Test
    void aCombinationsLegsGoTogether() {
        Floor floor = Floor.plain();
        floor.trade("ANA BETO 20 BULL 2");
        floor.trade("CARO DANI 20 BULL 2");

        assertThat(floor.send("bust trade=2 price=1")).containsExactly("Refused invalid");
        assertThat(Floor.only(floor.send("bust trade=2"), "TradeBusted")).hasSize(2);
        assertThat(List.of(floor.lots("ANA", "C100"), floor.lots("ANA", "C110"), floor.lots("CARO", "C100")))
                .containsExactly(0L, 0L, 20L);
    }

    @ParameterizedTest
    @CsvSource({"BULL, 2", "ROLL, 2", "PACK, 3", "RATIO, 2"})
    void aCombinationsOfficialPriceIsThatOfItsLastFillThatStands(String symbol, int legs) {
        Floor floor = Floor.plain();
        floor.trade("ANA BETO 1 MERV.FEB 100");
        List.of(2, 3, 4, 50).forEach(price -> floor.trade("ANA BETO 20 " + symbol + " " + price));

        assertThat(floor.given("bust trade=" + (2 + 2 * legs)).official(symbol)).isEqualTo("50");
        assertThat(floor.given("bust trade=" + (2 + 3 * legs)).official(symbol)).isEqualTo("3");
        assertThat(floor.order("stop CARO buy 20 " + symbol + " 9 type=stop_limit stop_price=40"))
                .noneMatch(event -> event.startsWith("OrderTriggered"));
        assertThat(floor.given("bust trade=2", "bust trade=" + (2 + legs)).official(symbol))
                .isEqualTo("none");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "force_exercise symbol=C100 lots=1",
                "force_close symbol=C100 lots=1",
                "transfer id=t account=BETO to=CARO",
                "dividend symbol=GGAL price=1"
            })
    void aTradeStandsOnceSomethingHasBeenBuiltOnIt(String command) {
        Floor floor = Floor.plain();
        floor.trade("ANA BETO 3 C100 5");
        floor.given(command);

        assertThat(floor.send("bust trade=1")).containsExactly("Refused too_late");
    }

    @Test
    void onlyTheOperatorBustsAndOnlyOnce() {
        Floor floor = Floor.plain();
        floor.trade("ANA BETO 3 C100 5");

        assertThat(floor.as("AG1").send("bust trade=1")).containsExactly("Refused not_allowed");
        assertThat(floor.as("").given("bust trade=1").send("bust trade=1")).containsExactly("Refused invalid");
        assertThat(floor.official("C100")).isEqualTo("none");
    }

    private static String parties(SplittableRandom random) {
        int buyer = random.nextInt(4);
        return ACCOUNTS.get(buyer) + " " + ACCOUNTS.get((buyer + 1 + random.nextInt(3)) % 4) + " "
                + (1 + random.nextInt(6)) + " " + SYMBOLS.get(random.nextInt(4)) + " ";
    }

    private static List<String> figures(Floor floor) {
        List<String> figures = new ArrayList<>();
        for (String account : ACCOUNTS) {
            figures.add(account + floor.dues(account));
            SYMBOLS.forEach(
                    symbol -> figures.add(symbol + " " + floor.lots(account, symbol) + " " + floor.official(symbol)));
        }
        floor.engine().quotas().meters().forEach(meter -> figures.add(meter.name() + " " + meter.usedMicros()));
        return figures;
    }
}
