package org.rueda.venue.request;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeptOutcomesTests {
    private final KeptOutcomes outcomes = new KeptOutcomes();

    @Test
    void aLoginKeepsItsLatestKeys() {
        add(1, 10_001);

        assertThat(outcomes.find(1, key(0))).isNull();
        assertThat(kept(1)).isEqualTo(10_000);
    }

    @Test
    void whenAllPlacesAreTakenThoseWithTheMostGiveWay() {
        add(0, 50);
        IntStream.rangeClosed(1, 12).forEach(login -> add(login, 10_000));

        assertThat(kept(0)).isEqualTo(50);
        assertThat(IntStream.rangeClosed(0, 12).mapToLong(this::kept).sum()).isEqualTo(100_000);
        assertThat(IntStream.rangeClosed(1, 12).mapToObj(this::kept)).allMatch(count -> count >= 100_000 / 13);
        assertThat(outcomes.find(1, key(9_999))).isNotNull();
    }

    private void add(int login, int keys) {
        IntStream.range(0, keys).forEach(i -> outcomes.add(login, key(i), 0, new OutcomeBuilder(i)));
    }

    private long kept(int login) {
        return IntStream.rangeClosed(0, 10_000)
                .filter(i -> outcomes.find(login, key(i)) != null)
                .count();
    }

    private static RequestKey key(int number) {
        return new RequestKey(new Digest(0, number), new Digest(0, 0), "");
    }
}
