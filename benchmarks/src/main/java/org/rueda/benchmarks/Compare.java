package org.rueda.benchmarks;

import static org.rueda.benchmarks.harness.Result.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Result;
import org.rueda.benchmarks.harness.Rounds;

/** {@code benchmarks/compare}: the ratios go to standard output as CSV, and their spread to standard error. */
public final class Compare {
    private Compare() {}

    public static void main(String[] args) {
        Map<String, Comparison> known = new LinkedHashMap<>();
        Comparisons.all().forEach(comparison -> known.put(comparison.name(), comparison));
        List<String> names = new ArrayList<>(List.of(args));
        boolean quick = names.removeIf("--quick"::equals);
        if (!known.keySet().containsAll(names)) {
            System.err.println("usage: compare [--quick] [NAME...]\nnames: " + String.join(", ", known.keySet()));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        System.out.println("name,rueda,peer,ratio");
        int status = 0;
        for (Comparison comparison : names.isEmpty()
                ? known.values()
                : names.stream().map(known::get).toList()) {
            try {
                run(comparison, quick ? comparison.rounds().quick() : comparison.rounds());
            } catch (IOException | IllegalStateException e) {
                System.err.println(comparison.name() + " failed: " + e.getMessage());
                status = 1;
            }
        }
        System.exit(status);
    }

    private static void run(Comparison comparison, Rounds rounds) throws IOException {
        System.err.println(comparison.name() + ":");
        List<Result> results = rounds.run(comparison.sides());
        results.forEach(result ->
                System.err.println("  " + result.describe(comparison.unit().text())));
        Comparison.Verdict verdict = comparison.judge(results);
        System.err.printf("  ratio by round: %s to %s%n", text(verdict.lowestRatio()), text(verdict.highestRatio()));
        System.out.println(String.join(
                ",", comparison.name(), text(verdict.rueda()), text(verdict.peer()), text(verdict.ratio())));
    }
}
