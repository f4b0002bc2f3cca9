package org.rueda.replay.surveillance;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.settings.AlertThresholds;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.money.Decimals;
import org.rueda.replay.Replay;

/** What every kind of alert works with: the replay, the thresholds in force, and the way to raise one. */
final class Watch {
    final Replay replay;

    private final Map<String, String> overrides;
    private final ObjIntConsumer<Alert> alerts;
    private Settings settings;
    private AlertThresholds thresholds;
    private int raisedToday;

    Watch(Replay replay, Map<String, String> overrides, ObjIntConsumer<Alert> alerts) {
        this.replay = replay;
        this.overrides = overrides;
        this.alerts = alerts;
        settings = replay.market().settings();
        thresholds = settings.with(overrides).alerts();
    }

    /** One number for an account, or an agent, in a series. */
    static long key(int account, int series) {
        return (long) account << Integer.SIZE | series;
    }

    AlertThresholds thresholds() {
        if (!settings.equals(replay.market().settings())) {
            settings = replay.market().settings();
            thresholds = settings.with(overrides).alerts();
        }
        return thresholds;
    }

    long nowNanos() {
        return replay.timeNanos();
    }

    void raise(Alert.Kind kind, long timeNanos, Series series, List<Alert.Part> parts) {
        alerts.accept(new Alert(kind, timeNanos, series, parts), ++raisedToday);
    }

    Series series(int number) {
        return replay.market().series(number);
    }

    void beginDay() {
        raisedToday = 0;
    }

    /** Such as {@code 2.5 s}. */
    static String seconds(long nanos) {
        return Decimals.text(BigDecimal.valueOf(nanos, 9).setScale(3, RoundingMode.UP)) + " s";
    }
}
