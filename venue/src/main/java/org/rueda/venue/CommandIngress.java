package org.rueda.venue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Logins;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OriginEncoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.RegisterLoginEncoder;
import org.rueda.journal.record.WarnedDecoder;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginException;
import org.rueda.venue.state.Directory;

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

        long record;
        long order;

        @Nullable
        Reason refusal;

        String explanation = "";
        final List<Outcome.Warned> warnings = new ArrayList<>();

        Submission(@Nullable Login login, byte[] command) {
            this.login = login;
            this.command = new UnsafeBuffer(command);
        }
    }

    private final Venue venue;
    private final Directory directory;
    private final AtomicInteger waitingCount = new AtomicInteger();
    private volatile boolean isClosed;

    // The rest is the venue's thread's. A submission passes through these three queues in turn.
    private final Queue<Submission> waiting = new ArrayDeque<>();
    private final Queue<Submission> inFlight = new ArrayDeque<>();
    private final Queue<Submission> durable = new ArrayDeque<>();
    private final OriginEncoder origin = new OriginEncoder();
    private final OrderAcceptedDecoder accepted = new OrderAcceptedDecoder();
    private @Nullable Submission current;
    private @Nullable CompletableFuture<Outcome> registration;
    private int references;

    CommandIngress(Venue venue, Directory directory) {
        this.venue = venue;
        this.directory = directory;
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
     */
    public CompletableFuture<Outcome> submit(Login login, byte[] command) {
        if (isClosed) {
            return CompletableFuture.failedFuture(stopping());
        } else if (waitingCount.incrementAndGet() > MAX_WAITING) {
            waitingCount.decrementAndGet();
            return CompletableFuture.failedFuture(
                    UnavailableException.overload("Too many commands are waiting; this one was not sent"));
        }
        Submission submission = new Submission(login, command);
        venue.post(() -> waiting.add(submission));
        return submission.outcome;
    }

    /** For the venue's thread: has the engine give a login its number. */
    public CompletableFuture<Outcome> register(Login login) {
        ExpandableArrayBuffer command = new ExpandableArrayBuffer();
        Frame.end(Frame.begin(new RegisterLoginEncoder(), command, 0)
                .user(login.user())
                .agent(login.agent()));
        Submission submission = new Submission(null, command.byteArray());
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
            Login login = requireNonNull(next.login);
            int number = directory.loginNumber(login);
            if (number >= 0) {
                offer(next, number);
            } else if (registration == null) {
                registration = register(login);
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

    private void offer(Submission submission, int login) {
        references = (references + 1) % REFERENCES;
        origin.wrap(submission.command, Frame.BODY_OFFSET).time(venue.marketNanos());
        origin.login(login).reference(Venue.OWN - 1 - references);
        venue.offer(submission.command);
        inFlight.add(submission);
    }

    /** Commands come back in the order offered. */
    void onCommand(long record, int reference) {
        current = isSourceOf(reference) ? inFlight.poll() : null;
        if (current != null) {
            current.record = record;
            durable.add(current);
        }
    }

    void onEvent(DirectBuffer buffer, int offset) {
        if (current == null) {
            return;
        }
        int kind = Frame.templateId(buffer, offset);
        if (kind == OrderAcceptedDecoder.TEMPLATE_ID && current.order == 0) {
            current.order = Frame.read(accepted, buffer, offset).order().number();
        } else if (kind == RefusedDecoder.TEMPLATE_ID) {
            RefusedDecoder refused = Frame.read(new RefusedDecoder(), buffer, offset);
            current.refusal = refused.reason();
            current.explanation = RefusalText.of(refused);
        } else if (kind == WarnedDecoder.TEMPLATE_ID) {
            WarnedDecoder warned = Frame.read(new WarnedDecoder(), buffer, offset);
            current.warnings.add(new Outcome.Warned(warned.warning(), warned.message()));
        }
    }

    /** Between transactions. */
    void completeOutcomes() {
        for (Submission done = durable.poll(); done != null; done = durable.poll()) {
            done.outcome.complete(new Outcome(done.record, done.order, done.refusal, done.explanation, done.warnings));
        }
    }

    void close() {
        isClosed = true;
        waiting.forEach(unsent -> unsent.outcome.completeExceptionally(stopping()));
        durable.forEach(sent -> sent.outcome.cancel(false));
        inFlight.forEach(sent -> sent.outcome.cancel(false));
    }

    private static UnavailableException stopping() {
        return new UnavailableException("The exchange is stopping; this command was not sent");
    }
}
