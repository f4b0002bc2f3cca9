package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarginCommandTests {
    private static final String HEADER =
            "account,underlying,kind,strike,expiry,lots,premium,spot,margin_pct,lot,list,covered\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"rosario-1996, 2000.00", "merval-2006, 11500.00", "byma-2017, 1400.00"})
    void eachRulebookHasItsOwnNakedMargin(String rulebook, String margin) throws IOException {
        Outcome outcome = margin("ana,YPF,put,50,2026-04-17,-4,2,40,37.5,,,\n", rulebook);

        assertThat(outcome.out()).isEqualTo("account,underlying,margin,flags\nana,YPF," + margin + ",\n");
    }

    @Test
    void rowsOfOneSeriesAddUpAndCoveredLotsNeedNothing() throws IOException {
        String rows = """
                ana,YPF,call,40,2026-04-17,-5,3,40,25,,,1
                bea,YPF,call,40,2026-04-17,-1,3,40,25,,,7
                ana,YPF,call,40,2026-04-17,2,,40,25,,,
                """;

        assertThat(margin(rows, "merval-2006").out().lines().skip(1))
                .containsExactly("ana,YPF,1200.00,", "bea,YPF,0.00,");
    }

    @Test
    void lotSizesAreGroupedApartAndRoundedUpTogether() throws IOException {
        String rows = """
                ana,YPF,call,40,2026-04-17,-1,3.001,40,25,1,,
                ana,YPF,call,40,2026-04-17,-1,3.001,40,25,2,,
                ana,YPF,call,35,2026-04-17,9,,40,25,100,,
                """;

        assertThat(margin(rows, "merval-2006").out()).contains("ana,YPF,18.01,");
    }

    @Test
    void aBareLotOutsideListBIsFlagged() throws IOException {
        assertThat(margin("ana,YPF,call,40,2026-04-17,-1,3,40,25,,A,\n", "merval-2006")
                        .out())
                .contains("ana,YPF,600.00,bare");
    }

    @Test
    void anAccountSpeltTwoWaysIsPointedOut() throws IOException {
        String rows = """
                ana,YPF,call,40,2026-04-17,-1,3,40,25,,,
                Ana,YPF,call,35,2026-04-17,1,,40,25,,,
                """;

        assertThat(margin(rows, "merval-2006").err()).contains("\"Ana\"", "\"ana\"", "kept apart");
    }

    @Test
    void theLargestFiguresAreExact() throws IOException {
        String row = "ana,YPF,call,1000000000,2026-04-17,-1000000000,1000000000,1000000000,1000,1000000000,,\n";

        assertThat(margin(row, "byma-2017").out()).contains(",31" + "0".repeat(27) + ".00,");
    }

    @Test
    void theExplanationGivesFormulaClauseAndSaving() throws IOException {
        String rows = """
                ana,YPF,call,40,2026-04-17,-3,3,40,25,,,
                ana,YPF,call,42,2026-04-17,2,,40,25,,,
                """;

        assertThat(margin(rows, "merval-2006", "--explain").out().lines())
                .containsExactly(
                        "account,underlying,group,lots,margin,naked,saving,legs,formula,terms,clause,flags",
                        "ana,YPF,call spread,2,400.00,1200.00,800.00,"
                                + "\"written 2 call 40 of 2026-04-17, held 2 call 42 of 2026-04-17\","
                                + "\"min(42 - 40, 6) x 100 x 2\","
                                + "\"naked call 6 = max(2 x 3, 10% x 40) (Merval 3512 4.2.2)\",Merval 3512 4.5.1.1.a,",
                        "ana,YPF,naked call,1,600.00,600.00,0.00,written 1 call 40 of 2026-04-17,"
                                + "\"max(2 x 3, 10% x 40) x 100 x 1\","
                                + "at spot 40 it is at the money or up to 10% out of it,Merval 3512 4.2.2,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bea,YPF,call,40,2026-04-17,-1,,40,25,,,          | premium    | need the series
            bea,YPF,call,40,2026-04-17,-1,-3,40,25,,,        | premium    | is negative
            ana,YPF,call,40,2026-04-17,-1,4,40,25,,,         | premium    | closed at 3 on line 2
            bea,YPF,call,40,2026-04-17,-1,3,41,25,,,         | spot       | 41 here but 40 on line 2
            bea,YPF,call,40,2026-04-17,-1,3,40,30,,,         | margin_pct | 30 here but 25 on line 2
            bea,YPF,call,40,2026-04-17,-1,3,40,25,,A,        | list       | A here but B on line 2
            bea,YPF,call,-40,2026-04-17,-1,3,40,25,,,        | strike     | must be above 0
            bea,YPF,call,1000000001,2026-04-17,-1,3,40,25,,, | strike     | too large
            bea,YPF,call,40,2026-04-17,-1000000001,3,40,25,,,| lots       | must be from
            ana,YPF,call,40,2026-04-17,-1000000000,3,40,25,,,| lots       | earlier rows
            bea,TXAR,call,40,2026-04-17,-1,3,40,1001,,,      | margin_pct | from 0 to 1000
            bea,YPF,put,40,2026-04-17,-1,3,40,25,,,1         | covered    | only calls
            bea,YPF,call,40,2026-04-17,-1,3,40,25,0,,        | lot        | must be from 1
            """)
    void aBadRowIsNamedAndNoFigureIsPrinted(String row, String column, String cause) throws IOException {
        Outcome outcome = margin("ana,YPF,call,40,2026-04-17,-1,3,40,25,,,\n" + row + "\n", "byma-2017");

        assertThat(outcome.exitCode()).isEqualTo(Exit.BAD_INPUT);
        assertThat(outcome.err()).contains("line 3", "(" + column + ")", cause);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void anUnknownRulebookIsAnsweredWithThoseThereAre() throws IOException {
        Outcome outcome = margin("", "cboe");

        assertThat(outcome.exitCode()).isEqualTo(Exit.BAD_INPUT);
        assertThat(outcome.err()).contains("cboe", "byma-2017");
    }

    private Outcome margin(String rows, String rulebook, String... more) throws IOException {
        Path file = Files.writeString(folder.resolve("positions.csv"), HEADER + rows);
        return Outcome.rueda(
                Stream.concat(Stream.of("margin", file, "--rulebook", rulebook, "--format", "csv"), Stream.of(more))
                        .toArray());
    }
}
