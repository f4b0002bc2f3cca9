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
        Draw draw = new Draw("seed " + seed);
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
            long[] once = new Draw(Floor.secret(round)).from(lots, 10, null);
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
}
