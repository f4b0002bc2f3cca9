package org.rueda.engine;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.pipeline.MarketDefinition.Declaration;
import org.rueda.journal.store.Durability;

/**
 * An exchange in this process, in memory or with a journal like that of {@code rueda run}. It has no clock of its own:
 * time moves with the commands sent. Any thread may call it, and calls take turns.
 *
 * <p>Its own commands are the operator's, and a {@link Trader} sends an agent's. Queries change nothing. Once it is
 * closed, all but {@link #digest()}, {@link #records()} and {@link #time()} throw an {@link IllegalStateException}.
 */
public final class Exchange implements AutoCloseable {
    private static final List<String> DECLARATIONS = List.of("holiday", "underlying", "agent", "account", "list");

    private final Dispatcher dispatcher;

    private Exchange(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /**
     * Starts describing an exchange, which is in memory unless it is given a {@linkplain Builder#journal journal}.
     *
     * @param rulebook {@code rosario-1996}, {@code merval-2006}, {@code byma-2017} or {@code argentina-2026}
     * @return a builder with an empty market
     */
    public static Builder builder(String rulebook) {
        return new Builder(new Opener.FromRulebook(requireNonNull(rulebook)));
    }

    /**
     * The same as {@code builder(rulebook).journal(journal)}.
     *
     * @param journal its journal's directory
     * @param rulebook as for {@link #builder(String)}
     * @return a builder with an empty market
     */
    public static Builder builder(Path journal, String rulebook) {
        return builder(rulebook).journal(journal);
    }

    /**
     * Starts describing an exchange from a market folder, such as {@code rueda init} writes.
     *
     * @param market the folder, which is read at each opening
     * @return a builder whose settings and declarations come after the folder's
     */
    public static Builder fromFolder(Path market) {
        return new Builder(new Opener.FromFolder(requireNonNull(market)));
    }

    /**
     * Starts describing an exchange that goes on in memory from a point in a journal. The journal is only read, from
     * its start, and may be in use. Draws from there on are the original's only if both have the same seed.
     *
     * @param journal the journal's directory
     * @param record the last to take, counted from 1, with the rest of its transaction; {@link Long#MAX_VALUE} for all
     * @return a builder that takes a seed and listeners, but no journal, settings or declarations
     */
    public static Builder fromJournal(Path journal, long record) {
        if (record < 1) {
            throw new IllegalArgumentException("records count from 1, so there is no record " + record);
        }
        return new Builder(new Opener.FromJournal(requireNonNull(journal), record));
    }

    /** The market that an exchange opens with, and how it runs. It may open any number of exchanges. */
    public static final class Builder {
        private final Opener opener;

        private Builder(Opener.Source source) {
            opener = new Opener(source);
        }

        /**
         * Changes one of the rulebook's settings.
         *
         * @param key such as {@code minimum_amount.mode}
         * @param value as in {@code market.toml}, without quotes
         * @return this builder
         */
        public Builder setting(String key, String value) {
            requireOwnMarket();
            opener.settings.put(requireNonNull(key), requireNonNull(value));
            return this;
        }

        /**
         * Adds to the market, after whatever the command names. On a journal that is continued, only what has changed
         * is journaled.
         *
         * @param command a {@code holiday}, {@code underlying}, {@code agent}, {@code account} or {@code list}
         * @return this builder
         * @throws IllegalArgumentException if it is another, or a field is missing or unreadable
         */
        public Builder declare(Command command) {
            requireOwnMarket();
            if (!DECLARATIONS.contains(command.action())) {
                throw new IllegalArgumentException("only " + DECLARATIONS + " can be declared; send " + command);
            }
            opener.declarations.add(new Declaration(command.encode(0), command.toString()));
            return this;
        }

        /**
         * Keeps a journal. That takes the JVM options in Rueda's {@code config/jvm.options}.
         *
         * @param directory it is created, or continued if it holds a journal
         * @return this builder
         */
        public Builder journal(Path directory) {
            requireOwnMarket();
            opener.journal = requireNonNull(directory);
            return this;
        }

        /**
         * Has no call wait for the disk. The journal still outlives the process, but a power cut loses its end.
         *
         * @return this builder
         */
        public Builder withoutSync() {
            opener.durability = Durability.OS;
            return this;
        }

        /**
         * Makes the draws repeatable, and so no longer secret. The same calls then give the same digest.
         *
         * @param seed any text, as for {@code rueda run --seed}
         * @return this builder
         */
        public Builder seed(String seed) {
            opener.seed = requireNonNull(seed);
            return this;
        }

        /**
         * Has a listener told of each event that any call causes, in order, on the calling thread. Events are text, so
         * they cost far more than what a {@link Trader}'s listeners hear.
         *
         * @param listener it may query, but not send
         * @return this builder
         */
        public Builder listener(Consumer<Event> listener) {
            opener.listeners.add(requireNonNull(listener));
            return this;
        }

        /**
         * Takes the warnings, which otherwise go to the {@link System.Logger} {@code org.rueda}: doubts about the
         * market, a time that was past, and the {@code Warned} events of calls that return no events.
         *
         * @param listener takes each in words
         * @return this builder
         */
        public Builder onWarning(Consumer<String> listener) {
            opener.warnings = requireNonNull(listener);
            return this;
        }

        /**
         * Opens the exchange. A journal is recovered, and the market is declared to it.
         *
         * @param start when a new history begins, in the local time of Buenos Aires; an existing one keeps its time
         * @return the exchange, to be closed
         * @throws ExchangeException if the market can't be read or is refused, the journal can't be used, or a JVM
         *     option is missing; the message names it
         */
        public Exchange open(LocalDateTime start) {
            return new Exchange(opener.open(Times.nanos(start)));
        }

        /**
         * Opens an exchange {@linkplain Exchange#fromJournal from a journal}, at the time of that record.
         *
         * @return the exchange, to be closed
         * @throws IllegalArgumentException if the journal ends before the record
         * @throws IllegalStateException if this builder is not from a journal, and so needs a start
         * @throws ExchangeException if the journal is missing or damaged
         */
        public Exchange open() {
            if (!(opener.source instanceof Opener.FromJournal)) {
                throw new IllegalStateException("give the time that the exchange starts at");
            }
            return new Exchange(opener.open(0));
        }

        private void requireOwnMarket() {
            if (opener.source instanceof Opener.FromJournal) {
                throw new IllegalStateException("an exchange from a journal is in memory, with that journal's market;"
                        + " send commands to change it");
            }
        }
    }

    /**
     * The same as {@link #send(List)}, for one command.
     *
     * @param command decided at its own time if it has one, and otherwise at the exchange's
     * @return the events
     */
    public List<Event> send(Command command) {
        return send(List.of(command));
    }

    /**
     * Decides commands in order as the operator's, each after whatever falls due by its time. Those that are sent
     * together share the wait for the disk. One that the rules forbid gives a {@code Refused} event, not an exception.
     *
     * @param commands one with no {@linkplain Command#at time} has that of the one before, or the exchange's
     * @return all the events, once they are as durable as the exchange makes them
     * @throws IllegalArgumentException if a field is missing or unreadable, or a time goes back; none is then sent
     * @throws IllegalStateException if the exchange is closed, or a listener of events calls this
     * @throws ExchangeException if the journal can't be written; open it again to see which commands it holds
     */
    public synchronized List<Event> send(List<Command> commands) {
        dispatcher.requireReady();
        return dispatcher.send(encode(dispatcher.nowNanos(), commands));
    }

    /**
     * The same as {@link #send(LocalDateTime, List)}, for one command.
     *
     * @param time the local time of Buenos Aires
     * @param command what to decide
     * @return the events
     */
    public List<Event> send(LocalDateTime time, Command command) {
        return send(time, List.of(command));
    }

    /**
     * The same as {@link #send(List)}, starting at a time. One that is past counts as the exchange's own, and is
     * reported as a {@linkplain Builder#onWarning warning}.
     *
     * @param time the local time of Buenos Aires
     * @param commands what to decide
     * @return the events
     */
    public synchronized List<Event> send(LocalDateTime time, List<Command> commands) {
        dispatcher.requireReady();
        long timeNanos = Times.nanos(time);
        List<byte[]> records = encode(Math.max(timeNanos, dispatcher.nowNanos()), commands);
        if (timeNanos < dispatcher.nowNanos()) {
            dispatcher.listeners.warn(
                    "commands sent for " + time + " were decided at " + time() + ", as time never goes back");
        }
        return dispatcher.send(records);
    }

    /**
     * Moves time on, so that the auctions, closes, draws and ends of day on the way take place.
     *
     * @param time the local time of Buenos Aires
     * @throws IllegalArgumentException if it is past
     */
    public synchronized void advanceTo(LocalDateTime time) {
        dispatcher.requireReady();
        dispatcher.advanceTo(Times.notBefore(dispatcher.nowNanos(), time, "the time"));
    }

    /**
     * Enters an underlying's price during the day, which {@link Trader#tradeUnderlying} and {@link #greeks} go by. It
     * moves no close, band or margin.
     *
     * @param underlying its symbol
     * @param price the latest
     * @throws RefusedException if the rules refuse it
     */
    public synchronized void enterUnderlyingPrice(String underlying, BigDecimal price) {
        dispatcher.callAsOperator(
                Command.of("underlying_price").with("symbol", underlying).with("price", price));
    }

    /**
     * Enters an underlying's close for the day, which closes, margin and expiries go by.
     *
     * @param underlying its symbol
     * @param price the close
     * @throws RefusedException if the rules refuse it
     */
    public synchronized void enterSpot(String underlying, BigDecimal price) {
        dispatcher.callAsOperator(Command.of("spot").with("symbol", underlying).with("price", price));
    }

    /**
     * An account, to trade for and ask about. Its listeners belong to the account, whichever trader added them.
     *
     * @param account its name
     * @return the trader
     * @throws IllegalArgumentException if there is no such account
     */
    public synchronized Trader trader(String account) {
        return new Trader(
                this, dispatcher, Views.require(dispatcher.engine().market().account(account), "account", account));
    }

    /** {@return the market's time, which is that of the last command} */
    public synchronized LocalDateTime time() {
        return Times.of(dispatcher.nowNanos());
    }

    /** {@return the series and combinations that have not expired, in order of listing} */
    public synchronized List<Instrument> instruments() {
        return dispatcher.engine().market().liveSeries().stream()
                .map(Views::instrument)
                .toList();
    }

    /**
     * A series' phase and indicative price.
     *
     * @param symbol the series
     * @return them as the last command left them
     * @throws IllegalArgumentException if there is no such series
     */
    public synchronized SeriesStatus status(String symbol) {
        Engine engine = dispatcher.engine();
        return Views.status(engine, Views.series(engine, symbol));
    }

    /**
     * The limit orders and quotes that rest in a series' own book, by price.
     *
     * @param symbol the series
     * @param levels the most prices to give on each side
     * @return both sides
     * @throws IllegalArgumentException if there is no such series, or {@code levels} is under 1
     */
    public synchronized Depth depth(String symbol, int levels) {
        if (levels < 1) {
            throw new IllegalArgumentException("levels must be at least 1, not " + levels);
        }
        Engine engine = dispatcher.engine();
        return Views.depth(engine.books().of(Views.series(engine, symbol)), levels);
    }

    /**
     * An option's value and greeks, at the latest price of its underlying or of the future that it is on.
     *
     * @param symbol the option
     * @return them as of today's date
     * @throws IllegalArgumentException if no such option is listed
     * @throws IllegalStateException if what it is on has never had a price
     */
    public synchronized Greeks greeks(String symbol) {
        return Views.greeks(dispatcher.engine(), Views.series(dispatcher.engine(), symbol));
    }

    /** {@return how many records there are so far} {@link #fromJournal} takes such a number. */
    public synchronized long records() {
        return dispatcher.embedded().records();
    }

    /**
     * {@return the SHA-256 that names the whole history so far, as {@code rueda verify} prints it} In memory it is the
     * one that a journal would have.
     */
    public synchronized String digest() {
        return dispatcher.embedded().digest();
    }

    /** Ends the exchange. With a journal, it saves a snapshot and lets go of the directory. */
    @Override
    public synchronized void close() {
        Dispatcher.translating(() -> {
            dispatcher.embedded().close();
            return this;
        });
    }

    private static List<byte[]> encode(long fromNanos, List<Command> commands) {
        List<byte[]> records = new ArrayList<>();
        long timeNanos = fromNanos;
        for (Command command : commands) {
            timeNanos = command.timeAfter(timeNanos);
            records.add(command.encode(timeNanos));
        }
        return records;
    }
}
