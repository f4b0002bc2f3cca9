package org.rueda.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditCommandsTests {
    @TempDir
    static Path root;

    private static SmallJournal journal;

    @BeforeAll
    static void trade() throws IOException {
        journal = SmallJournal.in(root);
    }

    @Test
    void aReportCoversTheLatestDayOrTheDaysAskedFor() {
        String latest = "2026-02-04,2026-02-04 11:31:00,4,C100,6,2,b2,s3,HILDA,WANDA,,yes,no,"
                + "A,B,ARS,1200.00,2.40,2.40,continuous";

        assertThat(journal.rows("report", "trades")).containsExactly(latest);
        assertThat(journal.rows("report", "trades", "--all")).hasSize(4).endsWith(latest);
        assertThat(journal.rows("report", "trades", "--date", "2026-02-02"))
                .containsExactly(
                        "2026-02-02,2026-02-02 11:04:00,1,C100,5,20,b1,s2,HILDA,WALTER,,yes,no,"
                                + "A,C,ARS,10000.00,20.00,20.00,continuous",
                        "2026-02-02,2026-02-02 11:04:00,2,C100,5,30,b1,s1,HILDA,WANDA,,yes,no,"
                                + "A,B,ARS,15000.00,30.00,30.00,continuous",
                        "2026-02-02,2026-02-02 11:05:00,3,C100,5,1,small,s1,HILDA,WANDA,,no,no,"
                                + "A,B,ARS,500.00,1.00,1.00,continuous");
        assertThat(journal.rows("report", "margin")).isNotEmpty().allMatch(row -> row.startsWith("2026-02-03,"));
        assertThat(journal.rows("report", "prices")).containsExactly("2026-02-04,C100,6,,,,6,6,6,2,28");
    }

    @Test
    void aReportStandsAsOfAnInstantOrARecord() {
        List<String> afterTheLargeOrder = List.of(
                "2026-02-02,HILDA,C100,50,0,A", "2026-02-02,WALTER,C100,-20,0,C", "2026-02-02,WANDA,C100,-30,0,B");
        String firstTrade =
                journal.lines("events", "--type", "Traded", "--limit", 1).get(0).split(" ")[0];

        assertThat(journal.rows("report", "positions", "--at", "2026-02-02 11:04"))
                .isEqualTo(afterTheLargeOrder);
        assertThat(journal.rows("report", "positions", "--record", firstTrade)).isEqualTo(afterTheLargeOrder);
        assertThat(journal.rows("report", "positions", "--at", "2026-02-02 11:03:59.999"))
                .isEmpty();
        assertThat(journal.rows("report", "margin", "--at", "2026-02-02"))
                .containsExactly("2026-02-02,WANDA,GGAL,ARS,31000.00,,B", "2026-02-02,WALTER,GGAL,ARS,16000.00,,C");
    }

    @Test
    void theBookShowsPriorityAtAnyPoint() {
        assertThat(journal.rows("book", "--at", "2026-02-02 11:02"))
                .containsExactly("C100,sell,5,30,30,s1,WANDA,1,day,", "C100,sell,5,20,20,s2,WALTER,2,day,");
        assertThat(journal.rows("book", "C100", "--at", "2026-02-02 11:03"))
                .containsExactly("C100,sell,5,20,20,s2,WALTER,2,day,", "C100,sell,5,40,40,s1,WANDA,1,day,");
        assertThat(journal.rows("book", "--levels")).containsExactly("C100,buy,4,3,1", "C100,sell,6,5,1");
    }

    @Test
    void anExportStandsAsOfAnInstantAndOverwritesNothing() throws IOException {
        Path tables = root.resolve("tables");
        Object[] export = {"export", "--to", tables, "--format", "csv", "--at", "2026-02-02 11:04"};

        List<String> printed = journal.lines(export);

        assertThat(Files.readAllLines(tables.resolve("reports/trades.csv"))).hasSize(1 + 2);
        assertThat(tables.resolve("reports/trades.parquet")).doesNotExist();
        assertThat(journal.lines("verify", "--digest", printed.get(1).substring("digest ".length())))
                .anyMatch(
                        line -> line.endsWith("ends at record " + printed.get(0).replaceAll(".* from | records", "")));
        assertThat(journal.rueda(export).err()).contains("nothing is overwritten");
    }

    @Test
    void uniformEventsHaveTheSameKeysOnEveryLine() {
        List<String> lines = journal.lines("events", "--type", "Traded,NewOrder", "--format", "json", "--uniform");

        assertThat(lines).anyMatch(line -> line.contains("\"name\": \"Traded\""));
        assertThat(lines).allMatch(line -> line.contains("\"symbol\": \"C100\"") && line.contains("\"buy_account\":"));
        assertThat(journal.rueda("events", "--uniform").err()).contains("--uniform goes with --format json");
    }

    @Test
    void aTraceTellsEachStepAndWhy() {
        List<String> trace = journal.rows("trace", "s1");

        assertThat(trace)
                .map(row -> row.split(",")[3] + " " + row.split(",")[4])
                .containsExactly("accepted 30", "replaced 40", "sold 10", "sold 9", "refused 9", "ended 0");
        assertThat(trace.get(1)).contains("lost its place, as it grew");
        assertThat(trace.get(3)).contains("small", "does not move the official price");
        assertThat(journal.rows("trace", "odd")).singleElement().asString().contains("refused", "tick");
        assertThat(journal.rows("trace", "#1")).hasSameSizeAs(trace);
        assertThat(journal.rows("trace", "b3")).last().asString().contains("still live");
    }

    @Test
    void eventsAreFilteredAndNamed() {
        assertThat(journal.lines("events", "--type", "traded", "--account", "WALTER", "--format", "json"))
                .singleElement()
                .asString()
                .contains("\"name\": \"Traded\"", "\"series\": \"C100\"", "\"lots\": 20", "\"buy_account\": \"HILDA\"");
        assertThat(journal.lines("events", "--id", "b2", "--date", "2026-02-04"))
                .map(line -> line.split(" ")[3])
                .containsExactly("NewOrder", "OrderAccepted", "Matched");
    }

    @Test
    void eventsFollowsAJournalAsItGrows(@TempDir Path other) throws Exception {
        SmallJournal growing = SmallJournal.in(other);
        CompletableFuture<List<String>> followed = CompletableFuture.supplyAsync(() ->
                growing.lines("events", "--follow", "--type", "OrderEnded", "--date", "2026-02-04", "--limit", 1));
        Path more = Files.writeString(other.resolve("more.csv"), "time,action,id\n2026-02-04 12:00:00,cancel,b3\n");
        growing.lines("run", growing.market(), more);

        assertThat(followed.get(1, TimeUnit.MINUTES)).singleElement().asString().contains("reason=cancelled id=b3");
    }

    @Test
    void theManualsScriptRepeatsTheDraw() throws Exception {

        List<String> picks = journal.rows("draw").stream()
                .map(row -> row.split(","))
                .map(cells -> String.join(",", cells[0], cells[1], cells[2], cells[7]))
                .toList();
        long wanda = picks.stream().filter(pick -> pick.endsWith("WANDA")).count();

        assertThat(picks.subList(0, 4)).allMatch(pick -> pick.endsWith("WALTER"));
        assertThat(journal.rows("report", "assignments", "--all"))
                .containsExactly(
                        "2026-02-03,C100,WALTER," + (25 - wanda) + ",4,C", "2026-02-03,C100,WANDA," + wanda + ",0,B");

        assertThat(manualsScript(journal)).hasSize(25).isEqualTo(picks);
    }

    @Test
    void theManualsScriptRepeatsALargeDraw(@TempDir Path folder) throws Exception {
        Path market = SmallJournal.folder(folder.resolve("market"), "limits.enabled = false\n");
        SmallJournal large = new SmallJournal(market, folder.resolve("journal"));
        large.lines("run", market, Files.writeString(folder.resolve("commands.csv"), """
                time,action,id,account,symbol,side,lots,price
                2026-02-02 11:01,order,s1,WANDA,C100,sell,700000001,0.001
                2026-02-02 11:02,order,s2,WALTER,C100,sell,299999999,0.001
                2026-02-02 11:03,order,b1,HILDA,C100,buy,1000000000,0.001
                2026-02-02 11:04,cover,c1,WALTER,C100,,4,
                2026-02-03 13:00,exercise,x1,HILDA,C100,,123456789,
                2026-02-03 15:00,clock,,,,,,
                """), "--seed", "7");

        Map<String, Long> drawn = manualsScript(large).stream()
                .map(line -> line.split(","))
                .collect(Collectors.toMap(cells -> cells[3], cells -> Long.parseLong(cells[4]), Long::sum));
        assertThat(large.rows("report", "assignments", "--all"))
                .containsExactly(
                        "2026-02-03,C100,WALTER," + drawn.get("WALTER") + ",4,C",
                        "2026-02-03,C100,WANDA," + drawn.get("WANDA") + ",0,B");
        assertThat(large.rows("draw")).hasSize(1);
        large.lines("verify");
    }

    private static List<String> manualsScript(SmallJournal drawn) throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("rueda.root"), "docs", "audit.md"));
        Process python;
        try {
            python = new ProcessBuilder(
                            "python3", "-c", manual.split("```python\n")[1].split("```")[0])
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            python = abort("python3 is not installed");
        }
        try (var input = python.getOutputStream()) {
            input.write(drawn.rueda("draw", "--all", "--pool", "--format", "json")
                    .out()
                    .getBytes(UTF_8));
        }
        return new String(python.getInputStream().readAllBytes(), UTF_8).lines().toList();
    }

    @Test
    void replayShowsWhatOtherSettingsWouldHaveChanged() throws IOException {
        Path strict = SmallJournal.folder(root.resolve("strict"), "[session]\nopen = \"11:05\"\n");
        Path lax = SmallJournal.folder(root.resolve("lax"), "[minimum_amount]\nmode = \"off\"\n");
        Files.writeString(lax.resolve("agents.csv"), "agent,shares\nA,100\nB,200\nC,100\n");

        assertThat(journal.rows("replay", "--with", journal.market())).isEmpty();
        assertThat(journal.rows("replay", "--with", lax))
                .map(row -> row.replaceFirst("trade,\\d+,", "trade,"))
                .containsExactly(
                        "2026-02-02,trade,C100,HILDA,lots bought from WANDA at 5,,1",
                        "2026-02-02,trade,C100,HILDA,lots bought from WANDA at 5 (not qualified),1,");
        assertThat(journal.rows("replay", "--with", strict))
                .anyMatch(row -> row.matches("2026-02-02,refusal,\\d+,C100,WANDA,s1,,market_closed"))
                .anyMatch(row -> row.matches("2026-02-02,trade,\\d+,C100,HILDA,lots bought from WALTER at 5,20,"))
                .contains("2026-02-02,margin,,GGAL,WANDA,ARS,31000.00,", "2026-02-02,close,,C100,,,5,0.001");
    }

    @Test
    void mistakesAreExplainedAndPrintNothing() {
        for (Outcome outcome : List.of(
                journal.rueda("report", "trade"),
                journal.rueda("report", "trades", "--date", "2026-02-30"),
                journal.rueda("report", "trades", "--date", "2026-02-02", "--all"),
                journal.rueda("book", "C10"),
                journal.rueda("book", "--at", "noon"),
                journal.rueda("trace", "nobody"),
                journal.rueda("events", "--type", "Trade"),
                journal.rueda("verify", "--digest", "abc"),
                Outcome.rueda("report", "trades", "--journal", root.resolve("nowhere")))) {
            assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(Exit.BAD_INPUT);
            assertThat(outcome.out()).isEmpty();
            assertThat(outcome.err()).startsWith("rueda: ").hasLineCount(1);
        }
    }
}
