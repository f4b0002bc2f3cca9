package org.rueda.engine.clearing.exercise;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;

class DrawTest {
    @Test
    void aCommitmentIsTheSha256OfTheText() {
        assertThat(Draw.commitment("abc"))
                .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    /** The twin lines every lot up in a list, as the rule is worded. Its picks run on into the second pool. */
    @Property(tries = 200, seed = "3")
    void equalsTakingLotsOutOfAList(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Draw draw = new Draw("seed " + seed, false);
        int pick = 0;
        for (int pool = 0; pool < 2; pool++) {
            long[] lots = random.longs(random.nextInt(12), 0, 6).toArray();
            int wanted = random.nextInt(30);
            List<Integer> line = new ArrayList<>();
            for (int place = 0; place < lots.length; place++) {
                line.addAll(Collections.nCopies((int) lots[place], place));
            }
            long[] expected = new long[lots.length];
            for (int i = 0; i < wanted && !line.isEmpty(); i++) {
                BigInteger hash = new BigInteger(Draw.commitment("seed " + seed + "," + ++pick), 16);
                expected[line.remove(hash.mod(BigInteger.valueOf(line.size())).intValue())]++;
            }
            assertThat(draw.from(lots, wanted, null)).containsExactly(expected);
        }
    }

    @Test
    void everyLotHasTheSameChanceWhoeverWroteIt() {
        long[] lots = {1, 2, 7, 20, 70};
        long[] drawn = new long[lots.length];
        int rounds = 5000;
        for (int round = 0; round < rounds; round++) {
            long[] once = new Draw(Floor.secret(round), false).from(lots, 10, null);
            Arrays.setAll(drawn, place -> drawn[place] + once[place]);
        }
        double chiSquare = 0;
        for (int place = 0; place < lots.length; place++) {
            double expected = rounds * lots[place] / 10.0;
            chiSquare += Math.pow(drawn[place] - expected, 2) / expected;
        }
        assertThat(chiSquare)
                .as("under the 99.9th percentile for four degrees of freedom")
                .isLessThan(18.47);
    }

    @Test
    void aSystematicDrawGivesEachWriterItsShareRoundedUpOrDownByChance() {
        long[] lots = {1, 999_999_999, 300_000_001, 7};
        long all = Arrays.stream(lots).sum();
        long wanted = 433_333_336;
        int rounds = 3000;
        long[] sums = new long[lots.length];
        for (int round = 0; round < rounds; round++) {
            long[] drawn = new Draw(Floor.secret(round), true).from(lots, wanted, null);
            assertThat(Arrays.stream(drawn).sum()).isEqualTo(wanted);
            for (int i = 0; i < lots.length; i++) {
                assertThat(drawn[i] - lots[i] * wanted / all).isBetween(0L, 1L);
                sums[i] += drawn[i];
            }
        }
        for (int i = 0; i < lots.length; i++) {
            assertThat((double) sums[i] / rounds - (double) lots[i] * wanted / all)
                    .isBetween(-0.04, 0.04);
        }
    }

    @Test
    void aBillionLotsAreDrawnAtOnce() {
        Floor floor = Floor.plain("settlement.premium_days=0").given("cover account=CARO symbol=C100 lots=1000000000");
        floor.trade("ANA CARO 1000000000 C100 0.001");
        floor.at("02-02 12:00");
        floor.given("exercise account=ANA symbol=C100 lots=999999999").at("02-02 15:00");

        assertThat(floor.lots("CARO", "C100")).isEqualTo(-1);
    }
}
