package org.rueda.benchmarks.harness;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rueda beside a peer, on the same work.
 *
 * @param peers the peer's set-ups, of which the best counts
 */
public record Comparison(String name, Unit unit, Rounds rounds, Side rueda, List<Side> peers) {
    /** What the figure counts, and which way is better. */
    public record Unit(String text, boolean moreIsBetter) {
        public static final Unit COMMANDS_A_SECOND = new Unit("commands/s", true);
        public static final Unit MEDIAN_MICROS = new Unit("us at p50", false);

        double ratio(double ours, double theirs) {
            return moreIsBetter ? ours / theirs : theirs / ours;
        }
    }

    /** The medians, and the least and greatest ratio of two rounds that ran together. Above 1, Rueda is better. */
    public record Verdict(double rueda, double peer, double ratio, double lowestRatio, double highestRatio) {}

    /** Rueda first. */
    public List<Side> sides() {
        return Stream.concat(Stream.of(rueda), peers.stream()).toList();
    }

    /** Judges the results of {@link #sides}. Throws unless every round did the same work. */
    public Verdict judge(List<Result> results) {
        Result ours = results.get(0);
        long proof = ours.samples().get(0).proof();
        for (Result result : results) {
            for (Sample sample : result.samples()) {
                if (sample.proof() != proof) {
                    throw new IllegalStateException("the sides did different work: %s counted %d, and %s %d"
                            .formatted(rueda.label(), proof, result.side().label(), sample.proof()));
                }
            }
        }
        Result best = results.stream()
                .skip(1)
                .min(Comparator.comparingDouble(peer -> unit.ratio(ours.median(), peer.median())))
                .orElseThrow();
        double[] ratios = IntStream.range(0, ours.samples().size())
                .mapToDouble(i -> unit.ratio(
                        ours.samples().get(i).figure(), best.samples().get(i).figure()))
                .sorted()
                .toArray();
        double ratio = unit.ratio(ours.median(), best.median());
        return new Verdict(ours.median(), best.median(), ratio, ratios[0], ratios[ratios.length - 1]);
    }
}
