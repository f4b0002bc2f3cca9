package org.rueda.web;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.venue.NodeRole;
import org.rueda.venue.login.Login;
import org.rueda.venue.login.LoginException;
import org.rueda.venue.request.Digest;
import org.rueda.venue.request.RequestNotes;
import org.rueda.venue.request.TokenTable;
import org.rueda.venue.request.TokenTable.Grant;
import org.rueda.web.backend.Commands;
import org.rueda.web.route.HttpError;

/**
 * The tokens in use. A leader journals those that it gives, so they outlive it. Any other server keeps its own in
 * memory. They travel only in headers: with no cookie, a browser never sends one on behalf of another site's page.
 */
final class Tokens {
    static final String HEADER = "X-Auth-Token";

    private static final long LOOK_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** @param passwordMark differs whenever the password has been set again */
    private record User(Login login, String passwordMark) {
        Digest seal(String token) {
            return Digest.of(List.of(token, login.user(), login.role().label(), login.agent(), passwordMark));
        }
    }

    /** A token that a client has shown. A WebSocket keeps it, so that it is hashed once and not at every message. */
    static final class Shown {
        private final String text;
        private final Digest digest;
        private volatile @Nullable User sealedFor;

        Shown(String text) {
            this.text = text;
            digest = Digest.of(List.of(text));
        }
    }

    private final WebSettings settings;
    private final Supplier<NodeRole> role;
    private final Commands commands;
    private final SecureRandom random = new SecureRandom();
    private final TokenTable unjournaled = new TokenTable();
    private Map<String, User> users = Map.of();
    private String seenVersion = "";
    private long lookedNanos;

    Tokens(WebSettings settings, Supplier<NodeRole> role, Commands commands) {
        this.settings = settings;
        this.role = role;
        this.commands = commands;
        lookedNanos = settings.elapsedNanos().getAsLong() - LOOK_NANOS;
    }

    boolean hasUser(String user) {
        return users(0).containsKey(Login.key(user));
    }

    /** By {@link Login#key}, as the file had them no longer ago than that. */
    private synchronized Map<String, User> users(long ageNanos) {
        long now = settings.elapsedNanos().getAsLong();
        if (now - lookedNanos < ageNanos) {
            return users;
        }
        lookedNanos = now;
        String version = settings.logins().version();
        if (!version.equals(seenVersion)) {
            seenVersion = version;
            try {
                users = settings.logins().passwordMarks().entrySet().stream()
                        .collect(Collectors.toMap(
                                each -> each.getKey().key(), each -> new User(each.getKey(), each.getValue())));
            } catch (LoginException e) {
                settings.log().accept(String.valueOf(e.getMessage()));
            }
        }
        return users;
    }

    String issue(Login login, String passwordMark) {
        users(0); // The login may be newer than the last look at the file.
        byte[] bytes = new byte[33];
        random.nextBytes(bytes);
        Shown token = new Shown(Base64.getUrlEncoder().encodeToString(bytes));
        Digest seal = new User(login, passwordMark).seal(token.text);
        Grant grant =
                new Grant(token.digest, login.key(), seal, settings.utcMillis().getAsLong());
        if (role.get().duty() != NodeRole.Duty.LEADER || !journal(grant)) {
            unjournaled.add(grant);
        }
        return token.text;
    }

    /** An operator must be able to log in and look even when trading is stuck. */
    private boolean journal(Grant grant) {
        try {
            commands.note(RequestNotes.grant(grant));
            return true;
        } catch (HttpError | CompletionException e) {
            settings.log().accept("HTTP " + grant.user() + ": the token was not journaled, and ends with this server");
            return false;
        }
    }

    /** Null once the token has expired or been ended, or its user has been removed or given another password. */
    @Nullable
    Login find(Shown token) {
        TokenTable journaled = role.get().tokens();
        Grant grant = journaled.find(token.digest);
        if (grant == null) {
            grant = unjournaled.find(token.digest);
            if (grant == null || journaled.hasDropped(grant)) {
                return null;
            }
        }
        User user = users(LOOK_NANOS).get(grant.user());
        if (user == null || grant.isExpiredAt(settings.utcMillis().getAsLong())) {
            return null;
        }
        if (!user.equals(token.sealedFor) && !user.seal(token.text).equals(grant.seal())) {
            return null;
        }
        token.sealedFor = user;
        return user.login;
    }

    @Nullable
    Login find(@Nullable String token) {
        return token == null ? null : find(new Shown(token));
    }

    Login require(@Nullable String token) {
        boolean isStarting = role.get().duty() == NodeRole.Duty.STARTING;
        Login login = find(token);
        if (login == null && token != null && isStarting) {
            // Told 401, a client would give up a token that the journal may turn out to hold.
            throw HttpError.unavailable("The exchange is starting; try again shortly");
        } else if (login == null) {
            String cause = token == null ? "There is no " + HEADER + " header" : "The token is unknown or has expired";
            throw HttpError.unauthorized(whyNot(token), cause + "; log in at /auth/getToken");
        }
        return login;
    }

    /** Only a token's holder can learn this of it. One that has been forgotten counts as ended. */
    private String whyNot(@Nullable String token) {
        if (token == null) {
            return "missing";
        }
        Digest digest = new Shown(token).digest;
        TokenTable journaled = role.get().tokens();
        Grant kept = journaled.find(digest);
        Grant grant = kept == null ? unjournaled.find(digest) : kept;
        if (grant == null || (kept == null && journaled.hasDropped(grant))) {
            return "ended";
        } else if (grant.isExpiredAt(settings.utcMillis().getAsLong())) {
            return "expired";
        }
        return users(LOOK_NANOS).containsKey(grant.user()) ? "login_changed" : "user_removed";
    }

    /** Every user, with how many tokens it has. */
    Map<Login, Long> counts() {
        return users(LOOK_NANOS).values().stream()
                .collect(Collectors.toMap(User::login, user -> count(user.login.key())));
    }

    private long count(String key) {
        return (long) role.get().tokens().count(key) + unjournaled.count(key);
    }

    /** Returns how many tokens the user had. */
    long revokeAll(String user) {
        String key = Login.key(user);
        long count = count(key);
        long now = settings.utcMillis().getAsLong();
        unjournaled.drop(key, now);
        commands.note(RequestNotes.drop(key, now));
        return count;
    }

    /** Only a leader can end a token that the journal holds. */
    void revoke(String token) {
        Digest digest = new Shown(token).digest;
        unjournaled.remove(digest);
        if (role.get().tokens().find(digest) != null) {
            commands.note(RequestNotes.revoke(digest));
        }
    }
}
