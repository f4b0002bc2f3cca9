package org.rueda.replay;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.rueda.engine.RandomMarket;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.engine.trading.book.Books;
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

    @ParameterizedTest
    @FieldSource("SEEDS")
    void everyOrderHasOneRowAndThoseStillLiveAreTheBooks(long seed) {
        TestJournal journal = JOURNALS.get(seed);
        Books books = Replay.stateAt(journal.directory(), Moment.END).books();
        List<Map<String, String>> orders = journal.allRows("orders");

        assertThat(orders.stream().map(row -> Long.valueOf(row.get("order"))).sorted())
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, books.lastNumber()).boxed().toList());
        assertThat(orders.stream()
                        .filter(row -> row.get("fate").equals("live"))
                        .map(row -> row.get("last_id") + " " + row.get("last_lots") + " " + row.get("filled")))
                .containsExactlyElementsOf(books.orders().stream()
                        .map(order -> books.id(order) + " " + order.lots() + " " + order.filled())
                        .toList());
        assertThat(orders)
                .anyMatch(row -> row.get("type").equals("quote"))
                .allMatch(row ->
                        row.get("fate").equals("filled") == row.get("filled").equals(row.get("last_lots")));
    }

    /** One day's report starts from a snapshot, and that of all days from the first record. */
    @ParameterizedTest
    @FieldSource("SEEDS")
    void aDayAloneHasTheRowsThatItHasAmongAll(long seed) {
        TestJournal journal = JOURNALS.get(seed);
        assertThat(EngineSnapshots.in(journal.directory()).list()).hasSizeGreaterThan(2);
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

    /** An agent's rows are the whole report's, less those of others, and no cell of them names what is another's. */
    @ParameterizedTest
    @FieldSource("SEEDS")
    void anAgentSeesAllOfItsOwnBusinessAndNoneOfAnothers(long seed) {
        TestJournal journal = JOURNALS.get(seed);
        Market market = Replay.stateAt(journal.directory(), Moment.END).market();
        Agent agent = market.agents().get(0);
        Set<String> own = agent.accounts().stream().map(Account::name).collect(Collectors.toSet());
        List<String> others = market.accounts().stream()
                .filter(account -> !account.belongsTo(agent))
                .flatMap(account -> Stream.of(account.name(), account.agent().name()))
                .toList();

        for (Report report : Reports.ALL) {
            List<Map<String, String>> all = journal.allRows(report.name());
            List<Map<String, String>> seen = journal.allRows(report.name(), agent.name());
            if (report.isForStaff()) {
                assertThat(seen).isEmpty();
            } else if (report.name().equals("trades")) {
                assertThat(seen).isNotEmpty().hasSize((int) all.stream()
                        .filter(row -> own.contains(row.get("buy_account")) || own.contains(row.get("sell_account")))
                        .count());
                assertThat(seen)
                        .allMatch(row -> !row.get("buy_account").isEmpty()
                                || row.get("buy_id").isEmpty())
                        .allMatch(row -> !row.get("sell_account").isEmpty()
                                || row.get("sell_id").isEmpty());
            } else if (report.name().equals("statement")) {
                assertThat(seen)
                        .isEqualTo(all.stream()
                                .filter(row -> own.contains(row.get("account")))
                                .toList());
            } else if (report.name().equals("busts")) {
                assertThat(all).containsAll(seen);
            } else if (report.name().equals("transfers")) {
                assertThat(seen).hasSize((int) all.stream()
                        .filter(row -> own.contains(row.get("from_account")) || own.contains(row.get("to_account")))
                        .count());
                // The two agents know of each other.
                seen.forEach(row -> row.keySet().removeAll(Set.of("from_agent", "to_agent")));
            } else if (report.name().equals("fund")) {
                assertThat(seen)
                        .isEqualTo(all.stream()
                                .filter(row -> Set.of("", agent.name()).contains(row.get("agent")))
                                .toList());
            } else if (report.name().equals("waterfall")) {
                assertThat(seen).hasSize((int) all.stream()
                        .filter(row -> List.of(row.get("agent"), row.get("contributor"))
                                .contains(agent.name()))
                        .count());
                // A contributor is told whose default it pays for.
                seen.forEach(row -> row.remove("agent"));
            } else if (!report.columns().contains("agent")) {
                assertThat(seen).as(report.name()).isEqualTo(all);
            } else if (!Set.of("refusals", "quota").contains(report.name())) {
                assertThat(seen).as(report.name()).hasSize((int) all.stream()
                        .filter(row -> row.get("agent").equals(agent.name()))
                        .count());
            }
            // A refusal repeats what the agent itself sent, which may be any name.
            if (!report.name().equals("refusals")) {
                assertThat(seen.stream().flatMap(row -> row.values().stream()).filter(others::contains))
                        .as(report.name())
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @FieldSource("SEEDS")
    void theTotalsAreThoseOfTheirRows(long seed) {
        TestJournal journal = JOURNALS.get(seed);
        List<Map<String, String>> cash = journal.allRows("cash");
        List<String> days =
                journal.allRows("days").stream().map(row -> row.get("date")).toList();
        Predicate<Map<String, String>> ended = row -> days.contains(row.get("date"));
        String[] byAgent = {"date", "agent", "currency"};
        String[] bySeries = {"date", "account", "symbol"};

        assertThat(sums(journal.allRows("margin-totals"), "margin", byAgent))
                .isNotEmpty()
                .isEqualTo(sums(journal.allRows("margin"), "margin", byAgent));
        assertThat(sums(journal.allRows("collateral-totals"), "required", byAgent))
                .isEqualTo(sums(journal.allRows("collateral"), "required", byAgent));
        assertThat(sums(journal.allRows("variation"), "amount", bySeries))
                .isNotEmpty()
                .isEqualTo(sums(
                        cash.stream()
                                .filter(row -> row.get("kind").equals("variation"))
                                .toList(),
                        "amount",
                        bySeries));
        assertThat(sums(journal.allRows("prices").stream().filter(ended).toList(), "volume", "date", "symbol"))
                .isEqualTo(sums(
                        journal.allRows("trades").stream()
                                .filter(ended)
                                .filter(row -> row.get("forced").equals("no"))
                                .toList(),
                        "lots",
                        "date",
                        "symbol"));
        assertThat(sums(journal.allRows("prices").stream().filter(ended).toList(), "open_interest", "date", "symbol"))
                .isEqualTo(sums(
                        journal.allRows("open-interest").stream().filter(ended).toList(), "lots", "date", "symbol"));
        assertThat(cash)
                .filteredOn(row ->
                        Set.of("premium", "variation", "exercise", "forward").contains(row.get("kind")))
                .noneMatch(row -> row.get("symbol").isEmpty());
        Map<String, String> traded = journal.allRows("trades").stream()
                .collect(Collectors.toMap(row -> row.get("trade"), row -> row.get("symbol")));
        journal.allRows("busts").forEach(row -> traded.put(row.get("trade"), row.get("symbol")));
        assertThat(cash)
                .filteredOn(row -> row.get("kind").equals("premium"))
                .allMatch(row -> row.get("symbol").equals(traded.get(row.get("trade"))));
    }

    @ParameterizedTest
    @FieldSource("SEEDS")
    void theFeesPaidAreThoseOfTheTradesThatStand(long seed) {
        TestJournal journal = JOURNALS.get(seed);
        List<Map<String, String>> trades = journal.allRows("trades");
        Map<List<String>, BigDecimal> owed = sums(trades, "market_fee", "trade");
        owed.replaceAll((trade, fee) -> fee.add(fee).negate().stripTrailingZeros());
        List<Map<String, String>> paid = journal.allRows("cash").stream()
                .filter(row -> row.get("counterparty").equals("market_fees")
                        && !row.get("trade").isEmpty())
                .toList();

        assertThat(JOURNALS.values()).anyMatch(any -> !any.allRows("busts").isEmpty());
        assertThat(sums(paid, "amount", "trade")).isEqualTo(owed);
    }

    /** The sums that are not zero. */
    private static Map<List<String>, BigDecimal> sums(List<Map<String, String>> rows, String column, String... by) {
        Map<List<String>, BigDecimal> sums = new HashMap<>();
        rows.forEach(row ->
                sums.merge(Stream.of(by).map(row::get).toList(), new BigDecimal(row.get(column)), BigDecimal::add));
        sums.replaceAll((key, sum) -> sum.stripTrailingZeros());
        sums.values().removeIf(sum -> sum.signum() == 0);
        return sums;
    }
}
