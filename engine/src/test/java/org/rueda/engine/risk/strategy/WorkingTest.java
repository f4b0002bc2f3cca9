package org.rueda.engine.risk.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.engine.risk.strategy.Portfolios.PESO;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;

class WorkingTest {
    @Property(seed = "1", tries = 1500)
    void everyFormulaComesToItsMarginAndTheLotsApartToTheNakedSum(@ForAll Random random) {
        Portfolio portfolio = Portfolios.small(random);
        MarginRules rules = Portfolios.rules(random);
        Working working = new Working(portfolio, rules);

        BigDecimal apart = BigDecimal.ZERO;
        for (Group group : LeastMargin.of(portfolio, rules).groups()) {
            String formula = working.formula(group);
            assertThat(new Arithmetic(formula).whole()).as(formula).isEqualByComparingTo(group.margin());
            apart = apart.add(working.apart(group));
        }

        MarginRules ungrouped = new MarginRules(rules.naked(), Strategies.NONE, 0);
        assertThat(apart)
                .isEqualByComparingTo(BruteForce.least(portfolio, ungrouped).margin());
    }

    @Test
    void eachGroupCitesItsClause() {
        assertThat(clauses(OptionList.B, leg(Kind.CALL, 100, 0, -1), leg(Kind.CALL, 105, 0, 1)))
                .containsExactly("call spread: Merval 3512 4.5.1.1.a");
        assertThat(clauses(OptionList.A, leg(Kind.PUT, 100, 0, -2), leg(Kind.PUT, 50, 0, 1)))
                .containsExactly("put spread: Merval 3512 4.5.1.4", "bare put: BYMA 3562 8.2.b");
        assertThat(clauses(OptionList.B, leg(Kind.PUT, 100, 1, -1), leg(Kind.PUT, 100, 0, 1)))
                .containsExactly("put spread, held leg expires first: Merval 3512 4.5.2.1.d");
        assertThat(clauses(OptionList.B, leg(Kind.PUT, 95, 0, 1), leg(Kind.PUT, 100, 0, -2), leg(Kind.PUT, 105, 0, 1)))
                .containsExactly("long put butterfly: Merval 3512 4.5.2.1.b.1");
        assertThat(clauses(OptionList.B, leg(Kind.PUT, 100, 0, -1), leg(Kind.CALL, 100, 0, -1)))
                .containsExactly("written call and put: Merval 3512 4.5.1.1.b.3");
        assertThat(clauses(OptionList.B, leg(Kind.FORWARD, 98, 0, 1), leg(Kind.CALL, 100, 0, -1)))
                .containsExactly("forward and written call: Merval 3512 4.5.1.1.c.1");
        assertThat(clauses(OptionList.B, leg(Kind.FORWARD, 98, 0, -1), leg(Kind.CALL, 100, 0, 1)))
                .containsExactly("forward and held call: Merval 3512 4.5.1.1.c.2");
        assertThat(clauses(OptionList.B, leg(Kind.FORWARD, 98, 0, 1), leg(Kind.PUT, 100, 0, 1)))
                .containsExactly("forward and held put: Merval 3512 4.5.2.1.c.1");
        assertThat(clauses(OptionList.B, leg(Kind.FORWARD, 98, 0, -1), leg(Kind.PUT, 100, 0, -1)))
                .containsExactly("forward and written put: Merval 3512 4.5.2.1.c.2");
    }

    private static List<String> clauses(OptionList list, Leg... legs) {
        Portfolio portfolio = new Portfolio(List.of(legs), BigDecimal.valueOf(25), list, BigDecimal.ONE);
        MarginRules rules = new MarginRules(NakedFormula.BYMA_3562, Strategies.ALL, MarginRules.DEFAULT_MAX_STEPS);
        Working working = new Working(portfolio, rules);
        return LeastMargin.of(portfolio, rules).groups().stream()
                .map(group -> working.name(group) + ": " + working.clause(group))
                .toList();
    }

    private static Leg leg(Kind kind, long strike, int expiryDay, long lots) {
        return new Leg(0, kind, strike * PESO, expiryDay, lots, 6 * PESO, 100 * PESO);
    }

    /** Works a formula out as its reader would. */
    private static final class Arithmetic {
        private String rest;

        Arithmetic(String formula) {
            rest = formula;
        }

        BigDecimal whole() {
            BigDecimal value = sum();
            assertThat(rest).isEmpty();
            return value;
        }

        private BigDecimal sum() {
            BigDecimal value = product();
            while (rest.startsWith(" + ") || rest.startsWith(" - ")) {
                value = eat(" + ")
                        ? value.add(product())
                        : value.subtract(after(" - ").product());
            }
            return value;
        }

        private BigDecimal product() {
            BigDecimal value = term();
            while (rest.startsWith(" x ") || rest.startsWith(" / ")) {
                value = eat(" x ")
                        ? value.multiply(term())
                        : value.divide(after(" / ").term());
            }
            return value;
        }

        private BigDecimal term() {
            boolean max = eat("max");
            boolean min = eat("min");
            if (eat("(")) {
                BigDecimal value = sum();
                if (max || min) {
                    BigDecimal other = after(", ").sum();
                    value = max ? value.max(other) : value.min(other);
                }
                after(")");
                return value;
            }
            String digits = rest.split("[^0-9.]", 2)[0];
            after(digits);
            return new BigDecimal(digits).movePointLeft(eat("%") ? 2 : 0);
        }

        private Arithmetic after(String expected) {
            assertThat(eat(expected)).as("%s before %s", expected, rest).isTrue();
            return this;
        }

        private boolean eat(String prefix) {
            boolean found = rest.startsWith(prefix);
            rest = found ? rest.substring(prefix.length()) : rest;
            return found;
        }
    }
}
