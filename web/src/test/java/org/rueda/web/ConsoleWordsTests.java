package org.rueda.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.CloseSource;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.Strategy;
import org.rueda.journal.record.Warning;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Schema;
import org.rueda.replay.Rows;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;
import org.rueda.venue.readmodel.TradeLog;
import org.rueda.venue.request.Outcome;

/** A code that the server gains needs words in the console. */
final class ConsoleWordsTests {
    private static final Path SCRIPTS =
            Path.of(System.getProperty("rueda.root"), "web/src/main/resources/org/rueda/web/console/js");

    @Test
    void everyRefusalWarningAndCommandHasItsSpanish() throws IOException {
        assertThat(keys("spanish.js"))
                .containsAll(codes("", Reason.values()))
                .containsAll(codes("", Warning.values()))
                .containsAll(Schema.get().actions().stream().map(Action::name).toList());
    }

    @Test
    void everyCodeHasItsWords() throws IOException {
        assertThat(words())
                .containsAll(codes("end.", EndReason.values()))
                .containsAll(codes("auction.", Auction.values()))
                .containsAll(codes("origin.", TradeLog.Origin.values()))
                .containsAll(codes("result.", Outcome.Result.values()))
                .containsAll(codes("kind.", Kind.values()))
                .containsAll(codes("kind.", PostingKind.values()))
                .containsAll(codes("source.", CloseSource.values()))
                .containsAll(codes("step.", Step.values()))
                .containsAll(codes("strategy.", Strategy.values()))
                .containsAll(codes("flag.", Charge.Flag.values()))
                .containsAll(codes("type.", OrderType.values()));
    }

    @Test
    void everyCommandReportAndSettingHasItsLabels() throws IOException {
        Set<String> wanted = new TreeSet<>();
        for (Action action : Schema.get().actions()) {
            wanted.add("do." + action.name());
            action.fields().forEach(field -> wanted.add(field.name()));
        }
        for (Report report : Reports.ALL) {
            wanted.add("report." + report.name());
            wanted.addAll(report.columns());
        }
        wanted.removeAll(words());
        assertThat(wanted).as("labels to add in words/").containsOnly("request_id", "strict");
        assertThat(Stream.of(Setting.values())
                        .filter(each -> each != Setting.RULEBOOK)
                        .map(Setting::key))
                .as("words/settings.js")
                .containsExactlyInAnyOrderElementsOf(keys("words/settings.js"));
    }

    @Test
    void everyKeyThatAScreenNamesIsThereOnce() throws IOException {
        Pattern named = Pattern.compile("\\b(?:t|counted)\\('([\\w.]+)'");
        Set<String> used = new TreeSet<>();
        try (Stream<Path> files = Files.walk(SCRIPTS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                named.matcher(Files.readString(file)).results().forEach(found -> used.add(found.group(1)));
            }
        }
        assertThat(used).contains("logIn").isSubsetOf(words());
        assertThat(words()).doesNotHaveDuplicates();
    }

    private static List<String> words() throws IOException {
        List<String> words = new ArrayList<>(keys("words.js"));
        for (String part : List.of("actions", "audit", "clearing", "common", "fields", "market", "operations")) {
            words.addAll(keys("words/" + part + ".js"));
        }
        return words;
    }

    private static List<String> codes(String prefix, Enum<?>[] values) {
        return Stream.of(values)
                .filter(value -> !value.name().equals("NULL_VAL"))
                .map(value -> prefix + Rows.word(value))
                .toList();
    }

    private static List<String> keys(String file) throws IOException {
        return Pattern.compile("(?m)^  '?([\\w.-]+)'?:")
                .matcher(Files.readString(SCRIPTS.resolve(file)))
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
