package org.rueda.engine.risk.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;

/** The circulars' formulas, worked from their text for one unit, with the spot at 100 and a margin rate of 25%. */
class StrategyTableTest {
    /** A leg is "lots kind strike premium", and expires later if a + follows. */
    @ParameterizedTest
    @CsvSource({
        "ROSARIO_670, -1 call 120 1, 12",
        "ROSARIO_670, -1 put 120 21, 42",
        "MERVAL_3512, -1 call 115 0.5, 2",
        "MERVAL_3512, -1 call 115 1.5, 3",
        "MERVAL_3512, -1 call 114 0.5, 5",
        "MERVAL_3512, -1 call 110 0.5, 10",
        "MERVAL_3512, -1 call 91 0.5, 9.1",
        "MERVAL_3512, -1 call 90 12, 35",
        "MERVAL_3512, -1 call 90 40, 40",
        "MERVAL_3512, -1 put 85 0.5, 1.7",
        "MERVAL_3512, -1 put 86 0.5, 4.3",
        "MERVAL_3512, -1 put 90 0.5, 9",
        "MERVAL_3512, -1 put 109 0.5, 10",
        "MERVAL_3512, -1 put 110 12, 37.5",
        "BYMA_3562, -1 call 95 8, 12",
        "BYMA_3562, -1 call 96 8, 14",
        "BYMA_3562, -1 put 106 8, 12",
        "BYMA_3562, -1 put 105 8, 14"
    })
    void aNakedLotNeedsWhatItsScaleSays(NakedFormula formula, String leg, BigDecimal margin) {
        assertThat(least(formula, Strategies.ALL, OptionList.B, leg)).isEqualByComparingTo(margin);
    }

    /** A written lot at 100 with a premium of 6 needs 12 alone, and a forward a quarter of its price. */
    @ParameterizedTest
    @CsvSource({
        "B, -1 call 100 6; 1 call 95 9, 0",
        "B, -1 call 100 6; 1 call 105 4 +, 5",
        "B, -1 call 100 6; 1 call 120 1, 12",
        "A, -1 call 100 6; 1 call 120 1, 20",
        "NONE, -1 put 100 6; 1 put 80 1, 20",
        "B, -1 put 100 6; 1 put 96 4, 4",
        "B, -1 call 100 6 +; 1 call 100 5, 6",
        "B, -1 put 100 6 +; 1 put 96 4, 10",
        "NONE, 1 call 95 9; -2 call 100 6; 1 call 105 4, 0",
        "B, 1 put 94 3; -2 put 100 6; 1 put 105 9, 6",
        "B, -1 call 95 9; 2 call 100 6; -1 call 105 4, 5",
        "B, -1 call 100 6; -1 put 100 7, 14",
        "B, -1 call 92 6; -1 put 108 7, 18",
        "A, -1 call 100 6; -1 put 100 7, 26",
        "B, 1 forward 96 0; -1 call 100 6, 24",
        "A, 1 forward 140 0; -1 call 100 6, 40",
        "B, -1 forward 104 0; -1 put 100 6, 26",
        "B, -1 forward 96 0; 1 call 100 6, 4",
        "B, 1 forward 96 0; 1 put 100 6, 0",
        "B, 1 forward 140 0; 1 put 100 6, 35",
        "NONE, 1 forward 96 0; 1 put 100 6, 24"
    })
    void eachGroupNeedsWhatItsClauseSays(OptionList list, String legs, BigDecimal margin) {
        assertThat(least(NakedFormula.MERVAL_3512, Strategies.ALL, list, legs)).isEqualByComparingTo(margin);
    }

    @ParameterizedTest
    @CsvSource({
        "-1 call 100 6; 1 call 105 4 +, 5",
        "-1 call 100 6 +; 1 call 100 5, 12",
        "1 call 95 9; -2 call 100 6; 1 call 105 4, 5",
        "-1 call 100 6; -1 put 100 7, 26"
    })
    void rosarioKnowsOnlySpreads(String legs, BigDecimal margin) {
        assertThat(least(NakedFormula.ROSARIO_670, Strategies.SPREADS, OptionList.B, legs))
                .isEqualByComparingTo(margin);
    }

    private static BigDecimal least(NakedFormula formula, Strategies strategies, OptionList list, String legs) {
        List<Leg> parsed =
                Stream.of(legs.split("; ")).map(StrategyTableTest::leg).toList();
        Portfolio portfolio = new Portfolio(parsed, BigDecimal.valueOf(25), list, BigDecimal.ONE);
        return LeastMargin.of(portfolio, new MarginRules(formula, strategies, MarginRules.DEFAULT_MAX_STEPS))
                .margin();
    }

    private static Leg leg(String text) {
        String[] words = text.split(" ", -1);
        return new Leg(
                0,
                Kind.valueOf(words[1].toUpperCase(Locale.ROOT)),
                Micros.of(new BigDecimal(words[2])),
                text.endsWith("+") ? 1 : 0,
                Long.parseLong(words[0]),
                Micros.of(new BigDecimal(words[3])),
                100 * Micros.ONE);
    }
}
