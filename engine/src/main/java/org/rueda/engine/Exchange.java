package org.rueda.engine;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.NamedRecords;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Series;
import org.rueda.engine.pipeline.HaltedException;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.MarketDefinition.Declaration;
import org.rueda.engine.pipeline.MarketRefusedException;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.schema.FieldException;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.store.JournalException;

/**
 * An exchange in this process, with a journal like that of {@code rueda run}. It has no thread or clock of its own:
 * time moves with the commands sent. Any thread may call it, and calls take turns.
 */
public final class Exchange implements AutoCloseable {
    private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();
    private static final List<String> DECLARATIONS = List.of("holiday", "underlying", "agent", "account", "list");

    private final Pipeline pipeline;

    /** The symbols of series that the market forgot during this send, which may have jumped months. */
    private final Map<Integer, String> forgotten = new HashMap<>();

    private final List<Consumer<Event>> listeners;
    private LocalDateTime recordTime;
    private boolean isTelling;

    private Exchange(Pipeline pipeline, List<Consumer<Event>> listeners) {
        this.pipeline = pipeline;
        pipeline.market().onForgotten(series -> forgotten.put(series.number(), series.symbol()));
        this.listeners = listeners;
        this.recordTime = time(pipeline.openedAtNanos());
    }

    /**
     * Starts describing an exchange.
     *
     * @param journal its journal's directory, which is created, or continued if it holds one
     * @param rulebook {@code rosario-1996}, {@code merval-2006} or {@code byma-2017}
     */
    public static Builder builder(Path journal, String rulebook) {
        return new Builder(journal, rulebook);
    }

    /** The market that an exchange opens with, which is what a market folder holds. */
    public static final class Builder {
        private final Path journal;
        private final String rulebook;
        private final Map<String, String> settings = new LinkedHashMap<>();
        private final List<Declaration> declarations = new ArrayList<>();
        private final List<Consumer<Event>> listeners = new ArrayList<>();

        private Builder(Path journal, String rulebook) {
            this.journal = journal;
            this.rulebook = rulebook;
        }

        /** Changes one of the rulebook's settings, such as {@code minimum_amount.mode}. */
        public Builder setting(String key, String value) {
            settings.put(key, value);
            return this;
        }

        /**
         * Adds to the market, after whatever the command names. On a journal that is continued, only what has changed
         * is journaled.
         *
         * @param command a {@code holiday}, {@code underlying}, {@code agent}, {@code account} or {@code list}
         * @throws IllegalArgumentException if it is another, or a field is missing or unreadable
         */
        public Builder declare(Command command) {
            if (!DECLARATIONS.contains(command.action())) {
                throw new IllegalArgumentException("only " + DECLARATIONS + " can be declared; send " + command);
            }
            declarations.add(new Declaration(command.encode(0), command.toString()));
            return this;
        }

        /** Has a listener told of each event that {@code send} causes, in order, on the sending thread. */
        public Builder listener(Consumer<Event> listener) {
            listeners.add(listener);
            return this;
        }

        /**
         * Opens the journal, recovers its state, and declares the market to it.
         *
         * @param start when a new journal begins, in the local time of Buenos Aires
         * @throws ExchangeException if the rules refuse the market, or the journal can't be used
         */
        public Exchange open(LocalDateTime start) {
            if (!Object.class.getModule().isOpen("java.lang.reflect", Exchange.class.getModule())) {
                throw new ExchangeException("the journal needs JVM options; start java with @jvm.options, from config");
            }
            MarketDefinition market = new MarketDefinition(rulebook, Map.copyOf(settings), List.copyOf(declarations));
            Pipeline opened = translating(() -> Pipeline.open(PipelineOptions.in(journal), market, nanos(start)));
            return new Exchange(opened, List.copyOf(listeners));
        }
    }

    /** The same as {@link #send(LocalDateTime, List)}, for one command. */
    public List<Event> send(LocalDateTime time, Command command) {
        return send(time, List.of(command));
    }

    /**
     * Does whatever falls due up to that time, decides the commands in order as the operator's, and returns all the
     * events once they are durable. Commands that are sent together share the wait for the disk. One that the rules
     * forbid gives a {@code Refused} event, not an exception.
     *
     * @param time the local time of Buenos Aires; one before the journal's last counts as that
     * @throws IllegalArgumentException if a field of any command is missing or unreadable; none is then sent
     * @throws IllegalStateException if the exchange is closed, or a listener calls this
     * @throws ExchangeException if the journal can't be written; open it again to see which commands it holds
     */
    public synchronized List<Event> send(LocalDateTime time, List<Command> commands) {
        if (isTelling) {
            throw new IllegalStateException("a listener can't send, as others would hear of events out of order");
        }
        long timeNanos = nanos(time);
        List<byte[]> records =
                commands.stream().map(command -> command.encode(timeNanos)).toList();
        List<Event> events = translating(() -> decide(records));
        isTelling = true;
        try {
            events.forEach(event -> listeners.forEach(listener -> listener.accept(event)));
        } finally {
            isTelling = false;
        }
        return events;
    }

    /**
     * A series' phase and indicative price, as the last {@code send} left them.
     *
     * @throws IllegalArgumentException if there is no such series
     * @throws IllegalStateException if the exchange is closed
     * @throws ExchangeException if the journal has failed
     */
    public synchronized SeriesStatus status(String symbol) {
        Engine engine = translating(pipeline::engine);
        Series series = engine.market().series(symbol);
        if (series == null) {
            throw new IllegalArgumentException("there is no series " + FieldException.quote(symbol));
        }
        Phase phase = engine.phases().of(series);
        Phases.State state = engine.phases().state(series);
        return new SeriesStatus(
                phase.name().toLowerCase(Locale.ROOT),
                phase == Phase.CALL && state.hasCall() ? time(state.untilNanos()) : null,
                engine.indicative(series));
    }

    /** The SHA-256 that names the whole journal so far, as {@code rueda verify} prints it. */
    public synchronized String digest() {
        return pipeline.digest();
    }

    /** Saves a snapshot, and lets go of the journal. */
    @Override
    public synchronized void close() {
        translating(() -> {
            pipeline.close();
            return pipeline;
        });
    }

    private List<Event> decide(List<byte[]> records) {
        List<Event> events = new ArrayList<>();
        try {
            for (byte[] record : records) {
                while (!pipeline.offer(Buffers.wrap(record), 0)) {
                    pipeline.poll((number, buffer, offset) -> collect(events, number, buffer, offset));
                }
            }
        } finally {
            pipeline.drain((number, buffer, offset) -> collect(events, number, buffer, offset));
        }
        forgotten.clear();
        return List.copyOf(events);
    }

    private String symbol(int series) {
        String gone = forgotten.get(series);
        return gone == null ? pipeline.market().series(series).symbol() : gone;
    }

    private void collect(List<Event> events, long number, DirectBuffer buffer, int offset) {
        if (Frame.isCommand(buffer, offset)) {
            recordTime = time(Engine.timeNanos(buffer, offset));
            return;
        }
        RecordText record = NamedRecords.read(pipeline.market(), this::symbol, buffer, offset);
        Map<String, String> fields = new LinkedHashMap<>();
        record.values().forEach(value -> fields.put(value.name(), value.text()));
        if (Frame.templateId(buffer, offset) == RefusedDecoder.TEMPLATE_ID) {
            fields.put("message", RefusalText.of(Frame.read(new RefusedDecoder(), buffer, offset)));
        }
        events.add(new Event(number, recordTime, record.name(), fields));
    }

    private static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (JournalException
                | JournalFullException
                | HaltedException
                | MarketRefusedException
                | UncheckedIOException e) {
            throw new ExchangeException(e);
        }
    }

    private static long nanos(LocalDateTime time) {
        // It saturates, so a date far out of range is still refused as that.
        return TimeUnit.NANOSECONDS.convert(Duration.between(EPOCH, time));
    }

    private static LocalDateTime time(long timeNanos) {
        return EPOCH.plusNanos(timeNanos);
    }
}
