package org.rueda.benchmarks.engine;

import java.util.Locale;
import java.util.Map;

/** Draws a command's cost as SVG: a group of bars for each curve, all to one scale. */
final class CliffChart {
    private static final int WIDTH = 640;
    private static final int LEFT = 100;
    private static final int LONGEST_BAR = 460;
    private static final int ROW = 18;

    private CliffChart() {}

    static String of(Map<String, Map<Integer, Double>> curves) {
        double most = curves.values().stream()
                .flatMap(points -> points.values().stream())
                .reduce(1.0, Math::max);
        StringBuilder body = new StringBuilder();
        int y = 0;
        for (Map.Entry<String, Map<Integer, Double>> curve : curves.entrySet()) {
            y += ROW + ROW / 2;
            body.append(format("<text x='10' y='%d' font-weight='bold'>%s</text>%n", y, curve.getKey()));
            for (Map.Entry<Integer, Double> point : curve.getValue().entrySet()) {
                y += ROW;
                double length = point.getValue() / most * LONGEST_BAR;
                body.append(format("<text x='%d' y='%d' text-anchor='end'>%,d</text>", LEFT - 8, y, point.getKey()));
                body.append(
                        format("<rect x='%d' y='%d' width='%.0f' height='12' fill='#0072b2'/>", LEFT, y - 10, length));
                body.append(format("<text x='%.0f' y='%d'>%,.0f ns</text>%n", LEFT + length + 6, y, point.getValue()));
            }
        }
        return format("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%1$d'", WIDTH, y + ROW)
                + " font-family='sans-serif' font-size='12'>\n"
                + "<title>The cost of a command as the market grows</title>\n"
                + "<rect width='100%' height='100%' fill='white'/>\n" + body + "</svg>\n";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
