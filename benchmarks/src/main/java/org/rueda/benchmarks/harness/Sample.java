package org.rueda.benchmarks.harness;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One round's result.
 *
 * @param proof a count of the work done, such as the lots traded, on which all sides and rounds must agree
 * @param details further figures by name, which are shown but not compared
 */
public record Sample(double figure, long proof, Map<String, Double> details) {
    private static final String SEPARATOR = "\t";

    public Sample(double figure, long proof) {
        this(figure, proof, Map.of());
    }

    public Sample with(String detail, double value) {
        Map<String, Double> more = new LinkedHashMap<>(details);
        more.put(detail, value);
        return new Sample(figure, proof, more);
    }

    String line() {
        StringBuilder line = new StringBuilder(figure + SEPARATOR + proof);
        details.forEach((name, value) -> line.append(SEPARATOR + name + SEPARATOR + value));
        return line.toString();
    }

    static Sample parse(String line) {
        String[] cells = line.split(SEPARATOR, -1);
        Sample sample = new Sample(Double.parseDouble(cells[0]), Long.parseLong(cells[1]));
        for (int i = 2; i < cells.length; i += 2) {
            sample = sample.with(cells[i], Double.parseDouble(cells[i + 1]));
        }
        return sample;
    }
}
