package org.rueda.engine.market;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;

class TimetableTest {
    @ParameterizedTest
    @CsvSource({
        "02-03 10:59:59,market_closed", "02-03 17:00,market_closed", "02-07 12:00,market_closed",
        "02-16 12:00,market_closed", "02-19 15:00,series_closed", "02-20 12:00,series_closed"
    })
    void ordersAreRefusedOutsideHoursOnHolidaysAndAfterTheLastTrade(String time, String reason) {
        Floor floor = Floor.plain();
        floor.at(time);
        assertThat(floor.order("x ANA buy 1 C100 5")).containsExactly("Refused " + reason);
    }

    @Test
    void daysThatPassUnseenAreTakenInOrder() {
        Floor floor = Floor.plain();
        floor.at("02-13 20:00");
        assertThat(Floor.only(floor.at("02-18 17:00"), "Session", "DayEnded"))
                .containsExactly("DayEnded 2026-02-13", "SessionOpened 2026-02-18", "SessionClosed 2026-02-18");
    }

    @Test
    void aMarketThatIsAlwaysOpenTurnsItsDayAtNine() {
        Floor floor = Floor.plain("session.always_open=true");
        floor.at("02-07 20:59");
        floor.trade("ANA BETO 1 C100 5");
        assertThat(Floor.only(floor.at("02-07 21:00"), "Session", "DayEnded"))
                .containsExactly("SessionClosed 2026-02-07", "DayEnded 2026-02-07", "SessionOpened 2026-02-08");
        assertThat(floor.order("x ANA buy 1 C100 5")).containsExactly("OrderAccepted x");
    }

    @Test
    void aDayMayTradeAndNotSettle() {
        Floor floor = Floor.plain();
        floor.at("03-20 11:00");
        floor.trade("ANA BETO 1 C100.APR 5");
        assertThat(floor.dues("BETO")).containsExactly("03-25 ARS 498");
        floor.at("03-23 11:00");
        assertThat(floor.order("x ANA buy 1 C100.APR 5")).containsExactly("OrderAccepted x");
    }

    @Test
    void underRosarioTheLastDayTakesOnlyClosingOrders() {
        Floor floor = Floor.under("rosario-1996", "limits.enabled=false");
        floor.trade("ANA BETO 5 C100 5");
        floor.resting(
                "closes ANA sell 3 C100 9 tif=gtc",
                "flips ANA sell 3 C100 9 tif=gtc",
                "opens CARO buy 1 C100 1 tif=gtc");
        assertThat(Floor.only(floor.at("02-19 11:00"), "OrderEnded"))
                .containsExactly("OrderEnded flips closing_only", "OrderEnded opens closing_only");
        assertThat(floor.order("x ANA sell 3 C100 9")).containsExactly("Refused closing_only");
        assertThat(floor.order("y ANA sell 2 C100 9")).containsExactly("OrderAccepted y");
    }

    @Test
    void aSettingLetsOptionsTradeOnTheirExpiryDate() {
        Floor floor = Floor.plain("last_day.on_expiry_date=true");
        floor.at("02-20 14:00");
        assertThat(floor.trade("ANA BETO 1 C100 5")).contains("Traded C100 1 5 ANA BETO");
        assertThat(floor.at("02-20 21:00")).contains("Lapsed ANA C100 1", "SeriesExpired C100");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "holiday date=2026-02-02; that would rewrite history: 2026-02-02 has already begun",
                "account account=ANA agent=AG2; that would rewrite history: ANA was opened by AG1",
                "underlying symbol=GGAL class=bond; that would rewrite history: GGAL was admitted with another class",
                "list symbol=C100 kind=call underlying=GGAL strike=101 expiry=2026-02-20;"
                        + " that would rewrite history: C100",
                "list symbol=OLD kind=call underlying=GGAL strike=1 expiry=2026-02-02; its last trading day has passed",
                "list symbol=X kind=put underlying=GGAL strike=-1 expiry=2026-04-17;"
                        + " an option needs a strike above zero",
                "configure settings=session.open=18:00; session.open must be before session.close",
                "configure settings=margin.naked=mine; margin.naked must be one of rosario-670, merval-3512, byma-3562",
                "configure settings=no.such=1; there is no setting no.such",
                "cash_trade account=ANA symbol=GGAL side=buy units=1 due=2031-01-02; 2031-01-02 is beyond the years"
            })
    void aDeclarationThatMakesNoSenseOrRewritesHistoryIsRefused(String command, String why) {
        Floor floor = Floor.plain();
        assertThat(floor.send(command)).singleElement().asString().startsWith("Refused");
        assertThat(floor.refusal()).startsWith(why);
    }

    @Test
    void anExpiredTickerCanBeListedAgain() {
        Floor floor = Floor.plain();
        floor.trade("ANA BETO 1 C100 5");
        floor.at("02-23 11:00");
        floor.given("list symbol=C100 kind=call underlying=GGAL strike=100 expiry=2027-02-19")
                .trade("ANA BETO 2 C100 5");
        assertThat(floor.lots("ANA", "C100")).isEqualTo(2);
    }
}
