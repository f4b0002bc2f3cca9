package org.rueda.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.pipeline.EngineSnapshots;
import org.rueda.journal.Frame;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.JournalDamagedException;
import org.rueda.journal.store.JournalReader;
import org.rueda.journal.store.Snapshot;
import org.rueda.journal.store.Snapshots;

/** Folds a journal's records into an engine, up to a moment, and tells listeners of each once it is applied. */
public final class Replay implements AutoCloseable {
    private final Path journal;
    private final JournalReader reader;
    private final Engine engine;
    private final Moment until;
    private final Int2ObjectHashMap<List<Runnable>> listeners = new Int2ObjectHashMap<>();
    private final Int2ObjectHashMap<List<Runnable>> earlyListeners = new Int2ObjectHashMap<>();
    private final List<Runnable> commandListeners = new ArrayList<>();
    private final List<Runnable> endListeners = new ArrayList<>();
    private final UnsafeBuffer command = new UnsafeBuffer(new byte[Frame.MAX_LENGTH]);
    private @Nullable JournalReader ahead;
    private @Nullable RecordText commandText;
    private long records;
    private long commandNumber;
    private boolean stopped;

    private Replay(Path journal, JournalReader reader, Engine engine, Moment until) {
        this.journal = journal;
        this.reader = reader;
        this.engine = engine;
        this.until = until;
        records = reader.records();
    }

    /** Starts at the first record. */
    public static Replay open(Path journal, Moment until) {
        return open(journal, until, snapshot -> false);
    }

    /** Starts at the latest sound snapshot that is {@code earlyEnough}, if there is one. */
    public static Replay open(Path journal, Moment until, Predicate<Snapshot> earlyEnough) {
        JournalReader reader = JournalReader.open(journal);
        try {
            Snapshots.Loaded<Engine> start =
                    EngineSnapshots.in(journal).nearest(earlyEnough.and(until::includes), Engine::load);
            reader.seek(start == null ? 1 : start.records() + 1);
            return new Replay(journal, reader, start == null ? new Engine() : start.state(), until);
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** The state at a moment. */
    public static Engine stateAt(Path journal, Moment moment) {
        try (Replay replay = open(journal, moment, snapshot -> true)) {
            replay.run();
            return replay.engine;
        }
    }

    /** Listens to the records of the decoder's kind. */
    public <D extends MessageDecoderFlyweight> void on(D decoder, Consumer<D> listener) {
        add(listeners, decoder, listener);
    }

    /** The same, but with the state as it was before the record. */
    public <D extends MessageDecoderFlyweight> void before(D decoder, Consumer<D> listener) {
        add(earlyListeners, decoder, listener);
    }

    /** Listens to every command, before any of its events. */
    public void onCommand(Runnable listener) {
        commandListeners.add(listener);
    }

    /** Listens for the end of {@link #run}. */
    public void atEnd(Runnable listener) {
        endListeners.add(listener);
    }

    /** Shows the records of one kind that are still to come before the day ends, without applying any. */
    public <D extends MessageDecoderFlyweight> void readRestOfDay(D decoder, Consumer<D> listener) {
        ahead = ahead == null ? JournalReader.open(journal) : ahead;
        ahead.seek(records + 1);
        while (ahead.next() && !until.precedes(ahead.records(), ahead.buffer(), ahead.offset())) {
            int kind = Frame.templateId(ahead.buffer(), ahead.offset());
            if (kind == DayEndedDecoder.TEMPLATE_ID) {
                return;
            } else if (kind == decoder.sbeTemplateId()) {
                listener.accept(Frame.read(decoder, ahead.buffer(), ahead.offset()));
            }
        }
    }

    public void run() {
        while (!stopped) {
            stopped = !step() || stopped;
        }
        endListeners.forEach(Runnable::run);
    }

    /** Makes the current record the last. */
    public void stop() {
        stopped = true;
    }

    /** Applies one more record, or returns false if there is none, yet or before the moment. */
    public boolean step() {
        if (stopped || !until.next(reader, journal)) {
            return false;
        }
        if (until.precedes(reader.records(), buffer(), offset())) {
            stopped = true;
            return false;
        }
        records = reader.records();
        if (Frame.isCommand(buffer(), offset())) {
            command.putBytes(0, buffer(), offset(), Frame.length(buffer(), offset()));
            commandNumber = records;
            commandText = null;
        }
        tell(earlyListeners);
        try {
            engine.follow(buffer(), offset());
        } catch (RuntimeException e) {
            throw JournalDamagedException.unfit(journal, records, e);
        }
        if (commandNumber == records) {
            commandListeners.forEach(Runnable::run);
        }
        tell(listeners);
        return true;
    }

    private <D extends MessageDecoderFlyweight> void add(
            Int2ObjectHashMap<List<Runnable>> byKind, D decoder, Consumer<D> listener) {
        byKind.computeIfAbsent(decoder.sbeTemplateId(), absent -> new ArrayList<>())
                .add(() -> listener.accept(Frame.read(decoder, buffer(), offset())));
    }

    private void tell(Int2ObjectHashMap<List<Runnable>> byKind) {
        List<Runnable> interested = byKind.get(Frame.templateId(buffer(), offset()));
        if (interested != null) {
            interested.forEach(Runnable::run);
        }
    }

    public boolean isStopped() {
        return stopped;
    }

    public Engine engine() {
        return engine;
    }

    public Market market() {
        return engine.market();
    }

    /** Holds the current record. */
    public DirectBuffer buffer() {
        return reader.buffer();
    }

    public int offset() {
        return reader.offset();
    }

    /** The current record's number. */
    public long record() {
        return records;
    }

    /** The journal's digest up to the current record. */
    public String digest() {
        return reader.digest();
    }

    /** The command that the current record answers. */
    public RecordText command() {
        // Each entry of a mass quote may ask.
        commandText = commandText == null ? Schema.get().read(command, 0) : commandText;
        return commandText;
    }

    public int commandTemplateId() {
        return Frame.templateId(command, 0);
    }

    public long commandNumber() {
        return commandNumber;
    }

    public long timeNanos() {
        return engine.timetable().nowNanos();
    }

    /** The date, in epoch days, that what happens now bears. */
    public int date() {
        return engine.timetable().date();
    }

    public String symbol(int series) {
        return market().series(series).symbol();
    }

    public String account(int account) {
        return market().account(account).name();
    }

    /** A login's user. The two that have none get a word in brackets, which no user's name has. */
    public String user(int login) {
        if (login == Logins.OPERATOR || login == Logins.FOLDER) {
            return login == Logins.OPERATOR ? "(operator)" : "(folder)";
        }
        List<Logins.Login> known = engine.logins().all();
        return login > 0 && login < known.size() ? known.get(login).user() : "(" + login + ")";
    }

    @Override
    public void close() {
        reader.close();
        if (ahead != null) {
            ahead.close();
        }
    }
}
