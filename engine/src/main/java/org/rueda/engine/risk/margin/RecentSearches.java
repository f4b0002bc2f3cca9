package org.rueda.engine.risk.margin;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rueda.engine.risk.strategy.Grouping;
import org.rueda.engine.risk.strategy.LeastMargin;
import org.rueda.engine.risk.strategy.MarginRules;
import org.rueda.engine.risk.strategy.Portfolio;

/** Remembers the latest searches of large portfolios. A search is a pure function, so this changes no result. */
final class RecentSearches {
    private static final int KEPT = 16;

    private record Question(Portfolio portfolio, MarginRules rules) {}

    private final Map<Question, Grouping> answers = new LinkedHashMap<>();

    Grouping search(Portfolio portfolio, MarginRules rules) {
        if (portfolio.legs().size() <= LeastMargin.QUICK_LEGS) {
            return LeastMargin.of(portfolio, rules);
        }
        Grouping found =
                answers.computeIfAbsent(new Question(portfolio, rules), asked -> LeastMargin.of(portfolio, rules));
        if (answers.size() > KEPT) {
            answers.remove(answers.keySet().iterator().next());
        }
        return found;
    }
}
