package org.rueda.benchmarks.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * How often each side runs. The sides take turns, so that a slow spell of the machine falls on all of them.
 *
 * @param forks the JVMs that a side gets one after another, as no two compile alike
 * @param warmUps the rounds that each JVM runs before those that count
 */
public record Rounds(int forks, int warmUps, int measured) {
    private static final int QUICK_ROUNDS = 9;

    /** The same in a single JVM, with few rounds. It keeps the warm-ups, since a cold side would be misjudged. */
    public Rounds quick() {
        return new Rounds(1, warmUps, Math.min(measured, Math.max(3, QUICK_ROUNDS - warmUps)));
    }

    /** The results, in the order of the sides. */
    public List<Result> run(List<Side> sides) throws IOException {
        List<Result> results =
                sides.stream().map(side -> new Result(side, new ArrayList<>())).toList();
        for (int fork = 0; fork < forks; fork++) {
            takeTurns(results, new ArrayList<>());
        }
        return results;
    }

    /** Starts and warms the next side, and once all are warm runs them. */
    private void takeTurns(List<Result> results, List<Fork> warm) throws IOException {
        if (warm.size() < results.size()) {
            try (Fork fork = new Fork(results.get(warm.size()).side())) {
                for (int round = 0; round < warmUps; round++) {
                    fork.round();
                }
                warm.add(fork);
                takeTurns(results, warm);
            }
            return;
        }
        for (int round = 0; round < measured; round++) {
            for (int side = 0; side < warm.size(); side++) {
                results.get(side).samples().add(warm.get(side).round());
            }
        }
    }
}
