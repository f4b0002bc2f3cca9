package org.rueda.benchmarks.harness;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A side's rounds. */
public record Result(Side side, List<Sample> samples) {
    public double median() {
        return median(Sample::figure);
    }

    public double median(String detail) {
        return median(sample -> requireNonNull(sample.details().get(detail)));
    }

    /** The median and the extremes, and then the median of each detail. */
    public String describe(String unit) {
        double[] figures = sorted(Sample::figure);
        StringBuilder text = new StringBuilder("%s: %s %s (%s to %s in %d rounds)"
                .formatted(
                        side.label(),
                        text(median()),
                        unit,
                        text(figures[0]),
                        text(figures[figures.length - 1]),
                        figures.length));
        samples.get(0).details().keySet().forEach(name -> text.append("; " + name + " " + text(median(name))));
        return text.toString();
    }

    /** Four significant digits, with no exponent. */
    public static String text(double figure) {
        return BigDecimal.valueOf(figure)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    private double median(ToDoubleFunction<Sample> figure) {
        double[] figures = sorted(figure);
        return (figures[(figures.length - 1) / 2] + figures[figures.length / 2]) / 2;
    }

    private double[] sorted(ToDoubleFunction<Sample> figure) {
        return samples.stream().mapToDouble(figure).sorted().toArray();
    }
}
