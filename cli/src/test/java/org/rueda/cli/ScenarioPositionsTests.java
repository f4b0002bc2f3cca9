package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A positions file under scenarios. A row ends with ~. Its underlying is at 200, with a range of 15% and a rate of 20%.
 * The margins of European options were worked out apart, from the closed formulas.
 */
class ScenarioPositionsTests {
    private static final String SHARED_HEADINGS = "account,underlying,spot,margin_pct,margin_method,date,rate_pct,";
    private static final String SHARED = "eva,TRI,200,15,scenarios,2026-03-02,20,";
    private static final String HEADINGS = "kind,strike,expiry,lots,premium,volatility_pct,style,future_price,covered";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a future loses the range      | future,,2026-05-14,-2,210,,,,                  | 6300
            two months offset             | future,,2026-05-14,1,210,,,,~\
                                            future,,2026-07-14,-1,220,,,,                  | 465
            a forward's loss so far       | forward,205,2026-05-14,1,,,,,                  | 3500
            a written call                | call,210,2026-05-14,-3,12,30,european,,        | 10323.92
            its close implies a volatility | call,210,2026-05-14,-3,12,,european,,         | 10309.44
            covered lots are left out     | call,210,2026-05-14,-5,12,30,european,,2       | 10323.92
            a future covers a call on it  | call,210,2026-05-14,-1,12,30,european,208,~\
                                            future,,2026-05-14,1,208,,,,                   | 3556.34
            a held option with no close   | put,200,2026-05-14,1,,30,european,,~\
                                            forward,215,2026-05-14,1,,,,,                  | 2161.78
            a holder needs nothing        | put,200,2026-05-14,4,0.5,60,,,                 | 0
            far out of the money          | call,900,2026-05-14,-1,0.01,30,,,              | 201
            on its expiry date            | put,190,2026-03-02,-1,0.1,,,,                  | 2010
            an American put is exercised  | put,300,2026-05-14,-1,100,30,,,                | 13000
            rows that net to nothing      | put,300,2026-05-14,-1,1,,,,~\
                                            put,300,2026-05-14,1,1,,,,                     | 0
            """)
    void theMarginIsTheWorstLossLessTheValue(String story, String rows, double expected) throws IOException {
        Outcome outcome = margin(shared(rows), "--format", "csv");

        assertThat(outcome.out().lines().skip(1))
                .as(outcome.err())
                .singleElement()
                .satisfies(line -> {
                    assertThat(line).endsWith(",scenarios");
                    assertThat(Double.parseDouble(line.split(",", -1)[2]))
                            .as(story)
                            .isCloseTo(expected, within(0.02));
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            future,,2026-05-14,1,,,,,                                        | a future's premium is its close
            future,,2026-05-14,1,0,,,,                                       | must be above 0
            future,,2026-05-14,1,210,,,,~future,,2026-05-14,1,211,,,,        | closed at 210 on line 2
            future,,2026-05-14,1,1.500,,,,                                   | --decimal-mark
            call,210,2026-05-14,-1,12,30,,1.500,                             | --decimal-mark
            call,,2026-05-14,-1,12,30,,,                                     | (strike): a value is required
            call,210,2026-03-01,-1,12,30,,,                                  | has expired by 2026-03-02
            call,210,2026-05-14,-1,12,0.3,,,                                 | such as 40 for 40%
            call,210,2026-05-14,-1,12,30,,,~call,210,2026-05-14,-1,12,31,,,  | give a series one volatility
            call,210,2026-05-14,1,,,,,                                       | scenarios value held options too
            put,300,2026-05-14,-1,100,,,,                                    | with none the option is worth 100
            call,210,2026-05-14,-1,205,,,,                                   | even 1000% gives less
            call,210,2026-05-14,-1,12,30,bermudan,,                          | not one of american, european
            """)
    void whatCannotBeValuedIsRefused(String rows, String cause) throws IOException {
        assertRefused(margin(shared(rows)), cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eva,TRI,200,15,,2026-03-02,20,           | has strategies here but scenarios on line 2
            eva,TRI,200,15,scenarios,2026-03-03,20,  | has 2026-03-03 here but 2026-03-02 on line 2
            eva,TRI,200,15,scenarios,2026-03-02,,    | has nothing here but 20 on line 2
            eva,MAI,200,0,scenarios,2026-03-02,20,   | must be above 0
            eva,MAI,200,15,scenarios,2026-03-02,-1,  | must be from 0 to 1000
            """)
    void anUnderlyingHasOneMethodDateAndRate(String second, String cause) throws IOException {
        String call = "call,210,2026-05-14,-1,12,30,,,";

        assertRefused(margin(shared(call) + "\n" + second + call), cause);
    }

    @Test
    void aFutureNeedsScenariosAndNoColumnOfStrikes() throws IOException {
        assertRefused(
                margin("account,underlying,kind,strike,expiry,lots,premium,spot,margin_pct\n"
                        + "eva,TRI,futuro,,2026-05-14,1,210,200,15"),
                "put scenarios in a column named margin_method");
        assertThat(margin(SHARED_HEADINGS + "kind,expiry,lots,premium\n" + SHARED + "future,2026-05-14,1,210")
                        .out())
                .contains("3150.00");
    }

    @Test
    void theHeadingsAndValuesMayBeSpanish() throws IOException {
        Outcome outcome = margin("""
                Cuenta;Subyacente;Contado;Garantía %;Método de margen;Fecha;Tasa %;Tipo;Base;Vto.;Lotes;Prima;\
                Volatilidad implícita;Estilo;Precio del futuro
                eva;TRI;200;15%;Escenarios;2/3/2026;20,0%;Call;210;14/5/2026;-1;12;30,000001%;Europea;208
                eva;TRI;200;15%;Escenarios;2/3/2026;;Futuro;;14/5/2026;1;208;;;
                """);

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out())
                .isEqualTo(margin(shared("call,210,2026-05-14,-1,12,30,european,208,~future,,2026-05-14,1,208,,,,"))
                        .out());
    }

    @Test
    void withNoMethodTheModelsColumnsMayHoldAnything() throws IOException {
        Outcome outcome = margin("""
                account,underlying,kind,strike,expiry,lots,premium,spot,margin_pct,Fecha,Fecha,styles,Tasa,rate_pct
                eva,TRI,call,200,2026-05-14,-1,10,200,20,12/31/2025,31/12/2025,x,"1,5",2.5
                """);

        assertThat(outcome.out()).as(outcome.err()).contains("1600.00");
    }

    @Test
    void whatIsAssumedIsNoted() throws IOException {
        Outcome outcome = margin("""
                account,underlying,kind,strike,expiry,lots,premium,spot,margin_pct,margin_method,\
                volatility_pct,future_price
                eva,TRI,call,200,2199-05-14,-1,10,200,20,scenarios,30,
                eva,TRI,put,200,2199-05-14,-1,10,200,20,scenarios,30,205
                """);

        assertThat(outcome.exitCode()).isEqualTo(Exit.DONE);
        assertThat(outcome.err()).contains("taken as today's", "at a rate of 0", "only some of this underlying's");
    }

    @Test
    void theWorkingHasSixteenTotalsAndEachSeriesPartInTheWorst() throws IOException {
        String working = margin(shared("future,,2026-05-14,1,208,,,,~put,190,2026-03-02,-1,0.1,,,,"), "--explain")
                .out();

        assertThat(working.lines().filter(line -> line.matches(" +price [-+].*")))
                .hasSize(16);
        assertThat(working)
                .contains("bought 1 future of 2026-05-14: loses 3120 in the worst")
                .contains("written 1 put 190 of 2026-03-02: loses 2000 in the worst, and counts at 0.1\n")
                .contains("max(max(5120 + 0, 200) + 10, 0)")
                .contains("price -15%, volatility +20%: loses 5120 (the worst)");
    }

    private static void assertRefused(Outcome outcome, String cause) {
        assertThat(outcome.exitCode()).isNotEqualTo(Exit.DONE);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(", line ", cause);
    }

    private static String shared(String rows) {
        return SHARED_HEADINGS + HEADINGS + "\n" + SHARED + rows.replaceAll("~ *", "\n" + SHARED);
    }

    private Outcome margin(String text, String... more) throws IOException {
        Path file = Files.writeString(folder.resolve("positions.csv"), text + "\n");
        return Outcome.rueda(Stream.concat(Stream.of("margin", file, "--rulebook", "byma-2017"), Stream.of(more))
                .toArray());
    }
}
