package org.rueda.engine.simulation;

import static org.rueda.engine.simulation.Witness.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.Invariants;
import org.rueda.engine.RandomMarket;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.core.Engine;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.engine.pipeline.HaltedException;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.journal.store.Backup;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalException;
import org.rueda.journal.store.Restore;
import org.rueda.journal.store.Snapshots;

/**
 * Some months of one market, on the real pipeline and real files, through several lives that each end in a fault. One
 * thread does everything and the seed decides everything, so a run repeats exactly.
 */
final class Simulation {
    private static final int LIVES = 6;
    private static final int SHORT_LIFE_BURSTS = 40;
    private static final int LONG_LIFE_BURSTS = 400;
    private static final int MAX_BURST_COMMANDS = 6;
    private static final int MAX_DAYS_DOWN = 24;
    private static final List<Fault> ENDINGS = List.of(
            Fault.KILL,
            Fault.WRITES_DROPPED,
            Fault.WRITES_TORN,
            Fault.WRITES_GARBLED,
            Fault.SYNC_FAILS,
            Fault.CLEAN_STOP);

    /**
     * What a run did.
     *
     * @param survivors how often a restart found records that were never acknowledged
     */
    record Story(List<Fault> faults, long commands, long days, int survivors, String digest) {}

    private final long seed;
    private final Bug bug;
    private final Path folder;
    private final Path journal;
    private final Path backup;
    private final SplittableRandom random;
    private final MarketDefinition market;
    private final RandomMarket traders;
    private final Witness witness = new Witness();
    private final List<Fault> faults = new ArrayList<>();
    private long commands;
    private int survivors;
    /** The segments that the backup holds in full. */
    private List<Path> backedUp = List.of();

    private List<UnsafeBuffer> toResend = List.of();

    private Simulation(long seed, Bug bug, Path folder) {
        this.seed = seed;
        this.bug = bug;
        this.folder = folder;
        journal = folder.resolve("journal");
        backup = folder.resolve("backup");
        random = new SplittableRandom(seed).split();
        market = RandomMarket.definition(seed);
        traders = new RandomMarket(seed, 1 + random.nextInt(12));
    }

    /** Runs in a new folder under {@code scratch}, and removes it. A failure names its seed and the faults so far. */
    static Story run(long seed, Bug bug, Path scratch) {
        Simulation simulation = new Simulation(seed, bug, scratch.resolve("seed-" + seed));
        try {
            return simulation.run();
        } catch (IOException | RuntimeException | AssertionError e) {
            throw new AssertionError(
                    "seed %d, after %s and `%s`: %s".formatted(seed, simulation.faults, simulation.traders.line(), e),
                    e);
        } finally {
            IoUtil.delete(simulation.folder.toFile(), false);
        }
    }

    private Story run() throws IOException {
        for (int life = 1; life < LIVES; life++) {
            Fault ending = ENDINGS.get(random.nextInt(ENDINGS.size()));
            live(ending, random.nextInt(8) == 0 && life > 1);
            if (random.nextInt(4) == 0) {
                flipSnapshotByte();
            }
            if (!backedUp.isEmpty()) {
                flipSegmentByte();
            }
            traders.pause(random.nextInt(MAX_DAYS_DOWN));
        }
        live(Fault.CLEAN_STOP, false);
        require(witness.unanswered().isEmpty(), "a command was never answered");
        long days = TimeUnit.NANOSECONDS.toDays(traders.timeNanos() - SampleMarket.START);
        return new Story(faults, commands, days, survivors, witness.audit(journal));
    }

    /** From a start to its end, and the audit of what is left. */
    private void live(Fault ending, boolean diskFull) throws IOException {
        int bursts = 1 + random.nextInt(random.nextInt(16) == 0 ? LONG_LIFE_BURSTS : SHORT_LIFE_BURSTS);
        int fatalSync = ending == Fault.CLEAN_STOP ? Integer.MAX_VALUE : random.nextInt(bursts + bursts / 2 + 3);
        FaultyDisk disk = new FaultyDisk(journal, random.split(), ending, fatalSync, bug);
        if (diskFull) {
            disk.fill();
        }
        String digest = null;
        try (Pipeline pipeline = open(disk)) {
            if (diskFull) {
                requireRefusal(pipeline);
            } else {
                trade(pipeline, disk, bursts);
            }
            digest = pipeline.digest();
            // Half of the crashes that have not come yet come while it is idle, and the rest may come as it stops.
            if (ending != Fault.CLEAN_STOP && ending != Fault.SYNC_FAILS && random.nextBoolean()) {
                disk.crash();
            }
        } catch (HaltedException | JournalException | FaultyDisk.Crash e) {
            if (!disk.hasStruck()) {
                throw e;
            }
        }
        disk.settle();
        faults.add(disk.hasStruck() ? ending : Fault.CLEAN_STOP);
        audit(ending, digest);
        if (!disk.hasStruck() && !diskFull) {
            checkSnapshot();
        }
    }

    private Pipeline open(FaultyDisk disk) {
        PipelineOptions options = PipelineOptions.in(journal).with(disk).withSeed("seed " + seed);
        long known = random.nextBoolean() ? witness.records() : random.nextLong(witness.records() + 1);
        return Pipeline.open(options, market, SampleMarket.START, known, witness);
    }

    private void trade(Pipeline pipeline, FaultyDisk disk, int bursts) throws IOException {
        toResend.forEach(command -> require(pipeline.offer(command, 0), "the ring is full"));
        int backupAt = random.nextInt(8 * bursts);
        for (int burst = 0; burst < bursts; burst++) {
            for (int left = 1 + random.nextInt(MAX_BURST_COMMANDS); left > 0; left--) {
                UnsafeBuffer command = new UnsafeBuffer(traders.next(witness.engine()));
                if (random.nextInt(200) == 0) {
                    faults.add(Fault.CLOCK_SET_BACK);
                    Engine.timeNanos(command, 0, traders.timeNanos() - TimeUnit.HOURS.toNanos(random.nextInt(50)));
                }
                commands++;
                witness.send(command);
                require(pipeline.offer(command, 0), "the ring is full");
            }
            pipeline.drain(witness);
            require(!disk.hasStruck(), "a command was acknowledged after a sync had failed");
            witness.requireWholeTransaction();
            require(witness.unanswered().isEmpty(), "a command got no answer");
            if (burst == backupAt) {
                require(Backup.make(journal, backup).digest().equals(pipeline.digest()), "the backup differs");
                List<Path> segments = Image.segments(journal);
                backedUp = segments.subList(0, segments.size() - 1);
            }
        }
    }

    private void requireRefusal(Pipeline pipeline) {
        faults.add(Fault.DISK_FULL);
        try {
            pipeline.offer(traders.next(witness.engine()), 0);
        } catch (JournalFullException expected) {
            return;
        }
        throw new AssertionError("a command was taken with the disk full");
    }

    private void audit(Fault ending, @Nullable String digest) {
        long acknowledged = witness.records();
        List<UnsafeBuffer> unanswered = witness.unanswered();
        String found = witness.audit(journal);
        require(digest == null || digest.equals(found), "the journal has another digest than the exchange gave");
        if (witness.records() > acknowledged) {
            require(ending != Fault.SYNC_FAILS, "the history goes on with bytes whose sync failed");
            survivors++;
        }
        toResend = bug == Bug.COMMAND_REPEATED ? unanswered : witness.unanswered();
    }

    /** A clean stop leaves the state that the witness has. */
    private void checkSnapshot() {
        Snapshots snapshots = EngineSnapshots.in(journal);
        Snapshots.Loaded<Engine> saved = snapshots.nearest(any -> true, Engine::load);
        require(saved != null && saved.records() == witness.records(), "a clean stop left no snapshot");
        Invariants.checkRestored(saved.state(), witness.engine());
        if (bug == Bug.STALE_SNAPSHOT) {
            Snapshots.Loaded<Engine> earlier = snapshots.nearest(s -> s.records() < saved.records(), Engine::load);
            if (earlier != null) {
                snapshots.write(saved.records(), witness.engine().timetable().nowNanos(), earlier.state()::save);
            }
        }
    }

    /** The next start must do without it. */
    private void flipSnapshotByte() throws IOException {
        Snapshots snapshots = EngineSnapshots.in(journal);
        List<Path> files = snapshots.files();
        if (!files.isEmpty()) {
            faults.add(Fault.SNAPSHOT_BYTE_FLIPPED);
            Path newest = files.get(files.size() - 1);
            flipByte(newest);
            require(snapshots.nearest(s -> s.file().equals(newest), Engine::load) == null, "a damaged snapshot loads");
        }
    }

    /**
     * The damage must be reported, unless it fell on a byte that holds no history, such as a torn tail's. Then a backup
     * from before the last commands must fill the hole, and the market goes on from the restored journal.
     */
    private void flipSegmentByte() throws IOException {
        faults.add(Fault.SEGMENT_BYTE_FLIPPED);
        flipByte(backedUp.get(random.nextInt(backedUp.size())));
        backedUp = List.of();
        try {
            witness.audit(journal);
        } catch (JournalDamagedException reported) {
            Path damaged = Files.move(journal, folder.resolve("damaged-" + faults.size()));
            long acknowledged = witness.records();
            Restore restore =
                    Restore.from(random.nextBoolean() ? List.of(damaged, backup) : List.of(backup, damaged), journal);
            require(restore.lost() == 0 && restore.records() == acknowledged, "the restore is not the history");
            witness.audit(journal);
        }
    }

    /** Heads of files get more than their share, since most of their bytes matter in a way of their own. */
    private void flipByte(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int at = random.nextInt(random.nextInt(3) == 0 ? Math.min(bytes.length, 1024) : bytes.length);
        bytes[at] ^= (byte) random.nextInt(1, 256);
        Files.write(file, bytes);
    }
}
