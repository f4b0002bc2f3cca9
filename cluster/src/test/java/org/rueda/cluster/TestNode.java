package org.rueda.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.Frame;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;

/** A node's journal and replica with no Aeron under them: the test plays the log. */
final class TestNode implements AutoCloseable {
    static final String DRAW_KEY = "7".repeat(64);

    /** What a log holds: a session that opens if there is no entry, or else an entry of that session. */
    record Logged(long session, byte[] entry) {
        static Logged of(long session, DirectBuffer entry) {
            byte[] bytes = new byte[entry.capacity()];
            entry.getBytes(0, bytes);
            return new Logged(session, bytes);
        }
    }

    final Path directory;
    final Replica replica;
    final RecordFeed feed;
    final LoggedJournal journal;
    final ReplicaService service;

    /** @param peers the journals that it can reach */
    TestNode(Path directory, Secret secret, List<Path> peers) {
        this.directory = directory;
        replica = new Replica(PipelineOptions.in(directory).with(Durability.OS));
        feed = new RecordFeed(directory);
        journal = new LoggedJournal(
                directory,
                replica,
                (first, records, length, endsDay) -> feed.add(first, records, length),
                own -> peers.stream().anyMatch(this::copy));
        service = new ReplicaService(secret, journal, new Faults(directory, line -> {}));
    }

    /** Each record of a journal, in hexadecimal. */
    static List<String> records(Path directory) {
        List<String> records = new ArrayList<>();
        try (JournalReader reader = JournalReader.openHashing(directory)) {
            reader.drain((number, buffer, offset) -> records.add(hex(buffer, offset)));
        }
        return records;
    }

    static String hex(DirectBuffer buffer, int offset) {
        byte[] bytes = new byte[Frame.length(buffer, offset)];
        buffer.getBytes(offset, bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** Hands each batch after so many records to {@code taker}. */
    static void batches(Path directory, long after, ObjIntConsumer<MutableDirectBuffer> taker) {
        ExpandableArrayBuffer batch = new ExpandableArrayBuffer();
        try (JournalReader reader = JournalReader.open(directory)) {
            reader.seek(after + 1);
            for (int length = 0; reader.next(); ) {
                batch.putBytes(
                        length, reader.buffer(), reader.offset(), Frame.length(reader.buffer(), reader.offset()));
                length += Frame.length(reader.buffer(), reader.offset());
                if (reader.endsBatch()) {
                    taker.accept(batch, length);
                    length = 0;
                }
            }
        }
    }

    boolean copy(Path peer) {
        long held = journal.head().records();
        if (!peer.equals(directory) && JournalReader.exists(peer)) {
            batches(peer, held, journal::copy);
            journal.copied("");
        }
        return journal.head().records() > held;
    }

    void apply(Logged logged) throws IOException {
        if (logged.entry == null) {
            service.open(logged.session);
        } else {
            service.apply(logged.session, new UnsafeBuffer(logged.entry), 0, logged.entry.length, 0);
        }
    }

    TestNode apply(List<Logged> log) throws IOException {
        for (Logged logged : log) {
            apply(logged);
        }
        return this;
    }

    DirectBuffer snapshot() {
        return new UnsafeBuffer(Logged.of(0, service.save()).entry);
    }

    String digest() {
        return journal.head().digest();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(journal, replica);
    }
}
