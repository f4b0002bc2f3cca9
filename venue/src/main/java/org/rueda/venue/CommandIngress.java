package org.rueda.venue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OriginEncoder;
import org.rueda.journal.record.RegisterLoginEncoder;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginException;
import org.rueda.venue.request.Digest;
import org.rueda.venue.request.KeyReusedException;
import org.rueda.venue.request.Outcome;
import org.rueda.venue.request.OutcomeBuilder;
import org.rueda.venue.request.RequestKey;
import org.rueda.venue.request.RequestNotes;
import org.rueda.venue.request.RequestState;
import org.rueda.venue.state.Directory;
import org.rueda.venue.state.VenueState;

/**
 * The way in for any thread. A command goes out under its login's number, and its outcome is taken from its records as
 * they come back durable, without a look at the journal's files.
 */
public final class CommandIngress {
    private static final int MAX_WAITING = 8192;
    private static final int COMMANDS_PER_TURN = 64;
    private static final int REFERENCES = 1 << 30;

    /** A command, and what its records have said so far. */
    private static final class Submission {
        final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        final UnsafeBuffer command;
        /** Null for a command of the venue's own. */
        final @Nullable Login login;

        final @Nullable RequestKey key;

        /** The outcomes of those that came with the same key while this one was on its way. */
        final List<CompletableFuture<Outcome>> repeats = new ArrayList<>();

        @Nullable
        OutcomeBuilder heard;

        Submission(@Nullable Login login, byte[] command, @Nullable RequestKey key) {
            this.login = login;
            this.command = new UnsafeBuffer(command);
            this.key = key;
        }
    }

    private record LoginsKey(int login, Digest key) {}

    private final Venue venue;
    private final Directory directory;
    private final RequestState requests;
    private final AtomicInteger waitingCount = new AtomicInteger();
    private volatile boolean isClosed;

    // The rest is the venue's thread's. A submission passes through these three queues in turn.
    private final Queue<Submission> waiting = new ArrayDeque<>();
    private final Queue<Submission> inFlight = new ArrayDeque<>();
    private final Queue<Submission> durable = new ArrayDeque<>();
    private final OriginEncoder origin = new OriginEncoder();
    private final Map<LoginsKey, Submission> keyedInFlight = new HashMap<>();
    private @Nullable OutcomeBuilder current;
    private @Nullable CompletableFuture<Outcome> registration;
    private int references;
    private boolean hasOffered;

    CommandIngress(Venue venue, VenueState state) {
        this.venue = venue;
        directory = state.directory();
        requests = state.requests();
    }

    /** Whether a journaled command came this way. */
    public static boolean isSourceOf(int reference) {
        return reference < Venue.OWN;
    }

    /**
     * Sends a framed command, whose Origin is filled in here. Those of one thread keep their order. The outcome
     * completes on the venue's thread, so what is chained to it must not block. It fails with {@link
     * UnavailableException} or {@link LoginException} if the command was not sent; after any other failure, the command
     * may or may not take effect.
     *
     * @param key if the login has sent it before, the command is not sent. It gets the earlier one's outcome, or fails
     *     with {@link KeyReusedException}
     */
    public CompletableFuture<Outcome> submit(Login login, byte[] command, @Nullable RequestKey key) {
        return enqueue(new Submission(login, command, key));
    }

    /** Sends a command of the venue's own, such as one of the {@link RequestNotes}, likewise. */
    public CompletableFuture<Outcome> note(byte[] note) {
        return enqueue(new Submission(null, note, null));
    }

    private CompletableFuture<Outcome> enqueue(Submission submission) {
        if (isClosed) {
            return CompletableFuture.failedFuture(stopping());
        } else if (waitingCount.incrementAndGet() > MAX_WAITING) {
            waitingCount.decrementAndGet();
            return CompletableFuture.failedFuture(
                    UnavailableException.overload("Too many commands are waiting; this one was not sent"));
        }
        venue.post(() -> waiting.add(submission));
        return submission.outcome;
    }

    /** For the venue's thread: has the engine give a login its number. */
    public CompletableFuture<Outcome> register(Login login) {
        ExpandableArrayBuffer command = new ExpandableArrayBuffer();
        Frame.end(Frame.begin(new RegisterLoginEncoder(), command, 0)
                .user(login.user())
                .agent(login.agent()));
        Submission submission = new Submission(null, command.byteArray(), null);
        offer(submission, Logins.OPERATOR);
        return submission.outcome;
    }

    int waiting() {
        return waitingCount.get();
    }

    /** A login's first command waits for its number, and holds the others back for that one sync. */
    void offerCommands() {
        for (int count = 0; count < COMMANDS_PER_TURN && !waiting.isEmpty() && venue.hasRoom(); count++) {
            Submission next = waiting.element();
            int number = next.login == null ? Logins.OPERATOR : directory.loginNumber(next.login);
            if (number >= 0) {
                offerOnce(next, number);
            } else if (registration == null) {
                registration = register(requireNonNull(next.login));
                return;
            } else if (!registration.isDone()) {
                return;
            } else {
                next.outcome.completeExceptionally(new LoginException("This login cannot send commands: "
                        + registration.join().explanation()));
            }
            registration = null;
            waiting.remove();
            waitingCount.decrementAndGet();
        }
    }

    private void offerOnce(Submission submission, int login) {
        RequestKey key = submission.key;
        if (key == null) {
            offer(submission, login);
            return;
        }
        try {
            Outcome earlier = requests.outcomes().find(login, key);
            Submission first = keyedInFlight.get(new LoginsKey(login, key.key()));
            if (earlier != null) {
                submission.outcome.complete(earlier);
            } else if (first != null) {
                requireNonNull(first.key).requireSame(key);
                first.repeats.add(submission.outcome);
            } else {
                keyedInFlight.put(new LoginsKey(login, key.key()), submission);
                offer(new Submission(null, RequestNotes.key(key), null), login);
                offer(submission, login);
            }
        } catch (KeyReusedException e) {
            submission.outcome.completeExceptionally(e);
        }
    }

    private void offer(Submission submission, int login) {
        if (!hasOffered) {
            hasOffered = true;
            if (requests.awaitsCommand()) {
                offer(new Submission(null, RequestNotes.noKey(), null), Logins.OPERATOR);
            }
        }
        references = (references + 1) % REFERENCES;
        origin.wrap(submission.command, Frame.BODY_OFFSET).time(venue.marketNanos());
        origin.login(login).reference(Venue.OWN - 1 - references);
        venue.offer(submission.command);
        inFlight.add(submission);
    }

    /** Commands come back in the order offered. */
    void onCommand(long record, int reference) {
        Submission back = isSourceOf(reference) ? inFlight.poll() : null;
        current = null;
        if (back != null) {
            current = new OutcomeBuilder(record);
            back.heard = current;
            durable.add(back);
        }
    }

    void onEvent(DirectBuffer buffer, int offset) {
        if (current != null) {
            current.onEvent(buffer, offset);
        }
    }

    /** Between transactions. */
    void completeOutcomes() {
        for (Submission done = durable.poll(); done != null; done = durable.poll()) {
            OutcomeBuilder heard = requireNonNull(done.heard);
            done.outcome.complete(heard.build(null));
            if (done.key != null) {
                keyedInFlight.remove(new LoginsKey(Engine.login(done.command, 0), done.key.key()));
                for (CompletableFuture<Outcome> repeat : done.repeats) {
                    repeat.complete(heard.build(done.key));
                }
            }
        }
    }

    void close() {
        isClosed = true;
        waiting.forEach(unsent -> unsent.outcome.completeExceptionally(stopping()));
        durable.forEach(sent -> sent.outcome.cancel(false));
        inFlight.forEach(sent -> sent.outcome.cancel(false));
        keyedInFlight.values().forEach(sent -> sent.repeats.forEach(repeat -> repeat.cancel(false)));
    }

    private static UnavailableException stopping() {
        return new UnavailableException("The exchange is stopping; this command was not sent");
    }
}
