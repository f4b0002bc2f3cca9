package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.SampleFolder.CALL;
import static org.rueda.cli.SampleFolder.HEADER;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.input.Conventions;

class MarketFolderTests {
    private static final String MONDAY = HEADER + "2026-02-02 11:00:00,clock\n";
    private static final String LATER = HEADER + "2026-02-02 12:00:00,clock\n";

    @TempDir
    Path folder;

    private SampleFolder sample;

    @BeforeEach
    void writeMarket() {
        sample = SampleFolder.in(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[sesion]~open = \"10:00\" | \"sesion.open\" is not a setting; did you mean session.open?",
                "always_open = true | did you mean session.always_open?",
                "fix.compid = \"X\" | did you mean fix.comp_id?",
                "[session]~rulebook = \"x\" | put rulebook above the first [section]",
                "~minimum_amount.mode = \"strict\" | line 3, column 1: minimum_amount.mode must be one of",
                "[limits]~global = 150.000 # pesos | line 3, column 1: limits.global has \"150.000\", which may have",
                "minimum_amount.tiers = ['0:200', '1.125:1.000'] | has \"1.000\", which may have decimals or thousands",
                "session.open = 11:00 | line 2"
            })
    void aWrongSettingIsNamedWithItsPlace(String lines, String message) {
        sample.write("market.toml", "rulebook = \"rosario-1996\"\n" + lines.replace('~', '\n'));
        assertRejected("market.toml", message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"9:30;15:00:00;7,5", "09.30;15 hs;7,5%", "9:30 a. m.;3 PM;7,5 %", "9h30;1899-12-30 15:00:00;7.5%"
            })
    void hoursAndBandsAreReadAsPeopleWriteThem(String cells) {
        assertThat(declared(cells)).isDeepEqualTo(declared("09:30;15:00;7.5"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"24:00", "15:60", "0.75", "0,625", "9.3", "1500", "2026-02-02 15:00", "cierre"})
    void whatIsNoTimeOfDayIsNamedWithItsPlace(String cell) {
        sample.write("underlyings.csv", "symbol;closes_at\nGGAL;" + cell + "\n");
        assertRejected("underlyings.csv", "line 2, column 2 (closes_at): \"" + cell + "\" is not");
    }

    private byte[][] declared(String cells) {
        sample.write("underlyings.csv", "symbol;opens_at;closes_at;band_pct\nGGAL;" + cells + "\n");
        return MarketFolder.read(sample.market(), new Conventions(null, null, note -> {}))
                .definition()
                .declarations()
                .stream()
                .map(MarketDefinition.Declaration::command)
                .toArray(byte[][]::new);
    }

    @Test
    void anAgentSpeltTwoWaysIsPointedOut() {
        sample.write("accounts.csv", "agent,account\nNORTE,ANA\nNorte,BRUNO\n");
        List<String> notes = new ArrayList<>();

        MarketFolder.read(sample.market(), new Conventions(null, null, notes::add));

        assertThat(notes).singleElement().asString().contains("line 3: the agents \"NORTE\" and \"Norte\" are kept");
    }

    @Test
    void pesosWithAThousandsPointAreNeverTakenForDecimals() {
        String deposit = "time,action,account,asset,amount\n2026-02-02 11:00:00,deposit,ANA,ARS,250.000\n";
        assertThat(sample.run(deposit).err()).contains("line 2, column 5 (amount)", "--decimal-mark");
        String configure = "time,action,settings\n2026-02-02 11:00:00,configure,limits.global=250.000\n";
        assertThat(sample.run(configure).err()).contains("line 2, column 3 (settings)", "as in 250000");
        sample.write("underlyings.csv", "symbol,quota\nGGAL,250.000\n");
        assertRejected("underlyings.csv, line 2, column 2 (quota)", "--decimal-mark");
    }

    @Test
    void aPriceWithThreeDecimalsIsReadWithANote() {
        Outcome run = sample.run(HEADER + "2026-02-02 11:00:00,spot,,,GGAL,,,121.500,\n");

        assertThat(run.err().lines()).singleElement().asString().contains("line 2: the price \"121.500\"", "decimals");
        assertThat(sample.records()).anyMatch(record -> record.contains("price=121.5"));
    }

    @Test
    void theRulebookMustBeAKnownOne() {
        sample.write("market.toml", "rulebook = \"rosario\"");
        assertRejected("market.toml, line 1", "rosario-1996");
        sample.write("market.toml", "");
        assertRejected("market.toml", "no rulebook");
    }

    @Test
    void notepadsTomlIsReadAndTheGatewaysKeysAreNotJournaled() throws IOException {
        String toml =
                "rulebook = 'merval-2006'\r\n[fees]\r\nequity_premium_pct = [0.10, 2]\r\n[fix]\r\ncomp_id = 'MINE'";
        Files.writeString(sample.market().resolve("market.toml"), toml, StandardCharsets.UTF_16);

        assertThat(sample.run(MONDAY).err()).isEmpty();
        assertThat(String.join("\n", sample.records()))
                .contains("fees.equity_premium_pct=0.1 2")
                .doesNotContain("MINE");
    }

    @Test
    void everySettingThatInitShowsMayBeUncommentedToNoEffect() {
        sample.run(MONDAY);
        int before = sample.records().size();
        String all = sample.read("market.toml").replaceAll("(?m)^# (\\w+\\.\\w+ = )", "$1");
        assertThat(all).contains("\nsession.open = ");
        sample.write("market.toml", all);

        assertThat(sample.run(LATER).err()).isEmpty();
        assertThat(sample.records().subList(before, sample.records().size()))
                .noneMatch(record -> record.startsWith("Configure"));
    }

    @Test
    void aRowThatTheRulesRefuseIsNamedWithItsPlace() {
        sample.write("instruments.csv", "symbol,kind,underlying,strike,expiry\nX,call,YPFD,10,2026-02-20\n");
        assertRejected("instruments.csv, line 2", "YPFD; correct the name, or add it");
    }

    @Test
    void twoRowsForOneThingMustAgree() {
        sample.write("accounts.csv", "agent,account\nA,ANA\nA,ANA\nB,ANA\n");
        assertRejected("accounts.csv, line 4", "stands on line 2 too");
    }

    @Test
    void aRowOfTotalsIsNoAgent() {
        sample.write("agents.csv", "agent,shares\nNORTE,2\nSUR,3\nTotal,5\n");
        assertRejected("agents.csv, line 4", "row of totals");
    }

    @Test
    void aMisnamedOrMissingFileIsNotPassedOver() throws IOException {
        Path misnamed = sample.write("holiday.csv", "date\n2026-02-03\n");
        assertRejected("holiday.csv", "save it as holidays.csv");
        Files.delete(misnamed);
        Files.delete(sample.market().resolve("accounts.csv"));
        assertRejected("market", "there is no accounts.csv");
    }

    @Test
    void seriesMayStandBeforeThoseThatTheyReferTo() {
        sample.write("instruments.csv", """
                symbol,kind,underlying,strike,expiry,legs
                M/FEB/MAR,spread,,,,M/FEB|M/MAR
                M/MAR 500 C,call,M/MAR,500,2026-03-20,
                M/MAR,future,MERVAL,,2026-03-31,
                M/FEB,future,MERVAL,,2026-02-27,
                """);
        assertThat(sample.run(MONDAY).err()).isEmpty();
        assertThat(sample.records())
                .filteredOn(record -> record.startsWith("DeclareSeries"))
                .hasSize(4);
    }

    @Test
    void aHolidayClosesTheMarket() {
        sample.write("Holidays.CSV", "date,name\n2026-02-03,Asueto\n");
        assertThat(sample.run(MONDAY + "2026-02-05 11:00:00,clock").out())
                .contains("2026-02-02", "2026-02-04")
                .doesNotContain("2026-02-03");
    }

    @Test
    void onlyWhatChangedIsJournaledAtTheNextStart() {
        sample.run(MONDAY);
        int before = sample.records().size();
        sample.edit("accounts.csv", "SUR,DIEGO,", "SUR,DIEGO,\nSUR,ELENA,");
        sample.edit("underlyings.csv", "B,25", "B,30");
        sample.edit("market.toml", "# session.close = \"17:00\"", "session.close = \"16:00\"");

        Outcome run = sample.run(HEADER + "2026-02-02 12:00:00,order,e,ELENA," + CALL + ",buy,1,6,");

        assertThat(run.out()).contains("none refused");
        List<String> added = sample.records().subList(before, sample.records().size());
        assertThat(added)
                .filteredOn(record -> record.contains("login=-1"))
                .satisfiesExactly(
                        settings -> assertThat(settings).contains("session.close=16:00"),
                        underlying -> assertThat(underlying).contains("margin_pct=30"),
                        account -> assertThat(account).contains("account=ELENA"));
    }

    @ParameterizedTest
    @CsvSource({
        "instruments.csv, 'GFGC120.FE,call,GGAL,120', 'GFGC120.FE,call,GGAL,121'",
        "accounts.csv, 'SUR,DIEGO', 'NORTE,DIEGO'",
        "underlyings.csv, 'MERVAL,index', 'MERVAL,bond'"
    })
    void aChangeThatWouldRewriteHistoryJournalsNothing(String file, String from, String to) {
        sample.run(MONDAY);
        List<String> before = sample.records();
        sample.edit("underlyings.csv", "B,25", "B,30");
        sample.edit(file, from, to);

        Outcome run = sample.run(LATER);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(file + ", line");
        assertThat(sample.records()).isEqualTo(before);
    }

    private void assertRejected(String place, String cause) {
        Outcome run = sample.run(MONDAY);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(place, cause).doesNotContain("\tat ");
        assertThat(sample.records()).isEmpty();
    }
}
