package org.rueda.fix.codec;

/** Reads UTCTimestamps. It remembers the last minute that it read, which nearly every next one has too. */
final class Timestamps {
    // Offsets in YYYYMMDD-HH:MM:SS.fraction
    private static final int HOUR = 9;
    private static final int MINUTE = 12;
    private static final int SECOND = 15;
    private static final int POINT = 17;
    private static final int MAX_LENGTH = 30;

    /** The first and the last eight bytes before the seconds, and what they came to. */
    private long head;

    private long tail;
    private long minuteMillis = Values.NONE;

    /** Milliseconds since 1970, to the second; or {@link Values#NONE} for a value that is malformed. */
    long millis(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length < POINT || (length > POINT && !hasFraction(bytes, from, to))) {
            return Values.NONE;
        }
        long newHead = (long) Framing.LONGS.get(bytes, from);
        long newTail = (long) Framing.LONGS.get(bytes, from + SECOND - Long.BYTES);
        if (newHead != head || newTail != tail) {
            head = newHead;
            tail = newTail;
            minuteMillis = minuteMillis(bytes, from);
        }
        long second = Values.digits(bytes, from + SECOND, from + POINT);
        return minuteMillis == Values.NONE || second < 0 || second > 60 ? Values.NONE : minuteMillis + second * 1000;
    }

    private static boolean hasFraction(byte[] bytes, int from, int to) {
        int digits = from + POINT + 1;
        return digits < to
                && to - from <= MAX_LENGTH
                && bytes[digits - 1] == '.'
                && Values.digits(bytes, digits, to) >= 0;
    }

    private static long minuteMillis(byte[] bytes, int from) {
        if (bytes[from + HOUR - 1] != '-' || bytes[from + MINUTE - 1] != ':' || bytes[from + SECOND - 1] != ':') {
            return Values.NONE;
        }
        long day = Values.date(bytes, from, from + HOUR - 1);
        long hour = Values.digits(bytes, from + HOUR, from + HOUR + 2);
        long minute = Values.digits(bytes, from + MINUTE, from + MINUTE + 2);
        if (day == Values.NONE || (hour | minute) < 0 || hour > 23 || minute > 59) {
            return Values.NONE;
        }
        return day * Values.DAY_MILLIS + (hour * 60 + minute) * 60_000;
    }
}
