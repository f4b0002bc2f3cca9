package org.rueda.engine;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.pipeline.Embedded;
import org.rueda.engine.pipeline.HaltedException;
import org.rueda.engine.pipeline.JournalFullException;
import org.rueda.engine.pipeline.MarketRefusedException;
import org.rueda.input.InputException;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RegisterLoginEncoder;
import org.rueda.journal.store.JournalException;

/** Takes the API's commands to the engine, and has the listeners told. Its callers hold the exchange's lock. */
final class Dispatcher {
    /** The user that a program is to each agent, in the journal and its reports. */
    private static final String USER = "embedded";

    final TypedCommands commands = new TypedCommands();
    final Listeners listeners;
    private final Embedded embedded;
    private final Timetable timetable;

    Dispatcher(Embedded embedded, Listeners listeners) {
        this.embedded = embedded;
        this.listeners = listeners;
        timetable = embedded.engine().timetable();
    }

    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw translated(e);
        }
    }

    private static RuntimeException translated(RuntimeException e) {
        return e instanceof JournalException
                        || e instanceof JournalFullException
                        || e instanceof HaltedException
                        || e instanceof MarketRefusedException
                        || e instanceof InputException
                        || e instanceof UncheckedIOException
                ? new ExchangeException(e)
                : e;
    }

    /** To be read only. */
    Engine engine() {
        try {
            return embedded.engine();
        } catch (HaltedException e) {
            throw new ExchangeException(e);
        }
    }

    Embedded embedded() {
        return embedded;
    }

    long nowNanos() {
        return timetable.nowNanos();
    }

    /** Throws unless a command may be sent now. */
    Engine requireReady() {
        if (listeners.isTellingEvent()) {
            throw new IllegalStateException("a listener of events can't send; a trader's listeners can");
        }
        return engine();
    }

    /** Decides framed commands that have their origins, and returns their events. */
    List<Event> send(List<byte[]> records) {
        List<Event> events = new ArrayList<>();
        listeners.collectInto(events);
        try {
            try {
                records.forEach(record -> embedded.offer(Buffers.wrap(record), listeners));
            } finally {
                embedded.drain(listeners);
            }
        } catch (RuntimeException e) {
            throw translated(e);
        } finally {
            listeners.collectInto(null);
        }
        listeners.tell();
        return List.copyOf(events);
    }

    /** Whether a step of the timetable is due by then. */
    boolean isStepDueBy(long timeNanos) {
        return timetable.nextDueNanos() <= timeNanos;
    }

    /**
     * Takes the steps that are due. An agent's command must follow this, or it would pass a long job as it does in a
     * server, and its result would depend on the market's size.
     */
    void catchUp() {
        if (isStepDueBy(timetable.nowNanos())) {
            decide(commands.clock(), Logins.OPERATOR, timetable.nowNanos());
        }
    }

    void advanceTo(long timeNanos) {
        decide(commands.clock(), Logins.OPERATOR, timeNanos);
        listeners.tell();
    }

    /** The agent's login, which its first command registers. */
    int loginOf(Agent agent) {
        Logins logins = engine().logins();
        if (logins.numberOf(USER, agent.name()) < 0) {
            RegisterLoginEncoder register =
                    Frame.begin(new RegisterLoginEncoder(), Buffers.allocate(Frame.MAX_LENGTH), 0);
            Frame.end(register.user(USER).agent(agent.name()));
            decide(register.buffer(), Logins.OPERATOR, timetable.nowNanos());
            RefusedException refusal = listeners.refusal(null);
            if (refusal != null) {
                throw refusal;
            }
        }
        return logins.numberOf(USER, agent.name());
    }

    /**
     * Decides a command now. Returns false if it is refused for the reason that is expected, and throws for another.
     */
    boolean call(MutableDirectBuffer command, int login, @Nullable Reason expected) {
        decide(command, login, timetable.nowNanos());
        boolean isTaken = !listeners.isRefused();
        RefusedException refusal = listeners.refusal(expected);
        listeners.tell();
        if (refusal != null) {
            throw refusal;
        }
        return isTaken;
    }

    void callAsOperator(Command command) {
        requireReady();
        call(Buffers.wrap(command.encode(0)), Logins.OPERATOR, null);
    }

    private void decide(MutableDirectBuffer command, int login, long timeNanos) {
        Engine.timeNanos(command, 0, timeNanos);
        Engine.login(command, 0, login);
        try {
            embedded.offer(command, listeners);
            embedded.drain(listeners);
        } catch (RuntimeException e) {
            throw translated(e);
        }
    }
}
