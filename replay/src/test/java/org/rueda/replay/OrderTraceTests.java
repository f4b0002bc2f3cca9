package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.SampleMarket;

class OrderTraceTests {
    @TempDir
    Path directory;

    @Test
    void aTraceTellsEachStepAndWhy() {
        TestJournal.ofThreeDays(directory);
        List<Map<String, String>> trace = trace("s1", Days.ALL);

        assertThat(steps("s1"))
                .containsExactly("accepted 30", "replaced 40", "sold 10", "sold 9", "refused 9", "ended 0");
        assertThat(trace.get(1).get("why")).contains("lost its place, as it grew");
        assertThat(trace.get(3).get("why")).contains("small", "does not move the official price");
        assertThat(trace("#1", Days.ALL)).isEqualTo(trace);
        assertThat(trace("odd", Days.ALL)).singleElement().asString().contains("refused", "tick");
        assertThat(steps("b3")).containsExactly("accepted 3", "working 3");
        assertThat(OrderTrace.write(directory, "nobody", Days.ALL, Moment.END, cells -> {}))
                .isFalse();
    }

    @Test
    void icebergsStopsAndLegsHaveTheirOwnSteps() {
        tell("""
                02-02 11:00 order id=ice account=ANA symbol=C100 side=sell lots=5 price=8 display=2
                02-02 11:01 order id=stop account=DANI symbol=C100 side=buy lots=1 type=stop stop_price=8
                02-02 11:02 order id=take account=BETO symbol=C100 side=buy lots=2 price=8
                02-02 11:03 order id=ask account=ANA symbol=BULL side=sell lots=20 price=3
                02-02 11:04 order id=bid account=BETO symbol=BULL side=buy lots=20 price=3
                """);

        assertThat(steps("ice")).containsExactly("accepted 5", "sold 3", "refilled 3", "sold 2", "working 2");
        assertThat(steps("stop")).containsExactly("accepted 1", "triggered 1", "bought 0", "filled 0");
        assertThat(trace("bid", Days.ALL))
                .filteredOn(step -> step.get("step").equals("leg"))
                .map(step -> step.get("why"))
                .containsExactly("bought 20 C100 at 8, as trade 3", "sold 20 C110 at 5, as trade 4");
    }

    @Test
    void anOrderIsFollowedToItsNewIdAndAnIdUsedAgainIsToldApartByItsDay() {
        tell("""
                02-02 11:00 order id=a account=ANA symbol=C100 side=sell lots=5 price=8 tif=gtc
                02-02 11:01 replace id=a lots=4 price=8 request_id=b
                02-03 11:00 order id=a account=ANA symbol=C110 side=sell lots=9 price=3
                02-03 11:01 cancel id=b
                """);

        assertThat(trace("a", TestJournal.day("02-02")))
                .map(step -> step.get("order") + " " + step.get("step"))
                .containsExactly("1 accepted", "1 replaced", "1 ended");
        assertThat(trace("a", TestJournal.day("02-03")))
                .map(step -> step.get("order"))
                .containsOnly("2");
        assertThat(steps("b")).containsExactly("replaced 4", "ended 0");
    }

    @ParameterizedTest
    @CsvSource({
        "11:01 cancel id=a, the operator cancelled it",
        "11:01 cancel_all account=ANA, along with others",
        "11:01 kill account=ANA, kill switch",
        "11:01 order id=b account=ANA symbol=C100 side=sell lots=1 price=9 instructions=cancel_previous,"
                + " the order b asked",
        "11:01 split symbol=GGAL old_shares=1 new_shares=2, changed terms",
        "17:00 clock, came to an end"
    })
    void anEndSaysWhatCausedIt(String command, String cause) {
        tell("02-02 11:00 order id=a account=ANA symbol=C100 side=sell lots=5 price=8\n02-02 " + command);

        assertThat(steps("a")).containsExactly("accepted 5", "ended 0");
        assertThat(trace("a", Days.ALL).get(1).get("why")).contains(cause, "0 lots were filled");
    }

    private void tell(String story) {
        TestJournal.of(directory, SampleMarket.under("merval-2006", "limits.enabled=false"), story);
    }

    private List<Map<String, String>> trace(String order, Days entered) {
        return TestJournal.rows(
                OrderTrace.COLUMNS, rows -> OrderTrace.write(directory, order, entered, Moment.END, rows));
    }

    private List<String> steps(String order) {
        return trace(order, Days.ALL).stream()
                .map(step -> step.get("step") + " " + step.get("left"))
                .toList();
    }
}
