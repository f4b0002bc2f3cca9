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

/**
 * A file as a broker might save it gives the right margin, or an error. In the tables, a row of the file ends with ~,
 * and headings that start with + follow the usual ones.
 */
class PositionsFileTests {
    private static final String USUAL = "account,underlying,kind,strike,expiry,lots,premium,spot,margin_pct";

    /** Four written calls at the money: 1,500 x (1 + 3 x 20%) x 100 x 4. */
    private static final String FOUR_WRITTEN = "eva,PAMP,960000.00,";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +                 | eva,PAMP,call,31000,2026-10-16,-4,1500,31000,20
            +,side            | eva,PAMP,call,31000,2026-10-16,4,1500,31000,20,sell
            +,Lado            | eva,PAMP,call,31000,2026-10-16,-4,1500,31000,20,Vendido
            +,C/V             | eva,PAMP,C,31000,2026-10-16,6,1500,31000,20,V~\
                                eva,PAMP,C,31000,2026-10-16,2,,31000,20,C
            +,Punta           | eva,PAMP,call,31000,2026-10-16,4,1500,31000,20,lanzador
            +,last,size       | eva,PAMP,call,31000,2026-10-16,-4,1500,31000,20,1490,3
            +,Multiplicador   | eva,PAMP,call,31000,2026-10-16,-40,1500,31000,20,10
            +,Lotes cubiertos | eva,PAMP,call,31000,2026-10-16,-9,1500,31000,20,5
            +,desk            | eva,PAMP,call,31000,2026-10-16,-4,1500,31000,20,venta
            +,moneda          | eva,PAMP,call,$ 31000,2026-10-16,-4,US$ 1500,31000,20,USD
            +                 | eva,PAMP,call,31000,2026-10-16,-3,1500,31000,20~\
                                eva,PAMP,call,31000,2026-10-16,-1,0,31000,20
            +                 | eva,PAMP,call,31000,2026-10-16,-4,1500,31000,20~\
                                eva,PAMP,put,9000,2026-10-16,1,0,31000,20
            +                 | eva,PAMP,call,$ 31.000,2026-10-16,-4,"$ 1.500,00",$ 31.000,20
            +                 | eva\u00A0,\u200EPAMP\u202F,call,31000,2026-10-16,-4,1500,31000,20
            """)
    void theUsualColumnsWithOthersGiveOneMargin(String headings, String rows) throws IOException {
        assertThat(margin(headings, rows).out().lines().skip(1)).containsExactly(FOUR_WRITTEN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cuenta;Especie;Tipo;Base;Vto.;Cant.;Último;Spot;Garantía % \
                | eva;PAMP;C;31.000;16/10/2026;-4;1.500,00;31.000;20
            Cuenta;Especie;Subyacente;C/V;Base;Vto;Lotes;Prima;Spot;Margen \
                | eva;PAMC31000O;PAMP;C;31000;16/10/2026;-4;1500;31000;20
            Cuenta;Activo;C/V;Tipo;Base;Vto;Cantidad;Lotes;Precio;Prima;Spot;Margen \
                | eva;PAMP;V;C;31000;16/10/2026;400;4;900;1500;31000;20
            "Desk, city",account,underlying,kind,strike,expiry,lots,premium,spot,margin_pct \
                | x,eva,PAMP,call,31000,2026-10-16,-4,1500,31000,20
            """)
    void theHeadingsOfAChainGiveTheSame(String headings, String rows) throws IOException {
        assertThat(margin(headings, rows).out().lines().skip(1)).containsExactly(FOUR_WRITTEN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +          | eva,PAMP,call,$ 31.000,2026-10-16,-4,$ 1.500,$ 31.000,20    | 4 (strike)     | --decimal-mark
            +          | eva,PAMP,call,31.000,2026-10-16,-4,1.500,31.000,20          | 4 (strike)     | --decimal-mark
            +          | eva,PAMP,call,31.000,2026-10-16,-4,950,31.000,20            | 4 (strike)     | --decimal-mark
            +          | eva,PAMP,call,31000,2026-10-16,-4,1.500,31000,20            | 7 (premium)    | --decimal-mark
            +          | eva,PAMP,call,31000,2026-10-16,-4,1500,31.000,20            | 8 (spot)       | --decimal-mark
            +          | eva,PAMP,call,31000,2026-10-16,-4,150000,31000,20           | 7 (premium)    | not for a lot
            +          | eva,PAMP,call,21000,2026-10-16,-4,0.00,31000,20             | 7 (premium)    | didn't trade
            +          | eva,PAMP,call,31000,2026-10-16,-4,US$ 1,$ 31000,20          | 8 (spot)       | one currency
            +          | eva,PAMC31000O,call,31000,2026-10-16,-4,1500,31000,20       | 2 (underlying) | option's ticker
            +          | eva,COMV230.AB,put,230,2026-04-17,-4,15,231,20              | 2 (underlying) | option's ticker
            +          | eva,TRI.ROS/MAR27 212 P,put,212,2027-02-22,-4,5,210,8       | 2 (underlying) | option's ticker
            +          | eva,PAM261016C00031000,call,31,2026-10-16,-4,2,31,20        | 2 (underlying) | option's ticker
            +,side     | eva,PAMP,call,31000,2026-10-16,-4,1500,31000,20,compra      | 10 (side)      | is a purchase
            +,side     | eva,PAMP,call,31000,2026-10-16,4,1500,31000,20,             | 10 (side)      | buy or sell
            +,Especie  | eva,PAMP,V,31000,2026-10-16,4,1500,31000,20,PAMC31000O      | 3 (kind)       | is a call
            +,Oper     | eva,PAMP,call,31000,2026-10-16,4,1500,31000,20,Venta        | 10 (Oper)      | column side
            +,Lanzados | eva,PAMP,call,31000,2026-10-16,0,1500,31000,20,4            | 10 (Lanzados)  | negative in lots
            +,Clase    | eva,PAMP,venta,31000,2026-10-16,4,1500,31000,20,call        | 10 (Clase)     | this one kind
            +,Estado   | eva,PAMP,call,31000,2026-10-16,4,1500,31000,20,Anulada      | 10 (Estado)    | not open
            """)
    void aRowThatCouldMeanSomethingElseIsRefused(String headings, String row, String column, String cause)
            throws IOException {
        Outcome outcome = margin(headings, row);
        assertThat(outcome.exitCode()).isEqualTo(Exit.BAD_INPUT);
        assertThat(outcome.err()).contains("line 2, column " + column, cause).doesNotContain("three decimals");
        assertThat(outcome.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eva,PAMP,call,32000,2026-10-16,-1,900,31000,20,sell,ARS | 6 (lots)       | line 2 has the other sign
            eva,Pamp,call,32000,2026-10-16,1,900,31000,20,buy,ARS   | 2 (underlying) | spell them alike
            eva,PAMP,call,32000,2026-10-16,1,1,31000,20,buy,Dólares | 11 (moneda)    | line 2 prices the same
            """)
    void rowsThatDisagreeAreRefused(String second, String column, String cause) throws IOException {
        Outcome outcome = margin("+,side,moneda", "eva,PAMP,call,31000,2026-10-16,4,1500,31000,20,sell,ARS~" + second);
        assertThat(outcome.exitCode()).isEqualTo(Exit.BAD_INPUT);
        assertThat(outcome.err()).contains("line 3, column " + column, cause);
    }

    @Test
    void threeDecimalsStandWhereThousandsWouldMakeNoSense() throws IOException {
        String rows = "eva,TXAR,call,20.125,2026-10-16,1,,20.125,20~eva,PAMP,call,31,2026-10-16,-4,1.500,31,20";
        assertThat(margin("+", rows).out()).contains("eva,PAMP,960.00,");
    }

    @Test
    void theOptionSettlesWhatTheFileLeavesOpen() throws IOException {
        String row = "eva,PAMP,call,31.000,2026-10-16,-4,1.500,31.000,20";
        assertThat(margin("+", row, "--decimal-mark", "comma").out()).contains(FOUR_WRITTEN);
        assertThat(margin("+", row, "--decimal-mark", "point").out()).contains("eva,PAMP,960.00,");
    }

    @Test
    void aCoveredCallNeedsNoClose() throws IOException {
        assertThat(margin("+,covered", "eva,PAMP,call,31000,2026-10-16,-4,0,31000,20,4")
                        .out())
                .contains("eva,PAMP,0.00,");
    }

    @Test
    void aBondWhoseSymbolHasACIsNoOption() throws IOException {
        assertThat(margin("+", "eva,YMC1O,call,100,2026-10-16,-1,5,100,20").out())
                .contains("eva,YMC1O,800.00,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +      | eva,PAMP,call,31000,2026-10-16,-4,1500,31000,0.2  | line 2: a margin_pct of 0.2 is under 1%
            +      | eva,PAMP,venta,31000,2026-10-16,4,1500,31000,20   | every lot is read as held
            +      | eva,AL30,call,700,2026-10-16,-4,15,70000,20       | line 2: the strike, 700, is far from the spot
            +,C/V  | eva,PAMP,call,31000,2026-10-16,4,1500,31000,20,V  | "C/V" is read as side
            +,last | eva,PAMP,call,31000,2026-10-16,-4,1500,31000,20,9 | ignored: "last"
            """)
    void whatIsOddButPossibleIsNoted(String headings, String row, String note) throws IOException {
        Outcome outcome = margin(headings, row);
        assertThat(outcome.exitCode()).isEqualTo(Exit.DONE);
        assertThat(outcome.err().lines()).singleElement().asString().contains(note);
    }

    private Outcome margin(String headings, String rows, String... more) throws IOException {
        String text = headings.replace("+", USUAL) + "\n" + rows.replace('~', '\n') + "\n";
        Path file = Files.writeString(folder.resolve("positions.csv"), text);
        Stream<Object> usual = Stream.of("margin", file, "--rulebook", "byma-2017", "--format", "csv");
        return Outcome.rueda(Stream.concat(usual, Stream.of(more)).toArray());
    }
}
