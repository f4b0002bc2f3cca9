package org.rueda.engine.simulation;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.Invariants;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.store.JournalReader;

/**
 * A client that outlives every crash. It remembers each record that it was ever shown, and decides each command again
 * in an engine that never restarts. So it notices a record lost, changed or repeated, and a state recovered wrongly.
 */
final class Witness implements RecordHandler {
    private static final int REFERENCE = Frame.BODY_OFFSET + OriginDecoder.referenceEncodingOffset();

    private final Engine engine = new Engine();
    private final List<byte[]> acknowledged = new ArrayList<>();
    private final Deque<UnsafeBuffer> unanswered = new ArrayDeque<>();
    private int references;
    /** Where, in the engine's log, the next event to expect is. */
    private int expected;

    Engine engine() {
        return engine;
    }

    long records() {
        return acknowledged.size();
    }

    /** Numbers a command, and from now on expects its answer. */
    void send(UnsafeBuffer command) {
        command.putInt(REFERENCE, ++references);
        unanswered.add(command);
    }

    /** Oldest first. */
    List<UnsafeBuffer> unanswered() {
        return List.copyOf(unanswered);
    }

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        byte[] record = bytes(buffer, offset);
        if (number <= records()) {
            require(Arrays.equals(record, acknowledged.get((int) number - 1)), "record " + number + " has changed");
            return;
        }
        require(number == records() + 1, "record " + number + " follows record " + records());
        acknowledged.add(record);
        if (Frame.isCommand(buffer, offset)) {
            decide(new UnsafeBuffer(record));
        } else {
            require(
                    expected < engine.log().length()
                            && Arrays.equals(record, bytes(engine.log().buffer(), expected)),
                    "record " + number + " is not what an engine that never stopped decides");
            expected += record.length;
        }
    }

    /** Reads a whole journal, takes in what was saved but never acknowledged, and returns the digest. */
    String audit(Path journal) {
        if (!JournalReader.exists(journal)) {
            require(records() == 0, "acknowledged records are lost, with the whole journal");
            return "";
        }
        try (JournalReader reader = JournalReader.openHashing(journal)) {
            reader.drain(this);
            require(
                    reader.records() == records(),
                    "acknowledged records are lost: " + reader.records() + " are left of " + records());
            requireWholeTransaction();
            return reader.digest();
        }
    }

    void requireWholeTransaction() {
        require(expected == engine.log().length(), "a command lacks some of its events");
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    private void decide(UnsafeBuffer command) {
        requireWholeTransaction();
        // The pipeline's own commands, which move the timetable, have no reference.
        if (command.getInt(REFERENCE) != 0) {
            UnsafeBuffer sent = unanswered.poll();
            require(sent != null, "a command was decided twice");
            Engine.timeNanos(
                    sent,
                    0,
                    Math.max(Engine.timeNanos(sent, 0), engine.timetable().nowNanos()));
            require(sent.equals(command), "a command was skipped, repeated or changed");
        }
        engine.log().clear();
        engine.decide(command, 0);
        expected = command.capacity();
        if (Engine.login(command, 0) != Logins.FOLDER) {
            Invariants.checkTransactions(engine);
            Invariants.check(engine);
        }
    }

    private static byte[] bytes(DirectBuffer buffer, int offset) {
        byte[] record = new byte[Frame.length(buffer, offset)];
        buffer.getBytes(offset, record);
        return record;
    }
}
