package org.rueda.engine.market.listing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.listing.Expiries.Expiry;
import org.rueda.journal.record.Kind;
import org.rueda.journal.schema.Canonical;

class ListingRulesTests {
    private final Calendar calendar = closedOn("2024-12-31", "2025-04-17", "2025-04-18");
    private final Expiries merval = new Expiries(calendar, true, false);
    private final Expiries rosario = new Expiries(calendar, false, false);

    @Test
    void sharesExpireOnTheThirdFridayOfEvenMonthsOrTheTradingDayBefore() {
        assertThat(dates(rosario.ofShares(day("2024-11-07")))).isEqualTo("2024-12-20 2025-02-21 2025-04-16");
    }

    @Test
    void mervalAddsTheNearestOddMonthUntilItsLastTradingDay() {
        assertThat(dates(merval.ofShares(day("2024-11-14")))).isEqualTo("2024-11-15 2024-12-20 2025-02-21 2025-04-16");
        assertThat(dates(merval.ofShares(day("2024-11-15")))).isEqualTo("2024-12-20 2025-01-17 2025-02-21 2025-04-16");
        assertThat(new Expiries(calendar, true, true).ofShares(day("2024-11-15")))
                .startsWith(new Expiry(day("2024-11-15"), day("2024-11-15")));
    }

    @Test
    void sharesExpiredOnTheFifteenthUpToAugust1996() {
        assertThat(dates(rosario.ofShares(day("1996-05-20")))).isEqualTo("1996-06-14 1996-08-15 1996-10-18");
    }

    @Test
    void bondsExpireThreeTradingDaysBeforeTheMonthEnds() {
        assertThat(dates(merval.ofBonds(day("2024-11-07")))).isEqualTo("2024-11-27 2024-12-26 2025-01-28");
    }

    @Test
    void futuresHaveThreeMonthsAndThreeFurtherQuartersAndTradeThroughExpiry() {
        assertThat(dates(merval.ofFutures(day("2024-10-31"))))
                .isEqualTo("2024-10-31 2024-11-29 2024-12-30 2025-03-31 2025-06-30 2025-09-30");
        assertThat(dates(merval.ofFutures(day("2024-12-31"))))
                .isEqualTo("2025-01-31 2025-02-28 2025-03-31 2025-06-30 2025-09-30 2025-12-31");
    }

    @ParameterizedTest
    @CsvSource({
        "GGAL, CALL, 4200, 2026-08-21, GFGC4200AG",
        "COME, PUT, 230, 2025-04-16, COMV230.AB",
        "YPFD, CALL, 39000, 2025-02-21, YPFC39000F",
        "BMA, CALL, 5, 2025-06-20, BMAC5.00JU",
        "BMA, CALL, 2.5, 2025-07-18, BMAC2.50JL",
        "BMA, PUT, 3196.4, 2024-12-20, BMAV3196.4D"
    })
    void optionTickers(String share, Kind kind, String strike, LocalDate expiry, String ticker) {
        assertThat(Tickers.option(Tickers.shareRoot(share), kind, Canonical.parseMicros("strike", strike), expiry))
                .isEqualTo(ticker);
    }

    @Test
    void bondAndFutureTickers() {
        assertThat(Tickers.bondRoot("AL30")).isEqualTo("A30");
        assertThat(Tickers.future("MERVAL", day("2000-08-31"))).isEqualTo("MERVAL/AGO00");
    }

    @Test
    void strikesAreRoundAndAboveZero() {
        assertThat(Strikes.usualStepMicros(7_510_000_000L)).isEqualTo(200_000_000);
        assertThat(Strikes.around(7510, 200, 1)).containsExactly(7400L, 7600L, 7800L);
        assertThat(Strikes.around(3, 2, 3)).containsExactly(2L, 4L, 6L, 8L, 10L);
    }

    @Property(seed = "1", tries = 200)
    void noTwoOpenSeriesShareATicker(
            @ForAll @IntRange(min = 9_000, max = 25_000) int today,
            @ForAll @LongRange(min = 1, max = 1_000_000_000_000L) long spotMicros) {
        List<Long> strikes = Strikes.around(spotMicros, Strikes.usualStepMicros(spotMicros), 30);
        assertThat(merval.ofShares(LocalDate.ofEpochDay(today)).stream()
                        .flatMap(expiry -> strikes.stream()
                                .map(strike -> Tickers.option("GFG", Kind.CALL, strike, expiry.date()))))
                .hasSize(4 * strikes.size())
                .doesNotHaveDuplicates();
    }

    private static Calendar closedOn(String... holidays) {
        Calendar calendar = new Calendar();
        for (String holiday : holidays) {
            calendar.declare((int) day(holiday).toEpochDay(), false, false);
        }
        return calendar;
    }

    private static LocalDate day(String text) {
        return LocalDate.parse(text);
    }

    private static String dates(List<Expiry> expiries) {
        return expiries.stream().map(expiry -> expiry.date().toString()).collect(Collectors.joining(" "));
    }
}
