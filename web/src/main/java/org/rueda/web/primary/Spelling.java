package org.rueda.web.primary;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.rueda.venue.MarketClock;

/** The two things that release 0.1.0 wrote otherwise than Primary does, and that programs written for it rely on. */
enum Spelling {
    FIRST_RELEASE("md", "uuuuMMdd-HH:mm:ss", ZoneOffset.UTC),
    PRIMARY("Md", "uuuuMMdd-HH:mm:ss.SSSZ", ZoneOffset.ofHours(-3));

    private final String marketDataType;
    private final DateTimeFormatter time;

    Spelling(String marketDataType, String timePattern, ZoneOffset zone) {
        this.marketDataType = marketDataType;
        time = DateTimeFormatter.ofPattern(timePattern, Locale.ROOT).withZone(zone);
    }

    String marketDataType() {
        return marketDataType;
    }

    String transactTime(long marketNanos) {
        return time.format(Instant.ofEpochMilli(MarketClock.utcMillis(marketNanos)));
    }
}
