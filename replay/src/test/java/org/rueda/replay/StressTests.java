package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.log.Refusal;
import org.rueda.replay.stress.FundCover;
import org.rueda.replay.stress.Shocks;
import org.rueda.replay.stress.Stress;
import org.rueda.replay.stress.StressRows;

class StressTests {
    private static TestJournal journal;

    @BeforeAll
    static void trade(@TempDir Path directory) {
        journal = TestJournal.of(
                directory, SampleMarket.under("merval-2006", "limits.enabled=false", "fees.equity_premium_pct=0"), """
                02-02 11:00 account account=EVA agent=AG3
                02-02 11:00 fund agent=AG1 amount=1000
                02-02 11:00 fund amount=70
                02-02 11:00 deposit account=ANA asset=ARS amount=500
                02-02 11:01 order id=1 account=ANA symbol=DLR.MAR side=sell lots=5 price=100
                02-02 11:01 order id=2 account=BETO symbol=DLR.MAR side=sell lots=2 price=100
                02-02 11:01 order id=3 account=EVA symbol=DLR.MAR side=sell lots=1 price=100
                02-02 11:01 order id=4 account=CARO symbol=DLR.MAR side=buy lots=8 price=100
                02-03 11:00 order id=5 account=DANI symbol=C100 side=sell lots=3 price=4
                02-03 11:00 order id=6 account=CARO symbol=C100 side=buy lots=3 price=4
                02-03 11:00 cover id=7 account=DANI symbol=C100 lots=1
                02-04 11:00 spot symbol=GGAL price=100
                02-04 11:00 deposit account=DANI asset=GGAL amount=10
                02-05 12:30 exercise account=CARO symbol=C100 lots=3
                02-05 16:00 clock
                02-06 11:00 deposit account=ANA asset=USD amount=10
                """);
    }

    @Test
    void oneClientsGainOffsetsNoOthersLoss() {
        assertThat(rows("02-02", StressRows.By.ACCOUNT, null, "DLR=30"))
                .containsExactly(
                        "DLR +30%,AG1,ANA,1500.00,500.00,1000.00,0.00",
                        "DLR +30%,AG2,BETO,600.00,0.00,600.00,0.00",
                        "DLR +30%,AG3,EVA,300.00,0.00,300.00,0.00",
                        "DLR +30%,AG1,CARO,-2400.00,0.00,0.00,0.00");
        assertThat(rows("02-02", StressRows.By.AGENT, null, "DLR=30").get(0))
                .isEqualTo("DLR +30%,AG1,,1500.00,500.00,1000.00,0.00");
    }

    @Test
    void theFundIsSetAgainstTheTwoWorstAgents() {
        assertThat(stress("02-02", StressRows.By.AGENT, null, "DLR=30")
                        .covers()
                        .get(0)
                        .sentence())
                .isEqualTo(
                        "The default fund of 1000.00 does not cover the 1600.00 that AG1 and AG2 would leave uncovered"
                                + " under DLR +30%. It lacks 600.00, and the clearing house's capital is 70.00.");
        assertThat(stress("02-02", StressRows.By.AGENT, null, "DLR=21.42")
                        .covers()
                        .get(0)
                        .covered())
                .isTrue();
        assertThat(stress("02-02", StressRows.By.AGENT, null, "DLR=21.43")
                        .covers()
                        .get(0)
                        .covered())
                .isFalse();
    }

    /** At 40%, no interest and 16 days, Black and Scholes give 3.34008 at the money; at 150 and 60%, 50.00257. */
    @Test
    void aWriterMustBuyBackAndAHolderCanLoseOnlyWhatWasPaid() {
        assertThat(rows("02-04", StressRows.By.POSITION, "50", "GGAL=50"))
                .hasSize(2)
                .first()
                .asString()
                .startsWith("GGAL +50% volatility +50%,AG2,DANI,C100,-2,3.3400")
                .contains(",50.002");
        assertThat(rows("02-04", StressRows.By.ACCOUNT, null, "GGAL=100"))
                .as("two lots at 100 each, against ten shares at 200 less 30%")
                .contains("GGAL +100%,AG2,DANI,19331.98,1400.00,18600.00,-668.02");
        assertThat(rows("02-04", StressRows.By.ACCOUNT, null, "GGAL=-100"))
                .contains("GGAL -100%,AG1,CARO,1002.02,0.00,0.00,1002.02");
    }

    @Test
    void anExerciseIsAPositionInTheSharesUntilItSettles() {
        assertThat(rows("02-05", StressRows.By.ACCOUNT, null, "GGAL=-10"))
                .containsExactly(
                        "GGAL -10%,AG1,CARO,3000.00,0.00,3000.00,0.00",
                        "GGAL -10%,AG2,DANI,-2000.00,630.00,0.00,10000.00");
    }

    @Test
    void withNoMoveEachUnderlyingIsTriedBothWaysAndWhatIsAssumedIsSaid() {
        Stress stress = stress("02-03", StressRows.By.AGENT, null);

        assertThat(stress.covers()).extracting(FundCover::scenario).containsExactly("GGAL +50%", "GGAL -50%");
        assertThat(stress.notes())
                .anyMatch(note -> note.startsWith("not tried, for want of a margin_pct: DLR"))
                .anyMatch(note -> note.startsWith("there is no close of GGAL"));
        assertThat(stress("02-03", StressRows.By.AGENT, null, "GGAL=-100").notes())
                .contains("a fall of more than 99% counts as one of 99%");
    }

    @Test
    void anOptionThatExpiresThatDayIsWorthItsExercise(@TempDir Path directory) {
        TestJournal lastDay = TestJournal.of(
                directory,
                SampleMarket.under("merval-2006", "limits.enabled=false", "last_day.on_expiry_date=true"),
                """
                02-20 11:00 spot symbol=GGAL price=100
                02-20 11:00 order id=1 account=ANA symbol=P100 side=sell lots=1 price=1
                02-20 11:00 order id=2 account=BETO symbol=P100 side=buy lots=1 price=1
                """);
        Shocks fall = Shocks.parse(List.of("GGAL=-25"), "1000", null);
        StressRows worst = new StressRows(StressRows.By.POSITION, null, null, null, 1);
        Stress stress = Stress.of(lastDay.directory(), Moment.END, null, fall, worst);

        assertThat(TestJournal.lines(stress::write))
                .containsExactly("GGAL -25% volatility +1000%,AG1,ANA,P100,-1,0,25,2500.00");
        assertThat(stress.isTruncated()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            02-02 | GGAL         | write a move as GGAL=-25
            02-02 | GGAL=-100.01 | from -100 to 1000
            02-02 | GGAL=NaN     | from -100 to 1000
            02-02 | GAL=5        | there is no underlying
            02-02 | DLR.MAR=5    | move its underlying, DLR
            02-02 | DLR=5 DLR=6  | DLR has two moves
            02-02 |              | for want of a margin_pct: DLR
            02-01 | DLR=5        | no trading day 2026-02-01
            02-09 | DLR=5        | no trading day 2026-02-09
            02-06 | DLR=5        | no dollar_rate
            """)
    void whatCannotBeWorkedOutIsRefused(String day, String moves, String cause) {
        assertThatThrownBy(() ->
                        stress(day, StressRows.By.ACCOUNT, null, moves == null ? new String[0] : moves.split(" ", -1)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    private static List<String> rows(String day, StressRows.By by, String volatility, String... moves) {
        return TestJournal.lines(stress(day, by, volatility, moves)::write);
    }

    private static Stress stress(String day, StressRows.By by, String volatility, String... moves) {
        return Stress.of(
                journal.directory(),
                Moment.END,
                TestJournal.day(day),
                Shocks.parse(List.of(moves), volatility, null),
                new StressRows(by, null, null, null, Long.MAX_VALUE));
    }
}
