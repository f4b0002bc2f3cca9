package org.rueda.benchmarks.fix;

import static org.rueda.benchmarks.harness.Result.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws latency against offered load as SVG: a panel for each curve, a line for each percentile, both axes in logs. */
final class LoadChart {
    private static final int PANEL_WIDTH = 440;
    private static final int HEIGHT = 360;
    private static final int LEFT = 60;
    private static final int PLOT_WIDTH = 360;
    private static final int TOP = 60;
    private static final int PLOT_HEIGHT = 250;

    /** From 100 to 3 million requests a second, and from 1 µs to 10 s. */
    private static final double RATE_DECADES = 4.5;

    private static final List<String> RATES = List.of("100", "1,000", "10,000", "100,000", "1,000,000");
    private static final List<String> TIMES =
            List.of("1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s");
    private static final List<String> COLOURS = List.of("#0072b2", "#009e73", "#e69f00", "#d55e00", "#7b3294");

    private final StringBuilder svg = new StringBuilder();

    private LoadChart() {}

    static String of(Map<String, Map<Integer, LoadClient.Run>> curves) {
        LoadChart chart = new LoadChart();
        int width = curves.size() * PANEL_WIDTH;
        chart.svg.append("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + width + " " + HEIGHT + "'");
        chart.svg.append(" font-family='sans-serif' font-size='12'>\n<title>Latency against offered load</title>\n");
        chart.svg.append("<rect width='100%' height='100%' fill='white'/>\n");
        for (int i = 0; i < COLOURS.size(); i++) {
            chart.label(LEFT + 60.0 * i, 20, "start", COLOURS.get(i), "p" + text(Latency.PERCENTILES.get(i)));
        }
        int left = 0;
        for (Map.Entry<String, Map<Integer, LoadClient.Run>> curve : curves.entrySet()) {
            chart.svg.append("<g transform='translate(" + left + ")'>\n");
            chart.axes(curve.getKey());
            chart.lines(curve.getValue());
            chart.svg.append("</g>\n");
            left += PANEL_WIDTH;
        }
        return chart.svg.append("</svg>\n").toString();
    }

    private void axes(String title) {
        label(LEFT, TOP - 12, "start", "black", "Request to report, " + title);
        for (int i = 0; i < TIMES.size(); i++) {
            double y = y(Math.pow(10, i));
            svg.append("<path stroke='#ddd' d='M" + point(LEFT, y) + "h" + PLOT_WIDTH + "'/>\n");
            label(LEFT - 6, y + 4, "end", "#555", TIMES.get(i));
        }
        for (int i = 0; i < RATES.size(); i++) {
            double x = x(Math.pow(10, i + 2));
            svg.append("<path stroke='#ddd' d='M" + point(x, TOP) + "v" + PLOT_HEIGHT + "'/>\n");
            label(x, TOP + PLOT_HEIGHT + 16, "middle", "#555", RATES.get(i));
        }
        label(LEFT + PLOT_WIDTH / 2.0, HEIGHT - 12, "middle", "#555", "requests offered a second");
    }

    private void lines(Map<Integer, LoadClient.Run> curve) {
        for (int i = 0; i < COLOURS.size(); i++) {
            double percentile = Latency.PERCENTILES.get(i);
            svg.append("<polyline fill='none' stroke-width='2' stroke='" + COLOURS.get(i) + "' points='");
            curve.forEach((rate, run) -> {
                if (run.shows(percentile)) {
                    svg.append(point(x(rate), y(run.micros(percentile)))).append(' ');
                }
            });
            svg.append("'/>\n");
        }
    }

    private void label(double x, double y, String anchor, String colour, String text) {
        svg.append(String.format(
                Locale.ROOT,
                "<text x='%.0f' y='%.0f' text-anchor='%s' fill='%s'>%s</text>%n",
                x,
                y,
                anchor,
                colour,
                text));
    }

    private static String point(double x, double y) {
        return String.format(Locale.ROOT, "%.1f,%.1f", x, y);
    }

    private static double x(double rate) {
        return LEFT + (Math.log10(rate) - 2) / RATE_DECADES * PLOT_WIDTH;
    }

    private static double y(double micros) {
        return TOP + PLOT_HEIGHT - Math.log10(micros) / (TIMES.size() - 1) * PLOT_HEIGHT;
    }
}
