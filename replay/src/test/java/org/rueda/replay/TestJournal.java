package org.rueda.replay;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.RandomMarket;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.DrawHeldDecoder;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;
import org.rueda.replay.report.Selection;

/** A journal that the real pipeline wrote, and its tables as lines of cells joined by commas. */
record TestJournal(Path directory) {
    /** Three days of one call: trades on the first, a draw on the second, and a book left open on the third. */
    static TestJournal ofThreeDays(Path directory) {
        return of(directory, oneCall(), """
                02-02 11:00 spot symbol=GGAL price=100
                02-02 11:01 order id=s1 account=WANDA symbol=C100 side=sell lots=30 price=5
                02-02 11:02 order id=s2 account=WALTER symbol=C100 side=sell lots=20 price=5
                02-02 11:03 replace id=s1 lots=40 price=5
                02-02 11:04 order id=b1 account=HILDA symbol=C100 side=buy lots=50 price=5
                02-02 11:05 order id=small account=HILDA symbol=C100 side=buy lots=1 price=5
                02-02 11:06 order id=odd account=HILDA symbol=C100 side=buy lots=1 price=5.0001
                02-02 11:07 replace id=s1 lots=40 price=-1
                02-02 11:08 cover id=c1 account=WALTER symbol=C100 lots=4
                02-03 13:00 exercise id=x1 account=HILDA symbol=C100 lots=25
                02-04 11:30 order id=s3 account=WANDA symbol=C100 side=sell lots=7 price=6
                02-04 11:31 order id=b2 account=HILDA symbol=C100 side=buy lots=2 price=6
                02-04 11:32 order id=b3 account=HILDA symbol=C100 side=buy lots=3 price=4 tif=gtc
                """);
    }

    static MarketDefinition oneCall(String... settings) {
        String declarations = """
                underlying symbol=GGAL margin_pct=20 quota_list=1
                agent agent=A shares=100
                agent agent=B shares=100
                agent agent=C shares=100
                account account=HILDA agent=A
                account account=WANDA agent=B
                account account=WALTER agent=C
                list symbol=C100 kind=call underlying=GGAL strike=100 expiry=2026-02-20
                """;
        return SampleMarket.of("rosario-1996", declarations.lines().toList(), settings);
    }

    /** Each line of the story has a day and a time of 2026, and then a command as {@link Script} reads it. */
    static TestJournal of(Path directory, MarketDefinition market, String story) {
        return of(directory, market, story, () -> {});
    }

    static TestJournal of(Path directory, MarketDefinition market, String story, Runnable beforeClosing) {
        try (Pipeline pipeline = Pipeline.open(options(directory), market, time(story.substring(0, 11)))) {
            for (String line : story.lines().toList()) {
                int timeEnd = line.indexOf(' ', 11);
                byte[] command =
                        Script.encode(time(line.substring(0, timeEnd)), Logins.OPERATOR, line.substring(timeEnd + 1));
                pipeline.offer(new UnsafeBuffer(command), 0);
                pipeline.drain((number, buffer, offset) -> {});
            }
            beforeClosing.run();
        }
        return new TestJournal(directory);
    }

    /** Some weeks of every kind of command, and on until a draw, in the market that {@link RandomMarket} gives. */
    static TestJournal random(Path directory, long seed, String... firstCommands) {
        Engine engine = new Engine();
        Set<Integer> kinds = new HashSet<>();
        RecordHandler follow = (number, buffer, offset) -> {
            kinds.add(Frame.templateId(buffer, offset));
            engine.follow(buffer, offset);
        };
        RandomMarket traders = new RandomMarket(seed, 8);
        try (Pipeline pipeline =
                Pipeline.open(options(directory), RandomMarket.definition(seed), SampleMarket.START, 0, follow)) {
            for (String command : firstCommands) {
                pipeline.offer(new UnsafeBuffer(Script.encode(SampleMarket.START, Logins.OPERATOR, command)), 0);
                pipeline.drain(follow);
            }
            for (int i = 0; i < 1500 || (i < 15_000 && !kinds.contains(DrawHeldDecoder.TEMPLATE_ID)); i++) {
                pipeline.offer(traders.next(engine), 0);
                pipeline.drain(follow);
            }
        }
        return new TestJournal(directory);
    }

    static long time(String dayAndTime) {
        return Script.time("2026-" + dayAndTime);
    }

    static Moment at(String dayAndTime) {
        return new Moment(Long.MAX_VALUE, time(dayAndTime));
    }

    static Days day(String monthAndDay) {
        return Days.only((int) LocalDate.parse("2026-" + monthAndDay).toEpochDay());
    }

    static List<String> lines(Consumer<Rows> table) {
        List<String> lines = new ArrayList<>();
        table.accept(
                cells -> lines.add(Arrays.stream(cells).map(TestJournal::text).collect(Collectors.joining(","))));
        return lines;
    }

    /** Each row's cells by their columns' names. */
    static List<Map<String, String>> rows(List<String> columns, Consumer<Rows> table) {
        List<Map<String, String>> rows = new ArrayList<>();
        table.accept(cells -> {
            Map<String, String> row = new HashMap<>();
            for (int i = 0; i < Math.max(cells.length, columns.size()); i++) {
                row.put(columns.get(i), text(cells[i]));
            }
            rows.add(row);
        });
        return rows;
    }

    /** Null days are the latest. */
    List<String> report(String name, Days days) {
        return report(name, days, null, Moment.END);
    }

    List<String> report(String name, Days days, String account, Moment asOf) {
        return lines(rows -> Reports.write(
                requireNonNull(Reports.named(name)), directory, new Selection(days, null, account), asOf, rows));
    }

    List<Map<String, String>> allRows(String name) {
        return allRows(name, null);
    }

    List<Map<String, String>> allRows(String name, String agent) {
        Report report = requireNonNull(Reports.named(name));
        return rows(
                report.columns(),
                rows -> Reports.write(report, directory, new Selection(Days.ALL, agent, null), Moment.END, rows));
    }

    /** The number of the first record of a kind. */
    long first(String kind) {
        try (JournalReader reader = JournalReader.open(directory)) {
            while (reader.next()) {
                if (Schema.get().read(reader.buffer(), reader.offset()).name().equals(kind)) {
                    return reader.records();
                }
            }
        }
        throw new AssertionError("the journal has no " + kind);
    }

    private static PipelineOptions options(Path directory) {
        return PipelineOptions.in(directory).with(Durability.OS).withSeed("7");
    }

    private static String text(Object cell) {
        return cell instanceof BigDecimal number ? number.toPlainString() : cell == null ? "" : cell.toString();
    }
}
