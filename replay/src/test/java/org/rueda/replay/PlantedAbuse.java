package org.rueda.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Plants one case of each kind in a day. Each is drawn from ranges that reach past the default thresholds, and then
 * takes its chances among the day's other orders. The abusers also trade honestly.
 */
final class PlantedAbuse {
    /**
     * @param kind as the manual's table names it
     * @param accounts those that must all be flagged
     * @param isPastThresholds whether it was planned beyond each default threshold
     */
    record Case(String kind, int series, List<String> accounts, boolean isPastThresholds) {}

    private final HonestDay day;

    private PlantedAbuse(HonestDay day) {
        this.day = day;
    }

    static List<Case> in(HonestDay day) {
        PlantedAbuse abuse = new PlantedAbuse(day);
        return List.of(
                abuse.withinGroup(),
                abuse.ring(),
                abuse.spoofing(),
                abuse.close(),
                abuse.frontRunning(),
                abuse.messages());
    }

    private Case withinGroup() {
        String one = day.account("TWIN1", "A0", "TWINS");
        String other = day.account("TWIN2", "A1", "TWINS");
        int series = series();
        cross(time(), one, other, series, day.between(1, 100));
        return new Case("`wash`, in a group", series, List.of(one, other), true);
    }

    private Case ring() {
        List<String> ring = IntStream.range(0, day.between(2, 4))
                .mapToObj(i -> abuser("RING" + i))
                .toList();
        int series = series();
        int lots = day.between(30, 300);
        int seconds = day.between(5, 360);
        double at = time();
        for (int i = 0; i < ring.size(); i++) {
            cross(at + seconds * i / (ring.size() - 1.0), ring.get((i + 1) % ring.size()), ring.get(i), series, lots);
        }
        return new Case("`wash`, a ring", series, ring, lots >= 50 && seconds < 300);
    }

    private Case spoofing() {
        String spoofer = abuser("SPOOFER");
        int series = series();
        int repeats = day.between(2, 8);
        int large = day.between(60, 500);
        int small = day.between(5, 25);
        double cancelAfter = 0.2 + day.random.nextDouble() * 5.8;
        double at = time();
        for (int i = 0; i < repeats; i++, at += day.between(20, 240)) {
            boolean buys = day.random.nextBoolean();
            List<String> layers = new ArrayList<>();
            for (int ticks = 3; ticks < 6; ticks++) {
                layers.add(day.order(at, spoofer, series, buys, large / 3, day.away(at, series, buys, ticks), "day"));
            }
            day.take(at + 2, spoofer, series, !buys, small);
            for (String layer : layers) {
                day.cancel(at + 2 + cancelAfter, layer);
            }
        }
        boolean isPast = repeats >= 3 && large / 3 * 3 >= 5 * small && cancelAfter <= 5;
        return new Case("`spoofing`", series, List.of(spoofer), isPast);
    }

    /** A future is pushed the way of the position, and the call down, for its writer. */
    private Case close() {
        String marker = abuser("MARKER");
        String friend = abuser("FRIEND");
        int series = series();
        boolean buys = series != HonestDay.CALL && day.random.nextBoolean();
        int position = day.between(500, 5000);
        int lots = day.between(150, 400);
        int ticks = day.between(5, 40);
        day.position(marker, day.account("MARKED"), series, buys, position);
        double at = HonestDay.SECONDS - day.between(1, 60);
        int price = day.away(at, series, buys, -ticks);
        day.order(at, friend, series, !buys, lots, price, "day");
        day.order(at + 0.01, marker, series, buys, lots, price, "ioc");
        return new Case("`close`", series, List.of(marker), ticks > 10 && position + lots >= 5 * lots);
    }

    private Case frontRunning() {
        String client = day.account("VICTIM", "RUNNER", "");
        day.investor("RUNNER:OWN", 40);
        int series = series();
        boolean buys = day.random.nextBoolean();
        int lots = day.between(80, 400);
        int lead = day.between(1, 36);
        double at = time();
        day.take(at, "RUNNER:OWN", series, buys, day.between(5, 50));
        day.take(at + lead, client, series, buys, lots);
        return new Case("`front_running`", series, List.of("RUNNER:OWN"), lots >= 100 && lead <= 30);
    }

    private Case messages() {
        String stuffer = abuser("STUFFER");
        int series = series();
        int orders = day.between(300, 1500);
        double pause = day.between(30, 480) / (double) orders;
        double at = time();
        for (int i = 0; i < orders; i++, at += pause) {
            boolean buys = i % 2 == 0;
            day.cancel(at + pause / 2, day.order(at, stuffer, series, buys, 1, day.away(at, series, buys, 3), "day"));
        }
        return new Case("`messages`", series, List.of(stuffer), orders >= 500);
    }

    /** Two orders that mean to meet inside the spread. */
    private void cross(double at, String buyer, String seller, int series, int lots) {
        String offer = day.order(at, seller, series, false, lots, day.mid(at, series), "day");
        day.order(at + 0.01, buyer, series, true, lots, day.mid(at, series), "ioc");
        day.cancel(at + 0.02, offer);
    }

    private String abuser(String name) {
        day.investor(day.account(name), 30);
        return name;
    }

    private int series() {
        return day.random.nextInt(HonestDay.SERIES);
    }

    private double time() {
        return 60 + day.random.nextDouble() * (HonestDay.SECONDS - 2700);
    }
}
