package org.rueda.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counts what the alerts find of the abuse planted in random days, and whom else they flag. */
class PlantedAlertsTests {
    private static final class Count {
        int planted;
        int found;
        int pastThresholds;
        int foundPastThresholds;
        int honestFlagged;
    }

    @TempDir
    Path folder;

    private final Map<String, Count> counts = new LinkedHashMap<>();
    private int honestAccounts;
    private int honestFlagged;

    @Test
    void aDayHasItsCasesFoundAndFewOthers() {
        count(1, 1);

        assertThat(counts.values()).allMatch(kind -> kind.foundPastThresholds == kind.pastThresholds);
        assertThat(counts.values().stream().mapToInt(kind -> kind.found).sum()).isGreaterThanOrEqualTo(4);
        assertThat(honestFlagged).isLessThan(honestAccounts / 10);
    }

    @Test
    @Tag("long")
    void theManualHasTheCountsOfAHundredDays() throws IOException {
        count(2001, 2100);

        String table = counts.entrySet().stream()
                .map(kind -> "| %s | %d of %d | %d of %d | %d |\n"
                        .formatted(
                                kind.getKey(),
                                kind.getValue().found,
                                kind.getValue().planted,
                                kind.getValue().foundPastThresholds,
                                kind.getValue().pastThresholds,
                                kind.getValue().honestFlagged))
                .collect(Collectors.joining());
        String all = "%,d of %,d honest accounts".formatted(honestFlagged, honestAccounts);
        String manual = Files.readString(Path.of(System.getProperty("rueda.root"), "docs", "surveillance.md"));
        assertThat(manual.contains(table) && manual.contains(all))
                .withFailMessage("docs/surveillance.md should have:%n%s%s", table, all)
                .isTrue();
    }

    private void count(long firstSeed, long lastSeed) {
        for (long seed = firstSeed; seed <= lastSeed; seed++) {
            // Neighbouring seeds would start alike.
            HonestDay day = new HonestDay(seed * 0x9E3779B97F4A7C15L);
            Set<String> honest = day.accounts();
            List<PlantedAbuse.Case> cases = PlantedAbuse.in(day);
            TestJournal journal = day.trade(folder.resolve("" + seed));
            List<Map<String, String>> alerts = journal.allRows("alerts");
            IoUtil.delete(journal.directory().toFile(), false);
            cases.forEach(planted -> count(planted, alerts));
            Map<String, Set<String>> flagged = alerts.stream()
                    .filter(row -> honest.contains(row.get("account"))
                            && !row.get("why").startsWith("the client"))
                    .collect(Collectors.groupingBy(
                            PlantedAlertsTests::kind,
                            Collectors.mapping(row -> row.get("account"), Collectors.toSet())));
            flagged.forEach((kind, accounts) -> counts.get(kind).honestFlagged += accounts.size());
            honestFlagged += (int)
                    flagged.values().stream().flatMap(Set::stream).distinct().count();
            honestAccounts += honest.size();
        }
    }

    private static String kind(Map<String, String> alert) {
        String sort = alert.get("why").contains("in a ring") ? ", a ring" : ", in a group";
        return "`" + alert.get("kind") + "`" + (alert.get("kind").equals("wash") ? sort : "");
    }

    private void count(PlantedAbuse.Case planted, List<Map<String, String>> alerts) {
        boolean isFound = alerts.stream()
                .filter(row -> kind(row).equals(planted.kind()))
                .filter(row -> row.get("symbol").equals("S" + planted.series()))
                .map(row -> row.get("account"))
                .toList()
                .containsAll(planted.accounts());
        Count count = counts.computeIfAbsent(planted.kind(), absent -> new Count());
        count.planted++;
        count.found += isFound ? 1 : 0;
        count.pastThresholds += planted.isPastThresholds() ? 1 : 0;
        count.foundPastThresholds += isFound && planted.isPastThresholds() ? 1 : 0;
    }
}
