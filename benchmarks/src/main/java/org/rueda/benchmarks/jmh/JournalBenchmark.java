package org.rueda.benchmarks.jmh;

import java.io.IOException;
import java.nio.file.Path;
import org.agrona.concurrent.UnsafeBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.rueda.benchmarks.engine.Script;
import org.rueda.benchmarks.engine.Tally;
import org.rueda.engine.core.Engine;
import org.rueda.journal.Frame;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.JournalWriter;

/** The journal alone, on real transactions, with its checksums and its digest. */
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class JournalBenchmark {
    private static final int READ_TRANSACTIONS = 1 << 20;
    private static final int READ_BATCH = 1 << 12;

    /** A journal being written, and a batch for it. */
    @State(Scope.Thread)
    public static class Writing {
        @Param({"1", "64", "4096"})
        public int transactions;

        @Param
        public Durability durability = Durability.SYNC;

        private UnsafeBuffer batch;
        private Path directory;
        private JournalWriter writer;

        @Setup
        public void decide() {
            batch = batch(transactions);
        }

        @Setup(Level.Iteration)
        public void open() throws IOException {
            directory = Scripts.newDirectory();
            writer = JournalWriter.open(directory, durability, new Tally());
        }

        @TearDown(Level.Iteration)
        public void close() throws IOException {
            writer.close();
            Scripts.delete(directory);
        }
    }

    /** A journal to read. */
    @State(Scope.Thread)
    public static class Reading {
        private Path directory;

        @Setup
        public void write() throws IOException {
            directory = Scripts.newDirectory();
            UnsafeBuffer batch = batch(READ_BATCH);
            try (JournalWriter writer = JournalWriter.open(directory, Durability.OS, new Tally())) {
                for (int written = 0; written < READ_TRANSACTIONS; written += READ_BATCH) {
                    writer.append(batch, 0, batch.capacity());
                }
            }
        }

        @TearDown
        public void delete() throws IOException {
            Scripts.delete(directory);
        }
    }

    /** Batches a second. */
    @Benchmark
    public void commit(Writing state) {
        state.writer.append(state.batch, 0, state.batch.capacity());
        state.writer.sync();
    }

    /** Transactions a second. */
    @Benchmark
    @OperationsPerInvocation(READ_TRANSACTIONS)
    public long read(Reading state) {
        Tally tally = new Tally();
        try (JournalReader reader = JournalReader.open(state.directory)) {
            reader.drain(tally);
        }
        return tally.lots();
    }

    private static UnsafeBuffer batch(int transactions) {
        Script script = Scripts.of("moving", 1000);
        Engine engine = script.newEngine();
        int offset = 0;
        for (int i = 0; i < transactions; i++) {
            engine.decide(script.commands(), offset);
            offset += Frame.length(script.commands(), offset);
        }
        byte[] records = new byte[engine.log().length()];
        engine.log().buffer().getBytes(0, records);
        return new UnsafeBuffer(records);
    }
}
