package org.rueda.replay;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.rueda.engine.RandomMarket;
import org.rueda.engine.pipeline.Checkpoints;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.replay.report.Report;
import org.rueda.replay.report.Reports;

/** What must hold of any journal, on random weeks under each rulebook. */
class RandomJournalTests {
    static final List<Long> SEEDS = List.of(3L, 4L, 7L);

    private static final Map<Long, TestJournal> JOURNALS = new HashMap<>();

    @BeforeAll
    static void trade(@TempDir Path root) {
        SEEDS.forEach(seed -> JOURNALS.put(seed, TestJournal.random(root.resolve("seed-" + seed), seed)));
    }

    @ParameterizedTest
    @FieldSource("SEEDS")
    void itVerifiesWithAsManyTradesAndDaysAsAreReported(long seed) {
        TestJournal journal = JOURNALS.get(seed);

        Verification.Result result = Verification.of(journal.directory(), null, records -> {});

        assertThat(result.trades())
                .isPositive()
                .isEqualTo(journal.allRows("trades").size());
        assertThat(result.days()).isEqualTo(journal.allRows("days").size());
    }

    /** One day's report starts from a snapshot, and that of all days from the first record. */
    @ParameterizedTest
    @FieldSource("SEEDS")
    void aDayAloneHasTheRowsThatItHasAmongAll(long seed) {
        TestJournal journal = JOURNALS.get(seed);
        assertThat(Checkpoints.in(journal.directory()).list()).hasSizeGreaterThan(2);
        List<Map<String, String>> days = journal.allRows("days");

        for (Report report : Reports.ALL) {
            List<String> all = journal.report(report.name(), Days.ALL);
            for (int i = days.size() - 1; i >= 0; i -= 3) {
                String date = days.get(i).get("date");
                assertThat(journal.report(report.name(), TestJournal.day(date.substring("2026-".length()))))
                        .as("%s of %s", report.name(), date)
                        .containsExactlyElementsOf(
                                all.stream().filter(row -> row.startsWith(date)).toList());
            }
        }
    }

    @ParameterizedTest
    @FieldSource("SEEDS")
    void thePicksOfEachDrawAddUpToItsAssignments(long seed) {
        TestJournal journal = JOURNALS.get(seed);
        DrawListing draws = new DrawListing(journal.directory(), null, Days.ALL, Moment.END);
        Map<String, Long> picked = TestJournal.rows(DrawListing.PICK_COLUMNS, draws::picks).stream()
                .collect(groupingBy(pick -> pick.get("symbol") + " " + pick.get("account"), summingLong(pick -> 1)));
        Map<String, Long> assigned = new HashMap<>();

        try (Replay replay = Replay.open(journal.directory(), Moment.END)) {
            replay.on(new AssignedDecoder(), writer -> {
                if (!replay.command().name().equals("ForceExercise")) {
                    assigned.merge(
                            replay.symbol(writer.series()) + " " + replay.account(writer.account()),
                            writer.lots(),
                            Long::sum);
                }
            });
            replay.run();
        }

        assertThat(picked).isNotEmpty().isEqualTo(assigned);
    }

    @ParameterizedTest
    @FieldSource("SEEDS")
    void underItsOwnSettingsNothingDiffers(long seed) {
        Path journal = JOURNALS.get(seed).directory();

        assertThat(TestJournal.lines(rows -> WhatIf.write(journal, RandomMarket.definition(seed), Moment.END, rows)))
                .isEmpty();
    }
}
