package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.engine.SampleMarket;
import org.rueda.replay.stress.Shocks;
import org.rueda.replay.stress.Stress;
import org.rueda.replay.stress.StressRows;

/** What is read back of model closes. The figures expected are those of Black and Scholes's closed formulas. */
class ModelClosesTests {
    private static TestJournal journal;

    @BeforeAll
    static void trade(@TempDir Path directory) {
        journal = TestJournal.of(
                directory,
                SampleMarket.under(
                        "merval-2006", "limits.enabled=false", "closing_price.model=true", "rates.ars_pct=25"),
                """
                02-02 11:00 spot symbol=GGAL price=100
                02-02 11:01 order id=1 account=ANA symbol=C100 side=sell lots=10 price=6
                02-02 11:01 order id=2 account=BETO symbol=C100 side=buy lots=10 price=6
                02-02 11:02 order id=3 account=DANI symbol=C100.APR side=sell lots=10 price=0.5
                02-02 11:02 order id=4 account=CARO symbol=C100.APR side=buy lots=10 price=0.5
                02-02 11:03 order id=5 account=DANI symbol=C90 side=sell lots=10 price=12.2
                02-02 11:03 order id=6 account=CARO symbol=C90 side=buy lots=10 price=11.8
                02-02 11:04 settle symbol=P90 price=7
                02-03 11:00 clock
                """);
    }

    @Test
    void eachCloseSaysWhereItCameFromAndAStrayTradeIsFlagged() {
        assertThat(row("prices", "C100")).containsEntry("source", "trades").containsEntry("flags", "");
        assertThat(row("prices", "C90")).containsEntry("source", "quotes").containsEntry("close", "12");
        assertThat(row("prices", "P90")).containsEntry("source", "operator").containsEntry("close", "7");
        assertThat(row("prices", "P100.APR")).containsEntry("source", "model").containsEntry("flags", "");
        assertThat(row("prices", "C100.APR")).containsEntry("source", "model").containsEntry("flags", "outlier");
        assertThat(figure(row("prices", "C100.APR"), "close")).isCloseTo(9.744, within(0.001));
    }

    @Test
    void theGreeksAreThoseOfTheVolatilityThatTheCloseImplies() {
        Map<String, String> call = row("greeks", "C100");

        assertThat(figure(call, "volatility_pct")).isCloseTo(60.9794, within(0.0002));
        assertThat(figure(call, "delta")).isCloseTo(0.563068, within(0.00001));
        assertThat(figure(call, "gamma")).isCloseTo(0.029091, within(0.00001));
        assertThat(figure(call, "vega")).isCloseTo(0.087484, within(0.00001));
        assertThat(figure(call, "theta")).isCloseTo(-0.184816, within(0.00001));
    }

    @Test
    void anOptionWhoseUnderlyingHasNoCloseHasNoGreeks() {
        assertThat(journal.allRows("greeks"))
                .extracting(row -> row.get("symbol"))
                .containsExactly("C90", "C100", "C110", "P90", "P100", "C100.APR", "P100.APR");
        assertThat(row("prices", "YPF.C"))
                .containsEntry("source", "theoretical")
                .containsEntry("flags", "theoretical|no_spot");
    }

    @Test
    void stressValuesAnOptionAtItsOwnVolatilityAndTheMarketsRate() {
        Stress stress = Stress.of(
                journal.directory(),
                Moment.END,
                TestJournal.day("02-02"),
                Shocks.parse(List.of("GGAL=20"), "50", null),
                new StressRows(StressRows.By.POSITION, null, null, "ANA", 1));
        String[] cells = TestJournal.lines(stress::write).get(0).split(",", -1);

        assertThat(Double.parseDouble(cells[5])).isCloseTo(6, within(0.0001));
        assertThat(Double.parseDouble(cells[6])).isCloseTo(23.21248, within(0.0001));
        assertThat(stress.notes()).isEmpty();
    }

    private static Map<String, String> row(String report, String symbol) {
        return journal.allRows(report).stream()
                .filter(row -> symbol.equals(row.get("symbol")))
                .findFirst()
                .orElseThrow();
    }

    private static double figure(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
