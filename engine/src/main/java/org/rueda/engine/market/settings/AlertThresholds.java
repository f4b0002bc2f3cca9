package org.rueda.engine.market.settings;

import java.math.BigDecimal;
import org.rueda.engine.money.Decimals;

/** What surveillance takes for worth a look. No rule reads these. */
public record AlertThresholds(Wash wash, Spoofing spoofing, Close close, FrontRunning frontRunning, Messages messages) {
    public static final String PREFIX = "alerts.";

    private static final int MOST = 1_000_000_000;
    private static final int DAY_SECONDS = 24 * 60 * 60;

    public record Wash(long windowNanos, int lots, int otherPct) {}

    public record Spoofing(int lots, int ratio, long cancelNanos, int repeats, long windowNanos) {}

    public record Close(BigDecimal movePct, int ratio, BigDecimal gain) {}

    public record FrontRunning(long windowNanos, int lots) {}

    public record Messages(long windowNanos, int orders, int ratio, int quotePct) {}

    static AlertThresholds read(Values values) {
        return new AlertThresholds(
                new Wash(
                        seconds(values, Setting.WASH_SECONDS),
                        values.count(Setting.WASH_LOTS, MOST),
                        values.count(Setting.WASH_OTHER, 50)),
                new Spoofing(
                        values.count(Setting.SPOOFING_LOTS, MOST),
                        values.count(Setting.SPOOFING_RATIO, 1_000_000),
                        seconds(values, Setting.SPOOFING_SECONDS),
                        values.count(Setting.SPOOFING_REPEATS, 1000),
                        values.minutes(Setting.SPOOFING_MINUTES)),
                new Close(
                        decimal(values, Setting.CLOSE_MOVE, 1000),
                        values.count(Setting.CLOSE_RATIO, 1_000_000),
                        decimal(values, Setting.CLOSE_GAIN, 1000L * MOST)),
                new FrontRunning(
                        seconds(values, Setting.FRONT_RUNNING_SECONDS), values.count(Setting.FRONT_RUNNING_LOTS, MOST)),
                new Messages(
                        values.minutes(Setting.MESSAGES_MINUTES),
                        values.count(Setting.MESSAGES_ORDERS, MOST),
                        values.count(Setting.MESSAGES_RATIO, 1_000_000),
                        values.count(Setting.MESSAGES_QUOTE, 100)));
    }

    private static long seconds(Values values, Setting setting) {
        return values.count(setting, DAY_SECONDS) * (Values.NANOS_PER_MINUTE / 60);
    }

    private static BigDecimal decimal(Values values, Setting setting, long max) {
        return Decimals.read(setting.key(), values.text(setting), max, 2);
    }
}
