package org.rueda.web.mirror;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Logins;
import org.rueda.journal.Frame;
import org.rueda.journal.record.RegisterLoginEncoder;
import org.rueda.journal.schema.Action;
import org.rueda.venue.login.Login;
import org.rueda.web.route.HttpError;

/** The one way that a command leaves HTTP for the exchange. */
public final class Commands {
    /** A login with this many commands on their way waits, so that it can't crowd out another. */
    private static final int IN_FLIGHT = 128;

    private static final int PATIENCE_SECONDS = 10;

    private final Mirror mirror;
    private final Map<Login, Semaphore> allowances = new ConcurrentHashMap<>();

    public Commands(Mirror mirror) {
        this.mirror = mirror;
    }

    /** Sends a command and waits until it is durable, and until queries show it. */
    public Outcome send(Login login, Action action, Function<String, @Nullable String> values) {
        return submit(login, action, values).join();
    }

    /** Sends a command. Those of one thread keep their order. */
    public CompletableFuture<Outcome> submit(Login login, Action action, Function<String, @Nullable String> values) {
        Venue venue = venue();
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int reference = mirror.outcomes.nextReference();
        action.encode(mirror.clockNanos(), 0, reference, values, buffer, 0);
        int number = number(login, venue);
        Engine.login(buffer, 0, number);
        Semaphore allowance = allowances.computeIfAbsent(login, absent -> new Semaphore(IN_FLIGHT));
        try {
            if (!allowance.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw HttpError.busy("Too many of your commands are waiting; this one was not sent");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpError.unavailable("The exchange is stopping; this command was not sent");
        }
        return offer(venue, buffer, number, reference).whenComplete((outcome, failure) -> allowance.release());
    }

    private Venue venue() {
        Mirror.Post post = mirror.post();
        return switch (post.duty()) {
            case LEADER -> requireNonNull(post.venue());
            case FOLLOWER -> throw HttpError.notLeader(post.leader());
            case READ_ONLY -> throw new HttpError(403, "read_only", "This server only reads a journal");
            case STARTING -> throw HttpError.unavailable("The exchange is starting; try again shortly");
        };
    }

    /** Registers the login with the engine if this is its first command. */
    private int number(Login login, Venue venue) {
        int known = mirror.read(market -> market.loginNumber(login));
        if (known >= 0) {
            return known;
        }
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int reference = mirror.outcomes.nextReference();
        RegisterLoginEncoder register = Frame.begin(new RegisterLoginEncoder(), buffer, 0);
        register.origin().time(mirror.clockNanos()).login(Logins.OPERATOR).reference(reference);
        Frame.end(register.user(login.user()).agent(login.agent()));
        Outcome outcome = offer(venue, buffer, Logins.OPERATOR, reference).join();
        int number = mirror.read(market -> market.loginNumber(login));
        if (number < 0) {
            throw new HttpError(403, "forbidden", "This login cannot send commands: " + outcome.explanation());
        }
        return number;
    }

    private CompletableFuture<Outcome> offer(Venue venue, ExpandableArrayBuffer command, int login, int reference) {
        CompletableFuture<Outcome> outcome = mirror.outcomes.expect(login, reference);
        if (!venue.offer(Arrays.copyOf(command.byteArray(), Frame.length(command, 0)))) {
            outcome.completeExceptionally(HttpError.busy("Too many commands are waiting; this one was not sent"));
        }
        mirror.wake();
        return outcome.exceptionally(failure -> {
            throw failure instanceof HttpError error
                    ? error
                    : new HttpError(
                            504,
                            "unconfirmed",
                            "The command was sent and may yet take effect; look before you repeat it");
        });
    }
}
