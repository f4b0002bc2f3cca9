package org.rueda.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.RandomMarket;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.settings.Setting;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;

/** The pipeline on a real journal. */
class PipelineTest {
    private static final RecordHandler IGNORE = (number, buffer, offset) -> {};

    @TempDir
    Path directory;

    /** The stop falls after each command in turn at first, and then at random, across several days and draws. */
    @ParameterizedTest
    @EnumSource(Layout.class)
    void stoppingAfterAnyCommandAndRecoveringGivesTheSameStateAndDigest(Layout layout) {
        long seed = 40 + layout.ordinal();
        MarketDefinition market = RandomMarket.definition(seed);
        List<DirectBuffer> commands = commands(seed, 600);
        Engine unbroken = new Engine();
        String digest = run(options("unbroken").with(layout), market, commands, unbroken);
        SplittableRandom random = new SplittableRandom(seed);
        String continued = "";
        for (int from = 0, to; from < commands.size(); from = to) {
            to = Math.min(commands.size(), from + (from < 3 ? 1 : 1 + random.nextInt(120)));
            continued = run(options("stopped").with(layout), market, commands.subList(from, to), new Engine());
        }
        Engine recovered = read(directory.resolve("stopped"));
        assertThat(continued).isEqualTo(digest);
        assertThat(Invariants.state(recovered)).isEqualTo(Invariants.state(unbroken));
    }

    @Test
    void aReplicaWritesWhatThePipelineDoes() throws IOException {
        MarketDefinition market = RandomMarket.definition(40);
        List<DirectBuffer> commands = commands(40, 600);
        String digest = run(options("alone"), market, commands, new Engine());
        String key = Replica.storedKey(directory.resolve("alone"));
        List<DirectBuffer> log = new ArrayList<>();
        Replica.declarations(directory.resolve("replica"), market, SampleMarket.START, key)
                .commands()
                .forEach(command -> log.add(new UnsafeBuffer(command)));
        log.addAll(commands);
        List<Long> dayEnds = new ArrayList<>();
        Replica.Listener listener =
                (first, records, length, endsDay) -> dayEnds.addAll(endsDay ? List.of(first) : List.of());
        try (Replica replica = new Replica(options("replica"))) {
            replica.useKey(key);
            for (DirectBuffer command : log) {
                while (replica.decide(new UnsafeBuffer(command), 0, Frame.length(command, 0), listener) == 0) {
                    assertThat(dayEnds)
                            .as("only an end of day holds a lone command back")
                            .isNotEmpty();
                }
            }
            assertThat(replica.digest()).isEqualTo(digest);
        }
        assertThat(dayEnds).hasSizeGreaterThan(1);
    }

    @Test
    void aChangedMarketIsJournaledAsChangesThatLeaveTheOperatorsOwnAlone() {
        run(
                options("j"),
                SampleMarket.under("merval-2006"),
                List.of(command("underlying symbol=YPF margin_pct=77")),
                new Engine());
        List<String> lines = new ArrayList<>(SampleMarket.declarations());
        lines.set(0, "underlying symbol=GGAL margin_pct=40");
        lines.add("account account=EVA agent=AG3");
        run(options("j"), SampleMarket.of("merval-2006", lines, "session.close=16:00"), List.of(), new Engine());
        Market market = read(directory.resolve("j")).market();
        assertThat(market.requireUnderlying("GGAL").rates().marginPct()).isEqualByComparingTo("40");
        assertThat(market.requireUnderlying("YPF").rates().marginPct()).isEqualByComparingTo("77");
        assertThat(market.account("EVA")).isNotNull();
        assertThat(market.settings().text(Setting.CLOSE)).isEqualTo("16:00");
    }

    @Test
    void aMarketThatWouldRewriteHistoryJournalsNothing() {
        MarketDefinition market = SampleMarket.under("merval-2006");
        String digest =
                run(options("j"), market, List.of(command("cover account=ANA symbol=C90 lots=1")), new Engine());
        List<String> moved = new ArrayList<>(SampleMarket.declarations());
        moved.add(0, "account account=EVA agent=AG3");
        moved.replaceAll(line -> line.replace("account=BETO agent=AG2", "account=BETO agent=AG1"));
        List<String> without = SampleMarket.declarations().stream()
                .filter(line -> !line.contains("=ANA"))
                .toList();
        Map.of(
                        SampleMarket.of("merval-2006", moved), "BETO was opened by AG2",
                        SampleMarket.of("merval-2006", without), "ANA is missing, but has positions",
                        SampleMarket.under("byma-2017"), "this journal runs under merval-2006")
                .forEach((changed, why) -> assertThatThrownBy(() -> run(options("j"), changed, List.of(), new Engine()))
                        .isInstanceOf(MarketRefusedException.class)
                        .hasMessageContaining(why));
        assertThat(run(options("j"), market, List.of(), new Engine())).isEqualTo(digest);
    }

    @Test
    void aLostKeyIsReplacedInTheOpen() throws IOException {
        MarketDefinition market = SampleMarket.under("merval-2006");
        PipelineOptions options = options("j").withSeed(null);
        run(options, market, List.of(), new Engine());
        run(options, market, List.of(), new Engine());
        assertThat(read(options.directory()).rounds().commitments()).isEqualTo(1);
        Files.delete(options.directory().resolve(DrawKey.FILE));
        run(options, market, List.of(), new Engine());
        assertThat(read(options.directory()).rounds().commitments()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void commandsFromManyThreadsAreEachDecidedOnce(Layout layout) {
        Engine follower = new Engine();
        RecordHandler follow = (number, buffer, offset) -> follower.follow(buffer, offset);
        try (Pipeline pipeline = Pipeline.open(
                options("j").with(layout), SampleMarket.under("merval-2006"), SampleMarket.START, follow)) {
            DirectBuffer cover = command("cover account=ANA symbol=C90 lots=1");
            List<Thread> senders = Stream.generate(() -> new Thread(() -> {
                        for (int sent = 0; sent < 10_000; sent += pipeline.offer(cover, 0) ? 1 : 0) {
                            Thread.onSpinWait();
                        }
                    }))
                    .limit(3)
                    .toList();
            senders.forEach(Thread::start);
            while (senders.stream().anyMatch(Thread::isAlive)) {
                pipeline.poll(follow);
            }
            pipeline.drain(follow);
        }
        assertThat(follower.positions().all().get(0).deposit()).isEqualTo(30_000);
    }

    private PipelineOptions options(String name) {
        return PipelineOptions.in(directory.resolve(name)).with(Durability.OS).withSeed("seed");
    }

    private static DirectBuffer command(String line) {
        return new UnsafeBuffer(Script.encode(SampleMarket.START, Logins.OPERATOR, line));
    }

    private static List<DirectBuffer> commands(long seed, int count) {
        Engine engine = RandomMarket.definition(seed).newEngine(SampleMarket.START);
        Scheduler scheduler = new Scheduler(engine, Floor::secret);
        scheduler.commit();
        RandomMarket random = new RandomMarket(seed, 6);
        List<DirectBuffer> commands = new ArrayList<>();
        while (commands.size() < count) {
            commands.add(random.next(engine));
            scheduler.decide(new UnsafeBuffer(commands.get(commands.size() - 1)), 0);
        }
        return commands;
    }

    private static String run(
            PipelineOptions options, MarketDefinition market, List<DirectBuffer> commands, Engine follower) {
        RecordHandler follow = (number, buffer, offset) -> follower.follow(buffer, offset);
        boolean isNew = !JournalReader.exists(options.directory());
        try (Pipeline pipeline = Pipeline.open(options, market, SampleMarket.START, isNew ? follow : IGNORE)) {
            for (DirectBuffer command : commands) {
                assertThat(pipeline.offer(command, 0)).isTrue();
            }
            pipeline.drain(isNew ? follow : IGNORE);
            return pipeline.digest();
        }
    }

    private static Engine read(Path journal) {
        Engine engine = new Engine();
        try (JournalReader reader = JournalReader.open(journal)) {
            reader.drain((number, buffer, offset) -> engine.follow(buffer, offset));
        }
        return engine;
    }
}
