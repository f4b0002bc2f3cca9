package org.rueda.engine.market;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Trading days and settlement days, as days since 1970-01-01. Holidays come from the journal like all else. */
public final class Calendar {
    private static final long END_DAY = LocalDate.of(2200, 1, 1).toEpochDay();

    public record Holiday(boolean trading, boolean settlement) {}

    private final Map<Integer, Holiday> holidays = new HashMap<>();
    private boolean everyDayTrades;
    /** The first day of the earliest year with a declared holiday. */
    private int firstKnownDay = Integer.MAX_VALUE;
    /** The last day of the latest year with one. Past it, only weekends are known to be closed. */
    private int lastKnownDay = Integer.MIN_VALUE;

    public static String text(int day) {
        return LocalDate.ofEpochDay(day).toString();
    }

    /** Whether a date is one that the market's clock can reach: from 1970 to 2199. */
    public static boolean isDate(int day) {
        return day >= 0 && day < END_DAY;
    }

    public int firstKnownDay() {
        return firstKnownDay;
    }

    public int lastKnownDay() {
        return lastKnownDay;
    }

    public boolean knows(int day) {
        return day >= firstKnownDay && day <= lastKnownDay;
    }

    public boolean isTradingDay(int day) {
        Holiday holiday = holidays.get(day);
        return everyDayTrades || (holiday == null ? isWeekday(day) : holiday.trading);
    }

    public boolean isSettlementDay(int day) {
        Holiday holiday = holidays.get(day);
        return holiday == null ? isWeekday(day) : holiday.settlement;
    }

    public int tradingDayAfter(int day) {
        int next = day + 1;
        while (!isTradingDay(next)) {
            next++;
        }
        return next;
    }

    public int tradingDayBefore(int day) {
        int previous = day - 1;
        while (!isTradingDay(previous)) {
            previous--;
        }
        return previous;
    }

    /** T+{@code lag}. With no lag it is the day itself, or the next one on which anything settles. */
    public int settlementDay(int day, int lag) {
        int due = day;
        for (int left = lag; left > 0 || !isSettlementDay(due); ) {
            due++;
            left -= isSettlementDay(due) ? 1 : 0;
        }
        return due;
    }

    public void declare(int day, boolean trading, boolean settlement) {
        holidays.put(day, new Holiday(trading, settlement));
        LocalDate newYear = LocalDate.ofEpochDay(day).withDayOfYear(1);
        firstKnownDay = Math.min(firstKnownDay, (int) newYear.toEpochDay());
        lastKnownDay = Math.max(lastKnownDay, (int) newYear.plusYears(1).toEpochDay() - 1);
    }

    public SortedMap<Integer, Holiday> holidays() {
        return new TreeMap<>(holidays);
    }

    void tradeEveryDay(boolean always) {
        everyDayTrades = always;
    }

    private static boolean isWeekday(int day) {
        return LocalDate.ofEpochDay(day).getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0;
    }
}
