package org.rueda.engine.risk.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.engine.risk.strategy.Portfolios.PESO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;
import org.rueda.journal.record.Strategy;

@PropertyDefaults(tries = 500, shrinking = ShrinkingMode.OFF)
class LeastMarginPropertiesTest {
    private static final MarginRules MERVAL =
            new MarginRules(NakedFormula.MERVAL_3512, Strategies.ALL, MarginRules.DEFAULT_MAX_STEPS);

    @Property(seed = "1", tries = 2000)
    void equalsBruteForce(@ForAll Random random) {
        Portfolio portfolio = Portfolios.small(random);
        MarginRules rules = Portfolios.rules(random);

        Grouping grouping = LeastMargin.of(portfolio, rules);

        BruteForce.Cost least = BruteForce.least(portfolio, rules);
        assertThat(grouping.margin()).as("%s", portfolio).isEqualByComparingTo(least.margin());
        assertThat(grouping.bareLots()).isEqualTo(least.bareLots());
        assertThat(grouping.searchCut()).isFalse();
        assertAccountsForEveryLot(portfolio, grouping);
    }

    @Property(seed = "2")
    void theOrderOfLegsChangesNothing(@ForAll Random random) {
        Portfolio portfolio = Portfolios.large(random, 30, 2, 9, OptionList.B);
        List<Leg> shuffled = new ArrayList<>(portfolio.legs());
        Collections.shuffle(shuffled, random);

        assertThat(LeastMargin.of(Portfolios.with(portfolio, shuffled), MERVAL))
                .isEqualTo(LeastMargin.of(portfolio, MERVAL));
    }

    /** On lists A and none a held lot may end a bare one at a higher charge, and fewer bare lots come first. */
    @Property(seed = "3")
    void aHeldOptionNeverRaisesMarginUnlessItEndsABareLot(@ForAll Random random) {
        Portfolio portfolio = Portfolios.small(random);
        MarginRules rules = Portfolios.rules(random);
        Leg like = portfolio.legs().get(random.nextInt(portfolio.legs().size()));
        List<Leg> more = new ArrayList<>(portfolio.legs());
        Kind kind = random.nextBoolean() ? Kind.CALL : Kind.PUT;
        more.add(new Leg(99, kind, like.strikeMicros(), random.nextInt(2), 2, 0, like.spotMicros()));

        Grouping before = LeastMargin.of(portfolio, rules);
        Grouping after = LeastMargin.of(Portfolios.with(portfolio, more), rules);

        assertThat(after.bareLots()).isLessThanOrEqualTo(before.bareLots());
        if (after.bareLots() == before.bareLots()) {
            assertThat(after.margin()).isLessThanOrEqualTo(before.margin());
        }
    }

    @Property(seed = "4")
    void listBIsNeverAboveTheNakedSum(@ForAll Random random) {
        Portfolio portfolio = Portfolios.large(random, 20, 2, 1000, OptionList.B);
        MarginRules rules = Portfolios.rules(random);

        assertThat(LeastMargin.of(portfolio, rules).margin())
                .isLessThanOrEqualTo(LeastMargin.of(portfolio, new MarginRules(rules.naked(), Strategies.NONE, 0))
                        .margin());
    }

    @Property(seed = "5")
    void copiesCostNoMoreThanTheirSumUpToTheMostLots(@ForAll Random random) {
        Portfolio portfolio = Portfolios.small(random);
        MarginRules rules = Portfolios.rules(random);
        long copies = random.nextBoolean() ? 2 + random.nextInt(5) : 199_999_999;
        Portfolio many = Portfolios.times(portfolio, copies);

        Grouping grouping = LeastMargin.of(many, rules);

        assertThat(grouping.searchCut()).isFalse();
        assertThat(grouping.margin())
                .isLessThanOrEqualTo(LeastMargin.of(portfolio, rules).margin().multiply(BigDecimal.valueOf(copies)));
        assertAccountsForEveryLot(many, grouping);
    }

    @Property(seed = "6", tries = 10)
    void twoHundredSeriesWithThousandsOfLotsAreSolved(@ForAll Random random) {
        Portfolio portfolio =
                Portfolios.large(random, 200, 4, 5000, random.nextBoolean() ? OptionList.B : OptionList.A);

        Grouping grouping = LeastMargin.of(portfolio, MERVAL);

        assertThat(grouping.searchCut()).isFalse();
        assertAccountsForEveryLot(portfolio, grouping);
    }

    @Property(seed = "7", tries = 200)
    void aSearchThatStopsShortSaysSoAndStillChargesEveryLot(@ForAll Random random) {
        Portfolio portfolio = Portfolios.large(random, 30, 1, 7, random.nextBoolean() ? OptionList.B : OptionList.NONE);
        MarginRules hurried = new MarginRules(MERVAL.naked(), Strategies.ALL, random.nextInt(6000));

        Grouping least = LeastMargin.of(portfolio, MERVAL);
        Grouping found = LeastMargin.of(portfolio, hurried);

        assertAccountsForEveryLot(portfolio, found);
        assertThat(found.bareLots()).isEqualTo(least.bareLots());
        assertThat(found.margin().compareTo(least.margin())).isBetween(0, found.searchCut() ? 1 : 0);
    }

    @Property(seed = "8", tries = 1)
    void tooManyLegsAreGroupedInRunsAndFlagged(@ForAll Random random) {
        List<Leg> legs = new ArrayList<>();
        for (int series = 0; series < 3 * LeastMargin.MAX_LEGS; series++) {
            long lots = series % 100 == 0 ? -1 - random.nextInt(9) : 1;
            legs.add(new Leg(series, Kind.CALL, (1 + series) * PESO, 0, lots, PESO, 100 * PESO));
        }
        Portfolio portfolio = new Portfolio(legs, BigDecimal.TEN, OptionList.B, BigDecimal.ONE);

        Grouping grouping = LeastMargin.of(portfolio, MERVAL);

        assertThat(grouping.searchCut()).isTrue();
        assertAccountsForEveryLot(portfolio, grouping);
    }

    private static void assertAccountsForEveryLot(Portfolio portfolio, Grouping grouping) {
        Map<Leg, Long> used = new HashMap<>();
        BigDecimal sum = BigDecimal.ZERO;
        for (Group group : grouping.groups()) {
            assertThat(group.lots()).isPositive();
            group.legs().forEach(leg -> used.merge(leg, group.lots(), Long::sum));
            if (group.strategy() == Strategy.BUTTERFLY) {
                used.merge(group.legs().get(0), group.lots(), Long::sum);
            }
            sum = sum.add(group.margin());
        }
        assertThat(sum).isEqualByComparingTo(grouping.margin());
        for (Leg leg : portfolio.legs()) {
            long lots = Math.abs(leg.lots());
            boolean held = leg.lots() > 0 && leg.kind() != Kind.FORWARD;
            assertThat(used.getOrDefault(leg, 0L)).isBetween(held ? 0 : lots, lots);
        }
    }
}
