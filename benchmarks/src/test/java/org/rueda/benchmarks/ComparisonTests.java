package org.rueda.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.benchmarks.engine.BookTrial;
import org.rueda.benchmarks.engine.EngineTrial;
import org.rueda.benchmarks.engine.PipelineTrial;
import org.rueda.benchmarks.engine.ReplayTrial;
import org.rueda.benchmarks.flow.Flow;
import org.rueda.benchmarks.harness.Comparison;
import org.rueda.benchmarks.harness.Result;
import org.rueda.benchmarks.harness.Rounds;
import org.rueda.benchmarks.harness.Sample;
import org.rueda.benchmarks.harness.Setup;
import org.rueda.benchmarks.harness.Side;
import org.rueda.benchmarks.parity.ParityTrial;

class ComparisonTests {
    private static final Side SIDE = Side.of("a side", BookTrial.class);

    @TempDir
    Path scratch;

    @Test
    void theMovingMixHasThePublishedShares() {
        Flow flow = Flow.of(setup("moving", 200_000));

        assertThat(percent(flow, Flow.Action.LIMIT)).isCloseTo(9, within(1.5));
        assertThat(percent(flow, Flow.Action.IMMEDIATE)).isCloseTo(3, within(0.5));
        assertThat(percent(flow, Flow.Action.CANCEL)).isCloseTo(6, within(1.5));
        assertThat(percent(flow, Flow.Action.MOVE)).isCloseTo(82, within(0.5));
    }

    @Test
    void bookPipelineAndRecoveryTradeWhatAPlainBookDoes() throws IOException {
        Setup setup = setup("moving", 20_000);

        long lots = new BookTrial(setup).round().proof();

        assertThat(lots).isPositive();
        assertThat(new EngineTrial(setup).round().proof()).isEqualTo(lots);
        assertThat(new PipelineTrial(setup).round().proof()).isEqualTo(lots);
        assertThat(new ReplayTrial(setup).round().proof()).isEqualTo(lots);
        assertThatThrownBy(() -> Flow.of(setup).requireTraded(lots - 1)).hasMessageContaining("a plain book trades");
    }

    @Test
    void parityTradesWhatRuedaDoes() {
        Setup setup = setup("drifting", 20_000);

        assertThat(new ParityTrial(setup).round().proof())
                .isPositive()
                .isEqualTo(new BookTrial(setup).round().proof());
    }

    @Test
    void thePeersBestSetUpCounts() {
        List<Result> results = List.of(result(7, 10, 20, 90), result(7, 5, 5, 5), result(7, 40, 40, 40));

        assertThat(comparison(Comparison.Unit.COMMANDS_A_SECOND).judge(results))
                .isEqualTo(new Comparison.Verdict(20, 40, 0.5, 0.25, 2.25));
        assertThat(comparison(Comparison.Unit.MEDIAN_MICROS).judge(results).ratio())
                .isEqualTo(0.25);
    }

    @Test
    void sidesThatDidDifferentWorkAreNotCompared() {
        assertThatThrownBy(
                        () -> comparison(Comparison.Unit.COMMANDS_A_SECOND).judge(List.of(result(7, 1), result(8, 1))))
                .hasMessageContaining("different work");
    }

    private Setup setup(String mix, int commands) {
        return new Setup(Map.of("mix", mix, "commands", "" + commands), scratch);
    }

    private static double percent(Flow flow, Flow.Action action) {
        return 100.0
                * IntStream.range(flow.firstTimed(), flow.size())
                        .filter(i -> flow.action(i) == action)
                        .count()
                / flow.timed();
    }

    private static Comparison comparison(Comparison.Unit unit) {
        return new Comparison("a name", unit, new Rounds(1, 0, 1), SIDE, List.of(SIDE));
    }

    private static Result result(long proof, double... figures) {
        return new Result(
                SIDE,
                Arrays.stream(figures)
                        .mapToObj(figure -> new Sample(figure, proof))
                        .toList());
    }
}
