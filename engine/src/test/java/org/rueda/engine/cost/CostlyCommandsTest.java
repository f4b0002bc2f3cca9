package org.rueda.engine.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.market.Correction;

class CostlyCommandsTest {
    private static final StepCounter COUNTED = new StepCounter();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a queue",
                "levels",
                "own orders",
                "fok stops",
                "a ladder of stops",
                "accounts",
                "open trades",
                "series",
                "a call",
                "lots"
            })
    void noCommandCostsMuchMoreThanWhatItWrites(String pile) throws ReflectiveOperationException {
        assertThat(search(pile, pile.length(), Correction.LATEST_REVISION)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"own orders, cancel_previous", "open trades, withdraw", "lots, clock"})
    void theSearchFindsWhatTheFirstRevisionLeftUnbounded(String pile, String command)
            throws ReflectiveOperationException {
        assertThat(search(pile, 1, 0).toString()).contains(command);
    }

    private static List<?> search(String pile, long seed, int revision) throws ReflectiveOperationException {
        return (List<?>) COUNTED.loadClass(CostSearch.class.getName())
                .getMethod("run", String.class, long.class, int.class)
                .invoke(null, pile, seed, revision);
    }
}
