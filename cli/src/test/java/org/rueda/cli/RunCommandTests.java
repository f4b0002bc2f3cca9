package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.cli.Outcome.rueda;
import static org.rueda.cli.SampleFolder.CALL;
import static org.rueda.cli.SampleFolder.HEADER;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.cli.market.Markets;
import org.rueda.engine.log.EventLog;
import org.rueda.journal.store.Disk;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.JournalWriter;

class RunCommandTests {
    private static final String SELL = "2026-02-02 11:00:00,order,s,ANA," + CALL + ",sell,4,6,\n";
    private static final String BUY = "2026-02-02 11:01:00,order,b,CARLA," + CALL + ",buy,3,6,\n";

    @TempDir
    Path folder;

    private SampleFolder sample;

    @BeforeEach
    void writeMarket() {
        sample = SampleFolder.in(folder);
    }

    @Test
    void theSummaryCountsAuctionsAndBusts() {
        sample.write("market.toml", "rulebook = \"rosario-1996\"\nauction.open_minutes = 30\n");
        String call = (SELL + BUY).replace(" 11:0", " 10:4");

        Outcome run = sample.run(HEADER.replace("tif", "trade") + call
                + "2026-02-02 12:00,bust,,,,,,5,1\n2026-02-02 12:01,bust,,,,,,,1\n");

        assertThat(run.out())
                .contains("1 trade, none refused", "In this run: auctions 1, trades busted 1, trades repriced 1.");
    }

    @Test
    void theSummaryCountsClosesThatWereNotCredible() {
        sample.write("market.toml", "rulebook = \"rosario-1996\"\nclosing_price.model = true\n");

        Outcome run =
                sample.run(HEADER + SELL + BUY + "2026-02-02 17:30,spot,,,GGAL,,,90,\n2026-02-03 11:00,clock,,,,,,,\n");

        assertThat(run.out()).as(run.err()).contains("1 close from trades was not credible");
    }

    @Test
    void tradesAreJournaledAndRefusalsCounted() {
        Outcome run = sample.run(HEADER + SELL + BUY + BUY.replace(",b,", ",z,").replace(",3,", ",0,"));

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("3 rows", "1 trade", "1 refused", "line 4");
        assertThat(sample.records())
                .filteredOn(record -> record.startsWith("Traded"))
                .singleElement()
                .asString()
                .contains("price=6 lots=3");
    }

    @Test
    void aJournalLeftWithNoRecordsStartsAtTheFirstRow() {
        AtomicBoolean failing = new AtomicBoolean();
        Disk disk = new Disk() {
            @Override
            public void sync(FileChannel file) throws IOException {
                if (failing.getAndSet(false)) {
                    throw new IOException("Input/output error");
                }
                super.sync(file);
            }
        };
        try (JournalWriter writer =
                JournalWriter.open(sample.journal(), Durability.SYNC, disk, 0, (number, buffer, offset) -> {})) {
            EventLog lost = Markets.bare("rosario-1996", Map.of()).log();
            writer.append(lost.buffer(), 0, lost.length());
            failing.set(true);
            assertThatThrownBy(writer::sync).hasMessageContaining("Input/output error");
        }
        assertThat(sample.records()).isEmpty();
        assertThat(JournalReader.exists(sample.journal())).isTrue();

        assertThat(sample.run(HEADER + SELL + BUY).exitCode()).isZero();

        assertThat(sample.records().get(0)).contains("2026-02-02 11:00:00");
    }

    @Test
    void eachDaysDigestIsTheJournalsAtThatDaysEnd() {
        Outcome run = sample.run(HEADER + SELL + BUY + "2026-02-04 12:00:00,clock\n");

        int days = 0;
        try (JournalReader reader = JournalReader.openHashing(sample.journal())) {
            for (String record : sample.records()) {
                reader.next();
                if (record.startsWith("DayEnded")) {
                    assertThat(run.out())
                            .containsPattern(record.replace("DayEnded date=", "") + ".*" + reader.digest());
                    days++;
                }
            }
            assertThat(run.out()).contains(reader.digest());
        }
        assertThat(days).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2026-02-02 12:00:00,order,x,ANA,S,buy,ten,6, | line 4, column 7 (lots): \"ten\" is not a number",
                "2026-02-02 12:00:00,ordr,x,ANA,S,buy,1,6, | (action): \"ordr\" is unknown; did you mean order?",
                "2026-02-02 12:00:00,order,x,,S,buy,1,6, | column 4 (account): a value is required",
                "2026-02-02 12:00:00,holiday | column date: a value is required, and the file has no such column",
                "2026-02-02T15:00:00+25:00,clock | has no valid time zone",
                "2026-02-02 11:00:59,clock | is before 2026-02-02 11:01:00 on line 3"
            })
    void anUnreadableRowRejectsTheWholeFile(String row, String message) {
        Outcome run = sample.run(HEADER + SELL + BUY + row);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("orders.csv", message).doesNotContain("\tat ");
        assertThat(sample.journal()).doesNotExist();
    }

    @Test
    void aBadFilesFirstTwentyErrorsAreListedTogether() {
        String wrong = BUY.replace(",3,", ",three,");
        Outcome few = sample.run(
                HEADER + wrong + SELL.replace("2026", "2027") + BUY + BUY + BUY.replace(",\n", ",,stray\n") + wrong);

        assertThat(few.exitCode()).isEqualTo(2);
        assertThat(few.err().lines())
                .allMatch(line -> line.startsWith("rueda: "))
                .extracting(line -> line.replaceAll(".*orders.csv, (line \\d+, column \\d+).*", "$1"))
                .containsExactly("line 2, column 7", "line 4, column 1", "line 6, column 10", "line 7, column 7");
        assertThat(sample.run(HEADER + wrong.repeat(30)).err().lines())
                .hasSize(21)
                .last()
                .asString()
                .contains("its first 20 errors");
        assertThat(sample.journal()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        side | S | B | 2026-02-02T14:00:00Z      | 2026-02-02T11:01:00-03:00
        C/V  | V | C | 2026-02-02T19:30:00+0530  | 2026-02-03 00:01:00.000+10
        B/S  | s | b | 2026-02-02 14:00 UTC      | 2026-02-02T14:01z
        """)
    void timesWithAZoneAndLettersForTheSideGiveTheSameJournal(
            String heading, String sell, String buy, String first, String second) {
        sample.run(HEADER + SELL + BUY, "--seed", "1");
        SampleFolder other = new SampleFolder(sample.market(), folder.resolve("other"));

        Outcome run = other.run(
                HEADER.replace("side", heading)
                        + SELL.replace("sell", sell).replace("2026-02-02 11:00:00", first)
                        + BUY.replace("buy", buy).replace("2026-02-02 11:01:00", second),
                "--seed",
                "1");

        assertThat(other.records()).as(run.err()).isNotEmpty().isEqualTo(sample.records());
    }

    @Test
    void aMisspeltColumnIsAnErrorAndAnUnusedValueIsNoted() {
        assertThat(sample.run(HEADER.replace("tif", "tiff") + SELL).err()).contains("did you mean tif?");
        assertThat(sample.records()).isEmpty();

        Outcome run = sample.run(HEADER + SELL + "2026-02-02 11:02:00,cancel_all,,,,buy,,,\n");
        assertThat(run.err()).contains("line 3: cancel_all takes no side");
    }

    @Test
    void aFileThatStartsBeforeTheJournalsLastTimeJournalsNothing() {
        sample.run(HEADER + SELL + BUY);
        List<String> before = sample.records();
        sample.edit("accounts.csv", "SUR,DIEGO,", "SUR,DIEGO,\nSUR,ELENA,");

        Outcome again = sample.run(HEADER + SELL + BUY);

        assertThat(again.exitCode()).isEqualTo(2);
        assertThat(again.err()).contains("line 2", "2026-02-02 11:01:00");
        assertThat(sample.records()).isEqualTo(before);
    }

    @Test
    void withASeedAFileGivesOneJournalWholeOrInParts() {
        List<String> rows = sample.read("commands.csv").lines().skip(1).toList();
        sample.run(sample.read("commands.csv"), "--seed", "7");
        SampleFolder parts = new SampleFolder(sample.market(), folder.resolve("parts"));
        for (List<String> part : List.of(rows.subList(0, 5), rows.subList(5, 11), rows.subList(11, rows.size()))) {
            parts.run(HEADER + String.join("\n", part), "--seed", "7", "--durability", "os");
        }
        SampleFolder unseeded = new SampleFolder(sample.market(), folder.resolve("unseeded"));
        unseeded.run(sample.read("commands.csv"));

        assertThat(sample.records()).anyMatch(record -> record.startsWith("DrawHeld"));
        assertThat(parts.records()).isEqualTo(sample.records());
        assertThat(unseeded.records()).hasSameSizeAs(sample.records()).isNotEqualTo(sample.records());
    }

    @Test
    void aSpanishSpreadsheetGivesTheSameJournalAsACleanFile() {
        sample.run(HEADER + SELL.replace(",6,", ",1234.5,") + "2026-02-13 11:00:00,clock", "--seed", "1");
        SampleFolder spanish = new SampleFolder(sample.market(), folder.resolve("spanish"));
        spanish.run("""
                Órdenes del día

                Fecha y hora;Acción;Id;Cuenta;Especie;Lado;Lotes;Prima
                2/2/2026 11:00;Orden;s;ANA;GFGC120.FE;Venta;4;$ 1.234,50
                13/2/2026 11:00;Reloj
                """, "--seed", "1");

        assertThat(spanish.records()).isNotEmpty().isEqualTo(sample.records());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {", | . | clear", "; | , | clear", "; | , | CLEAR"})
    void theWordClearEmptiesAFieldAndABlankKeepsIt(String separator, String decimalMark, String word) {
        String file = """
            time~action~id~account~symbol~side~lots~price~low_limit~high_limit
            2026-02-02 11:00~list~~~CALL~~~~2^5~12^5
            2026-02-02 11:01~order~high~ANA~CALL~sell~1~13
            2026-02-02 11:02~list~~~CALL~~~~~WORD
            2026-02-02 11:03~order~free~ANA~CALL~sell~1~13
            2026-02-02 11:04~order~low~CARLA~CALL~buy~1~2^4
            """;
        Outcome run = sample.run(file.replace("~", separator)
                .replace("^", decimalMark)
                .replace("CALL", CALL)
                .replace("WORD", word));

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(rueda("report", "refusals", "--journal", sample.journal(), "--format", "csv")
                        .out()
                        .lines()
                        .skip(1))
                .extracting(row -> row.split(",", -1)[3])
                .containsExactly("high", "low");
    }

    @Test
    void clearIsTakenInEachKindOfFieldThatCanChangeAndInNoOther() {
        String header = "time;action;symbol;list;margin_pct;agent;shares;account;group;clear;strike;price\n";
        Outcome run = sample.run(header + """
            2026-02-02 11:00;underlying;GGAL;clear;12,5
            2026-02-02 11:00;agent;;;;SUR;clear
            2026-02-02 11:00;account;;;;;;ANA;clear
            2026-02-02 11:00;underlying;GGAL;;;;;;;margin_pct|quota
            """);

        assertThat(run.out()).as(run.err()).contains("none refused");
        assertThat(sample.records())
                .filteredOn(record -> record.contains(" clear="))
                .extracting(record -> record.replaceAll(".* clear=(\\S+).*", "$1"))
                .containsExactly("list", "shares", "group", "margin_pct|quota");
        assertThat(sample.run(header + "2026-02-02 12:00;list;" + CALL + ";;;;;;;;clear")
                        .err())
                .contains("(strike)", "not a number");
        assertThat(sample.run(header + "2026-02-02 12:00;spot;GGAL;;;;;;;;;clear")
                        .err())
                .contains("(price)", "not a number");
    }

    @Test
    void daysWhoseHolidaysAreUnknownAreWarnedOf() {
        assertThat(sample.run(HEADER + "2080-02-01 11:00:00,clock").err()).contains("orders.csv goes outside");
    }

    @Test
    void aFileWithNoRowsStartsNoJournal() {
        Outcome run = sample.run(HEADER);

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("no rows");
        assertThat(sample.journal()).doesNotExist();
    }
}
