package org.rueda.web.backend;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.schema.Action;
import org.rueda.venue.NodeRole;
import org.rueda.venue.UnavailableException;
import org.rueda.venue.Venue;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginException;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.venue.request.KeyReusedException;
import org.rueda.venue.request.Outcome;
import org.rueda.venue.request.RequestKey;
import org.rueda.venue.state.VenueState;
import org.rueda.web.route.HttpError;

/** How a route's command reaches the venue. It never waits for the read model, and so for no query. */
public final class Commands {
    /** A login with this many commands on their way waits, so that it can't crowd out another. */
    private static final int IN_FLIGHT = 128;

    private static final int PATIENCE_SECONDS = 10;

    private final ReadModel readModel;
    private final Map<Login, Semaphore> allowances = new ConcurrentHashMap<>();

    public Commands(ReadModel readModel) {
        this.readModel = readModel;
    }

    /** Sends a command. Those of one thread keep their order. Once it is durable, every query shows it. */
    public CompletableFuture<Outcome> submit(
            Login login, Action action, Function<String, @Nullable String> values, @Nullable RequestKey key) {
        Venue venue = venue();
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();

        int length = action.encode(0, 0, 0, values, buffer, 0);
        Semaphore allowance = allowances.computeIfAbsent(login, absent -> new Semaphore(IN_FLIGHT));
        try {
            if (!allowance.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw HttpError.busy("Too many of your commands are waiting; this one was not sent");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpError.unavailable("The exchange is stopping; this command was not sent");
        }
        return venue.ingress()
                .submit(login, Arrays.copyOf(buffer.byteArray(), length), key)
                .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                .handle((outcome, failure) -> {
                    allowance.release();
                    if (failure != null) {
                        throw explain(failure);
                    }
                    readModel.wake(); // For the WebSockets that wait for its reports.
                    return outcome;
                });
    }

    /** Journals a note, and waits until it is durable. */
    public void note(byte[] note) {
        try {
            venue().ingress()
                    .note(note)
                    .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .join();
        } catch (CompletionException | CancellationException e) {
            throw HttpError.unavailable("The exchange did not confirm it; try again");
        }
    }

    /** The outcome of the login's earlier request with that key, if there was one. */
    public @Nullable Outcome recall(Login login, RequestKey key) {
        return lookUp(state -> Optional.ofNullable(
                        state.requests().outcomes().find(state.directory().loginNumber(login), key)))
                .orElse(null);
    }

    /** Asks the venue what a command needs to know before it is sent. */
    public <T> T lookUp(Function<VenueState, T> lookUp) {
        return await(venue().lookUp(lookUp));
    }

    /** Returns whether the user had a FIX session to end. */
    public boolean endSession(String user, String reason) {
        return await(venue().endSession(user, reason));
    }

    private static <T> T await(CompletableFuture<T> answer) {
        try {
            return answer.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof TimeoutException
                    ? HttpError.unavailable("The exchange did not answer in time; try again")
                    : e;
        }
    }

    private static RuntimeException explain(Throwable failure) {
        if (failure instanceof UnavailableException unsent) {
            return unsent;
        } else if (failure instanceof KeyReusedException reused) {
            return reused;
        } else if (failure instanceof LoginException) {
            return new HttpError(403, "forbidden", String.valueOf(failure.getMessage()));
        }
        return new HttpError(
                504, "unconfirmed", "The command was sent and may yet take effect; look before you repeat it");
    }

    private Venue venue() {
        NodeRole role = readModel.role();
        return switch (role.duty()) {
            case LEADER -> requireNonNull(role.venue());
            case FOLLOWER -> throw HttpError.notLeader(role.leader());
            case READ_ONLY -> throw new HttpError(403, "read_only", "This server only reads a journal");
            case STARTING -> throw HttpError.unavailable("The exchange is starting; try again shortly");
        };
    }
}
