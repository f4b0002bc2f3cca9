package org.rueda.replay.stress;

import java.math.BigDecimal;
import java.util.List;

/**
 * The two agents with the most uncovered in one scenario, beside the default fund. Amounts are in pesos.
 *
 * @param agents at most two, and only those with something uncovered
 * @param covered whether the contributions alone are enough
 */
public record FundCover(
        String scenario,
        List<String> agents,
        BigDecimal uncovered,
        BigDecimal contributions,
        BigDecimal capital,
        boolean covered) {
    public String sentence() {
        if (agents.isEmpty()) {
            return "No account has anything uncovered. The default fund has " + contributions + ".";
        }
        String need =
                "The default fund of " + contributions + (covered ? " covers" : " does not cover") + " the " + uncovered
                        + " that " + String.join(" and ", agents) + " would leave uncovered under " + scenario + ".";
        BigDecimal lacking = uncovered.subtract(contributions);
        return covered
                ? need
                : need + " It lacks " + lacking + ", and the clearing house's capital is " + capital + ".";
    }
}
