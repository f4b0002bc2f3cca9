package org.rueda.engine.market.listing;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.temporal.TemporalAdjusters.dayOfWeekInMonth;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rueda.engine.market.Calendar;

/**
 * The expiries that may be listed on a date, nearest first. One gives way to the next once its series stop trading.
 *
 * @param oddMonth whether shares also have the nearest odd month (Merval 3512 §3.1.4)
 * @param tradeOnExpiry whether options trade on their expiry date, not only up to the day before
 */
public record Expiries(Calendar calendar, boolean oddMonth, boolean tradeOnExpiry) {
    private static final int OPEN_AT_ONCE = 3;
    private static final int MONTHS_IN_A_QUARTER = 3;
    private static final int MONTHS_IN_A_YEAR = 12;
    private static final int GRAIN_DAYS_BEFORE_MONTH_END = 5;
    private static final int BOND_DAYS_BEFORE_MONTH_END = 3;
    /** Rosario 670 III.1.c: up to this month shares expired on the 15th. */
    private static final YearMonth LAST_ON_THE_FIFTEENTH = YearMonth.of(1996, 8);

    /** An expiry, and the last day on which its series trade. */
    public record Expiry(LocalDate date, LocalDate lastTradingDay) {}

    /** Merval 3512 §3.1.4 and Rosario 670 III.1.c: the third Friday of three even months. */
    public List<Expiry> ofShares(LocalDate today) {
        Stream<Expiry> even = open(today, this::share)
                .filter(expiry -> expiry.date().getMonthValue() % 2 == 0)
                .limit(OPEN_AT_ONCE);
        Stream<Expiry> odd = open(today, this::share)
                .filter(expiry -> expiry.date().getMonthValue() % 2 == 1)
                .limit(oddMonth ? 1 : 0);
        return Stream.concat(even, odd)
                .sorted((a, b) -> a.date().compareTo(b.date()))
                .toList();
    }

    /** The same clauses give bonds every month, and no number of them; three is our reading. */
    public List<Expiry> ofBonds(LocalDate today) {
        return open(today, this::bond).limit(OPEN_AT_ONCE).toList();
    }

    /** Rosario 759 §2: three months running, then the next three of March, June, September and December. */
    public List<Expiry> ofFutures(LocalDate today) {
        Stream<Expiry> quarters = open(today, this::future)
                .skip(OPEN_AT_ONCE)
                .filter(expiry -> expiry.date().getMonthValue() % MONTHS_IN_A_QUARTER == 0)
                .limit(OPEN_AT_ONCE);
        return Stream.concat(open(today, this::future).limit(OPEN_AT_ONCE), quarters)
                .toList();
    }

    /** A3's dollar: twelve months running. It is paid on its last day, so that must be one that settles. */
    public List<Expiry> ofDollar(LocalDate today) {
        return open(today, month -> settling(month.atEndOfMonth()))
                .limit(MONTHS_IN_A_YEAR)
                .toList();
    }

    /** Our reading of A3's lists: these months of the year to come, each ending five days before the month does. */
    public List<Expiry> ofGrains(LocalDate today, Set<Month> months) {
        return open(today, this::grain)
                .limit(MONTHS_IN_A_YEAR)
                .filter(expiry -> months.contains(expiry.date().getMonth()))
                .toList();
    }

    /** An option on a grain future ends on that day of the month before. */
    public Expiry ofGrainOption(Expiry future) {
        return option(grain(YearMonth.from(future.date()).minusMonths(1)).date());
    }

    private Expiry grain(YearMonth month) {
        Expiry expiry = settling(month.atEndOfMonth());
        for (int i = 0; i < GRAIN_DAYS_BEFORE_MONTH_END; i++) {
            expiry = settling(expiry.date().minusDays(1));
        }
        return expiry;
    }

    /** The last day up to that one on which the market both trades and settles. */
    private Expiry settling(LocalDate latest) {
        LocalDate day = onOrBefore(latest);
        while (!calendar.isSettlementDay((int) day.toEpochDay())) {
            day = before(day);
        }
        return new Expiry(day, day);
    }

    private static Stream<Expiry> open(LocalDate today, Function<YearMonth, Expiry> expiryOf) {
        return Stream.iterate(YearMonth.from(today), month -> month.plusMonths(1))
                .map(expiryOf)
                .filter(expiry -> !expiry.lastTradingDay().isBefore(today));
    }

    public Expiry share(YearMonth month) {
        LocalDate fifteenth = month.atDay(15);
        return option(onOrBefore(
                month.isAfter(LAST_ON_THE_FIFTEENTH) ? fifteenth.with(dayOfWeekInMonth(3, FRIDAY)) : fifteenth));
    }

    /** "Anterior a fin de mes": counted back from the calendar's last day, whether or not that is a trading day. */
    private Expiry bond(YearMonth month) {
        LocalDate day = month.atEndOfMonth();
        for (int i = 0; i < BOND_DAYS_BEFORE_MONTH_END; i++) {
            day = before(day);
        }
        return option(day);
    }

    private Expiry future(YearMonth month) {
        LocalDate day = onOrBefore(month.atEndOfMonth());
        return new Expiry(day, day);
    }

    private Expiry option(LocalDate date) {
        return new Expiry(date, tradeOnExpiry ? date : before(date));
    }

    private LocalDate onOrBefore(LocalDate day) {
        return before(day.plusDays(1));
    }

    private LocalDate before(LocalDate day) {
        return LocalDate.ofEpochDay(calendar.tradingDayBefore((int) day.toEpochDay()));
    }
}
