package org.rueda.engine.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Against plain arrays, with other bytes around each text and sometimes no room after it. */
class TextTest {
    @Property(seed = "1", tries = 3000)
    void comparesHashesAndCopiesAsItsBytesDo(@ForAll Random random) {
        byte[] first = new byte[random.nextInt(random.nextBoolean() ? 18 : 256)];
        random.nextBytes(first);
        byte[] second = Arrays.copyOf(first, random.nextInt(4) == 0 ? random.nextInt(18) : first.length);
        if (second.length > 0 && random.nextBoolean()) {
            second[random.nextInt(second.length)] = (byte) random.nextInt();
        }
        Text one = amongNoise(first, random);
        Text other = amongNoise(second, random);

        int expected =
                first.length != second.length ? first.length - second.length : Arrays.compareUnsigned(first, second);
        assertThat(Integer.signum(one.compareWith(other))).isEqualTo(Integer.signum(expected));
        assertThat(one.hash(7) == other.hash(7)).isEqualTo(expected == 0);
        assertThat(amongNoise(first, random).countingHash(7)).isEqualTo(one.countingHash(7));
        byte[] copy = new byte[300];
        assertThat(one.writeTo(copy, 3)).isEqualTo(4 + first.length);
        assertThat(new Text().pointAt(copy, 3).toBytes()).isEqualTo(first);
    }

    @Example
    void idsThatCountUpwardHashToNeighboursAndOtherwiseSpread() {
        assertThat(Text.of("order-000120").countingHash(7))
                .isEqualTo(Text.of("order-000119").countingHash(7) + 1);
        assertThat(IntStream.range(0, 10_000)
                        .map(i -> Text.of("order-" + i + "-of-ana").countingHash(7))
                        .distinct())
                .hasSizeGreaterThan(9_990);
    }

    private static Text amongNoise(byte[] text, Random random) {
        int at = random.nextInt(9);
        byte[] record = new byte[at + 1 + text.length + random.nextInt(12)];
        random.nextBytes(record);
        record[at] = (byte) text.length;
        System.arraycopy(text, 0, record, at + 1, text.length);
        return new Text().pointAt(record, at);
    }
}
