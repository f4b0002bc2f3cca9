package org.rueda.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElectionWatchTests {
    private final ElectionWatch watch = new ElectionWatch();

    @Test
    void anElectionThatGoesNowhereIsGivenTwiceAsLongEachTime() {
        assertThat(IntStream.range(0, 200).filter(second -> look(second, false, 7, true)))
                .containsExactly(30, 91);
        assertThat(watch.hasStalled()).isTrue();
    }

    @Test
    void aNodeThatIsSettledOrCatchingUpOrAloneIsLeftAsItIs() {
        assertThat(IntStream.range(0, 100).filter(second -> look(second, true, 7, true)))
                .isEmpty();
        assertThat(IntStream.range(100, 200).filter(second -> look(second, false, second, true)))
                .isEmpty();
        assertThat(IntStream.range(200, 300).filter(second -> look(second, false, 7, false)))
                .isEmpty();
    }

    private boolean look(int second, boolean isSettled, long position, boolean hasMajority) {
        return watch.isStalled(TimeUnit.SECONDS.toNanos(second), isSettled, position, () -> hasMajority);
    }
}
